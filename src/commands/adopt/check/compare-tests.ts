// Compares the formatted suite with the existing suite test by test, for targets with a grammar.
import { marginAt } from '../../../support/edit/text.ts'
import { getOwn } from '../../../support/values.ts'
import { quote } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { entryOf, type Appearance, type LayoutSettings } from '../../../engine/layout/file.ts'
import { asBody } from '../../../engine/layout/forms.ts'
import { betweenMarkers } from '../../../engine/markers.ts'
import type { Draft } from '../../../engine/plan/draft.ts'
import { describeDifference, hasSameValues } from '../../../reader/identity.ts'
import { supportOf, type ReadGroup, type ReadSuite, type ReadTest } from '../../../reader/model.ts'
import { termsIn, type SourceSpan } from '../../../reader/terms.ts'
import type { Arrangement } from '../layout/arrange.ts'
import { diffOf, isSameText, unindentedText } from '../diff.ts'
import { wrapLongLines } from './wrap-lines.ts'
import { declarationOf } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'
import { testsByCase, type Evaluation } from '../generator/evaluate.ts'

/** A difference between the two suites. layout/propose.ts decides what to do about each kind. */
export type SuiteFinding =
  /** Edits can restore the text at `span` in `source`. `owner` is a case, or a group's key. */
  | { kind: 'needs-edits'; owner: Case | string; code: string; source: ReadSuite; span: SourceSpan }
  /** The engine wrote the existing text, but the formatter changed it. */
  | { kind: 'reformatted' }
  /** The generated test has different tokens from the existing test. */
  | { kind: 'different'; item: Case; diff: string }
  /** The existing test must stay hand-written. */
  | { kind: 'keep-hand-written'; test: ReadTest; reason: string }
  /** A new test has a much longer line than the existing suite. */
  | { kind: 'too-wide'; item: Case }
  /** The suite as a whole would change, so the exercise cannot be adopted. */
  | { kind: 'suite-changes'; reason: string }

export interface FormattedSuite {
  text: string
  draft: Draft
  layout: LayoutSettings
}

export const MISPLACED: SuiteFinding = {
  kind: 'suite-changes',
  reason: 'The generated suite would not keep the existing tests in their positions.',
}

/** A line of a rewritten test may be this wide, or as wide as the existing test's widest line. */
const WIDTH = 100
/** A line of a new test may be this wide, or this many times as wide as the suite's widest line. */
const [MAX_WIDTH, MAX_GROWTH] = [120, 1.25]

const widthOf = (lines: readonly string[]): number =>
  lines.reduce((most, { length }) => Math.max(most, length), 0)

