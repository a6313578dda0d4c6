// Wraps the long lines of a new test at commas and inside strings, if the equivalence check finds
// the wrapped test the same.
import {
  applyEdits,
  insertion,
  lineEnd,
  lineStart,
  marginAt,
  type Edit,
} from '../../../support/edit/text.ts'
import { findNodes } from '../../../support/grammar.ts'
import { unlessInvalid } from '../../../support/problem.ts'
import { identityOf } from '../../../reader/identity.ts'
import type { ReadSuite, ReadTest } from '../../../reader/model.ts'
import { termsIn, type SourceSpan } from '../../../reader/terms.ts'
import { declarationOf } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'

/** Possible operators for joining strings. The equivalence check shows which one works. */
const SIGNS = [' +', ' ..', ' .', ' \\']
const WIDTH = 90

/** Returns the suite with the test's lines wrapped, and the position of the test's body in it. */
export function wrapLongLines(
  { read, workspace }: AdoptContext,
  suite: ReadSuite,
  test: ReadTest,
): { source: ReadSuite; span: SourceSpan } | undefined {
  const { text } = suite
  const commas = test.statements
    .flatMap(({ node }) => findNodes(node, ','))
    .map(({ end }) => ({ at: end, quote: '' }))
  const spaces = test.statements
    .flatMap(termsIn)
    .filter(
      ({ value, node }) => value?.kind === 'string' && /^(['"])(?:\\.|(?!\1).)*\1$/.test(node.text),
    )
    .flatMap(({ node }) =>
      [...node.text.matchAll(/(?<= |\\n)(?=..)/g)].map(({ index }) => ({
        at: node.start + index,
        quote: node.text[0]!,
      })),
    )
  const positions = [...commas, ...spaces].sort((a, b) => a.at - b.at)

  let start = 0
  const breaks = positions.filter(({ at }, index) => {
    start = Math.max(start, lineStart(text, at))
    const reach = Math.min(positions[index + 1]?.at ?? Infinity, lineEnd(text, at))
    const isNeeded = reach - start > WIDTH && at < lineEnd(text, at)
    if (isNeeded) start = at - marginAt(text, at).length
    return isNeeded
  })
  for (const sign of SIGNS) {
    const edits = breaks.map(({ at, quote }): Edit => {
      const line = `\n${marginAt(text, at)}${workspace.target.syntax.indent}`
      return quote
        ? insertion(at, quote + sign + line + quote)
        : { start: at, end: at + Number(text[at] === ' '), text: line }
    })
    const source = unlessInvalid(() => read(applyEdits(text, edits)))
    const again = source?.tests.find((other) => other.start === test.start)
    const span =
      again && identityOf(again) === identityOf(test)
        ? declarationOf(source!, again)?.body
        : undefined
    if (span && edits.length > 0) return { source: source!, span }
  }
  return undefined
}
