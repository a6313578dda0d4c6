import type { Site } from '../../engine/site.ts'

/** Matches where a statement can start, so that the same words inside a string are not changed. */
const START = String.raw`(?<=^[ \t]*|^[^'"\x60\n]*(?:(?:'[^'\n]*'|"[^"\n]*")[^'"\x60\n]*)*[{;>][ \t]*)`
const PREFIXED = new RegExp(String.raw`(?=x(?:it|test|describe)[(.])${START}x`, 'gm')
const SUFFIXED = new RegExp(
  String.raw`(?=(?:it|test|describe)\.skip\b)${START}(it|test|describe)\.skip\b`,
  'gm',
)

/** Matches a time limit for one test: the argument after the test's function, or an option. */
const TEST_TIME_LIMIT = /\},\s*[\w.]+(?:\s*\*\s*[\w.]+)*,?\s*\)|\btimeout:/
const FILE_TIME_LIMIT = /\b(?:jest\.setTimeout|vi\.setConfig)\(/

const timeLimits = {
  testSeconds: 5,
  hasOwnLimit: (test, suite) => TEST_TIME_LIMIT.test(test) || FILE_TIME_LIMIT.test(suite),
} satisfies Site

export const jestSite: Site = {
  ...timeLimits,
  enableOptional: unskipAll,
  optionalKey: 'flag.tests.includes-optional',
  // Matches at the end of a longer word, or inside a string. A change to a comment does no harm.
  corrupts: /^(?!\s*(?:\/\/|\/?\*)).*(?:[\w$.]|['"`][^'"`]*(?<![{;>]\s*))x(?:it|test|describe)\(/,
  findsCodeByTitle: true,
}

export const vitestSite: Site = {
  ...timeLimits,
  enableOptional: (text) => text.replaceAll('.skipIf(true)(', '('),
}

/** The site replaces this text anywhere in a file, and does not change `it.skip`. */
export function unskipJest(text: string): string {
  return text.replace(/x(it|test|describe)\(/g, '$1(')
}

/** Also un-skips `it.skip`. Vitest has no `xit`, so its tracks use `it.skip` for a pending test. */
export function unskipAll(text: string): string {
  return text.replace(PREFIXED, '').replace(SUFFIXED, '$1')
}
