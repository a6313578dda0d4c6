// Reads and writes string literals using only what the `[language]` settings say about each
// character.
import { tomlValue } from '../../support/edit/toml.ts'
import { TrackgenError } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import type { StringSettings } from '../../track/language.ts'

/**
 * Pairs that start an interpolation or a trigraph in some language, even if each character alone is
 * harmless.
 */
const RISKY_PAIR = /^(?:\$[^ ]|#[{($@]|[@%&][a{(]|\{[$%{]|\?\?)$/
const ALWAYS_PLAIN = /^[A-Za-z\d ]*$/
const INVISIBLE = /[\p{C}\p{Z}]/u

/**
 * If two characters are a risky pair, returns the pair as the `pairs` setting spells it: `a` for
 * any letter and `1` for any digit.
 */
export function riskyPair(char: string, next: string | undefined): string | undefined {
  if (next === undefined || !'$#@%&{?'.includes(char)) return undefined
  const pair = char + next.replace(/[\p{L}_]/u, 'a').replace(/\d/, '1')
  return RISKY_PAIR.test(pair) ? pair : undefined
}

function isPlain(char: string, next: string | undefined, kind: StringSettings): boolean {
  if (ALWAYS_PLAIN.test(char)) return true
  if (char > '\x7f') return kind.unicode === 'plain' && !INVISIBLE.test(char)
  const pair = riskyPair(char, next)
  // A line break is never plain, because the code's indentation would become part of the string.
  return (
    !/[\r\n]/.test(char) &&
    char !== (kind.escape ?? '\\') &&
    char !== (kind.end ?? kind.quote)[0] &&
    (kind.plain ?? '').includes(char) &&
    (pair === undefined || (kind.pairs ?? []).includes(pair))
  )
}

function escapeOf(char: string, { escapes, unicode = '' }: StringSettings): string | undefined {
  const known = getOwn(escapes, char)
  if (known !== undefined || char <= '\x7f' || /\p{Cs}/u.test(char)) return known
  const digits = char.codePointAt(0)!.toString(16).toUpperCase()
  if (unicode.includes('{X}')) return unicode.replace('{X}', `{${digits}}`)
  const fits = unicode.includes('XXXX') && digits.length <= 4
  return fits ? unicode.replace('XXXX', digits.padStart(4, '0')) : undefined
}

/** How each character is written, or `undefined` where the settings do not say. */
function spellingsOf(text: string, kind: StringSettings): (string | undefined)[] {
  const spellings: (string | undefined)[] = []
  // Work backwards, because the next character in the literal may be the start of an escape.
  for (const char of [...text].reverse())
    spellings.push(
      isPlain(char, [...(spellings.at(-1) ?? '')][0], kind) ? char : escapeOf(char, kind),
    )
  return spellings.reverse()
}

const inQuotes = (inside: string, kind: StringSettings): string =>
  kind.quote + inside + (kind.end ?? kind.quote)

/**
 * Uses the first kind of string that can write the text without escapes, or else the first that can
 * write it at all. The kind with the `preferred` quote is tried first.
 */
function literalIfAny(
  text: string,
  kinds: readonly StringSettings[],
  preferred?: string,
): string | undefined {
  const usable = kinds.filter(({ plain }) => plain !== undefined)
  let escaped: string | undefined
  for (const kind of [...usable.filter(({ quote }) => quote === preferred), ...usable]) {
    const spellings = ALWAYS_PLAIN.test(text) ? [text] : spellingsOf(text, kind)
    if (spellings.includes(undefined)) continue
    if (spellings.join('') === text) return inQuotes(text, kind)
    escaped ??= inQuotes(spellings.join(''), kind)
  }
  return escaped
}

/**
 * Writes a string literal. If no kind of string can write the text, the error says which setting to
 * add.
 */
export function writeString(
  text: string,
  kinds: readonly StringSettings[],
  preferred?: string,
): string {
  const literal = literalIfAny(text, kinds, preferred)
  if (literal !== undefined) return literal
  const kind = kinds.find(({ plain }) => plain !== undefined)
  if (!kind)
    throw new TrackgenError('The settings do not say how to write a string.', {
      hint: 'In trackgen.toml, add a "plain" setting to one of the tables [[language.strings]].',
    })
  const chars = [...text]
  const spellings = spellingsOf(text, kind)
  const index = spellings.indexOf(undefined)
  const char = chars[index]!
  const pair = isPlain(char, undefined, kind)
    ? riskyPair(char, [...spellings[index + 1]!][0])
    : undefined
  const byEscape = `add ${tomlValue(char)} = '<its escape>' to "escapes"`
  const mayBePlain = isPlain(char, undefined, { ...kind, plain: char })
  const advice = pair
    ? `add ${tomlValue(pair)} to "pairs" if it has no special meaning, or else ${byEscape}`
    : char > '\x7f'
      ? `set unicode = ${INVISIBLE.test(char) ? '' : '"plain" or '}'<an escape with XXXX or {X} for the code point>'`
      : mayBePlain
        ? `add it to "plain" if it needs no escape, or else ${byEscape}`
        : byEscape
  throw new TrackgenError(
    `The settings do not say how to write ${quote(pair ? char + chars[index + 1]! : char)} in a string.`,
    {
      hint: `In trackgen.toml, in the table [[language.strings]] for the quote ${kind.quote}, ${advice}.`,
    },
  )
}

/**
 * A title does not affect what a test checks, so a character that cannot be written becomes a
 * space.
 */
export function writeTitle(text: string, kinds: readonly StringSettings[], quote: string): string {
  const kind = kinds.find((other) => other.quote === quote) ?? { quote }
  const spellings = spellingsOf(text, kind)
  const other = spellings.includes(undefined) && kind.plain !== undefined
  return (
    (other ? literalIfAny(text, kinds) : undefined) ??
    inQuotes(spellings.map((spelling) => spelling ?? ' ').join(''), kind)
  )
}

/**
 * Decodes the inside of a literal. Returns `undefined` if the settings do not explain all of it.
 */
export function readString(inside: string, kind: StringSettings): string | undefined {
  if (kind.plain === undefined) return undefined
  if (ALWAYS_PLAIN.test(inside)) return inside
  const escapes = Object.entries(kind.escapes ?? {})
  let text = ''
  for (let at = 0; at < inside.length;) {
    const [char, next] = inside.slice(at, at + 4)
    const [meaning, spelling] = isPlain(char!, next, kind)
      ? [char, char]
      : (escapes.find(([, escape]) => inside.startsWith(escape, at)) ??
        unicodeAt(inside.slice(at, at + 12), kind))
    if (spelling === undefined) return undefined
    text += meaning
    at += spelling.length
  }
  return text
}

function unicodeAt(rest: string, { unicode = '' }: StringSettings): [string, string] | [] {
  const [lead = ''] = unicode.split(/XXXX|\{X\}/)
  if (unicode === lead || !rest.startsWith(lead)) return []
  const pattern = unicode.includes('{X}') ? /^\{((?:10|[\da-f])?[\da-f]{1,4})\}/i : /^([\da-f]{4})/i
  const match = pattern.exec(rest.slice(lead.length))
  return match ? [String.fromCodePoint(parseInt(match[1]!, 16)), lead + match[0]] : []
}
