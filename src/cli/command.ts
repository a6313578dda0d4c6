import type { Argv } from 'yargs'
import type { Problem } from '../support/problem.ts'

/** The options that every command takes. */
export interface GlobalOptions {
  trackDir?: string
  probSpecsDir?: string
  json: boolean
  verbose: boolean
}

/** What a command has to say. `report` prints it, and takes the exit code from its problems. */
export interface Outcome {
  /** The track's root: paths in `--json` are relative to it. */
  root?: string
  /** The results for people, for stdout. */
  text: string
  /** The end of `text`, which comes after the problems, since it says what to do. */
  closing?: string
  /** The results for `--json`. Every `file` key, at any depth, holds an absolute path. */
  data: object
  problems: Problem[]
  /** The problems that `text` deals with. Only `--verbose` and `--json` print them too. */
  inText?: Problem[]
}

export interface Command<Options = object> {
  /** The name and positional arguments, in yargs' notation. */
  usage: string
  summary: string
  options(yargs: Argv): Argv<unknown>
  /** If none is chosen, it works on the exercise whose folder the user stands in. */
  needsExercise?: boolean
  /** Imports what it needs here, so that no command pays for another's dependencies. */
  run(options: Options & GlobalOptions): Promise<Outcome>
}
