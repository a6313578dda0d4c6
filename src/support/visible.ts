import { quote } from './words.ts'

/** Matches the characters that look like a space, or cannot be seen at all. */
const INVISIBLE = /[^\P{Z} ]|[^\P{Cc}\n]|\p{Default_Ignorable_Code_Point}/gu

/** Replaces invisible characters with escapes. Line breaks stay. */
export function escapeInvisible(text: string): string {
  return text.replace(INVISIBLE, (char) =>
    char === '\t' ? '\\t' : char === '\r' ? '\\r' : `\\u{${hexOf(char)}}`,
  )
}

/** Describes the first difference between two texts, unless both characters are visible ASCII. */
export function describeHiddenDifference(expected: string, actual: string): string | undefined {
  const [wanted, got] = [[...expected], [...actual]]
  const at = [...wanted, undefined].findIndex((char, index) => char !== got[index])
  const pair = [wanted[at], got[at]]
  if (at === -1 || pair.every((char) => char === undefined || /[!-~]/.test(char))) return undefined
  const [first, second] = pair.map((char) =>
    char === undefined
      ? 'the end'
      : ({ ' ': 'a space', '\n': 'a line break' }[char] ??
        (/[!-~]/.test(char) ? quote(char) : `U+${hexOf(char)}`)),
  )
  const before = quote(wanted.slice(Math.max(at - 12, 0), at).join(''))
  return `They first differ ${at > 0 ? `after ${before}` : 'at the start'}: expected ${first}, got ${second}.`
}

/** The code point of a text's first character, as in U+00A0. */
export function hexOf(char: string): string {
  return char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
}
