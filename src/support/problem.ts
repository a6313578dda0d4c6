/** A location in a file. Lines and columns count from 1; `file` is absolute. */
export interface Place {
  file?: string
  line?: number
  column?: number
}

/** 0: success. 1: something is stale, unsynced or failing. 2: bad usage or unreadable input. */
export type ExitCode = 0 | 1 | 2

/** Something the user should know about: where it is, what is wrong, and what to do next. */
export interface Problem extends Place {
  severity: 'error' | 'warning'
  message: string
  /** What to do next. */
  hint?: string
  /** Lines shown under the message, such as the offending code. */
  detail?: string
  exercise?: string
  /** The lint rule that found it. */
  rule?: string
  /** The exit code that the problem causes. Default: 2 for an error and 0 for a warning. */
  exitCode?: ExitCode
}

export type ProblemDetails = Omit<Problem, 'severity' | 'message'>

/** An expected failure. The CLI shows it as a problem, with no stack trace. */
export class TrackgenError extends Error {
  override readonly name = 'TrackgenError'
  readonly problem: Problem

  constructor(message: string, details: ProblemDetails = {}, cause?: unknown) {
    super(message, { cause })
    this.problem = { severity: 'error', message, ...details }
  }
}

/**
 * The system errors that are about the machine and not the track, such as running out of disk
 * space, memory or open files.
 */
export const MACHINE_CODES = [
  'ENOSPC',
  'EDQUOT',
  'EROFS',
  'EFBIG',
  'EIO',
  'EMFILE',
  'ENFILE',
  'ENOMEM',
]

const MACHINE_HINT =
  'Check the free disk space and memory, and the limits on open files and processes. Then run the command again.'

/**
 * A failure of the machine, such as a full disk, which stops the whole command. It is not a
 * `TrackgenError`, because those are often caught and reported as the result for one exercise, case
 * or solution.
 */
export class MachineFault extends Error {
  override readonly name = 'MachineFault'
  readonly problem: Problem

  constructor(message: string, details: ProblemDetails = {}, cause?: unknown) {
    super(message, { cause })
    this.problem = { severity: 'error', message, hint: MACHINE_HINT, ...details }
  }
}

/** Call this first in any `catch` that treats every error as a result. */
export function rethrowMachineFault(error: unknown): void {
  const fault = asMachineFault(error)
  if (fault) throw fault
}

function asMachineFault(error: unknown): MachineFault | undefined {
  if (error instanceof MachineFault) return error
  if (!MACHINE_CODES.includes(codeOf(error) ?? '')) return undefined
  return new MachineFault(`This machine cannot do the work: ${messageOf(error)}.`, {}, error)
}

export function warning(message: string, details: ProblemDetails = {}): Problem {
  return { severity: 'warning', message, ...details }
}

/** An error that means "stale, unsynced or failing" rather than "unreadable". */
export function failure(message: string, details: ProblemDetails = {}): Problem {
  return { severity: 'error', message, exitCode: 1, ...details }
}

/**
 * Turns what was thrown into a problem, so that one broken exercise never stops the others. A
 * `MachineFault` affects all exercises, so it is thrown again.
 */
export function toProblem(error: unknown, details: ProblemDetails = {}): Problem {
  rethrowMachineFault(error)
  if (error instanceof TrackgenError) return { ...details, ...error.problem }
  return { severity: 'error', message: messageOf(error), ...details }
}

/** Turns an error that stopped a whole command into a problem. */
export function toFatalProblem(error: unknown): Problem {
  return asMachineFault(error)?.problem ?? toProblem(error)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}

export function exitCodeOf(problems: readonly Problem[]): ExitCode {
  return problems.reduce<ExitCode>((highest, { severity, exitCode }) => {
    const code = exitCode ?? (severity === 'error' ? 2 : 0)
    return code > highest ? code : highest
  }, 0)
}

/**
 * Returns the result of `read`, or `undefined` if it throws a `TrackgenError`. Use it for invalid
 * input that is reported elsewhere.
 */
export function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof TrackgenError) return undefined
    throw error
  }
}
