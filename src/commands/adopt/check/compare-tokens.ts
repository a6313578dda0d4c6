// Compares the formatted suite with the existing suite token by token, for the generic reader.
import { lineNumberAt, marginAt } from '../../../support/edit/text.ts'
import type { ReaderSettings } from '../../../track/language.ts'
import { Code, FLUSH_LEFT } from '../../../engine/code/code.ts'
import { entryOf } from '../../../engine/layout/file.ts'
import { asBody } from '../../../engine/layout/forms.ts'
import { fillBodyPlaceholders } from '../../../engine/layout/numbering.ts'
import { renderWithTests } from '../../../engine/plan/subset.ts'
import { splice, withoutMarkers } from '../../../engine/markers.ts'
import { tokenize } from '../../../engine/tokens/tokenize.ts'
import { withLineEnds } from '../../../support/files/text.ts'
import type { Arrangement } from '../layout/arrange.ts'
import { diffOf } from '../diff.ts'
import { MISPLACED, type SuiteFinding, type FormattedSuite } from './compare-tests.ts'
import { declarationOf, withoutMargin } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'
import { testsByCase, type Evaluation } from '../generator/evaluate.ts'

const UNWRITABLE = 'The existing test is formatted in a way that cannot be generated.'

/**
 * The offset in `old` of the first token, comment or white space that differs in `now`. Blank lines
 * and trailing spaces are ignored.
 */
export function firstDifference(
  old: string,
  now: string,
  settings: ReaderSettings,
): number | undefined {
  const [before, after] = [old, now].map((text) =>
    tokenize(text, settings, true).map(({ start, end }, index, all) => ({
      start,
      key:
        text.slice(all[index - 1]?.end ?? 0, start).replace(/^\s*\n/, index > 0 ? '\n' : '') +
        text.slice(start, end),
    })),
  )
  const differing = before!.find(({ key }, index) => key !== after![index]?.key)
  return differing?.start ?? (after!.length > before!.length ? old.length : undefined)
}

export function compareTokens(
  context: AdoptContext,
  evaluation: Evaluation,
  { slots }: Arrangement,
  { text, draft, layout }: FormattedSuite,
  settings: ReaderSettings,
): SuiteFinding[] {
  const { old, workspace, choices } = context
  const { request, regions, suite } = draft
  const generated = testsByCase(context, { ...draft, suite: fillBodyPlaceholders(request, suite) })
  if (![...generated.keys()].every((item, index) => item === slots[index]?.item)) return [MISPLACED]

  // Render the suite without its new tests, and with the old bodies of accepted tests. The result
  // must equal the existing suite.
  const findings: SuiteFinding[] = []
  const oldTests = slots.flatMap(({ item, test }, index) => {
    if (!test) return []
    const span = declarationOf(old, test)!.body
    const [was, margin] = [old.text.slice(span.start, span.end), marginAt(old.text, span.start)]
    const body = new Code(was.replaceAll('\n', `\n${FLUSH_LEFT}`))
    const isOld = evaluation.replaced.has(test)
    if (!isOld)
      findings.push({
        kind: 'different',
        item,
        diff: diffOf(withoutMargin(was, margin), generated.get(item)!.body.text),
      })
    return {
      item,
      span,
      was,
      margin,
      test: isOld ? suite.tests[index]! : { ...suite.tests[index]!, body },
      isOld,
    }
  })
  const again = { ...suite, tests: oldTests.map(({ test }) => test), bonus: [] }
  const filled = fillBodyPlaceholders(request, again).tests
  const needEdits = oldTests.flatMap(
    ({ item, span, was, margin, isOld }, index): SuiteFinding | [] => {
      const code = filled[index]!.body.text
      const isSame = !isOld || entryOf(layout, item)?.edits || asBody(code, margin) === was
      return isSame ? [] : { kind: 'needs-edits', owner: item, code, source: old, span }
    },
  )
  if (needEdits.length > 0) return needEdits

  const plainText = (texts: readonly string[]): string =>
    withoutMarkers(withLineEnds(splice(regions, texts), '\n'), workspace.target.comment)
  const finished = withoutMarkers(text, workspace.target.comment)
  if (firstDifference(plainText(draft.texts), finished, settings) !== undefined)
    return [{ kind: 'reformatted' }]
  const rewritten = plainText(renderWithTests(draft, again.tests, []))
  const at = choices.upstreamTitles ? undefined : firstDifference(old.text, rewritten, settings)
  if (at === undefined) return findings
  const culprit = slots.find(({ test }) => {
    const declaration = test && declarationOf(old, test)
    return declaration && at >= declaration.leadStart && at <= declaration.end
  })?.test
  if (culprit && evaluation.replaced.has(culprit))
    return [{ kind: 'keep-hand-written', test: culprit, reason: UNWRITABLE }]
  const line = context.info.lineOf(lineNumberAt(old.text, at))
  return [
    {
      kind: 'suite-changes',
      reason: `The generated suite would differ from the existing suite at line ${line}.`,
    },
  ]
}
