import { toProblem, TrackgenError, type Place, type Problem } from '../../support/problem.ts'
import { RULES, type RuleName } from './rules.ts'

/** A problem that `lint` found. For a whole file or folder, `line` and `column` are 1. */
export interface Finding extends Problem {
  rule: RuleName
  file: string
  line: number
  column: number
  hint: string
}

export type FilePlace = Place & { file: string }

/** Collects what the rules find, so that one run reports everything. */
export class Findings {
  readonly #all: Finding[] = []

  add(rule: RuleName, place: FilePlace, message: string, hint: string): void {
    const { file, line = 1, column = 1 } = place
    const severity = RULES[rule]
    const exitCode = severity === 'error' ? 1 : 0
    this.#all.push({ severity, rule, file, line, column, message, hint, exitCode })
  }

  /** Adds a problem that other commands report too. `file` is used if the problem names no file. */
  addProblem(rule: RuleName, problem: Problem, file: string): void {
    const { message, hint = 'Fix the file.', ...place } = problem
    this.add(rule, { ...place, file: place.file ?? file }, message, hint)
  }

  /** Calls `read`, and turns a `TrackgenError` into a finding for `file`. */
  attempt<T>(rule: RuleName, file: string, read: () => T): T | undefined {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof TrackgenError)) throw error
      this.addProblem(rule, toProblem(error), file)
      return undefined
    }
  }

  /** The findings of the enabled rules, sorted by file and position. */
  list(off: readonly string[]): Finding[] {
    return this.#all
      .filter(({ rule }) => !off.includes(rule))
      .sort(
        (a, b) =>
          Number(a.file > b.file) - Number(a.file < b.file) ||
          a.line - b.line ||
          a.column - b.column,
      )
  }
}
