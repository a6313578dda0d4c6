// Step 3 of `adopt`: generates a candidate's tests, and applies the equivalence check to find out
// which existing tests they replace. Later steps revise the evaluation with the functions here.
import { isError } from '../../../support/values.ts'
import { keyOfCase, type Case } from '../../../track/cases/case.ts'
import type { KeyedMark } from '../../../track/cases/marks.ts'
import { loadGenerator, withLayout, type GeneratorModule } from '../../../engine/generator/load.ts'
import type { Test } from '../../../engine/map/mapped-suite.ts'
import { parseLayout } from '../../../engine/layout/file.ts'
import { BODY } from '../../../engine/layout/forms.ts'
import { testsOnlyMarkers, type Regions } from '../../../engine/markers.ts'
import { draftSuite, type Draft } from '../../../engine/plan/draft.ts'
import { testForReport } from '../../../engine/plan/test-for-report.ts'
import { findCovering } from '../../../pairing/covering.ts'
import { identityOf } from '../../../reader/identity.ts'
import { testsOf, type ReadTest } from '../../../reader/model.ts'
import type { CandidateGenerator } from '../outcome.ts'
import { previewTests } from './preview.ts'
import type { AdoptContext } from '../context.ts'

/** An exercise is adopted only if at least this share of its included cases is generated. */
export const MIN_SHARE = 2 / 3

/** Why a new or accepted test is held back. */
export interface HoldBack {
  reason: string
  isFailedByExample?: boolean
  /** The code of the test that is held back. */
  code?: string
}

export type HeldBackCases = ReadonlyMap<Case, HoldBack>

/** What happens to each existing test and each included case with one candidate generator. */
export interface Evaluation {
  draft: Draft
  /** The test that the candidate generates for each case, if any. */
  candidateTests: Map<Case, ReadTest>
  /** The existing tests that a generated test reproduces, in the order of the file. */
  replaced: Map<ReadTest, Case>
  /** The cases with a hand-written test. It is `undefined` if in a loop or in another file. */
  coveredByHand: Map<Case, ReadTest | undefined>
  /** The cases that get a new test. A case that is also in `coveredByHand` has been accepted. */
  added: Case[]
  /** The cases that had no test, and get none. */
  untested: Case[]
  /** The cases whose generated test is not trusted, and so is not written. */
  heldBack: Map<Case, Required<HoldBack>>
  /** Why a case has no generated test, if the other fields do not show the reason. */
  reasons: Map<Case, string>
}

export function loadCandidate(
  { workspace, info }: Pick<AdoptContext, 'workspace' | 'info'>,
  { source, layout }: Pick<CandidateGenerator, 'source' | 'layout'>,
): GeneratorModule {
  const path = info.generatorPath
  return withLayout(
    loadGenerator(workspace, path, source),
    layout === undefined ? undefined : parseLayout(path, layout),
  )
}

/** Overrides the generator's marks, so that `generated` get a test and `others` do not. */
export function limitCases(
  module: GeneratorModule,
  generated: readonly Case[],
  others: readonly Case[],
): GeneratorModule {
  const markOf = (item: Case, handWritten: boolean): KeyedMark => ({
    key: keyOfCase(item),
    handWritten,
  })
  const marks = [
    ...(module.generator.marks ?? []),
    ...generated.map((item) => markOf(item, false)),
    ...others.map((item) => markOf(item, true)),
  ]
  return { ...module, generator: { ...module.generator, marks } }
}

/** Drafts the suite. Without `regions`, it drafts only the tests' bodies, without declarations. */
export function draftCandidate(
  { workspace, info }: AdoptContext,
  module: GeneratorModule,
  regions?: Regions,
): Draft {
  const { exercise, files, data, oldText } = info
  if (regions) return draftSuite(workspace, { exercise, files, data, module, regions }, [])
  const region = { above: '', generated: '', ...testsOnlyMarkers(workspace.target, '', '') }
  const layout = { forms: { test: BODY, group: BODY }, placeOf: () => ({}) }
  const request = {
    exercise,
    files,
    data,
    module: { ...module, layout },
    regions: { all: [region], below: oldText },
  }
  return draftSuite(workspace, request, [])
}

/** The draft's tests, keyed by the case objects of `info.included`. */
export function testsByCase({ info }: AdoptContext, { selection, suite }: Draft): Map<Case, Test> {
  return new Map(
    selection.included.map((item, index) => [
      info.included.find((own) => isSameCase(own, item))!,
      suite.tests[index]!,
    ]),
  )
}

