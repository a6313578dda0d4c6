// An exit code is the same for a test that fails and for one that does not compile.
import path from 'node:path'
import { codeOf, type Test } from '../engine/map/map-suite.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { RunResult } from '../engine/runner.ts'

const STRING = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g
const NAME = /(?<!\w)[\p{L}_][\p{L}\w]*/gu
/** After a file's name: `:3:7: message`, `(3,7): message` or `:3: error`. A failed test has no column. */
const COMPILER_PLACE = /^(?::\d+:\d+:? |\(\d+,\d+\):|:\d+: (?:fatal )?error\b(?!:.*\bexpected\b))/
/** A changed value can break these, though it changes no name. */
const CHARACTER = /'(?:\\.|[^'\\\n])'/g

/**
 * Whether a mutant's run may have failed before any test: the output has a compiler's complaint
 * about the suite, or the mutant has code of a kind that no passing test has.
 */
export function mayNotCompile(draft: Draft, original: Test, mutant: Test, run: RunResult): boolean {
  const file = path.basename(draft.request.files.test[0])
  const [, ...places] = (run.output ?? '').split(file)
  if (places.some((rest) => COMPILER_PLACE.test(rest) && !/^\S+ warning/.test(rest))) return true

  const textOf = (tests: readonly Test[]): string => codeOf(tests).join('\n')
  const namesIn = (text: string): string[] => text.replace(STRING, ' ').match(NAME) ?? []
  const known = new Set(namesIn(textOf(draft.suite.tests)))
  const [before, after] = [original, mutant].map((test) => textOf([test]).match(CHARACTER)?.length)
  return namesIn(textOf([mutant])).some((name) => !known.has(name)) || before !== after
}
