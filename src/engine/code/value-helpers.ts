// The generator helpers that write a value in a special way: flat(), rows(), verbatim() and so on.
import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { riskyPair } from '../tokens/strings.ts'
import { Code, FLUSH_LEFT } from './code.ts'
import { missingValueError, writeLiteral } from './literal.ts'
import { withoutLayout } from './marked-value.ts'
import type { SyntaxTools } from './syntax-tools.ts'
import type { Writer } from './writer.ts'

/** A literal on one line, however long it is. */
export function flat(writer: Writer, value: unknown): Code {
  const wrap: SyntaxTools['wrap'] = (open, items, close) =>
    items.length > 0 ? open + items.join(', ') + close : open.trimEnd() + close.trimStart()
  const tools = (): SyntaxTools => ({ ...writer.tools(), wrap, isFlat: true })
  const syntax = { ...writer.syntax, lines: undefined }
  return new Code(writeLiteral(value, { syntax, tools }), [{ value }])
}

/**
 * A list with one item on each line. Each line ends in an empty comment, so that a formatter cannot
 * join the lines.
 */
export function pinned(writer: Writer, value: unknown, comment: string): Code {
  const list = withoutLayout(value)
  if (!Array.isArray(list) || list.length === 0) return flat(writer, list)
  const items = list.map((item) => flat(writer, item).text)
  const text = writer.syntax.list(items, { ...writer.tools('rows'), isFlat: false })
  return new Code(text.replace(/(?<=\n.*)(?=\n)/g, ` ${comment}`), [{ value }])
}

/** Code whose later lines are aligned with the column at which its first line starts. */
class Aligned extends Code {}

/**
 * Writes a list's items, or the lines of a string, one on each line. `sign` ends every row except
 * the last. If `sign` contains a line break, the text after the break starts the next row.
 */
export function rows(writer: Writer, value: unknown, sign?: string): Code {
  const data = withoutLayout(value)
  const isText = typeof data === 'string' && sign !== undefined
  if (!isText && !Array.isArray(data))
    throw new TrackgenError(
      'rows() needs a list, or a string and the operator that joins its lines.',
      {
        hint: "Write rows(list), or for example rows(text, ' +').",
      },
    )
  const items = isText
    ? data.split(/(?<=\n)/).map((line) => flat(writer, line))
    : (data as unknown[])
  const glue = sign ?? ','
  const breaks = glue.includes('\n')
  const { text, parts } = writer.compose(items, (texts) => texts.join(breaks ? glue : `${glue}\n`))
  return new (breaks ? Code : Aligned)(text, isText ? [{ value }] : parts)
}

/**
 * Returns the values of a `code` template, with the later lines of each rows() aligned under its
 * first line.
 */
export function withRowsAligned(
  writer: Writer,
  strings: TemplateStringsArray,
  values: readonly unknown[],
): readonly unknown[] {
  if (!values.some((value) => value instanceof Aligned)) return values
  // The text so far, without the template's indentation, which `interpolate` adds to each line
  // later.
  let before = ''
  return values.map((value, index) => {
    before += strings.raw[index]!.replace(index === 0 ? /^[ \t]+/gm : /(?<=\n)[ \t]+/g, '')
    const margin = ' '.repeat(before.length - before.lastIndexOf('\n') - 1)
    const moved =
      value instanceof Aligned
        ? new Code(value.text.replace(/\n(?=.)/g, `\n${margin}`), value.parts)
        : value
    before += writer.literal(moved)
    return moved
  })
}

/**
 * Text that a heredoc or a template string would treat as an escape, an interpolation or its end.
 */
const HEREDOC_SPECIAL = /[\\`\r]|[#$]\{|#[$@]|"""|'''|\]\]|^\s*[A-Z_]{3,}$/m

/** Text for the inside of a heredoc, without its last line break. */
export function verbatim(value: unknown): Code {
  const text = String(withoutLayout(value)).replace(/\n$/, '')
  const special = HEREDOC_SPECIAL.exec(text)?.[0]
  // A heredoc removes the indentation that all its lines share, which would change the text.
  const isIndented = text.trim() !== '' && !/^\S/m.test(text)
  if (special === undefined && !isIndented) return new Code(text)
  const cause =
    special === undefined ? 'all its lines are indented' : `it contains ${quote(special.trim())}`
  throw new TrackgenError(`A string cannot be written verbatim, because ${cause}.`, {
    hint: 'Change the generator so that it writes this string as an ordinary literal.',
  })
}

/**
 * Writes text without escaping it, for quotes that support no escapes. The text may contain only
 * letters, digits, `_` and the characters in `signs`. If `signs` includes a line break, the later
 * lines of the text are not indented.
 */
export function unescaped(value: unknown, signs = ''): Code {
  if (value === undefined) throw missingValueError()
  const text = String(withoutLayout(value))
  const chars = [...text]
  const unknown = chars.find((char) => !/\w/.test(char) && !signs.includes(char))
  const isRisky = (char: string, index: number): boolean => !!riskyPair(char, chars[index + 1])
  const special =
    chars.find(isRisky) ?? (signs.includes('\n') ? HEREDOC_SPECIAL.exec(text)?.[0] : undefined)
  if ((unknown ?? special) === undefined)
    return new Code(text.replaceAll('\n', `\n${FLUSH_LEFT}`), [{ value }])
  throw new TrackgenError(
    `A string that contains ${quote((unknown ?? special)!)} cannot be written without escapes.`,
    {
      hint: unknown
        ? 'If that character needs no escape there, add it to the second argument of unescaped() or word() in the generator.'
        : 'Change the generator so that it writes this string as an ordinary literal.',
    },
  )
}

/**
 * Like `unescaped`, for a word without quotes. An empty word is an error, because it would
 * disappear.
 */
export function word(value: unknown, signs = ''): Code {
  if (String(withoutLayout(value)) !== '') return unescaped(value, signs)
  throw new TrackgenError('An empty string cannot be written as a word without quotes.', {
    hint: 'Change the generator so that it writes this string as an ordinary literal.',
  })
}

/**
 * For a language in which a bare word is a string: writes a word without quotes, and returns any
 * other value unchanged.
 */
export function bare(value: unknown): unknown {
  return typeof value === 'string' && /^\w+$/.test(value) ? word(value) : value
}
