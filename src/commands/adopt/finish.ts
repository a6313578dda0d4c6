// Step 4 of `adopt`: turns an evaluated candidate into a proposal, with markers and a layout file.
// The proposal's `checkSuite` revises it until each existing test keeps its text, is reported as
// rewritten, or stays hand-written.
import { marginAt } from '../../support/edit/text.ts'
import { keyOfCase, fullDescription } from '../../track/cases/case.ts'
import { checksumOf } from '../../engine/layout/edits.ts'
import type { Appearance, LayoutSettings } from '../../engine/layout/file.ts'
import { asBody } from '../../engine/layout/forms.ts'
import { findRegions, type Regions } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { formatterOf } from '../../engine/format/format.ts'
import { arrange, spareTests } from './arrange.ts'
import { editsBetween } from './differences.ts'
import type { Examined, Fit } from './fit-types.ts'
import { inspect, type Finding } from './inspect.ts'
import { inspectTokens } from './inspect-tokens.ts'
import { learnLayout, learnSpelling } from './keeping.ts'
import { writeLayout } from './layout-text.ts'
import type { Candidate, Refusal } from './outcome.ts'
import { explain, reasonFor } from './refusals.ts'
import type { Study } from './study.ts'
import { changedIn, generatedBy, leaving, load, withholding, type Trial } from './trial.ts'

const UNFORMATTED =
  'The formatter would change the existing tests, so the layout file has "format = false". Delete that line to have them formatted.'

const TOO_WIDE = 'The generated test would have a much longer line than the rest of the suite.'
const CROWDED = 'The test is among hand-written tests, and would need its own pair of markers.'

/** `proposeAgain` makes a new proposal from an evaluation with fewer generated tests. */
export function finish(
  study: Study,
  candidate: Candidate,
  trial: Trial,
  refit: (trial: Trial) => Fit | Refusal,
  extras: Pick<Fit, 'review' | 'doubtful'> = {},
): Fit | Refusal {
  const { workspace, facts, subject, old, read } = study
  const { target, track } = workspace
  const module = load(study, candidate)
  const arrangement = arrange(study, trial, module.generator)
  const spare = spareTests(study, trial, arrangement)
  if (spare.length > 0) return refit(leaving(study, trial, spare, CROWDED))
  const generated = generatedBy(trial)
  const changed = changedIn(study, trial)
  const isFormatted = formatterOf(track, target) !== 'none'
  const plain = learnLayout(study, trial, module, arrangement)
  const spelled = (layout: LayoutSettings): LayoutSettings =>
    learnSpelling(study, module, layout, arrangement)
  const handWritten = subject.included.filter((item) => !generated.includes(item))

  const fitWith = (layout: LayoutSettings, regions: Regions, examine?: Fit['examine']): Fit => ({
    subject,
    candidate: {
      ...candidate,
      layout: writeLayout(layout, [...arrangement.slots.map(({ item }) => item), ...handWritten]),
    },
    regions,
    gained: trial.gained,
    changed: [...changed.values()],
    kept: old.tests
      .filter((test) => !trial.replaced.has(test) && !changed.has(test))
      .map(({ title }) => title),
    handWritten: new Map(handWritten.map((item) => [item, reasonFor(study, trial, item)])),
    untested: subject.included.filter((item) => trial.untested.includes(item)).map(fullDescription),
    held: trial.held,
    notes: [],
    ...extras,
    review: [...(extras.review ?? []), ...(layout.format === false ? [UNFORMATTED] : [])],
    explain: () => explain(study, trial),
    examine: examine ?? ((text, draft) => examineWith(layout, text, draft)),
    // With the maintainer's own generator, tests are held back only on request.
    ...((candidate.origin !== 'track' || study.wishes.partial) && {
      without: (holds) => refit(withholding(trial, holds)),
    }),
  })

  const examineWith = (layout: LayoutSettings, text: string, draft: Draft): Examined => {
    const finished = { text, draft, layout }
    const findings =
      'tokens' in facts
        ? inspectTokens(study, trial, arrangement, finished, facts.tokens)
        : inspect(study, trial, arrangement, finished)
    const ofKind = <Kind extends Finding['kind']>(kind: Kind): Extract<Finding, { kind: Kind }>[] =>
      findings.filter(
        (finding): finding is Extract<Finding, { kind: Kind }> => finding.kind === kind,
      )
    if (ofKind('reformatted').length > 0 && isFormatted && layout.format !== false)
      return { next: fitWith(spelled({ ...plain, format: false }), arrangement.regions) }
    const [unfit] = ofKind('unfit')
    if (unfit) {
      const tests = ofKind('unfit').flatMap(({ test, reason }) =>
        reason === unfit.reason ? test : [],
      )
      return { next: refit(leaving(study, trial, tests, unfit.reason)) }
    }
    const wide = ofKind('wide').map(({ item }) => [item, { reason: TOO_WIDE }] as const)
    if (wide.length > 0 && candidate.origin !== 'track')
      return { next: refit(withholding(trial, new Map(wide))) }
    if (ofKind('respelled').length > 0)
      return { next: fitWith(withEdits(study, layout, ofKind('respelled')), arrangement.regions) }
    const [lost] = ofKind('lost')
    if (lost) {
      const advice = `Run "trackgen adopt ${subject.exercise.slug} --explain" to see how the suite was read.`
      return { next: { status: 'left-alone', reason: lost.reason, advice, generator: candidate } }
    }

    const result = { differences: ofKind('different').map(({ item, diff }) => ({ item, diff })) }
    const tidied = trial.gained.length > 0 ? (facts.tidy?.(text, read(text).tree) ?? text) : text
    if (tidied === text) return result
    // Only the imports change, and the tests were already checked with the existing imports.
    const regions = findRegions(
      { path: subject.files.test[0], text: tidied, encoding: 'utf-8' },
      target.comment,
    )!
    return { next: fitWith(layout, regions, () => result) }
  }
  return fitWith(isFormatted ? plain : spelled(plain), arrangement.regions)
}

/** Adds edits to the layout, so that these tests and setups get their existing text back. */
function withEdits(
  { workspace }: Study,
  layout: LayoutSettings,
  findings: readonly Extract<Finding, { kind: 'respelled' }>[],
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
