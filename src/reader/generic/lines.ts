// Groups a suite's tokens into lines, and finds statements by their brackets and indentation.
import { lineStart } from '../../support/edit/text.ts'
import { isCode, type Token } from '../../engine/tokens/tokenize.ts'

/** A line that is not blank. A multi-line string or comment counts as part of one line. */
export interface Line {
  index: number
  tokens: Token[]
  /** Its tokens without the comments. */
  code: Token[]
  /** The offset of its first column. */
  start: number
  indent: number
  followsBlank: boolean
}

export function linesOf(text: string, tokens: readonly Token[]): Line[] {
  const lines: Line[] = []
  for (const [index, token] of tokens.entries()) {
    const gap = text.slice(tokens[index - 1]?.end ?? 0, token.start)
    const breaks = gap.includes('\n') ? gap.split('\n').length - 1 : 0
    if (breaks > 0 || index === 0) {
      const start = lineStart(text, token.start)
      const position = { index: lines.length, start, indent: token.start - start }
      lines.push({ ...position, tokens: [], code: [], followsBlank: breaks > 1 })
    }
    lines.at(-1)!.tokens.push(token)
    if (isCode(token)) lines.at(-1)!.code.push(token)
  }
  return lines
}

/** The line that contains this offset. */
export function lineAt(lines: readonly Line[], offset: number): Line {
  let [low, high] = [0, lines.length - 1]
  while (low < high) {
    const middle = Math.ceil((low + high) / 2)
    if (lines[middle]!.start <= offset) low = middle
    else high = middle - 1
  }
  return lines[low]!
}

/** Whether a line only ends a block with a keyword, such as `end` or `fi`. */
export function endsBlock({ code }: Line): boolean {
  return code.length <= 5 && /^(?:end\w*|end-\w+|fi|done|esac)$/i.test(code[0]?.text ?? '')
}

/** Whether a line continues the statement above it, although it is not indented. */
function continuesStatement({ code, followsBlank }: Line, above: Line): boolean {
  const opensBlock = code.length === 1 && /^(?:\{|begin|var|const|do|where)$/i.test(code[0]!.text)
  return opensBlock && !followsBlank && !/^[,;}{([]$/.test(above.code.at(-1)?.text ?? ',')
}

/**
 * The last line of the statement that starts with the token `first`, at the indentation `indent`.
 * The statement extends at least to the offset `reach`.
 */
export function lastLineOf(lines: readonly Line[], first: Token, indent: number, reach = 0): Line {
  const head = lineAt(lines, first.start)
  let last = head
  for (let line: Line | undefined = head; line; line = lines[line.index + 1]) {
    const [token] = line.code
    if (line !== head && line.start > reach) {
      // A comment belongs to the statement only if more of the statement follows.
      if (!token) continue
      const closesOuter = token.kind === 'close' && (token.partner?.start ?? 0) < first.start
      const isLevel = line.indent === indent && last.code.length > 0
      const isEnd = isLevel && last !== head && last.indent > indent && endsBlock(line)
      const isSection = isLevel && /^begin$/i.test(token.text)
      const goesOn =
        line.indent > indent || isSection || (isLevel && continuesStatement(line, last))
      if (closesOuter || !(goesOn || isEnd)) break
    }
    last = line
    for (const { kind, partner, start } of line.code) {
      if (start < first.start) continue
      if (kind === 'open') reach = Math.max(reach, partner?.start ?? 0)
      if (kind === 'close' && (partner?.start ?? 0) < first.start) return last
    }
  }
  return last
}

/** The first line of the statement that encloses a line. */
export function parentOf(lines: readonly Line[], line: Line): Line | undefined {
  const above = ({ index }: Line, indent: number): Line | undefined => {
    while (--index >= 0 && (lines[index]!.indent > indent || lines[index]!.code.length === 0));
    return lines[index]
  }
  let parent = line.indent > 0 ? above(line, line.indent - 1) : undefined
  while (parent && parent.index > 0 && continuesStatement(parent, lines[parent.index - 1]!))
    parent = above(parent, parent.indent)
  return parent
}
