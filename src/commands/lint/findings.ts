import { toProblem, TrackgenError, type Place, type Problem } from '../../support/problem.ts'
import { RULES, type RuleName } from './rules.ts'

/** A problem that `lint` found. One about a whole file or folder stands at line 1, column 1. */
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

  /** Takes over what another command would report too. `file` serves if it has no place. */
  addProblem(rule: RuleName, problem: Problem, file: string): void {
    const { message, hint = 'Mend the file.', ...place } = problem
    this.add(rule, { ...place, file: place.file ?? file }, message, hint)
  }

  /** Runs a reader, and turns its refusal of `file` into a finding. */
  attempt<T>(rule: RuleName, file: string, read: () => T): T | undefined {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof TrackgenError)) throw error
      this.addProblem(rule, toProblem(error), file)
      return undefined
    }
  }

  /** The findings of the rules that are on, in the order of their places. */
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
