import type * as ChildProcess from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { exists } from '../../support/files/paths.ts'
import { rethrowMachineFault } from '../../support/problem.ts'
import { checkMachineErrors } from '../../support/programs/machine-errors.ts'
import { findProgram } from '../../support/programs/find.ts'

const ENV = {
  GIT_TERMINAL_PROMPT: '0',
  GIT_ASKPASS: '',
  GCM_INTERACTIVE: 'never',
  SSH_ASKPASS_REQUIRE: 'never',
  // Even `git status` writes to a repository unless it is told not to.
  GIT_OPTIONAL_LOCKS: '0',
  // In a partial clone, git may fetch missing objects, which --offline forbids.
  GIT_NO_LAZY_FETCH: '1',
  // A repository can fetch only from one with the same hash algorithm, and GitHub uses SHA-1.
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

/** Turns off the features that start a process which outlives the command. */
const CONFIG = ['core.fsmonitor=false', 'maintenance.auto=false'].flatMap((item) => ['-c', item])

/**
 * Runs a git command that may contact a remote, without prompts. If it fails, the error has git's
 * reason as its message.
 */
export async function git(cwd: string, args: readonly string[], seconds = 30): Promise<string> {
  const { runProgram } = await import('../../support/process.ts')
  // In its own process group, ssh has no terminal to prompt on, and git's helpers end with git.
  const { failure, timedOut, stdout, stderr } = await runProgram(['git', ...CONFIG, ...args], {
    cwd,
    env: ENV,
    timeout: seconds,
    cannotStart: () => gitError(false, 'ENOENT'),
  })
  if (failure === undefined) return stdout
  throw gitError(timedOut && seconds, undefined, stderr)
}

/**
 * Runs a git command that only reads a repository. It needs no process group, so it starts faster.
 */
export async function readGit(cwd: string, args: readonly string[], input = ''): Promise<Buffer> {
  const program = findProgram('git')
  if (program === undefined) throw gitError(false, 'ENOENT')
  const { execFile } = childProcess()
  const options = { ...readOptions(cwd), encoding: 'buffer' } as const
  type Reply = [ChildProcess.ExecFileException | null, Buffer, Buffer]
  const [error, stdout, stderr] = await new Promise<Reply>((resolve) => {
    const { stdin } = execFile(program, [...CONFIG, ...args], options, (...reply) => resolve(reply))
    // If git exits without reading its input, the exit code reports the failure.
    stdin?.on('error', () => undefined).end(input)
  })
  if (!error) return stdout
  rethrowMachineFault(error)
  checkMachineErrors('Git', stderr.toString())
  throw gitError(!!error.killed && READ_SECONDS, error.code, stderr.toString())
}

/** A synchronous `readGit`. Returns an empty string if git fails or is not installed. */
export function readGitSync(cwd: string, args: readonly string[]): string {
  const program = findProgram('git')
  if (program === undefined) return ''
  const { spawnSync } = childProcess()
  const { error, status, stdout } = spawnSync(program, [...CONFIG, ...args], readOptions(cwd))
  rethrowMachineFault(error)
  return status === 0 ? stdout.toString() : ''
}

/** Loads the module on first use, because that is slow and most runs never start git. */
function childProcess(): typeof ChildProcess {
  return process.getBuiltinModule('node:child_process')
}

function readOptions(cwd: string): ChildProcess.CommonOptions & { maxBuffer: number } {
  return { cwd, env: { ...process.env, ...ENV }, maxBuffer: Infinity, timeout: READ_SECONDS * 1000 }
}

function gitError(exceededSeconds: number | false, code: unknown, stderr = ''): Error {
  if (exceededSeconds)
    return new Error(`git did not finish within the time limit of ${exceededSeconds} s`)
  if (code === 'ENOENT') return new Error('git is not installed')
  const reason = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.trim().split('\n')[0]
  return new Error(reason?.trim().replace(/\.$/, '') || 'git failed')
}

/**
 * The commit that a folder has checked out, if the folder is the root of a clone with no changes.
 */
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
