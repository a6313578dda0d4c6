import type { ChildProcess } from 'node:child_process'
import { execa, type Options, type ResultPromise } from 'execa'
import { onExit } from 'signal-exit'
import { TrackgenError } from './problem.ts'
import { own } from './values.ts'
import { quote } from './words.ts'

export interface ProcessGroup<T extends Options> {
  subprocess: ResultPromise<T>
  /** Ends the process and all that it started. */
  kill(): void
}

const SETTINGS = { detached: process.platform !== 'win32', reject: false } as const

/**
 * Starts code that may hang or start processes of its own. It gets a process group, which is
 * killed when the process ends, or when trackgen does.
 */
export function startGroup<T extends Options>(
  command: readonly string[],
  options: T,
): ProcessGroup<T & typeof SETTINGS> {
  const [program = '', ...args] = command
  const subprocess = execa(program, args, { ...options, ...SETTINGS })
  const kill = (): void => {
    try {
      if (subprocess.pid !== undefined)
        process.kill(SETTINGS.detached ? -subprocess.pid : subprocess.pid, 'SIGKILL')
    } catch {
      // The group has ended already.
    }
  }
  const forget = onExit(kill)
  const child = subprocess as unknown as ChildProcess
  child.once('error', forget).once('exit', () => {
    kill()
    forget()
  })
  return { subprocess, kill }
}

export function notInstalled(
  program: string,
  install: Record<string, string> | undefined,
): TrackgenError {
  const hint = own(install, program) ?? 'Install it, or set another runner in trackgen.toml.'
  return new TrackgenError(`The command ${quote(program)} is not installed.`, { hint })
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
