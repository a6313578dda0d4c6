import { TrackgenError } from '../../support/problem.ts'
import { indentText } from '../../engine/code/code.ts'
import { escapeText } from '../../engine/code/escape.ts'
import type { DateParts } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { bracedEscape, groupDigits } from '../shared/literals.ts'

const LIMIT = 2n ** 63n
/** A string that is wider than this, and is on its own line, is broken between words. */
const STRING_WIDTH = 96

/** Uses single quotes, which interpolate nothing, unless the text needs an escape. */
export function string(text: string, { escape }: Pick<SyntaxTools, 'escape'>): string {
  const escaped = escape(text, '', bracedEscape)
  const isPlain = !text.includes("'") && escaped === text.replaceAll('\\', '\\\\')
  return isPlain ? `'${escaped}'` : `"${escape(text, '"$', bracedEscape)}"`
}

/**
 * PHP would round an integer beyond 64 bits to a float, so it is written as a string, as in BCMath.
 */
export function bigint(digits: string): string {
  const value = BigInt(digits)
  // PHP reads the minus as an operator, and 2^63 without it is too large for an integer.
  if (value === -LIMIT) return 'PHP_INT_MIN'
  return -LIMIT < value && value < LIMIT ? integer(digits) : `'${digits}'`
}

export function integer(digits: string): string {
  return groupDigits(digits, 7)
}

export function list(items: string[], tools: SyntaxTools): string {
  return tools.wrap('[', tools.isGrid ? items : items.map(splitLongString), ']')
}

export function array(entries: Entry[], tools: SyntaxTools): string {
  const pairs = entries.map(({ name, key, value }) => {
    // PHP would convert such a key to an integer anyway.
    if (/^(?:0|-?[1-9]\d{0,17})$/.test(name ?? '')) return `${name} => ${value}`
    if (name !== undefined || /^(?:-?[\d_]+|['"].*)$/.test(key)) return `${key} => ${value}`
    throw new TrackgenError(`The key of a PHP array cannot be ${key}.`, {
      hint: 'Keep the keys as strings or integers.',
    })
  })
  return tools.wrap('[', pairs, ']')
}

export function date({ iso, time, isLocal }: DateParts, { type }: SyntaxTools): string {
  const name = type?.name === 'DateTime' ? type.name : 'DateTimeImmutable'
  return `new ${name}('${iso}${isLocal ? '' : `${time ? '' : 'T00:00:00'}Z`}')`
}

/** Splits a long string literal at spaces into a concatenation. No escape contains a space. */
export function splitLongString(code: string): string {
  const [, quote, inside] = /^(['"])((?:(?!\1)[^\\]|\\.)*)\1$/.exec(code) ?? []
  if (inside === undefined || code.length <= STRING_WIDTH) return code
  const pieces = inside.match(new RegExp(`.{1,${STRING_WIDTH - 10}}(?: |$)|[^ ]+ ?| `, 'gs'))!
  return pieces
    .map((piece) => `${quote}${piece}${quote}`)
    .map((literal, index) => (index === 0 ? literal : `    . ${literal}`))
    .join('\n')
}

/** The attribute that gives a test its title. */
export function titleOf(title: string): string {
  const literal = string(title, { escape: escapeText })
  if (literal.length <= 104) return `#[TestDox(${literal})]`
  return `#[TestDox(\n${indentText(splitLongString(literal), '    ')}\n)]`
}
