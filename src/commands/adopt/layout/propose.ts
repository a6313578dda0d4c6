// Step 4 of `adopt`: turns an evaluated candidate into a proposal, with markers and a layout file.
// The proposal's `checkSuite` revises it until each existing test keeps its text, is reported as
// rewritten, or stays hand-written.
import { marginAt } from '../../../support/edit/text.ts'
import { keyOfCase, fullDescription } from '../../../track/cases/case.ts'
import { checksumOf } from '../../../engine/layout/edits.ts'
import type { Appearance, LayoutSettings } from '../../../engine/layout/file.ts'
import { asBody } from '../../../engine/layout/forms.ts'
import { findRegions, type Regions } from '../../../engine/markers.ts'
import type { Draft } from '../../../engine/plan/draft.ts'
import { formatterOf } from '../../../engine/format/format.ts'
import { arrangeTests, testsOfSmallParts } from './arrange.ts'
import { editsBetween } from '../diff.ts'
import type { SuiteVerdict, Proposal } from '../proposal.ts'
import { compareTests, type SuiteFinding } from '../check/compare-tests.ts'
import { compareTokens } from '../check/compare-tokens.ts'
import { learnLayout, learnPunctuation } from './settings.ts'
import { writeLayout } from './print.ts'
import type { CandidateGenerator, Refusal } from '../outcome.ts'
import { explain, whyNotGenerated } from '../report/explain.ts'
import type { AdoptContext } from '../context.ts'
import {
  changedTests,
  generatedCases,
  keepHandWritten,
  loadCandidate,
  holdBack,
  type Evaluation,
} from '../generator/evaluate.ts'

const UNFORMATTED =
  'The formatter would change the existing tests, so the layout file has "format = false". Delete that line to have them formatted.'

const TOO_WIDE = 'The generated test would have a much longer line than the rest of the suite.'
const ISOLATED = 'The test is among hand-written tests, and would need its own pair of markers.'

