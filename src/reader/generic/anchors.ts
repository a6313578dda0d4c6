// The generic reader's first step: finds the titles of tests and groups, with the patterns in the
// settings `tests` and `groups`.
import { escapeRegExp } from '../../support/source-text.ts'
import type { ReaderSettings } from '../../track/language.ts'
import type { Token } from '../../engine/tokens/tokenize.ts'
import type { SourceSpan } from '../terms.ts'
import { lastLineOf, lineAt, type Line } from './lines.ts'

/** A match of one pattern. It marks where a test or a group is. */
export interface Anchor {
  /** The token with which the pattern starts. */
  first: Token
  line: Line
  /** The string, comment or word that contains the title. */
  token: Token
  /** The title's position: a whole string, or a part of a comment or a name. */
  span: SourceSpan
  kind: 'string' | 'comment' | 'name'
  /** The title ends its statement, so the statements before it may belong to the test too. */
  isLast: boolean
  /** The pattern is only a title, alone on its line. A value inside a test can look the same. */
  isBare: boolean
  /** The index of the pattern that matched. */
  rank: number
}

const NAME = String.raw`[\p{L}\p{N}_?!-]`
const WILDCARDS: Record<string, string> = {
  '{{any}}': `${NAME}+`,
  '{{number}}': String.raw`${NAME}*\d(?:\.\d|${NAME})*`,
  '{{uuid}}': String.raw`[\da-f-]{36}`,
}
/** What may precede a test on its line: a list's separator, or the bracket that opens the list. */
const LEAD = String.raw`^[ \t]*(?:[,;][ \t]*|[^\n"]{0,60}?[\[({][ \t]*)??`
const STRING = String.raw`(?:"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')`
const TITLE_LAST = / \.\.\. \{\{title\}\}$/

const compiled = new Map<string, RegExp>()

/** Compiles a pattern. Capture group 1 matches the whole pattern, without `LEAD`. */
function regExpOf(pattern: string): RegExp {
  if (compiled.has(pattern)) return compiled.get(pattern)!
  const pieces = pattern.replace(TITLE_LAST, '').split(/(\{\{\w+\}\}|\s+)/)
  const source = pieces.map((piece, index) => {
    if (piece === '{{title}}')
      return `(?<title>)${pieces.slice(index + 1).join('') ? `(?:${STRING}|(?<words>[^\\n]+))` : ''}`
    if (piece === '{{number}}' && pieces[index + 2] === '{{name}}') return '\\d+'
    if (piece === '{{name}}')
      return /[`']$/.test(pieces[index - 1]!) ? "(?<name>[^`'\\n][^`\\n]*?)" : `(?<name>${NAME}+?)`
    return WILDCARDS[piece] ?? (/^\s+$/.test(piece) ? '\\s*' : escapeRegExp(piece))
  })
  const end = /(?:\w|\{\{name\}\})$/.test(pattern.replace(TITLE_LAST, '')) ? `(?!${NAME})` : ''
  const spaced = source.join('').replace(/(?<=.)(?<!\\s\*)\(\?<title>\)/, '\\s*$&') + end
  return compiled.set(pattern, new RegExp(`${LEAD}(${spaced})`, 'dgmu')).get(pattern)!
}

/** Returns the matches in the order of the file, at most one for each line. */
export function findAnchors(
  text: string,
  lines: readonly Line[],
  patterns: readonly string[],
  settings: ReaderSettings,
): Anchor[] {
  const tokenAt = (offset: number): Token | undefined =>
    lineAt(lines, offset).tokens.find(({ start, end }) => start <= offset && offset < end)
  const anchors = new Map<Line, Anchor>()
  for (const [rank, pattern] of (lines.length > 0 ? patterns : []).entries()) {
    for (const { indices } of text.matchAll(regExpOf(pattern))) {
      const [start] = indices![1]!
      const { name, title, words } = indices!.groups ?? {}
      const end = title?.[0] ?? start
      const [line, first] = [lineAt(lines, start), tokenAt(start)]
      if (first?.start !== start || anchors.has(line)) continue
      // A bracket before the match may open a list of tests or a table row, but not a call.
      const before = line.code[line.code.indexOf(first) - 1]
      const isArgument =
        before?.kind === 'open' &&
        line.code.indexOf(before) > 1 - Number(line.code[0]!.kind === 'word') &&
        line.code.includes(before.partner!)
      const isBare = pattern === '{{title}}'
      if (isArgument || (isBare && line.code.length > 1)) continue
      const isLast = TITLE_LAST.test(pattern)
      if (isLast && first !== line.code[0]) continue
      const token = isLast ? lastString(lines, first) : tokenAt(name?.[0] ?? end)
      const found = token && titleIn(token, isLast ? token.start : end, { name, words }, settings)
      if (found && (found.kind !== 'comment' || first.kind === 'comment' || pattern.includes(' ')))
        anchors.set(line, { first, line, token, isLast, isBare, rank, ...found })
    }
  }
  return [...anchors.values()]
    .filter(({ line, first }) => first.kind !== 'comment' || isAboveCode(lines, line, anchors))
    .sort((a, b) => a.first.start - b.first.start)
}

/** Whether a comment is directly above code. Of consecutive comments, the first match counts. */
function isAboveCode(
  lines: readonly Line[],
  line: Line,
  anchors: ReadonlyMap<Line, Anchor>,
): boolean {
  const above = lines[line.index - 1]
  if (
    line.code.length > 0 ||
    (!line.followsBlank && above?.code.length === 0 && anchors.has(above))
  )
    return false
  const next = lines.find(
    (other) => other.index > line.index && (other.code.length > 0 || other.followsBlank),
  )
  return next !== undefined && !next.followsBlank && next.code[0]!.kind !== 'close'
}

function lastString(lines: readonly Line[], first: Token): Token | undefined {
  const head = lineAt(lines, first.start)
  const { index } = lastLineOf(lines, first, head.indent)
  const last = lines
    .slice(head.index, index + 1)
    .flatMap(({ code }) => code)
    .findLast(({ kind }) => kind !== 'sign' && kind !== 'close')
  return last?.kind === 'string' ? last : undefined
}

function titleIn(
  token: Token,
  at: number,
  { name, words }: Record<'name' | 'words', readonly [number, number] | undefined>,
  { block_comment: [open, close] = ['\0', ''] }: ReaderSettings,
): Pick<Anchor, 'span' | 'kind'> | undefined {
  if (name) {
    const isName = token.kind === 'word' || (token.kind === 'string' && token.start < name[0])
    return isName ? { kind: 'name', span: { start: name[0], end: name[1] } } : undefined
  }
  if (
    !words &&
    token.kind === 'string' &&
    /^["']$/.test(token.quoting?.quote ?? '') &&
    token.start === at
  )
    return { kind: 'string', span: token }
  if (token.kind !== 'comment' || token.start === at || token.text.includes('\n')) return undefined
  const inside = token.text.slice(0, token.text.startsWith(open) ? -close.length : undefined)
  const end = words?.[1] ?? token.start + inside.trimEnd().length
  return end > at ? { kind: 'comment', span: { start: at, end } } : undefined
}
