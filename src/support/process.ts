// Starts other programs. The code in `programs/` finds them, kills them and checks their output.
import type { ChildProcess } from 'node:child_process'
import { execa, type Options, type ResultPromise } from 'execa'
import { onExit } from 'signal-exit'
import { BUILD_BYTES, checkScratch } from './files/scratch.ts'
import { MACHINE_CODES, MachineFault, TrackgenError } from './problem.ts'
import { checkMachineErrors, type ProgramInput } from './programs/machine-errors.ts'
import { findProgram } from './programs/find.ts'
import { killLeftovers, killTree, RUN_ID_ENV, startWatchdog } from './programs/kill.ts'
import { getOwn } from './values.ts'
import { quote } from './words.ts'

export interface ProcessGroup<T extends Options> {
  subprocess: ResultPromise<T>
  /** Kills the process and all its descendants. */
  kill(): void
}

/** Creates the error for a program that is missing or not executable. */
type CannotStart = (code: 'ENOENT' | 'EACCES') => Error

/** A compiler may report that its linker failed without saying why, such as a full disk. */
const LINKER_FAILED = /\blink(?:er|ing)\b.*\bfailed|\bld (?:returned|terminated)/

const SETTINGS = { detached: process.platform !== 'win32', reject: false, cleanup: false } as const

/**
 * Starts a program that may hang or start other processes. All of them are killed when the program
 * ends, or when trackgen ends. Throws if the program is not installed.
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
  // Windows would search again by different rules, so it gets the full path. On other systems, a
  // script should see the name that it was called by.
  const name = process.platform === 'win32' ? file : program
  const subprocess = execa(name, args, {
    ...options,
    ...SETTINGS,
    env: { ...options.env, ...RUN_ID_ENV },
  } as T & typeof SETTINGS)
  const { pid } = subprocess
  if (pid === undefined) return { subprocess, kill: () => undefined }

  const unwatch = watch(pid)
  let isRunning = true
  // After the process has ended, its id may be reused.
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

export interface ProgramOptions extends ProgramInput {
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

export interface ProgramResult {
  stdout: string
  stderr: string
  /** Both streams, interleaved. */
  output: string
  timedOut: boolean
  /** Why the program failed, such as a signal or an exit code. Not set after a success. */
  failure?: string
  seconds: number
}

/** Runs a program and waits for it. Throws if it cannot start, or fails because of the machine. */
export async function runProgram(
  command: readonly string[],
  options: ProgramOptions,
): Promise<ProgramResult> {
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
  // execa's own timeout would kill only the program itself, and not its children.
  let timedOut = false
  const stop = (): void => {
    timedOut = true
    kill()
    // A daemon that the program started may keep the output streams open for ever.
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
  if (!timedOut) checkTermination(who, ended, options)
  checkMachineErrors(who, output, options)
  const failure = ended.isMaxBuffer
    ? 'too much output'
    : (signal ?? code ?? `exit code ${exitCode}`)
  return { ...result, failure }
}

/**
 * Throws if the system could not start a program, or killed it. Do not call this for a program that
 * trackgen killed.
 */
export function checkTermination(
  who: string,
  { code = '', signal }: { code?: string; signal?: string },
  { exercise }: ProgramInput = {},
): void {
  if ([...MACHINE_CODES, 'EAGAIN'].includes(code))
    throw new MachineFault(`${who} cannot start on this machine: ${code}.`)
  if (signal !== 'SIGKILL' && signal !== 'SIGXFSZ') return
  const cause = signal === 'SIGKILL' ? 'memory runs out' : 'a file grows beyond its limit'
  throw new MachineFault(`${who} was killed with ${signal}, which happens when ${cause}.`, {
    exercise,
  })
}

export function notInstalled(
  program: string,
  install: Record<string, string> | undefined,
): TrackgenError {
  const hint = getOwn(install, program) ?? 'Install it, or set another runner in trackgen.toml.'
  return new TrackgenError(`The command ${quote(program)} is not installed.`, { hint })
}

export function notExecutable(program: string): TrackgenError {
  return new TrackgenError(`The command ${quote(program)} is not executable.`, {
    hint: 'Run "chmod +x" on it, or put its interpreter before it in the command.',
  })
}

/** The last lines of a program's output, which usually contain its error message. */
export function lastLines(output: string | undefined, amount = 12): string {
  return (output ?? '')
    .trim()
    .split('\n')
    .slice(-amount)
    .map((line) => line.slice(0, 300))
    .join('\n')
}
