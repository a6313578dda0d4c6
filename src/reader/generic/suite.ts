// The generic reader, for languages without a grammar. It finds a suite's tests from tokens,
// brackets and indentation, in the steps anchors.ts, extents.ts, declarations.ts and listings.ts.
import { lineEnd, marginAt } from '../../support/edit/text.ts'
import { mostCommon } from '../../support/collections.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { readString } from '../../engine/tokens/strings.ts'
import { insideOf, isCode, tokenize, type Token } from '../../engine/tokens/tokenize.ts'
import type { ReadGroup, ReadSuite, ReadTest, LineContext } from '../model.ts'
import type { SourceSpan } from '../terms.ts'
import { findAnchors } from './anchors.ts'
import { splitDeclarations, type DeclaredTest } from './declarations.ts'
import { findExtents, isWithin, type Extent } from './extents.ts'
import { lineAt, linesOf, type Line } from './lines.ts'
import { findListings } from './listings.ts'
import { nodeAt, readStatements } from './terms.ts'
import { codeKeyOfAtoms, createAtomReader } from './values.ts'

const UNUSUAL_DECLARATION = 'The existing test is declared differently from the other tests.'
const UNLISTED = 'The suite does not register the existing test in the same way as the other tests.'

/** Finds the tests and groups that match the patterns in the settings. Tests never overlap. */
export function findTestExtents(
  text: string,
  lines: readonly Line[],
  settings: ReaderSettings,
): ReturnType<typeof findExtents> {
  const [tests, groups] = [settings.tests, settings.groups].map((patterns = []) =>
    findAnchors(text, lines, patterns, settings),
  )
  const found = findExtents(lines, tests!, groups!, settings)
  let end = 0
  return { ...found, tests: found.tests.filter((test) => test.start >= end && (end = test.end)) }
}

export function titleOfExtent(text: string, { anchor: { kind, token, span } }: Extent): string {
  if (kind !== 'string') return text.slice(span.start, span.end)
  return readString(insideOf(token), token.quoting!) ?? insideOf(token)
}

/** Reads a test's body into the fields of `ReadTest` that depend only on its code. */
export function readCode(
  code: string,
  settings: ReaderSettings,
): Pick<ReadTest, 'statements' | 'written' | 'normal' | 'code'> {
  const atoms = createAtomReader(settings)(tokenize(code, settings, true).filter(isCode), code)
  const statements = readStatements(atoms, code, settings)
  return { statements, written: statements, normal: statements, code: codeKeyOfAtoms(atoms) }
}

