import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { exists } from '../../support/files/paths.ts'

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
  const { startGroup } = await import('../../support/process.ts')
  // In a group of its own, ssh has no terminal to ask on, and git's helpers end with git.
  const { subprocess, kill } = startGroup(['git', ...CONFIG, ...args], {
    cwd,
    env: ENV,
    stdin: 'ignore',
  })
  let isLate = false
  const timer = setTimeout(() => {
    isLate = true
    kill()
  }, seconds * 1000)
  const { failed, code, stdout, stderr } = await subprocess
  clearTimeout(timer)
  if (!failed) return stdout
  throw gitError(isLate && seconds, code, stderr)
}

/** Runs a command that only reads a repository. It starts sooner, as it needs no process group. */
export function readGit(cwd: string, args: readonly string[], input = ''): Promise<Buffer> {
  const env = { ...process.env, ...ENV }
  const options = {
    cwd,
    env,
    encoding: 'buffer',
    maxBuffer: Infinity,
    timeout: READ_SECONDS * 1000,
  } as const
  return new Promise((resolve, reject) => {
    const { stdin } = execFile('git', [...CONFIG, ...args], options, (error, stdout, stderr) => {
      if (error) reject(gitError(!!error.killed && READ_SECONDS, error.code, stderr.toString()))
      else resolve(stdout)
    })
    // If git ends without reading, its exit code tells why.
    stdin?.on('error', () => undefined).end(input)
  })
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
  } catch {
    return undefined
  }
}
