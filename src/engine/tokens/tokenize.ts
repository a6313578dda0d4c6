// Splits code into tokens without a grammar. It knows only a language's comments and quotes.
import { lineNumberAt } from '../../support/edit/text.ts'
import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import type { ReaderSettings, StringSettings } from '../../track/language.ts'

export interface Token {
  kind: 'word' | 'number' | 'string' | 'comment' | 'open' | 'close' | 'sign'
  text: string
  start: number
  end: number
  /** The bracket that matches this one. */
  partner?: Token
  /** The kind of string. Missing for a character literal and for a heredoc. */
  quoting?: StringSettings
}

export type Lexicon = Pick<
  ReaderSettings,
  'comment' | 'block_comment' | 'prose' | 'heredocs' | 'strings'
>

const PLACEHOLDER = String.raw`\{\{(?:title|name|number|uuid)\}\}`
const WORD = new RegExp(
  String.raw`(?:[\p{L}_]|${PLACEHOLDER})(?:[\p{L}\p{M}\p{N}_]|${PLACEHOLDER}|[?!](?!=)|(?<=\d)\.(?=\d)|-(?=[\p{L}\p{N}]|${PLACEHOLDER}))*|\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?|\d[\da-f]{7}(?:-[\da-f]{4}){4}[\da-f]{8}`,
  'uy',
)
const NUMBER = /0[xX][\da-fA-F]+|0[bB][01]+|\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?(?:[eE][+-]?\d+)?/y
const CHARACTER = /(?<![\p{L}\p{N}_])'(?:[^'\\\n]|\\.[^'\n]{0,8})'/uy
const HEREDOC = /(?<!<)<<[-~]?[ \t]*(['"]?)([A-Za-z_]\w*)\1/y
/** A backslash outside a string escapes a quote, as in Lisp's character literals. */
const ESCAPED = /\\['"`;#]/y
const LINE = /[^\n]*/y
const SPACE = /\s*/y
const BRACKETS = { open: '([{', close: ')]}' }

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/**
 * Returns the tokens of a text, including its comments. Throws if a string or a comment does not
 * end, or if the brackets do not match. With `isFragment`, the brackets need not match.
 */
export function tokenize(text: string, lexicon: Lexicon, isFragment = false): Token[] {
  const fail = (offset: number, cause: string): never => {
    const line = lineNumberAt(text, offset)
    throw new TrackgenError(`Line ${line} cannot be read: ${cause}.`, { line })
  }
  const quotings = lexicon.strings.toSorted((a, b) => b.quote.length - a.quote.length)
  const [tokens, open]: [Token[], Token[]] = [[], []]
  let heredoc: { word: string; from: number } | undefined

  const tokenAt = (at: number): Pick<Token, 'kind' | 'end' | 'quoting'> => {
    if (at === heredoc?.from) {
      const last = new RegExp(`^[ \\t]*${heredoc.word}\\b`, 'gm')
      const found = matchAt(last, text, heredoc.from)
      if (!found) fail(heredoc.from, `the heredoc has no closing ${quote(heredoc.word)}`)
      heredoc = undefined
      return { kind: 'string', end: last.lastIndex }
    }
    const comment = commentEnd(text, at, lexicon)
    if (comment !== undefined)
      return { kind: 'comment', end: comment < 0 ? fail(at, 'a comment does not end') : comment }
    const quoting = quotings.find((kind) => text.startsWith(kind.quote, at))
    if (quoting) {
      const end = stringEnd(text, at, quoting)
      return { kind: 'string', quoting, end: end < 0 ? fail(at, 'a string does not end') : end }
    }
    const opening = lexicon.heredocs ? matchAt(HEREDOC, text, at) : null
    if (opening && text.includes('\n', at)) {
      heredoc = { word: opening[2]!, from: text.indexOf('\n', at) }
      return { kind: 'sign', end: at + opening[0].length }
    }
    for (const [kind, pattern] of PATTERNS)
      if (matchAt(pattern, text, at)) return { kind, end: pattern.lastIndex }
    const char = String.fromCodePoint(text.codePointAt(at)!)
    const bracket = (['open', 'close'] as const).find((kind) => BRACKETS[kind].includes(char))
    return { kind: bracket ?? 'sign', end: at + char.length }
  }

  // A heredoc starts with the line break before its text.
  const skipSpace = (at: number): number =>
    Math.min(at + matchAt(SPACE, text, at)![0].length, heredoc?.from ?? Infinity)
  for (let at = 0; (at = skipSpace(at)) < text.length;) {
    const { kind, end, quoting } = tokenAt(at)
    // If a string continues past the end of the line, the `<<` before it did not open a heredoc.
    if (heredoc && end > heredoc.from) heredoc = undefined
    const token: Token = { kind, text: text.slice(at, end), start: at, end, quoting }
    if (kind === 'open') open.push(token)
    if (kind === 'close') {
      const isMatch = open.at(-1)?.text === BRACKETS.open[BRACKETS.close.indexOf(token.text)]
      if (isMatch) (token.partner = open.pop()!).partner = token
      else if (!isFragment) fail(at, `${quote(token.text)} has no opening bracket`)
    }
    tokens.push(token)
    at = end
  }
  const unclosed = isFragment ? undefined : open.at(-1)
  return unclosed ? fail(unclosed.start, `${quote(unclosed.text)} is never closed`) : tokens
}

const PATTERNS = [
  ['word', WORD],
  ['number', NUMBER],
  ['string', CHARACTER],
  ['sign', ESCAPED],
] as const

/**
 * The end of the comment that starts at `at`: `undefined` if none starts there, and -1 if it does
 * not end.
 */
function commentEnd(text: string, at: number, lexicon: Lexicon): number | undefined {
  const { comment, block_comment: [open, close] = [], strings } = lexicon
  if (open && close && text.startsWith(open, at) && !text.startsWith(`${open})`, at)) {
    const end = text.indexOf(close, at + open.length)
    return end < 0 ? -1 : end + close.length
  }
  const lineEnd = (): number => at + matchAt(LINE, text, at)![0].trimEnd().length
  const lead = (): string => text.slice(text.lastIndexOf('\n', at) + 1, at)
  if (lexicon.prose?.some((start) => text.startsWith(start, at)) && !lead().trim()) return lineEnd()
  if (!comment || !text.startsWith(comment, at)) return undefined
  // A comment sign of one character has other uses too, such as `$#` and `main!`, or it may open a
  // string.
  const isQuote = strings.some(({ quote }) => quote === comment)
  const before = isQuote ? lead() : (text[at - 1] ?? '')
  if (comment.length === 1 && (isQuote ? /\S/ : /[^\s);,]/).test(before)) return undefined
  return lineEnd()
}

function stringEnd(text: string, start: number, quoting: StringSettings): number {
  const { quote: open, end: close = open, escape = '\\' } = quoting
  for (let at = start + open.length; at < text.length; at++) {
    // Where a quote escapes itself, it is doubled.
    if (escape === close ? text.startsWith(close + close, at) : text[at] === escape) at++
    else if (text.startsWith(close, at)) return at + close.length
  }
  return -1
}

/** The text between a string's quotes. */
export function insideOf({ text, quoting }: Token): string {
  const { quote: open = "'", end: close = open } = quoting ?? {}
  return text.slice(open.length, text.length - close.length)
}

export function isCode({ kind }: Token): boolean {
  return kind !== 'comment'
}
