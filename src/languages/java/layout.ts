// The Java track has no standard formatter. This file breaks the lines that are too long for
// Checkstyle, as an editor would. It does not change other lines.
import { applyEdits } from '../../support/edit/text.ts'
import { packLines } from '../../engine/code/code.ts'

export const MAX_WIDTH = 120
/** The indentation of a line that continues another. */
export const CONTINUATION = ' '.repeat(8)
const BLOCK = ' '.repeat(4)
/** Items up to this width are packed, several on a line. */
export const SMALL_ITEM = 14
/** A line is not broken if its indentation leaves fewer columns than this. */
const MIN_ROOM = 24

const LITERAL_OR_COMMENT =
  /"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|\/\/.*|\/\*[^]*?\*\//g
const TYPE_ARGUMENTS = /(?<=\b[A-Z]\w*)<[\w ,.<>[\]?]*>/g

/** Replaces the contents of literals and comments with underscores. All offsets stay the same. */
export function maskLiterals(code: string): string {
  return code.replace(LITERAL_OR_COMMENT, (text) => {
    const blank = text.replace(/./g, '_')
    if (text.startsWith('//')) return `//${blank.slice(2)}`
    return /^(?:"""|\/)/.test(text) ? blank : `${text[0]}${blank.slice(2)}${text[0]}`
  })
}

export function layOut(given: string): string {
  const code = indentConcatenations(given)
  const masks = maskLiterals(code).split('\n')
  return code
    .split('\n')
    .flatMap((line, index) => {
      const [mask, text] = [masks[index]!, line.trimStart()]
      const margin = line.slice(0, line.length - text.length)
      if (mask.trimStart().startsWith('//')) return commentLines(margin, text)
      // A line of a text block or of a block comment is masked from its start.
      const mayBreak = !/^\s*(?:_|import )|\/\//.test(mask)
      return mayBreak ? breakLine(margin, text) : line
    })
    .join('\n')
}

/**
 * A string of several lines is written as a concatenation. Inside a generator's `code`, its later
 * lines get only the statement's indentation. This moves all its lines below the start of the
 * statement, and aligns them.
 */
function indentConcatenations(code: string): string {
  const concatenations = maskLiterals(code).matchAll(
    /^( *)([^"\s].*?) ?("_*" \+\n(?:\1"_*" \+\n)*\1"_*")/gm,
  )
  const edits = [...concatenations].map(
    ({ 0: whole, 1: margin = '', 2: head = '', 3: concatenation = '', index }) => {
      const end = index + whole.length
      const lines = code.slice(end - concatenation.length, end).split(`\n${margin}`)
      const text = lines.map((line) => `\n${margin}${CONTINUATION}${line}`).join('')
      return { start: index + margin.length + head.length, end, text }
    },
  )
  return applyEdits(code, edits)
}

function commentLines(margin: string, comment: string): string[] {
  // The compiler reads \u as the start of an escape even in a comment.
  const text = comment.replace(/(?<!\\)((?:\\\\)*\\)(?=u)/g, '$1\\')
  if (fits(margin, text)) return [margin + text]
  const words = text.replace(/^\/\/ ?/, '').split(' ')
  return packLines(words, MAX_WIDTH - margin.length - 3).map((line) => `${margin}// ${line}`)
}

function fits(margin: string, text: string): boolean {
  return margin.length + text.length <= MAX_WIDTH
}

function breakLine(margin: string, text: string): string[] {
  if (fits(margin, text) || margin.length > MAX_WIDTH - MIN_ROOM) return [margin + text]
  const line = { margin, text, outline: outlineOf(text) }
  return (
    breakBeforeThrows(line) ??
    breakAtCommas(line) ??
    breakAfterAssignment(line) ??
    breakAtOperators(line) ??
    breakAtCalls(line) ??
    breakInBrackets(line) ??
    breakInString(line) ?? [margin + text]
  )
}

interface Line {
  margin: string
  text: string
  /** The masked text, in which everything inside brackets is masked too. */
  outline: string
}

function outlineOf(text: string): string {
  let depth = 0
  return maskLiterals(text)
    .replace(TYPE_ARGUMENTS, (types) => '_'.repeat(types.length))
    .replace(/[^]/g, (char) => {
      if (')}'.includes(char) && depth > 0) depth--
      const shown = depth > 0 ? '_' : char
      if ('({'.includes(char)) depth++
      return shown
    })
}

/** Splits the text at each position where `separator` matches the outline. */
function splitAt({ text, outline }: Line, separator: RegExp): string[] | undefined {
  const starts = [0, ...[...outline.matchAll(separator)].map(({ index }) => index)]
  if (starts.length === 1) return undefined
  return starts.map((start, index) => text.slice(start, starts[index + 1]).trim())
}

function breakBeforeThrows(line: Line): string[] | undefined {
  const [header, clause] = splitAt(line, /(?<=\)) (?=throws )/g) ?? []
  return clause
    ? [...breakLine(line.margin, header!), line.margin + CONTINUATION + clause]
    : undefined
}

function breakAtCommas(line: Line): string[] | undefined {
  const items = splitAt(line, /(?<=,) /g)
  if (!items) return undefined
  const isSmall = items.slice(0, -1).every((item) => item.length <= SMALL_ITEM)
  const rows = isSmall ? packLines(items, MAX_WIDTH - line.margin.length) : items
  return rows.flatMap((row) => breakLine(line.margin, row))
}

function breakAfterAssignment(line: Line): string[] | undefined {
  const [name, ...value] = splitAt(line, /(?<==|^return) (?=")/g) ?? []
  if (name === undefined) return undefined
  return [line.margin + name, ...breakLine(line.margin + CONTINUATION, value.join(' '))]
}

function breakAtOperators(line: Line): string[] | undefined {
  const terms = splitAt(line, /(?<= (?:\+|&&|\|\|)) /g)
  const further = line.text.startsWith('"') ? '' : CONTINUATION
  return terms?.flatMap((term, index) => breakLine(line.margin + (index > 0 ? further : ''), term))
}

/**
 * Puts `assertThat(x)` and `.isEqualTo(y)` on separate lines, unless `y` needs several lines
 * anyway.
 */
function breakAtCalls(line: Line): string[] | undefined {
  const { margin, text, outline } = line
  const links = splitAt(line, /(?<=\))\.(?=\w)/g)
  if (!links) return undefined
  const opener = outline.lastIndexOf('(')
  if (!fits(margin + CONTINUATION, links.at(-1)!) && fits(margin, text.slice(0, opener + 1))) {
    const opened = openBracket(line, opener)
    if (opened) return opened
  }
  return links.flatMap((link, index) => breakLine(margin + (index > 0 ? CONTINUATION : ''), link))
}

function breakInBrackets(line: Line): string[] | undefined {
  const groups = [...line.outline.matchAll(/[({]_+[)}]/g)]
  const [widest] = groups.sort((a, b) => b[0].length - a[0].length)
  return widest && openBracket(line, widest.index)
}

/** Starts a new line after the bracket at offset `at`. A closing brace gets its own line. */
function openBracket({ margin, text, outline }: Line, at: number): string[] | undefined {
  const end = at + (/^[({]_+[)}]/.exec(outline.slice(at))?.[0].length ?? 0) - 1
  if (end < at) return undefined
  // Versions of Checkstyle disagree on how to indent a line that starts with a lambda, so this
  // avoids such lines.
  if (text.startsWith('(() -> ', at)) {
    const inner = breakInBrackets({
      margin,
      text,
      outline: '_'.repeat(at + 1) + outlineOf(text.slice(at + 1)),
    })
    if (inner && fits('', inner[0]!)) return inner
  }
  const head = margin + text.slice(0, at + 1)
  if (text[at] === '(') return [head, ...breakLine(margin + CONTINUATION, text.slice(at + 1))]
  const items = breakLine(margin + BLOCK, text.slice(at + 1, end).trim())
  return [head, ...items, ...breakLine(margin, text.slice(end))]
}

/**
 * Splits a string literal into a concatenation: after a space if possible, and never inside an
 * escape.
 */
function breakInString({ margin, text, outline }: Line): string[] | undefined {
  const [, before, inside, after] = /^([^"]*)"(_+)"([^."][^"]*|)$/.exec(outline) ?? []
  if (before !== '' || inside === undefined) return undefined
  const room = MAX_WIDTH - margin.length - 2 - Math.max(after!.length, 2)
  if (room < MIN_ROOM) return undefined
  const pieces = ['']
  for (const word of text.slice(1, inside.length + 1).split(/(?<= )(?! )/)) {
    const units = word.length <= room ? [word] : word.match(/\\u\w{4}|\\[0-7]{1,3}|\\.|[^]/gu)!
    for (const unit of units) {
      if (pieces.at(-1)!.length + unit.length > room) pieces.push('')
      pieces[pieces.length - 1] += unit
    }
  }
  const tail = text.slice(inside.length + 2)
  return pieces.map(
    (piece, index) => `${margin}"${piece}"${index < pieces.length - 1 ? ' +' : tail}`,
  )
}
