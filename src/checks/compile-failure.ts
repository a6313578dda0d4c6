// Guesses whether a run failed to compile, since the exit code is the same as for a failed test.
import path from 'node:path'
import { codeOf, type Test } from '../engine/map/mapped-suite.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { RunResult } from '../engine/runner.ts'

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g
const NAME = /(?<!\w)[\p{L}_][\p{L}\w]*/gu
/**
 * Matches what follows the file name in a compiler error: `:3:7: error`, `(3,7): error` or
 * `:3: error`. Some test frameworks use the last form too, with "expected" or "failed".
 */
const COMPILER_ERROR =
  /^(?:(?::\d+:\d+|\(\d+,\d+\)): (?:fatal )?error\b|:\d+: error\b(?!.*\b(?:expected|failed)\b))/
const BUILD_FAILED = /\[build failed\]|\bcompilation (?:error|failed)|\bcould not compile\b/i
/** In many languages `'a'` is a character, and `'ax'` does not compile. */
const CHARACTER = /'(?:\\.|[^'\\\n])'/g

/**
 * Whether a mutant's run may have failed before any test ran: the output has a compiler error in
 * the suite, or the mutant uses a name that no passing test uses, or it alters a character literal.
 */
export function mayNotCompile(draft: Draft, original: Test, mutant: Test, run: RunResult): boolean {
  const file = path.basename(draft.request.files.test[0])
  const { output = '' } = run
  const [, ...afterFileName] = output.split(file)
  if (BUILD_FAILED.test(output) || afterFileName.some((rest) => COMPILER_ERROR.test(rest)))
    return true

  const textOf = (tests: readonly Test[]): string => codeOf(tests).join('\n')
  const namesIn = (text: string): string[] => text.replace(STRING, ' ').match(NAME) ?? []
  const known = new Set(namesIn(textOf(draft.suite.tests)))
  const [before, after] = [original, mutant].map((test) => textOf([test]).match(CHARACTER)?.length)
  return namesIn(textOf([mutant])).some((name) => !known.has(name)) || before !== after
}
