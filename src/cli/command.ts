import type { Argv } from 'yargs'
import type { Problem } from '../support/problem.ts'

/** The options that every command takes. */
export interface GlobalOptions {
  trackDir?: string
  probSpecsDir?: string
  json: boolean
  verbose: boolean
}

/** A command's output. `report` prints it, and derives the exit code from its problems. */
export interface CommandOutput {
  /** The track's root folder. Paths in `--json` are relative to it. */
  root?: string
  /** The human-readable results, for stdout. */
  text: string
  /** Advice on what to do next. It is printed last, after the problems. */
  closing?: string
  /** The results for `--json`. Every `file` key, at any depth, has an absolute path. */
  data: object
  problems: Problem[]
  /**
   * The problems that `text` already covers. They are printed only with `--verbose` or `--json`.
   */
  inText?: Problem[]
}

export interface CliCommand<Options = object> {
  /** The name and positional arguments, in yargs' notation. */
  usage: string
  summary: string
  options(yargs: Argv): Argv<unknown>
  /** If the user names no exercise, the command uses the one in the current folder. */
  needsExercise?: boolean
  /** Imports its dependencies lazily, so that they do not slow down the other commands. */
  run(options: Options & GlobalOptions): Promise<CommandOutput>
}
