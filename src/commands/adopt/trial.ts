// Step 3 of `adopt`: generates a candidate's tests, and applies the equivalence check to find out
// which existing tests they replace. Later steps revise the evaluation with the functions here.
import { isError } from '../../support/values.ts'
import { keyOfCase, type Case } from '../../track/cases/case.ts'
import type { KeyedMark } from '../../track/cases/marks.ts'
import { loadGenerator, withLayout, type GeneratorModule } from '../../engine/generator/load.ts'
import type { Test } from '../../engine/map/map-suite.ts'
import { parseLayout } from '../../engine/layout/file.ts'
import { BODY } from '../../engine/layout/forms.ts'
import { testsOnlyMarkers, type Regions } from '../../engine/markers.ts'
import { draftSuite, type Draft } from '../../engine/plan/draft.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import { findCovering } from '../../pairing/covering.ts'
import { identityOf } from '../../reader/identity.ts'
import { testsOf, type ReadTest } from '../../reader/model.ts'
import type { Candidate } from './outcome.ts'
import { readStandIns } from './stand-ins.ts'
import type { Study } from './study.ts'

/** An exercise is adopted only if at least this share of its included cases is generated. */
export const SHARE = 2 / 3

/** Why a new or accepted test is held back. */
export interface Hold {
  reason: string
  isFailedByExample?: boolean
  /** The code of the test that is held back. */
  code?: string
}

/** What happens to each existing test and each included case with one candidate generator. */
export interface Trial {
  draft: Draft
  /** The test that the candidate generates for each case, if any. */
  made: Map<Case, ReadTest>
  /** The existing tests that a generated test reproduces, in the order of the file. */
  replaced: Map<ReadTest, Case>
  /**
   * The cases whose tests stay hand-written. The test is absent if it is in a loop or another file.
   */
  odd: Map<Case, ReadTest | undefined>
  /** The cases that get a new test. A case that is also in `coveredByHand` has been accepted. */
  gained: Case[]
  /** The cases that had no test, and get none. */
  untested: Case[]
  /** The cases whose generated test is not trusted, and so is not written. */
  held: Map<Case, Required<Hold>>
  /** Why a case has no generated test, if the other fields do not show the reason. */
  reasons: Map<Case, string>
}

export function load(
  { workspace, subject }: Pick<Study, 'workspace' | 'subject'>,
  { source, layout }: Pick<Candidate, 'source' | 'layout'>,
): GeneratorModule {
  const path = subject.generatorPath
  return withLayout(
    loadGenerator(workspace, path, source),
    layout === undefined ? undefined : parseLayout(path, layout),
  )
}

/** Adds marks so that `generated` get a generated test and `others` do not, whatever other marks say. */
export function limitedTo(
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
export function draftIn(
  { workspace, subject }: Study,
  module: GeneratorModule,
  regions?: Regions,
): Draft {
  const { exercise, files, data, oldText } = subject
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
export function testsByCase({ subject }: Study, { selection, suite }: Draft): Map<Case, Test> {
  return new Map(
    selection.included.map((item, index) => [
      subject.included.find((own) => isSameCase(own, item))!,
      suite.tests[index]!,
    ]),
  )
}

/** Throws if the generator fails, or if its code does not parse. */
export function runTrial(study: Study, module: GeneratorModule): Trial {
  const { subject, old, pairs, place, facts } = study
  const draft = draftIn(study, module)
  const made = readStandIns(study, testsByCase(study, draft))

  const replaced = new Map<ReadTest, Case>()
  const used = new Set<Case>()
  const replace = (test: ReadTest, item: Case): void => {
    if (replaced.has(test) || used.has(item) || !made.has(item) || !place.tests.has(test)) return
    if (identityOf(made.get(item)!) !== identityOf(test)) return
    replaced.set(test, item)
    used.add(item)
  }
  for (const { test, item } of pairs) replace(test, item)
  for (const test of place.tests.keys()) for (const item of made.keys()) replace(test, item)

  const kept = old.tests.filter((test) => !replaced.has(test))
  const open = subject.included.filter((item) => !used.has(item))
  const odd = findCovering(old, kept, open, facts, made)
  for (const item of open) if (study.elsewhere.has(item) && !odd.has(item)) odd.set(item, undefined)
  const rest = open.filter((item) => !odd.has(item))
  const trial: Trial = {
    draft,
    made,
    replaced: new Map([...replaced].sort(([a], [b]) => a.start - b.start)),
    odd,
    gained: rest.filter((item) => made.has(item)),
    untested: rest.filter((item) => !made.has(item)),
    held: new Map(),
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
  return leaving(
    study,
    trial,
    unusual,
    'The existing test is declared differently from the other tests, and its declaration may be what expects the error.',
  )
}

/** Keeps some replaced tests hand-written. Tests that share a group's setup all stay together. */
export function leaving(
  { place }: Study,
  trial: Trial,
  tests: readonly ReadTest[],
  reason: string,
): Trial {
  const [replaced, odd, reasons] = [
    new Map(trial.replaced),
    new Map(trial.odd),
    new Map(trial.reasons),
  ]
  const leave = (test: ReadTest, why: string): void => {
    odd.set(replaced.get(test)!, test)
    reasons.set(replaced.get(test)!, why)
    replaced.delete(test)
  }
  for (const test of tests) leave(test, reason)
  for (const test of [...replaced.keys()])
    if (
      place.tests.get(test)!.length > 0 &&
      testsOf(test.group).some((other) => !replaced.has(other))
    )
      leave(test, 'The test shares the setup of its group with a hand-written test.')
  return { ...trial, replaced, odd, reasons }
}

export function generatedBy({ replaced, gained }: Trial): Case[] {
  return [...new Set([...replaced.values(), ...gained])]
}

/** The existing tests that an accepted test replaces. A test that also covers other cases stays. */
export function changedIn({ place }: Study, { odd, gained }: Trial): Map<ReadTest, Case> {
  const changed = new Map<ReadTest, Case>()
  for (const [item, test] of odd) {
    const isSpare = [...odd].every(([other, holder]) => holder !== test || gained.includes(other))
    if (test && isSpare && place.tests.get(test)?.length === 0 && !changed.has(test))
      changed.set(test, item)
  }
  return changed
}

/** Adds the candidate's test for each accepted case, even if it differs or was held back. */
export function accepting({ accepted }: Study, trial: Trial): Trial {
  const added = accepted.filter(
    (item) => trial.made.has(item) && !generatedBy(trial).includes(item),
  )
  return {
    ...trial,
    gained: [...trial.gained, ...added],
    untested: trial.untested.filter((item) => !added.includes(item)),
    held: new Map([...trial.held].filter(([item]) => !added.includes(item))),
  }
}

/** Removes some of the new tests, and records why. */
export function withholding(trial: Trial, holds: ReadonlyMap<Case, Hold>): Trial {
  const held = [...holds].map(([item, hold]) => {
    const { body } = testForReport(trial.draft, item)
    return [item, { isFailedByExample: false, code: body.text, ...hold }] as const
  })
  return {
    ...trial,
    gained: trial.gained.filter((item) => !holds.has(item)),
    untested: [...trial.untested, ...[...holds.keys()].filter((item) => !trial.odd.has(item))],
    held: new Map([...trial.held, ...held]),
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
