// The generic reader's second step: decides which lines belong to the test or group of each title.
import { mostCommon } from '../../support/collections.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { isCode, type Token } from '../../engine/tokens/tokenize.ts'
import type { SourceSpan } from '../terms.ts'
import type { Anchor } from './anchors.ts'
import { lastLineOf, lineAt, parentOf, type Line } from './lines.ts'

/** The lines of a test or a group, without the punctuation of any list that it is in. */
export interface Extent extends SourceSpan {
  anchor: Anchor
  first: Line
  last: Line
  /** The column relative to which its later lines are indented. */
  indent: number
}

const SEPARATOR = /^[,;]$/
export const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i
/** A comment whose statement contains more than this share of all titles is only a heading. */
const HEADING_SHARE = 0.4

export const isWithin = (inner: SourceSpan, outer: SourceSpan): boolean =>
  inner.start >= outer.start && inner.end <= outer.end

/** A line's code, with `0` for each word that contains a digit. */
const lineShapeOf = ({ code }: Line): string =>
  code.map(({ text, kind }) => (kind === 'word' ? text.replace(/.*\d.*/, '0') : text)).join(' ')

/** The statement that starts with a token. */
function statementAt(lines: readonly Line[], anchor: Anchor, token: Token): Extent {
  const first = lineAt(lines, token.start)
  const before = first.code[first.code.indexOf(token) - 1]
  // The next item of a list starts under this one, or has its separator under the bracket.
  const column = (before?.end === token.start ? token : (before ?? token)).start - first.start
  const indent = before?.kind === 'open' ? column : first.indent
  const last =
    token.kind === 'comment'
      ? first
      : lastLineOf(lines, token, indent, token === anchor.first ? anchor.token.start : 0)
  const own = last.code.filter(({ start }) => start >= token.start)
  const outer = own.findIndex(
    ({ kind, partner }) => kind === 'close' && (partner?.start ?? 0) < token.start,
  )
  const { end } = (outer < 0 ? own.at(-1) : own[outer - 1]) ?? token
  return { anchor, first, last, indent, start: token.start, end }
}

