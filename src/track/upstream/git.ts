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

/** Each of these would start a process that outlives the command. */
const CONFIG = ['core.fsmonitor=false', 'maintenance.auto=false'].flatMap((item) => ['-c', item])

/** Runs git with no way to prompt, and returns its output. A failure's message is git's reason. */
export async function git(cwd: string, args: readonly string[], seconds = 30): Promise<string> {
  return (await gitBytes(cwd, args, '', seconds)).toString().replace(/\r?\n$/, '')
}

/** The same, for a command that reads `input` or prints files. */
export async function gitBytes(
  cwd: string,
  args: readonly string[],
  input: string,
  seconds = 30,
): Promise<Buffer> {
  const { startGroup } = await import('../../support/process.ts')
  // In a group of its own, ssh has no terminal to ask on, and git's helpers end with git.
  const { subprocess, kill } = startGroup(['git', ...CONFIG, ...args], {
    cwd,
    env: ENV,
    input,
    encoding: 'buffer',
    stripFinalNewline: false,
  })
  let isLate = false
  const timer = setTimeout(() => {
    isLate = true
    kill()
  }, seconds * 1000)
  const { failed, code, stdout, stderr } = await subprocess
  clearTimeout(timer)

  if (!failed) return Buffer.from(stdout)
  if (isLate) throw new Error(`git did not finish within the time limit of ${seconds} s`)
  if (code === 'ENOENT') throw new Error('git is not installed')
  const complaint = Buffer.from(stderr).toString()
  const reason = /^(?:fatal|error): (.*)/m.exec(complaint)?.[1] ?? complaint.trim().split('\n')[0]
  throw new Error(reason?.trim().replace(/\.$/, '') || 'git failed')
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