export function compareTests(
  context: AdoptContext,
  evaluation: Evaluation,
  { slots, groups }: Arrangement,
  { text, draft, layout }: FormattedSuite,
): SuiteFinding[] {
  const { old, workspace, choices } = context
  const now = context.read(text)
  const isGenerated = betweenMarkers(text, workspace.target.comment)
  const [generated, others] = [
    now.tests.filter(isGenerated),
    now.tests.filter((test) => !isGenerated(test)),
  ]
  const kept = old.tests.filter((test) => !slots.some((slot) => slot.test === test))
  const drafted = testsByCase(context, draft)
  const isInOrder = [...drafted.keys()].every((item, index) => item === slots[index]?.item)
  if (
    !isInOrder ||
    generated.length !== slots.length + draft.suite.bonus.length ||
    others.length !== kept.length
  )
    return [MISPLACED]

  /** With `accept`, the generator may add helpers. They do not count as a change to other tests. */
  const withoutNewHelpers = (test: ReadTest): ReadTest => {
    const isNew = (item: SourceSpan): boolean =>
      isGenerated(item) &&
      !(isGenerated(test.group) && supportOf(test.group).some((other) => other === item))
    return context.accepted.length > 0
      ? {
          ...test,
          visibleSupport: new Set([...test.visibleSupport].filter((item) => !isNew(item))),
        }
      : test
  }
  const textFinding = (
    owner: Case | string,
    entry: Appearance | undefined,
    code: string,
    span: SourceSpan,
  ): SuiteFinding =>
    entry?.edits || asBody(code, marginAt(old.text, span.start)) === textAt(old, span)
      ? { kind: 'reformatted' }
      : { kind: 'needs-edits', owner, code, source: old, span }

  const widest = Math.max(MAX_WIDTH, widthOf(old.text.split('\n')) * MAX_GROWTH)
  const findings = slots.flatMap(({ item, test }, index): SuiteFinding | SuiteFinding[] => {
    const after = generated[index]!
    const isTooWide =
      widthOf(unindentedText(text, after).split('\n')) + marginAt(text, after.start).length > widest
    const code = drafted.get(item)!.body.text
    const isOld = test !== undefined && evaluation.replaced.has(test)
    const broken =
      isTooWide && !isOld && !entryOf(layout, item)?.edits && wrapLongLines(context, now, after)
    if (broken) return { kind: 'needs-edits', owner: item, code, ...broken }
    if (!test)
      return isTooWide && !context.accepted.includes(item) ? { kind: 'too-wide', item } : []
    const different = (): SuiteFinding => ({
      kind: 'different',
      item,
      diff: diffOf(unindentedText(old.text, test), unindentedText(text, after)),
    })
    if (!isOld) return different()
    const difference = describeDifference(test, withoutNewHelpers(after))
    if (difference)
      return {
        kind: 'keep-hand-written',
        test,
        reason: `The existing test would change in the generated suite: ${difference}.`,
      }

    const [span, newSpan] = [
      declarationOf(old, test)!.body,
      declarationOf(now, after)?.body ?? after,
    ]
    const isSameBody = textAt(old, span) === textAt(now, newSpan)
    // Edits that move values would copy them into the layout file. So such a test is rewritten,
    // unless that loses some of its text.
    if (
      !isSameBody &&
      (hasSameValues(test, after) || losesText(context, test, span, textAt(now, newSpan)))
    )
      return textFinding(item, entryOf(layout, item), code, span)
    if (!isSameBody) return different()
    return choices.upstreamTitles || isSameText(textAt(old, test), textAt(now, after))
      ? []
      : [{ kind: 'reformatted' }, different()]
  })

  for (const [group, path] of groups) {
    const index = slots.findIndex(({ test }) => test?.group === group)
    const setup = drafted.get(slots[index]?.item as Case)?.setup
    if (!setup || supportOf(generated[index]!.group).length === 0) continue
    const [span, key] = [setupOf(group), path.join(' -> ')]
    if (textAt(old, span) !== textAt(now, setupOf(generated[index]!.group)))
      findings.push(textFinding(key, getOwn(layout.groups, key), setup.text, span))
  }
  const changed = kept.find((test, index) =>
    describeDifference(test, withoutNewHelpers(others[index]!)),
  )
  if (changed)
    findings.push({
      kind: 'suite-changes',
      reason: `The hand-written test ${quote(changed.title)} would change in the generated suite.`,
    })
  const replacedWhole = slots.flatMap(({ test }) =>
    test && !evaluation.replaced.has(test) ? declarationOf(old, test)! : [],
  )
  const comment = lostComment(old, now, replacedWhole)
  if (comment !== undefined)
    findings.push({
      kind: 'suite-changes',
      reason: `The generated suite would lose the comment ${quote(comment)}.`,
    })
  return findings
}

function textAt({ text }: ReadSuite, { start, end }: SourceSpan): string {
  return text.slice(start, end)
}

function setupOf(group: ReadGroup): SourceSpan {
  const statements = supportOf(group)
  return { start: statements[0]!.start, end: statements.at(-1)!.end }
}

/** Whether a comment, line breaks or a word would be lost if `code` replaced the test's body. */
function losesText(
  { old, facts, workspace }: AdoptContext,
  test: ReadTest,
  span: SourceSpan,
  code: string,
): boolean {
  const comments = old.comments.filter(({ start, end }) => start >= span.start && end <= span.end)
  const [oldLines, lines] = [textAt(old, span).split('\n'), code.split('\n')]
  const isFlattened =
    oldLines.length > lines.length * 1.25 + 2 || widthOf(lines) > Math.max(WIDTH, widthOf(oldLines))
  const isLost = ({ text }: { text: string }): boolean =>
    code.split(text).length < textAt(old, span).split(text).length
  if (isFlattened || comments.some(isLost)) return true
  // A variable's name may be lost. In a typed language its type may not, as the compiler checks it.
  const mayBeLost = test.statements.flatMap(({ node }) => {
    const { name } = facts.variables?.declaration(node) ?? {}
    return name
      ? ((workspace.target.typing ? name.text : old.text.slice(node.start, name.end)).match(
          /\w+/g,
        ) ?? [])
      : []
  })
  const words = test.statements
    .flatMap(termsIn)
    .flatMap(({ node, children }) =>
      children.length === 0 && /^[a-z_]\w*$/i.test(node.text) ? node.text : [],
    )
  return words.some((word) => !mayBeLost.includes(word) && !code.match(/\w+/g)?.includes(word))
}

/** The first comment of the existing suite that is missing or out of order in the new suite. */
function lostComment(
  old: ReadSuite,
  now: ReadSuite,
  excused: readonly SourceSpan[],
): string | undefined {
  let from = 0
  return old.comments.find((comment) => {
    if (excused.some(({ start, end }) => comment.start >= start && comment.start < end))
      return false
    from =
      now.comments.findIndex(({ text }, index) => index >= from && isSameText(text, comment.text)) +
      1
    return from === 0
  })?.text
}
