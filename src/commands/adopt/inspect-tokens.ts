// Compares the formatted suite with the existing suite token by token, for the generic reader.
import { lineNumberAt, marginAt } from '../../support/edit/text.ts'
import type { ReaderSettings } from '../../track/language.ts'
import { Code, LEFT } from '../../engine/code/code.ts'
import { entryOf } from '../../engine/layout/file.ts'
import { asBody } from '../../engine/layout/forms.ts'
import { withPlaces } from '../../engine/layout/places.ts'
import { renderRegions } from '../../engine/layout/regions.ts'
import { splice, withoutMarkers } from '../../engine/markers.ts'
import { tokenize } from '../../engine/tokens/tokenize.ts'
import { withLineEnds } from '../../support/files/text.ts'
import type { Arrangement } from './arrange.ts'
import { diffOf } from './differences.ts'
import { MISPLACED, type Finding, type Finished } from './inspect.ts'
import { shellOf, withoutMargin } from './shell.ts'
import type { Study } from './study.ts'
import { testsByCase, type Trial } from './trial.ts'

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

export function inspectTokens(
  study: Study,
  trial: Trial,
  { slots }: Arrangement,
  { text, draft, layout }: Finished,
  settings: ReaderSettings,
): Finding[] {
  const { old, workspace, wishes } = study
  const { request, regions, suite } = draft
  const made = testsByCase(study, { ...draft, suite: withPlaces(request, suite) })
  if (![...made.keys()].every((item, index) => item === slots[index]?.item)) return [MISPLACED]

  // Render the suite without its new tests, and with the old bodies of accepted tests. The result
  // must equal the existing suite.
  const findings: Finding[] = []
  const oldTests = slots.flatMap(({ item, test }, index) => {
    if (!test) return []
    const span = shellOf(old, test)!.body
    const [was, margin] = [old.text.slice(span.start, span.end), marginAt(old.text, span.start)]
    const body = new Code(was.replaceAll('\n', `\n${LEFT}`))
    const isOld = trial.replaced.has(test)
    if (!isOld)
      findings.push({
        kind: 'different',
        item,
        diff: diffOf(withoutMargin(was, margin), made.get(item)!.body.text),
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
  const filled = withPlaces(request, again).tests
  const respelled = oldTests.flatMap(({ item, span, was, margin, isOld }, index): Finding | [] => {
    const code = filled[index]!.body.text
    const isSame = !isOld || entryOf(layout, item)?.edits || asBody(code, margin) === was
    return isSame ? [] : { kind: 'respelled', owner: item, code, source: old, span }
  })
  if (respelled.length > 0) return respelled

  const plainText = (texts: readonly string[]): string =>
    withoutMarkers(withLineEnds(splice(regions, texts), '\n'), workspace.target.comment)
  const finished = withoutMarkers(text, workspace.target.comment)
  if (firstDifference(plainText(draft.texts), finished, settings) !== undefined)
    return [{ kind: 'reformatted' }]
  const rewritten = plainText(renderRegions(request, regions, again))
  const at = wishes.upstreamTitles ? undefined : firstDifference(old.text, rewritten, settings)
  if (at === undefined) return findings
  const culprit = slots.find(({ test }) => {
    const shell = test && shellOf(old, test)
    return shell && at >= shell.leadStart && at <= shell.end
  })?.test
  if (culprit && trial.replaced.has(culprit))
    return [{ kind: 'unfit', test: culprit, reason: UNWRITABLE }]
  const line = study.subject.lineOf(lineNumberAt(old.text, at))
  return [
    {
      kind: 'lost',
      reason: `The generated suite would differ from the existing suite at line ${line}.`,
    },
  ]
}
