// Has the gate compare a candidate's tests with the old ones.
import { isError } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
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

/** An exercise is adopted only if this share of its included cases is generated. */
export const SHARE = 2 / 3

/** Why a case that would be gained, or accepted, gets no generated test. */
export interface Hold {
  reason: string
  isFailedByExample?: boolean
  /** The test that it would have had. */
  code?: string
}

/** What becomes of each old test and each included case under one candidate. */
export interface Trial {
  draft: Draft
  /** The candidate's test for each case that it has one for. */
  made: Map<Case, ReadTest>
  /** The old tests that have a generated test which is the same, in their order. */
  replaced: Map<ReadTest, Case>
  /** The cases whose old tests are not replaced, with those tests unless a loop or another file has them. */
  odd: Map<Case, ReadTest | undefined>
  /** The cases that get a test which no old one vouches for. Those that are in `odd` too have been accepted. */
  gained: Case[]
  /** The cases that had no test, and get none. */
  untested: Case[]
  /** The cases whose test was generated and is not trusted. */
  held: Map<Case, Required<Hold>>
  /** Why a case has no generated test, where the other fields do not show that. */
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

/** Without `regions`, only the tests' code is of interest, and nothing declares them. */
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

/** The draft's test for each of the subject's cases that it has one for. */
export function testsByCase({ subject }: Study, { selection, suite }: Draft): Map<Case, Test> {
  return new Map(
    selection.included.map((item, index) => [
      subject.included.find((own) => isSameCase(own, item))!,
      suite.tests[index]!,
    ]),
  )
}

/** Throws if the candidate fails, or writes what does not parse. */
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
  // Such a declaration may be what expects the error, and a later case would not get it.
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
    'Its declaration is unlike that of the other tests, and may be what expects the error.',
  )
}

/** The trial, with some of the replaced tests left hand-written. A group's setup serves all of its tests or none. */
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
      leave(test, 'It shares the setup of its group with a hand-written test.')
  return { ...trial, replaced, odd, reasons }
}

export function generatedBy({ replaced, gained }: Trial): Case[] {
  return [...new Set([...replaced.values(), ...gained])]
}

/** The old tests that make way for another test of their case. One that covers more cases stays. */
export function changedIn({ place }: Study, { odd, gained }: Trial): Map<ReadTest, Case> {
  const changed = new Map<ReadTest, Case>()
  for (const [item, test] of odd) {
    const isSpare = [...odd].every(([other, holder]) => holder !== test || gained.includes(other))
    if (test && isSpare && place.tests.get(test)?.length === 0 && !changed.has(test))
      changed.set(test, item)
  }
  return changed
}

/** The trial, with a generated test for each accepted case that the candidate has one for. */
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

/** The trial, with no generated test for some of the cases that it would gain. */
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