/** Reads a suite. Throws if the text cannot be tokenized. */
export function readByTokens(text: string, settings: ReaderSettings): ReadSuite {
  const tokens = tokenize(text, settings)
  const lines = linesOf(text, tokens)
  const extents = findTestExtents(text, lines, settings)
  const comments = tokens.flatMap((token) => (isCode(token) ? [] : nodeAt(text, token, 'comment')))
  const tree = nodeAt(text, { start: 0, end: text.length }, 'file')
  const defaults = { isPending: false, conditions: [] }
  const root: ReadGroup = {
    ...{ kind: 'group', start: 0, end: text.length, title: '', titleNode: tree, ...defaults },
    ...{ group: undefined, items: [] },
  }
  const readAtoms = createAtomReader(settings)
  const lineContexts = lineContextsOf(text, extents.tests)

  const codeBetween = (start: number, end: number): Token[] =>
    lines.length === 0
      ? []
      : lines
          .slice(lineAt(lines, start).index, lineAt(lines, end).index + 1)
          .flatMap(({ code }) => code.filter((token) => token.start >= start && token.end <= end))
  const words = new Map<ReadTest, string>()
  const readTest = ({ extent, placeholders, body, isSkipped, isUsual }: DeclaredTest): ReadTest => {
    const { start, end, anchor } = extent
    const atoms = readAtoms(body, text)
    const statements = readStatements(atoms, text, settings)
    const name = placeholders.find(({ kind }) => kind === 'name')
    const nameNode = name && nodeAt(text, name, 'name')
    const own = comments.filter(
      (comment) => comment.start >= start && comment.start <= lineEnd(text, end),
    )
    const templateComments = own.filter(
      (comment) =>
        placeholders.some((placeholder) => isWithin(placeholder, comment)) ||
        comment.text.includes(settings.skip ?? '\0'),
    )
    const test: ReadTest = {
      ...{ kind: 'test', start, end, group: root, ...defaults, isPending: isSkipped },
      title: titleOfExtent(text, extent),
      titleNode: anchor.kind === 'name' ? nameNode! : nodeAt(text, anchor.token, 'title'),
      nameNode,
      ...{ statements, written: statements, normal: statements, code: codeKeyOfAtoms(atoms) },
      ...{
        visibleSupport: new Set(),
        isOptional: false,
        declaresErrors: false,
        timeout: undefined,
      },
      comments: own.filter((comment) => !templateComments.includes(comment)),
      templateComments,
      placeholders,
      lineContext: lineContexts.get(extent),
      obstacle: isUsual ? undefined : UNUSUAL_DECLARATION,
    }
    const word =
      name &&
      lineAt(lines, name.start).code.find((token) => token.kind === 'word' && isWithin(name, token))
    if (word) words.set(test, word.text)
    return test
  }
  const tests = splitDeclarations(text, lines, extents.tests, settings).map(readTest)
  const { listings, unlisted } = findListings(text, lines, tests, words)
  for (const test of unlisted) test.obstacle ??= UNLISTED

  const groups = extents.groups
    .filter((group) => tests.some((test) => isWithin(test, group) && test.start > group.start))
    .filter((group) => !tests.some((test) => isWithin(group.anchor.token, test)))
    .sort((a, b) => a.start - b.start)
  const fill = (group: ReadGroup, inside: SourceSpan): void => {
    let done = inside.start
    const add = (item: ReadTest | ReadGroup | undefined): void => {
      const { before = '', after = '' } = item?.lineContext ?? {}
      const gap = codeBetween(done, (item?.start ?? inside.end) - before.length)
      if (gap.length > 0) {
        const span = { start: gap[0]!.start, end: gap.at(-1)!.end }
        group.items.push({
          kind: 'support',
          ...span,
          terms: [],
          definesTests: false,
          constant: undefined,
        })
      }
      if (item) group.items.push(item)
      done = (item?.end ?? done) + after.length
    }
    for (const next of [...groups, ...tests].sort((a, b) => a.start - b.start)) {
      if (next.start < done || !isWithin(next, inside)) continue
      if ('kind' in next) add(Object.assign(next, { group }))
      else {
        const { start, end, anchor, last, indent } = next
        const inner: ReadGroup = {
          ...{ kind: 'group', start, end, group, items: [], ...defaults },
          title: titleOfExtent(text, next),
          titleNode: nodeAt(text, anchor.token, 'title'),
          placeholders: [
            {
              kind: 'title',
              start: anchor.span.start,
              end: anchor.span.end,
              quote: anchor.token.text[0],
            },
          ],
          lineContext: lineContextsOf(text, [next]).get(next),
        }
        const isClosed = last.indent <= indent
        fill(inner, { start: lineEnd(text, anchor.token.end), end: isClosed ? last.start : end })
        if (inner.items.some(({ kind }) => kind !== 'support')) add(inner)
      }
    }
    add(undefined)
  }
  fill(root, root)
  return { text, tree, root, tests, comments, listings }
}

/** The text before and after each test on its own lines, and its effective indentation. */
function lineContextsOf(text: string, tests: readonly Extent[]): Map<Extent, LineContext> {
  const befores = tests.map(({ first, start }) => text.slice(first.start, start))
  const separated = befores.filter((before) => /^\s*[,;]\s*$/.test(before))
  return new Map(
    tests.map((test, index) => {
      const before = befores[index]!
      const own = marginAt(text, test.start)
      // The first item of a list is indented like those that follow it.
      const next = befores[index + 1] ?? mostCommon(separated) ?? ''
      const model = separated.includes(next) ? marginAt(next, 0) : ' '.repeat(test.indent)
      const after = test.last.code.filter(({ start }) => start >= test.end).at(-1)
      return [
        test,
        {
          margin: /[[({]\s*$/.test(before) ? model : own,
          before,
          after: text.slice(test.end, after?.end ?? test.end),
        },
      ]
    }),
  )
}
