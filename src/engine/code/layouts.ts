// Ways to write a value that a generator can ask for, in place of the usual layout.
import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { riskyPair } from '../tokens/strings.ts'
import { Code, LEFT } from './code.ts'
import { missingValue, writeLiteral } from './literal.ts'
import { withoutLayout } from './marked.ts'
import type { SyntaxTools } from './syntax.ts'
import type { Writer } from './writer.ts'

/** A literal on one line, however long it is. */
export function flat(writer: Writer, value: unknown): Code {
  const wrap: SyntaxTools['wrap'] = (open, items, close) =>
    items.length > 0 ? open + items.join(', ') + close : open.trimEnd() + close.trimStart()
  const tools = (): SyntaxTools => ({ ...writer.tools(), wrap, isFlat: true })
  const syntax = { ...writer.syntax, lines: undefined }
  return new Code(writeLiteral(value, { syntax, tools }), [{ value }])
}

/** A list with each item on a line that ends in an empty comment, which no formatter joins. */
export function pinned(writer: Writer, value: unknown, comment: string): Code {
  const list = withoutLayout(value)
  if (!Array.isArray(list) || list.length === 0) return flat(writer, list)
  const items = list.map((item) => flat(writer, item).text)
  const text = writer.syntax.list(items, { ...writer.tools('rows'), isFlat: false })
  return new Code(text.replace(/(?<=\n.*)(?=\n)/g, ` ${comment}`), [{ value }])
}

/** Code whose later lines stand under its first, wherever on a line that starts. */
class Aligned extends Code {}

/**
 * A list's items, or the literals of a text's lines, one on each line. `sign` ends each row but the
 * last. If it has a line break of its own, it also says how the next row starts.
 */
export function rows(writer: Writer, value: unknown, sign?: string): Code {
  const data = withoutLayout(value)
  const isText = typeof data === 'string' && sign !== undefined
  if (!isText && !Array.isArray(data))
    throw new TrackgenError('rows() needs a list, or a text and the sign that joins its lines.', {
      hint: "Write rows(list), or for example rows(text, ' +').",
    })
  const items = isText
    ? data.split(/(?<=\n)/).map((line) => flat(writer, line))
    : (data as unknown[])
  const glue = sign ?? ','
  const breaks = glue.includes('\n')
  const { text, parts } = writer.compose(items, (texts) => texts.join(breaks ? glue : `${glue}\n`))
  return new (breaks ? Code : Aligned)(text, isText ? [{ value }] : parts)
}

/** The values of a `code` template, with the later lines of any rows moved under the first. */
export function withRowsAligned(
  writer: Writer,
  strings: TemplateStringsArray,
  values: readonly unknown[],
): readonly unknown[] {
  if (!values.some((value) => value instanceof Aligned)) return values
  // The text so far, without the template's margins, which each line of a value gets anyway.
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

/** What a heredoc or a template string would not take as it stands, or would take for its end. */
const SPECIAL = /[\\`\r]|[#$]\{|#[$@]|"""|'''|\]\]|^\s*[A-Z_]{3,}$/m

/** Text for the inside of a heredoc, without its last line break. */
export function verbatim(value: unknown): Code {
  const text = String(withoutLayout(value)).replace(/\n$/, '')
  const special = SPECIAL.exec(text)?.[0]
  // Such a string loses the indentation that all its lines share.
  const isIndented = text.trim() !== '' && !/^\S/m.test(text)
  if (special === undefined && !isIndented) return new Code(text)
  const cause =
    special === undefined ? 'all its lines are indented' : `it has ${quote(special.trim())}`
  throw new TrackgenError(`A text cannot be written verbatim, since ${cause}.`, {
    hint: "Write this case's text as a literal.",
  })
}

/**
 * Text as it is, for a place that has no escapes. It may have only letters, digits, `_` and these
 * signs. If a line break is among them, its later lines are not indented.
 */
export function unescaped(value: unknown, signs = ''): Code {
  if (value === undefined) throw missingValue()
  const text = String(withoutLayout(value))
  const chars = [...text]
  const unknown = chars.find((char) => !/\w/.test(char) && !signs.includes(char))
  const isRisky = (char: string, index: number): boolean => !!riskyPair(char, chars[index + 1])
  const special =
    chars.find(isRisky) ?? (signs.includes('\n') ? SPECIAL.exec(text)?.[0] : undefined)
  if ((unknown ?? special) === undefined)
    return new Code(text.replaceAll('\n', `\n${LEFT}`), [{ value }])
  throw new TrackgenError(
    `A text that has ${quote((unknown ?? special)!)} cannot be written without escapes.`,
    {
      hint: unknown
        ? 'If that character stands for itself there, add it to the signs that the generator allows.'
        : "Write this case's text as a literal.",
    },
  )
}

/** As `unescaped`, for a word that has no quotes around it, so that an empty one would be lost. */
export function word(value: unknown, signs = ''): Code {
  if (String(withoutLayout(value)) !== '') return unescaped(value, signs)
  throw new TrackgenError('An empty text cannot be written as a word.', {
    hint: "Write this case's text as a literal.",
  })
}

/** A word without quotes, and any other value as it is, for a language in which a word is a string. */
export function bare(value: unknown): unknown {
  return typeof value === 'string' && /^\w+$/.test(value) ? word(value) : value
}