/** Finds the tests and groups. What looks like a test but contains other tests is a group. */
export function findExtents(
  lines: readonly Line[],
  anchors: readonly Anchor[],
  groupAnchors: readonly Anchor[],
  settings: ReaderSettings,
): { tests: Extent[]; groups: Extent[] } {
  const countIn = (span: SourceSpan, some = anchors): number =>
    some.filter(({ token }) => isWithin(token, span)).length
  const startOf = ({ code, tokens }: Line): Token =>
    (SEPARATOR.test(code[0]?.text ?? '') && code[1]) || tokens[0]!
  /** The anchor's statement. A bracket around only this title is included, as in a table row. */
  const rootOf = (anchor: Anchor): Extent => {
    const { code } = anchor.line
    const before = code[code.indexOf(anchor.first) - 1]
    const list = before?.kind === 'open' && { start: before.start, end: before.partner!.end }
    const isOwn = list && countIn(list) === 1 && before === startOf(anchor.line)
    return statementAt(lines, anchor, isOwn && before.text !== '[' ? before : anchor.first)
  }
  const statementBelow = (extent: Extent): Extent => {
    const next = lines[extent.last.index + 1]
    const hasCode = extent.anchor.first.kind === 'comment' && next?.code.length
    return hasCode ? statementAt(lines, extent.anchor, next.code[0]!) : extent
  }

  // A string is more likely a title than a name or a comment, and an earlier pattern wins.
  const isString = ({ kind, isLast, isBare }: Anchor): boolean =>
    kind === 'string' && !isLast && !isBare
  const strings = anchors.filter(isString)
  const roots = anchors.map(rootOf)
  const containers = roots.filter((root) => {
    const others = countIn(statementBelow(root)) - Number(root.anchor.first.kind !== 'comment')
    return isString(root.anchor)
      ? countIn(
          root,
          anchors.filter(({ rank }) => rank <= root.anchor.rank),
        ) > 1
      : countIn(statementBelow(root), strings) > 0 ||
          others > Math.max(anchors.length * HEADING_SHARE, 1)
  })
  const candidates = roots.filter((root) => !containers.includes(root))
  const spans = candidates.map(statementBelow)
  let tests = candidates.filter(
    (test, index) => !spans.some((span, at) => at !== index && isWithin(test, span)),
  )

  const statements = new Map<Line, Extent>()
  // A title may be on a later line of its test. So if most enclosing statements contain exactly one
  // title, those statements are the tests.
  const titles = tests.map(({ anchor }) => anchor)
  for (let mayClimb = true; mayClimb;) {
    const parents = tests.map(({ first, anchor, start }) => {
      const line = startOf(first).start === start ? parentOf(lines, first) : undefined
      if (!line || groupAnchors.some((group) => group.line === line)) return undefined
      if (!statements.has(line)) statements.set(line, statementAt(lines, anchor, startOf(line)))
      const parent = { ...statements.get(line)!, anchor }
      const isPlain = tests.length > 1 || /^(?:\{|.* 0\b.*)$/.test(lineShapeOf(line))
      const hasOneTitle = isWithin(anchor.token, parent) && countIn(parent, titles) === 1
      return (
        isPlain &&
        hasOneTitle &&
        !containers.some(({ first, anchor }) => first === line && isString(anchor)) &&
        parent
      )
    })
    mayClimb = parents.filter(Boolean).length * 2 >= Math.max(tests.length, 1)
    if (mayClimb) tests = tests.map((test, index) => parents[index] || test)
  }

  tests = withFollowingLines(lines, withLeadingLines(lines, tests, settings), settings)
  return {
    tests: withoutSeparators(lines, tests),
    groups: [
      ...containers.filter(({ anchor }) => anchor.kind === 'string'),
      ...groupAnchors
        .filter(({ line }) => !anchors.some((anchor) => anchor.line === line))
        .map((anchor) => statementAt(lines, anchor, anchor.first)),
    ],
  }
}

/** Extends each test upwards, over its attributes and any line that precedes most tests. */
function withLeadingLines(
  lines: readonly Line[],
  tests: readonly Extent[],
  { skip = '\0' }: ReaderSettings,
): Extent[] {
  const linesAbove = ({ first, start }: Extent, index: number): Line[] => {
    const above: Line[] = []
    const floor = tests[index - 1]?.last.index ?? -1
    for (let line = first; first.tokens[0]!.start === start && !line.followsBlank;) {
      const previous = lines[line.index - 1]
      if (!previous || previous.index <= floor || previous.indent < first.indent) break
      above.push((line = previous))
    }
    return above
  }
  const candidates = tests.map(linesAbove)
  const counts = new Map<string, number>()
  for (const shape of candidates.flatMap((above) => [...new Set(above.map(lineShapeOf))]))
    counts.set(shape, (counts.get(shape) ?? 0) + 1)

  return tests.map((test, index) => {
    const isParagraph = candidates[index]!.at(-1)?.followsBlank
    let first = test.first
    for (const line of candidates[index]!) {
      const { code, tokens, indent } = line
      const text = tokens.map((token) => token.text).join('')
      const isAttribute = /^(?:@|#?\[|<)/.test(code[0]?.text ?? '') && code.at(-1)!.kind !== 'open'
      const isUsual =
        code.length > 0 && counts.get(lineShapeOf(line))! * 2 >= Math.max(tests.length, 3)
      const isOwn =
        code.length === 0
          ? UUID.test(text) || text.includes(skip)
          : test.anchor.isLast
            ? isParagraph || index > 0
            : (test.anchor.kind !== 'comment' || isParagraph) && (isAttribute || isUsual)
      if (isOwn && indent === test.first.indent) first = line
      else if (code.length > 0 && !isOwn) break
    }
    return first === test.first ? test : { ...test, first, start: first.tokens[0]!.start }
  })
}

/** Extends each test downwards, if its title's statement (or comment) is only its start. */
function withFollowingLines(
  lines: readonly Line[],
  tests: readonly Extent[],
  { skip_rest: marker = '' }: ReaderSettings,
): Extent[] {
  const statementsAfter = (test: Extent, index: number): Extent[] => {
    const found: Extent[] = []
    const limit = tests[index + 1]?.start ?? Infinity
    for (let line = lines[test.last.index + 1]; line; line = lines[line.index + 1]) {
      const [token] = line.code
      if (!token) continue
      const next = statementAt(lines, test.anchor, token)
      const isMarker = line.code.map(({ text }) => text).join('') === marker.replace(/\s/g, '')
      if (next.end > limit || line.indent < test.indent || token.kind === 'close' || isMarker) break
      found.push(next)
      line = next.last
    }
    return found
  }
  const startsParagraph = (
    next: Extent,
    index: number,
    all: readonly Extent[],
    test: Extent,
  ): boolean =>
    lines
      .slice((all[index - 1] ?? test).last.index + 1, next.first.index + 1)
      .some(({ followsBlank }) => followsBlank)
  // For each test, the statements after it, split at blank lines. The first list may be empty.
  const paragraphs = tests.map((test, index) => {
    const result: Extent[][] = [[]]
    for (const [at, next] of statementsAfter(test, index).entries()) {
      if (startsParagraph(next, at, result.flat(), test)) result.push([])
      result.at(-1)!.push(next)
    }
    return result
  })
  const isFlat = ({ anchor, last }: Extent): boolean => anchor.line === last && !anchor.isLast
  const hasMore = paragraphs.filter(
    (some, index) => some[0]!.length > 0 || (isFlat(tests[index]!) && some.length > 1),
  )
  if (hasMore.length * 2 <= tests.length) return [...tests]
  const usual = mostCommon(paragraphs.slice(0, -1).map(({ length }) => length)) ?? 1
  return tests.map((test, index) => {
    if (tests.length === 1 && !isFlat(test)) return test
    const isOpenEnded = isFlat(test) && index > 0 && index < tests.length - 1
    const { last, end } =
      paragraphs[index]!.slice(0, isOpenEnded ? undefined : usual)
        .flat()
        .at(-1) ?? test
    return { ...test, last, end }
  })
}

/** Removes a trailing `,` or `;` from the tests if it separates the items of a list. */
function withoutSeparators(lines: readonly Line[], tests: readonly Extent[]): Extent[] {
  const ownOf = ({ last, end }: Extent): Token[] => last.code.filter((token) => token.end <= end)
  const signOf = (test: Extent): string => ownOf(test).at(-1)?.text ?? ''
  const sign = mostCommon(tests.map(signOf).filter((text) => SEPARATOR.test(text)))
  const withoutSign = tests.filter((test) => signOf(test) !== sign)
  const endsList = ({ last, end }: Extent): boolean => {
    const next = last.code.find(({ start }) => start >= end) ?? lines[last.index + 1]?.code[0]
    return next?.kind === 'close' && (sign === ',' || next.text !== '}')
  }
  if (sign === undefined || !withoutSign.some(endsList)) return [...tests]
  return tests.map((test) => {
    const before = ownOf(test).at(-2)
    return signOf(test) === sign && before ? { ...test, end: before.end } : test
  })
}

/** A test's tokens, by line, with the comment that may end its last line. */
export function tokensOf(lines: readonly Line[], { first, last, start, end }: Extent): Token[][] {
  return lines
    .slice(first.index, last.index + 1)
    .map(({ tokens }) =>
      tokens.filter((token) => token.start >= start && (token.end <= end || !isCode(token))),
    )
}
