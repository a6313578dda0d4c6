// Reads and writes strings by what the settings say of each character. Nothing else is assumed.
import { tomlValue } from '../../support/edit/toml.ts'
import { TrackgenError } from '../../support/problem.ts'
import { own } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import type { StringSettings } from '../../track/language.ts'

/** Each starts an interpolation, or a trigraph, in some language, though its characters alone may not. */
const RISKY_PAIR = /^(?:\$[^ ]|#[{($@]|[@%&][a{(]|\{[$%{]|\?\?)$/
const ALWAYS_PLAIN = /^[A-Za-z\d ]*$/
const INVISIBLE = /[\p{C}\p{Z}]/u

/** The pair as the setting `pairs` has it, where `a` stands for any letter and `1` for any digit. */
export function riskyPair(char: string, next: string | undefined): string | undefined {
  if (next === undefined || !'$#@%&{?'.includes(char)) return undefined
  const pair = char + next.replace(/[\p{L}_]/u, 'a').replace(/\d/, '1')
  return RISKY_PAIR.test(pair) ? pair : undefined
}

function isPlain(char: string, next: string | undefined, kind: StringSettings): boolean {
  if (ALWAYS_PLAIN.test(char)) return true
  if (char > '\x7f') return kind.unicode === 'plain' && !INVISIBLE.test(char)
  const pair = riskyPair(char, next)
  // A line break would take the indentation of the code into the string.
  return (
    !/[\r\n]/.test(char) &&
    char !== (kind.escape ?? '\\') &&
    char !== (kind.end ?? kind.quote)[0] &&
    (kind.plain ?? '').includes(char) &&
    (pair === undefined || (kind.pairs ?? []).includes(pair))
  )
}

function escapeOf(char: string, { escapes, unicode = '' }: StringSettings): string | undefined {
  const known = own(escapes, char)
  if (known !== undefined || char <= '\x7f' || /\p{Cs}/u.test(char)) return known
  const digits = char.codePointAt(0)!.toString(16).toUpperCase()
  if (unicode.includes('{X}')) return unicode.replace('{X}', `{${digits}}`)
  const fits = unicode.includes('XXXX') && digits.length <= 4
  return fits ? unicode.replace('XXXX', digits.padStart(4, '0')) : undefined
}

/** How each character is written, if that is known. */
function spellingsOf(text: string, kind: StringSettings): (string | undefined)[] {
  const spellings: (string | undefined)[] = []
  // What follows a character in the literal may be the start of an escape.
  for (const char of [...text].reverse())
    spellings.push(
      isPlain(char, [...(spellings.at(-1) ?? '')][0], kind) ? char : escapeOf(char, kind),
    )
  return spellings.reverse()
}

const enclosed = (inside: string, kind: StringSettings): string =>
  kind.quote + inside + (kind.end ?? kind.quote)

/**
 * The literal in the first kind that holds the text with no escape, or else in the first that holds it.
 * The kind with the `preferred` quote goes first.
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
    if (spellings.join('') === text) return enclosed(text, kind)
    escaped ??= enclosed(spellings.join(''), kind)
  }
  return escaped
}

/** It throws, with the setting to add, if no kind can hold the text. */
export function writeString(
  text: string,
  kinds: readonly StringSettings[],
  preferred?: string,
): string {
  const literal = literalIfAny(text, kinds, preferred)
  if (literal !== undefined) return literal
  const kind = kinds.find(({ plain }) => plain !== undefined)
  if (!kind)
    throw new TrackgenError('The settings have no kind of string that can be written.', {
      hint: 'In trackgen.toml, give one of the tables [[language.strings]] a "plain" setting.',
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
    ? `add ${tomlValue(pair)} to "pairs" if that is only text, or else ${byEscape}`
    : char > '\x7f'
      ? `set unicode = ${INVISIBLE.test(char) ? '' : '"plain" or '}'<an escape with XXXX or {X} for the code point>'`
      : mayBePlain
        ? `add it to "plain" if it stands for itself, or else ${byEscape}`
        : byEscape
  throw new TrackgenError(
    `The settings do not say how to write ${quote(pair ? char + chars[index + 1]! : char)} in a string.`,
    {
      hint: `In trackgen.toml, in the table [[language.strings]] for the quote ${kind.quote}, ${advice}.`,
    },
  )
}

/** A title decides nothing, so a character that cannot be written becomes a space. */
export function writeTitle(text: string, kinds: readonly StringSettings[], quote: string): string {
  const kind = kinds.find((other) => other.quote === quote) ?? { quote }
  const spellings = spellingsOf(text, kind)
  const other = spellings.includes(undefined) && kind.plain !== undefined
  return (
    (other ? literalIfAny(text, kinds) : undefined) ??
    enclosed(spellings.map((spelling) => spelling ?? ' ').join(''), kind)
  )
}

/** The text that the inside of a literal stands for, if the settings explain all of it. */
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
