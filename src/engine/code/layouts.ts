// Ways to write a value that a generator can ask for, in place of the usual layout.
import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { Code } from './code.ts'
import { writeLiteral } from './literal.ts'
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
  const rows = list.map((item) => flat(writer, item).text)
  const text = writer.syntax.list(rows, { ...writer.tools('rows'), isFlat: false })
  return new Code(text.replace(/(?<=\n.*)(?=\n)/g, ` ${comment}`), [{ value }])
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
