// Starts other programs. `programs/` has the parts that find them, end them and read their complaints.
import type { ChildProcess } from 'node:child_process'
import { execa, type Options, type ResultPromise } from 'execa'
import { onExit } from 'signal-exit'
import { BUILD_BYTES, checkScratch } from './files/scratch.ts'
import { MACHINE_CODES, MachineFault, TrackgenError } from './problem.ts'
import { checkComplaints, type Work } from './programs/complaints.ts'
import { findProgram } from './programs/find.ts'
import { killLeftovers, killTree, RUN_MARK, startWatchdog } from './programs/kill.ts'
import { own } from './values.ts'
import { quote } from './words.ts'

export interface ProcessGroup<T extends Options> {
  subprocess: ResultPromise<T>
  /** Ends the process and all that it started. */
  kill(): void
}

/** Makes the error for a program that is missing, or is not executable. */
type CannotStart = (code: 'ENOENT' | 'EACCES') => Error

/** A compiler may report that its linker failed, and not pass on the reason. */
const LINKER_FAILED = /\blink(?:er|ing)\b.*\bfailed|\bld (?:returned|terminated)/

const SETTINGS = { detached: process.platform !== 'win32', reject: false, cleanup: false } as const

/**
 * Starts code that may hang or start processes of its own. All of those are killed when the
 * program ends, or when trackgen does. It throws if the program is not installed.
 */
export function startGroup<T extends Options>(
  command: readonly string[],
  options: T,
  cannotStart: CannotStart = () => notInstalled(command[0] ?? '', undefined),
): ProcessGroup<T & typeof SETTINGS> {
  const [program = '', ...args] = command
  const file = findProgram(program, {
    cwd: options.cwd?.toString(),
    localDir: options.preferLocal ? options.localDir?.toString() : undefined,
    env: { ...process.env, ...options.env },
  })
  if (file === undefined) throw cannotStart('ENOENT')
  const watch = startWatchdog()
  // Windows would look again, by other rules. Elsewhere a script keeps the name that it was called by.
  const name = process.platform === 'win32' ? file : program
  const subprocess = execa(name, args, {
    ...options,
    ...SETTINGS,
    env: { ...options.env, ...RUN_MARK },
  } as T & typeof SETTINGS)
  const { pid } = subprocess
  if (pid === undefined) return { subprocess, kill: () => undefined }

  const unwatch = watch(pid)
  let isRunning = true
  // Once the process has ended, its id may be another's.
  const kill = (): void => (isRunning ? killTree(pid) : undefined)
  const forget = onExit(kill)
  ;(subprocess as unknown as ChildProcess).once('exit', () => {
    isRunning = false
    killLeftovers(pid)
    unwatch()
    forget()
  })
  return { subprocess, kill }
}

export interface ProgramOptions extends Work {
  cwd: string
  env?: Record<string, string | undefined>
  /** A track, whose `node_modules/.bin` is searched first. */
  localDir?: string
  /** In seconds. */
  timeout: number
  /** The temporary folder that the program writes to. */
  scratch?: string
  maxBuffer?: number
  cannotStart: CannotStart
}

export interface Ended {
  stdout: string
  stderr: string
  /** Both streams. */
  output: string
  timedOut: boolean
  /** The signal or the exit code, unless that is 0. */
  failure?: string
  seconds: number
}

/** Runs a program to its end. It throws if the program cannot start, or if the machine fails it. */
export async function runProgram(
  command: readonly string[],
  options: ProgramOptions,
): Promise<Ended> {
  const { cwd, env, localDir, maxBuffer, scratch, cannotStart } = options
  const preferLocal = localDir !== undefined
  const { subprocess, kill } = startGroup(
    command,
    {
      cwd,
      env,
      localDir,
      preferLocal,
      stdin: 'ignore',
      all: true,
      ...(maxBuffer && { maxBuffer }),
    },
    cannotStart,
  )
  // The time limit of execa would kill only the program itself, and lose track of its children.
  let timedOut = false
  const stop = (): void => {
    timedOut = true
    kill()
    // A daemon that the program has left behind may hold its output open for ever.
    for (const stream of [subprocess.stdout, subprocess.stderr])
      setTimeout(() => stream.destroy(), 1000).unref()
  }
  const timer = setTimeout(stop, Math.min(options.timeout * 1000, 2 ** 31 - 1))
  const ended = await subprocess
  clearTimeout(timer)

  const { code, signal, exitCode, stdout = '', stderr = '', all: output = '' } = ended
  const result = { stdout, stderr, output, timedOut, seconds: ended.durationMs / 1000 }
  if (!ended.failed && !timedOut) return result
  if (scratch !== undefined)
    checkScratch(scratch, LINKER_FAILED.test(output) ? BUILD_BYTES : undefined)
  if (code === 'ENOENT' || code === 'EACCES') throw cannotStart(code)
  const who = `The command ${quote(command[0] ?? '')}`
  if (!timedOut) checkEnding(who, ended, options)
  checkComplaints(who, output, options)
  const failure = ended.isMaxBuffer
    ? 'too much output'
    : (signal ?? code ?? `exit code ${exitCode}`)
  return { ...result, failure }
}

/** Throws if the system could not start a program, or killed it. Trackgen must not have done so. */
export function checkEnding(
  who: string,
  { code = '', signal }: { code?: string; signal?: string },
  { exercise }: Work = {},
): void {
  if ([...MACHINE_CODES, 'EAGAIN'].includes(code))
    throw new MachineFault(`${who} cannot start on this machine: ${code}.`)
  if (signal !== 'SIGKILL' && signal !== 'SIGXFSZ') return
  const cause = signal === 'SIGKILL' ? 'memory runs out' : 'a file grows beyond its limit'
  throw new MachineFault(`${who} was killed with ${signal}, as happens when ${cause}.`, {
    exercise,
  })
}

export function notInstalled(
  program: string,
  install: Record<string, string> | undefined,
): TrackgenError {
  const hint = own(install, program) ?? 'Install it, or set another runner in trackgen.toml.'
  return new TrackgenError(`The command ${quote(program)} is not installed.`, { hint })
}

export function notExecutable(program: string): TrackgenError {
  return new TrackgenError(`The command ${quote(program)} is not executable.`, {
    hint: 'Make it so with "chmod +x", or put its interpreter before it.',
  })
}

/** The end of a process's output, which is where its complaint usually is. */
export function lastLines(output: string | undefined, amount = 12): string {
  return (output ?? '')
    .trim()
    .split('\n')
    .slice(-amount)
    .map((line) => line.slice(0, 300))
    .join('\n')
}