/** `proposeAgain` makes a new proposal from an evaluation with fewer generated tests. */
export function propose(
  context: AdoptContext,
  candidate: CandidateGenerator,
  evaluation: Evaluation,
  proposeAgain: (evaluation: Evaluation) => Proposal | Refusal,
  extras: Pick<Proposal, 'review' | 'uncertain'> = {},
): Proposal | Refusal {
  const { workspace, facts, info, old, read } = context
  const { target, track } = workspace
  const module = loadCandidate(context, candidate)
  const arrangement = arrangeTests(context, evaluation, module.generator)
  const isolated = testsOfSmallParts(context, evaluation, arrangement)
  if (isolated.length > 0)
    return proposeAgain(keepHandWritten(context, evaluation, isolated, ISOLATED))
  const generated = generatedCases(evaluation)
  const changed = changedTests(context, evaluation)
  const isFormatted = formatterOf(track, target) !== 'none'
  const baseLayout = learnLayout(context, evaluation, module, arrangement)
  const withPunctuation = (layout: LayoutSettings): LayoutSettings =>
    learnPunctuation(context, module, layout, arrangement)
  const handWritten = info.included.filter((item) => !generated.includes(item))

  const proposalWith = (
    layout: LayoutSettings,
    regions: Regions,
    checkSuite?: Proposal['checkSuite'],
  ): Proposal => ({
    info,
    candidate: {
      ...candidate,
      layout: writeLayout(layout, [...arrangement.slots.map(({ item }) => item), ...handWritten]),
    },
    regions,
    added: evaluation.added,
    changed: [...changed.values()],
    kept: old.tests
      .filter((test) => !evaluation.replaced.has(test) && !changed.has(test))
      .map(({ title }) => title),
    handWritten: new Map(
      handWritten.map((item) => [item, whyNotGenerated(context, evaluation, item)]),
    ),
    untested: info.included
      .filter((item) => evaluation.untested.includes(item))
      .map(fullDescription),
    heldBack: evaluation.heldBack,
    notes: [],
    ...extras,
    review: [...(extras.review ?? []), ...(layout.format === false ? [UNFORMATTED] : [])],
    explain: () => explain(context, evaluation),
    checkSuite: checkSuite ?? ((text, draft) => checkSuiteWith(layout, text, draft)),
    // With the maintainer's own generator, tests are held back only on request.
    ...((candidate.origin !== 'track' || context.choices.partial) && {
      withoutTests: (holdBacks) => proposeAgain(holdBack(evaluation, holdBacks)),
    }),
  })

  const checkSuiteWith = (layout: LayoutSettings, text: string, draft: Draft): SuiteVerdict => {
    const formatted = { text, draft, layout }
    const findings =
      'tokens' in facts
        ? compareTokens(context, evaluation, arrangement, formatted, facts.tokens)
        : compareTests(context, evaluation, arrangement, formatted)
    const ofKind = <Kind extends SuiteFinding['kind']>(
      kind: Kind,
    ): Extract<SuiteFinding, { kind: Kind }>[] =>
      findings.filter(
        (finding): finding is Extract<SuiteFinding, { kind: Kind }> => finding.kind === kind,
      )
    if (ofKind('reformatted').length > 0 && isFormatted && layout.format !== false)
      return {
        next: proposalWith(withPunctuation({ ...baseLayout, format: false }), arrangement.regions),
      }
    const [unreplaceable] = ofKind('keep-hand-written')
    if (unreplaceable) {
      const tests = ofKind('keep-hand-written').flatMap(({ test, reason }) =>
        reason === unreplaceable.reason ? test : [],
      )
      return {
        next: proposeAgain(keepHandWritten(context, evaluation, tests, unreplaceable.reason)),
      }
    }
    const wide = ofKind('too-wide').map(({ item }) => [item, { reason: TOO_WIDE }] as const)
    if (wide.length > 0 && candidate.origin !== 'track')
      return { next: proposeAgain(holdBack(evaluation, new Map(wide))) }
    if (ofKind('needs-edits').length > 0)
      return {
        next: proposalWith(withEdits(context, layout, ofKind('needs-edits')), arrangement.regions),
      }
    const [lost] = ofKind('suite-changes')
    if (lost) {
      const advice = `Run "trackgen adopt ${info.exercise.slug} --explain" to see how the suite was read.`
      return { next: { status: 'left-alone', reason: lost.reason, advice, generator: candidate } }
    }

    const result = { differences: ofKind('different').map(({ item, diff }) => ({ item, diff })) }
    const tidied =
      evaluation.added.length > 0 ? (facts.tidy?.(text, read(text).tree) ?? text) : text
    if (tidied === text) return result
    // Only the imports change, and the tests were already checked with the existing imports.
    const regions = findRegions(
      { path: info.files.test[0], text: tidied, encoding: 'utf-8' },
      target.comment,
    )!
    return { next: proposalWith(layout, regions, () => result) }
  }
  return proposalWith(isFormatted ? baseLayout : withPunctuation(baseLayout), arrangement.regions)
}

/** Adds edits to the layout, so that these tests and setups get their existing text back. */
function withEdits(
  { workspace }: AdoptContext,
  layout: LayoutSettings,
  findings: readonly Extract<SuiteFinding, { kind: 'needs-edits' }>[],
): LayoutSettings {
  const [tests, groups] = [{ ...layout.tests }, { ...layout.groups }]
  for (const { owner, code, source, span } of findings) {
    const generated = asBody(code, marginAt(source.text, span.start))
    const edits = editsBetween(generated, source, span)
    const fields: Appearance = {
      edits,
      checksum: checksumOf(generated, edits, workspace.target.comment),
    }
    if (typeof owner === 'string') groups[owner] = { ...groups[owner], ...fields }
    else tests[keyOfCase(owner)] = { ...tests[keyOfCase(owner)], ...fields }
  }
  return { ...layout, tests, groups }
}
