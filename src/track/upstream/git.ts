import { execFile, spawnSync, type ExecFileException, type CommonOptions } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { rethrowMachineFault } from '../../support/problem.ts'
import { checkComplaints } from '../../support/programs/complaints.ts'
import { findProgram } from '../../support/programs/find.ts'

const ENV = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  GCM_INTERACTIVE: 'never',
  SSH_ASKPASS_REQUIRE: 'never',
  // Even `git status` writes to a repository unless it is told not to.
  GIT_OPTIONAL_LOCKS: '0',
  // In a partial clone it may also fetch, which --offline rules out.
  GIT_NO_LAZY_FETCH: '1',
  // A new repository can only fetch from one with the same hash, and GitHub's have this one.
  GIT_DEFAULT_HASH: 'sha1',
  // Inside a git hook these are set, and would point every command at the track's repository.
  GIT_DIR: undefined,
  GIT_COMMON_DIR: undefined,
  GIT_WORK_TREE: undefined,
  GIT_INDEX_FILE: undefined,
  GIT_OBJECT_DIRECTORY: undefined,
  GIT_ALTERNATE_OBJECT_DIRECTORIES: undefined,
  GIT_GRAFT_FILE: undefined,
  GIT_SHALLOW_FILE: undefined,
}

const READ_SECONDS = 30

/** Each of these would start a process that outlives the command. */
const CONFIG = ['core.fsmonitor=false', 'maintenance.auto=false'].flatMap((item) => ['-c', item])

/** Runs a command that may reach a remote, with no way to prompt. A failure's message is git's reason. */
export async function git(cwd: string, args: readonly string[], seconds = 30): Promise<string> {
  const { runProgram } = await import('../../support/process.ts')
  // In a group of its own, ssh has no terminal to ask on, and git's helpers end with git.
  const { failure, timedOut, stdout, stderr } = await runProgram(['git', ...CONFIG, ...args], {
    cwd,
    env: ENV,
    timeout: seconds,
    cannotStart: () => gitError(false, 'ENOENT'),
  })
  if (failure === undefined) return stdout
  throw gitError(timedOut && seconds, undefined, stderr)
}

/** Runs a command that only reads a repository. It starts sooner, as it needs no process group. */
export async function readGit(cwd: string, args: readonly string[], input = ''): Promise<Buffer> {
  const program = findProgram('git')
  if (program === undefined) throw gitError(false, 'ENOENT')
  const options = { ...readOptions(cwd), encoding: 'buffer' } as const
  type Reply = [ExecFileException | null, Buffer, Buffer]
  const [error, stdout, stderr] = await new Promise<Reply>((resolve) => {
    const { stdin } = execFile(program, [...CONFIG, ...args], options, (...reply) => resolve(reply))
    // If git ends without reading, its exit code tells why.
    stdin?.on('error', () => undefined).end(input)
  })
  if (!error) return stdout
  rethrowMachineFault(error)
  checkComplaints('Git', stderr.toString())
  throw gitError(!!error.killed && READ_SECONDS, error.code, stderr.toString())
}

/** Like `readGit`, for a caller that cannot wait. The answer is empty if git has none. */
export function readGitNow(cwd: string, args: readonly string[]): string {
  const program = findProgram('git')
  if (program === undefined) return ''
  const { error, status, stdout } = spawnSync(program, [...CONFIG, ...args], readOptions(cwd))
  rethrowMachineFault(error)
  return status === 0 ? stdout.toString() : ''
}

function readOptions(cwd: string): CommonOptions & { maxBuffer: number } {
  return { cwd, env: { ...process.env, ...ENV }, maxBuffer: Infinity, timeout: READ_SECONDS * 1000 }
}

function gitError(lateAfter: number | false, code: unknown, complaint = ''): Error {
  if (lateAfter) return new Error(`git did not finish within the time limit of ${lateAfter} s`)
  if (code === 'ENOENT') return new Error('git is not installed')
  const reason = /^(?:fatal|error): (.*)/m.exec(complaint)?.[1] ?? complaint.trim().split('\n')[0]
  return new Error(reason?.trim().replace(/\.$/, '') || 'git failed')
}

/** The commit that a folder's files are, which is known only for the root of a clean clone. */
export async function cleanCommitOf(folder: string): Promise<string | undefined> {
  if (!exists(path.join(folder, '.git'))) return undefined
  try {
    const [top = '', commit] = (await git(folder, ['rev-parse', '--show-toplevel', 'HEAD'])).split(
      '\n',
    )
    if (fs.realpathSync.native(top) !== fs.realpathSync.native(folder)) return undefined
    const changes = await git(folder, ['status', '--porcelain', '--untracked-files=normal'])
    return changes === '' ? commit : undefined
  } catch (error) {
    rethrowMachineFault(error)
    return undefined
  }
}
