/** Where a statement can start; a string of data that merely holds these words is left alone. */
const START = String.raw`(?<=^[ \t]*|^[^'"\x60\n]*(?:(?:'[^'\n]*'|"[^"\n]*")[^'"\x60\n]*)*[{;>][ \t]*)`
const PREFIXED = new RegExp(String.raw`(?=x(?:it|test|describe)[(.])${START}x`, 'gm')
const SUFFIXED = new RegExp(
  String.raw`(?=(?:it|test|describe)\.skip\b)${START}(it|test|describe)\.skip`,
  'gm',
)

/**
 * Vitest has only `it.skip`. The Jest tracks skip with `xit`, and keep `it.skip` for the tests
 * that are optional or too slow, so in a file that has `xit` those stay skipped.
 */
export function unskip(text: string): string {
  const unprefixed = text.replace(PREFIXED, '')
  return unprefixed === text ? text.replace(SUFFIXED, '$1') : unprefixed
}
