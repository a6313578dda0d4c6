import { quote } from './words.ts'

/** What looks like a space, or like nothing. */
const INVISIBLE = /[^\P{Z} ]|[^\P{Cc}\n]|\p{Default_Ignorable_Code_Point}/gu

/** Spells out the characters that cannot be seen. Line breaks stay. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (char) =>
    char === '\t' ? '\\t' : char === '\r' ? '\\r' : `\\u{${hexOf(char)}}`,
  )
}

/** Names the first characters that differ, unless both are plain to see. */
export function subtleDifference(expected: string, actual: string): string | undefined {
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

function hexOf(char: string): string {
  return char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')
}
