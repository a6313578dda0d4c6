import type { Site } from '../../engine/site.ts'

/** Where a statement can start; a string of data that merely holds these words is left alone. */
const START = String.raw`(?<=^[ \t]*|^[^'"\x60\n]*(?:(?:'[^'\n]*'|"[^"\n]*")[^'"\x60\n]*)*[{;>][ \t]*)`
const PREFIXED = new RegExp(String.raw`(?=x(?:it|test|describe)[(.])${START}x`, 'gm')
const SUFFIXED = new RegExp(
  String.raw`(?=(?:it|test|describe)\.skip\b)${START}(it|test|describe)\.skip\b`,
  'gm',
)

/** The last argument of a test, after its function; or one limit for the whole file. */
const OWN_LIMIT = /\},\s*[\w.]+(?:\s*\*\s*[\w.]+)*,?\s*\)|\btimeout:/
const FILE_LIMIT = /\b(?:jest\.setTimeout|vi\.setConfig)\(/

const limits = {
  testSeconds: 5,
  hasOwnLimit: (test, suite) => OWN_LIMIT.test(test) || FILE_LIMIT.test(suite),
} satisfies Site

export const jestSite: Site = {
  ...limits,
  enableOptional: unskipAll,
  optionalKey: 'flag.tests.includes-optional',
  // The end of a longer word, or inside a string. A comment may change as it likes.
  corrupts: /^(?!\s*(?:\/\/|\/?\*)).*(?:[\w$.]|['"`][^'"`]*(?<![{;>]\s*))x(?:it|test|describe)\(/,
  findsCodeByTitle: true,
}

export const vitestSite: Site = {
  ...limits,
  enableOptional: (text) => text.replaceAll('.skipIf(true)(', '('),
}

/** The site replaces this text wherever it stands, and leaves `it.skip` as it is. */
export function unskipJest(text: string): string {
  return text.replace(/x(it|test|describe)\(/g, '$1(')
}

/** Vitest has only `it.skip`, so that is how its tracks hold a required test back. */
export function unskipAll(text: string): string {
  return text.replace(PREFIXED, '').replace(SUFFIXED, '$1')
}