/** Throws if the generator fails, or if its code does not parse. */
export function evaluateGenerator(context: AdoptContext, module: GeneratorModule): Evaluation {
  const { info, old, pairs, replaceable, facts } = context
  const draft = draftCandidate(context, module)
  const candidateTests = previewTests(context, testsByCase(context, draft))

  const replaced = new Map<ReadTest, Case>()
  const used = new Set<Case>()
  const replace = (test: ReadTest, item: Case): void => {
    if (
      replaced.has(test) ||
      used.has(item) ||
      !candidateTests.has(item) ||
      !replaceable.tests.has(test)
    )
      return
    if (identityOf(candidateTests.get(item)!) !== identityOf(test)) return
    replaced.set(test, item)
    used.add(item)
  }
  for (const { test, item } of pairs) replace(test, item)
  for (const test of replaceable.tests.keys())
    for (const item of candidateTests.keys()) replace(test, item)

  const kept = old.tests.filter((test) => !replaced.has(test))
  const remaining = info.included.filter((item) => !used.has(item))
  const coveredByHand = findCovering(old, kept, remaining, facts, candidateTests)
  for (const item of remaining)
    if (context.elsewhere.has(item) && !coveredByHand.has(item)) coveredByHand.set(item, undefined)
  const rest = remaining.filter((item) => !coveredByHand.has(item))
  const evaluation: Evaluation = {
    draft,
    candidateTests,
    replaced: new Map([...replaced].sort(([a], [b]) => a.start - b.start)),
    coveredByHand,
    added: rest.filter((item) => candidateTests.has(item)),
    untested: rest.filter((item) => !candidateTests.has(item)),
    heldBack: new Map(),
    reasons: new Map(),
  }
  // A special declaration may be what expects the error, and a future case would not get it.
  const isPlain = (test: ReadTest, conditions = test.conditions.join()): boolean =>
    conditions === '' ||
    [...replaced].some(
      ([other, item]) => !isError(item.expected) && other.conditions.join() === conditions,
    )
  const unusual = [...replaced].flatMap(([test, item]) =>
    isError(item.expected) && !isPlain(test) ? test : [],
  )
  return keepHandWritten(
    context,
    evaluation,
    unusual,
    'The existing test is declared differently from the other tests, and its declaration may be what expects the error.',
  )
}

/** Keeps some replaced tests hand-written. Tests that share a group's setup all stay together. */
export function keepHandWritten(
  { replaceable }: AdoptContext,
  evaluation: Evaluation,
  tests: readonly ReadTest[],
  reason: string,
): Evaluation {
  const [replaced, coveredByHand, reasons] = [
    new Map(evaluation.replaced),
    new Map(evaluation.coveredByHand),
    new Map(evaluation.reasons),
  ]
  const leave = (test: ReadTest, why: string): void => {
    coveredByHand.set(replaced.get(test)!, test)
    reasons.set(replaced.get(test)!, why)
    replaced.delete(test)
  }
  for (const test of tests) leave(test, reason)
  for (const test of [...replaced.keys()])
    if (
      replaceable.tests.get(test)!.length > 0 &&
      testsOf(test.group).some((other) => !replaced.has(other))
    )
      leave(test, 'The test shares the setup of its group with a hand-written test.')
  return { ...evaluation, replaced, coveredByHand, reasons }
}

export function generatedCases({ replaced, added }: Evaluation): Case[] {
  return [...new Set([...replaced.values(), ...added])]
}

/** The existing tests that an accepted test replaces. A test that also covers other cases stays. */
export function changedTests(
  { replaceable }: AdoptContext,
  { coveredByHand, added }: Evaluation,
): Map<ReadTest, Case> {
  const changed = new Map<ReadTest, Case>()
  for (const [item, test] of coveredByHand) {
    const isSpare = [...coveredByHand].every(
      ([other, coveringTest]) => coveringTest !== test || added.includes(other),
    )
    if (test && isSpare && replaceable.tests.get(test)?.length === 0 && !changed.has(test))
      changed.set(test, item)
  }
  return changed
}

/** Adds the candidate's test for each accepted case, even if it differs or was held back. */
export function addAccepted({ accepted }: AdoptContext, evaluation: Evaluation): Evaluation {
  const newlyAccepted = accepted.filter(
    (item) => evaluation.candidateTests.has(item) && !generatedCases(evaluation).includes(item),
  )
  return {
    ...evaluation,
    added: [...evaluation.added, ...newlyAccepted],
    untested: evaluation.untested.filter((item) => !newlyAccepted.includes(item)),
    heldBack: new Map([...evaluation.heldBack].filter(([item]) => !newlyAccepted.includes(item))),
  }
}

/** Removes some of the new tests, and records why. */
export function holdBack(evaluation: Evaluation, holdBacks: HeldBackCases): Evaluation {
  const held = [...holdBacks].map(([item, details]) => {
    const { body } = testForReport(evaluation.draft, item)
    return [item, { isFailedByExample: false, code: body.text, ...details }] as const
  })
  return {
    ...evaluation,
    added: evaluation.added.filter((item) => !holdBacks.has(item)),
    untested: [
      ...evaluation.untested,
      ...[...holdBacks.keys()].filter((item) => !evaluation.coveredByHand.has(item)),
    ],
    heldBack: new Map([...evaluation.heldBack, ...held]),
  }
}

type CaseName = Pick<Test, 'uuid' | 'description' | 'groups'>

export function isSameCase(first: CaseName, second: CaseName): boolean {
  return (
    first.uuid === second.uuid &&
    first.description === second.description &&
    first.groups.join() === second.groups.join()
  )
}
