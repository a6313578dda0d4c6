// Parts of number and string literals that several languages write in the same way.
import { TrackgenError } from '../../support/problem.ts'

/** Puts underscores between the thousands of an integer that has at least `minDigits` digits. */
export function groupDigits(digits: string, minDigits: number): string {
  const isLong = new RegExp(`\\d{${minDigits}}`).test(digits)
  return isLong ? digits.replace(/\B(?=(?:\d{3})+$)/g, '_') : digits
}

/** An escape such as `\u{1F600}`. */
export function bracedEscape(point: number): string {
  return `\\u{${point.toString(16).toUpperCase()}}`
}

/** The UTF-16 code units of a code point, as four hexadecimal digits each. */
export function hexUnits(point: number): string[] {
  const units = String.fromCodePoint(point).split('')
  return units.map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'))
}

/** Throws if the code point is half of a surrogate pair, which a UTF-8 string cannot contain. */
export function refuseSurrogate(point: number, language: string): void {
  if (point < 0xd800 || point > 0xdfff) return
  const name = `U+${point.toString(16).toUpperCase()}`
  throw new TrackgenError(`A ${language} string cannot contain the lone surrogate ${name}.`, {
    hint: 'Exclude the case in tests.toml.',
  })
}

/** Ends each double-quoted line but the last with `\n`, and drops the last line if it is empty. */
export function addLineBreaks(literals: readonly string[]): string[] {
  return literals
    .map((line, index) => (index < literals.length - 1 ? `${line.slice(0, -1)}\\n"` : line))
    .filter((line) => line !== '""')
}
