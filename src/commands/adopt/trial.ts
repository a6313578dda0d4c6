// Writes a candidate's tests into the old suite, and has the gate compare them with the old tests.
import { relativePath } from '../../support/files/paths.ts'
import type { Case } from '../../track/cases/case.ts'
import { loadGenerator, type GeneratorModule } from '../../engine/generator/load.ts'
import type { Test } from '../../engine/map/map-suite.ts'
import { testsOnlyMarkers, type Regions } from '../../engine/markers.ts'
import { draftSuite, type Draft } from '../../engine/plan/draft.ts'
import { inPlace } from '../../engine/plan/tests-only.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { cutOut } from './frame.ts'
import { identityOf } from '../../reader/identity.ts'
import { holdsData, pairTests, type Pair } from '../../pairing/pairing.ts'
import type { Candidate } from './outcome.ts'
import type { Place } from './place.ts'
import { excerptsOf } from '../../reader/excerpts.ts'
import type { ReadGroup, ReadSuite, ReadTest, Support } from '../../reader/model.ts'
import type { SuiteReader } from '../../reader/suite.ts'
import type { Subject } from './subject.ts'

/** An exercise whose old suite has been read. */
export interface Study {
  workspace: Workspace
  facts: SuiteFacts
  subject: Subject
  read: SuiteReader
  old: ReadSuite
  pairs: Pair[]
  place: Place
  /** The candidates that could not be tried, each with its error. */
  failures: (Candidate & { message: string })[]
}

/** Why a case that would be gained gets no test. */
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
  /** The cases whose old tests are not replaced, with those tests unless a loop makes them. */
  odd: Map<Case, ReadTest | undefined>
  /** The cases that had no test, and get one. */
  gained: Case[]
  /** The cases that had no test, and get none. */
  untested: Case[]
  /** Those of them whose test was generated and is not trusted. */
  held: Map<Case, Required<Hold>>
}

export function regionsFor(
  { workspace, subject, old, place }: Study,
  replaced: Iterable<ReadTest>,
): Regions {
  const { above, below, margin } = cutOut(old, place.group, new Set(replaced))
  const generator = relativePath(workspace.track.root, subject.generatorPath)
  return { above, below, generated: '', ...testsOnlyMarkers(workspace.target, generator, margin) }
}

export function load(
  { workspace, subject }: Pick<Study, 'workspace' | 'subject'>,
  source: string,
): GeneratorModule {
  return loadGenerator(workspace, subject.generatorPath, source)
}

export function draftIn(
  { workspace, subject }: Study,
  module: GeneratorModule,
  regions: Regions,
): Draft {
  const { exercise, files, data } = subject
  return draftSuite(workspace, { exercise, files, data, module, regions }, [])
}

/** Throws if the candidate fails, or writes what does not parse. */
export function runTrial(study: Study, module: GeneratorModule): Trial {
  const { subject, old, pairs, place } = study
  const regions = regionsFor(study, place.tests.keys())
  const draft = draftIn(study, module, regions)
  const text = inPlace(regions, draft.text)
  const tests = readGenerated(study, text).tests.filter(
    ({ start, end }) => start >= regions.above.length && end <= text.length - regions.below.length,
  )
  const cases = draft.selection.included.map((item) =>
    subject.included.find((own) => isSameCase(own, item))!,
  )
  if (tests.length < cases.length)
    throw new TrackgenError('Its tests cannot be made out in what the template writes.')
  const made = new Map(cases.map((item, index) => [item, tests[index]!]))

  const replaced = new Map<ReadTest, Case>()
  const used = new Set<Case>()
  const twinsOf = (test: ReadTest): Case[] =>
    cases.filter((item) => identityOf(made.get(item)!) === identityOf(test))
  const replace = (test: ReadTest, item: Case | undefined): void => {
    if (!item || replaced.has(test)) return
    replaced.set(test, item)
    used.add(item)
  }
  for (const { test, item } of pairs)
    if (place.tests.has(test) && twinsOf(test).includes(item)) replace(test, item)
  // An old test that only repeats another is replaced too, or it would repeat a generated one.
  for (const test of place.tests.keys())
    replace(test, twinsOf(test).find((item) => !used.has(item)) ?? twinsOf(test)[0])

  const kept = old.tests.filter((test) => !replaced.has(test))
  const open = subject.included.filter((item) => !used.has(item))
  const odd = new Map<Case, ReadTest | undefined>(
    pairTests(old, kept, open).map(({ test, item }) => [item, test]),
  )
  const loops = loopsIn(old.root)
  for (const item of open.filter((other) => !odd.has(other))) {
    const own = made.get(item)?.normal.map(({ key }) => key)
    const holds = ({ normal }: ReadTest): boolean =>
      own?.every((key) => normal.some((term) => term.key === key)) ?? false
    const holder = kept.find((test) => [test, ...excerptsOf(test, study.facts)].some(holds))
    if (holder || loops.some(({ terms }) => holdsData(terms, item))) odd.set(item, holder)
  }
  const rest = open.filter((item) => !odd.has(item))
  return {
    draft,
    made,
    replaced: new Map([...replaced].sort(([a], [b]) => a.start - b.start)),
    odd,
    gained: rest.filter((item) => made.has(item)),
    untested: rest.filter((item) => !made.has(item)),
    held: new Map(),
  }
}

/** The line of a syntax error would be one of a text that no file has, so the message shows it. */
function readGenerated({ read }: Study, text: string): ReadSuite {
  try {
    return read(text)
  } catch (error) {
    const { line } = error instanceof TrackgenError ? error.problem : {}
    if (line === undefined) throw error
    const code = quote(text.split('\n')[line - 1]!.trim())
    throw new TrackgenError(`The code that it writes does not parse, at ${code}.`, {}, error)
  }
}

export function generatedBy({ replaced, gained }: Trial): Case[] {
  return [...new Set([...replaced.values(), ...gained])]
}

/** The trial, with no test for some of the cases that it would gain. */
export function withholding(trial: Trial, holds: ReadonlyMap<Case, Hold>): Trial {
  const held = [...holds].map(([item, hold]) => {
    const { body } = trial.draft.suite.mapCase(item)
    return [item, { isFailedByExample: false, code: body.text, ...hold }] as const
  })
  return {
    ...trial,
    gained: trial.gained.filter((item) => !holds.has(item)),
    untested: [...trial.untested, ...holds.keys()],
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

function loopsIn({ items }: ReadGroup): Support[] {
  return items.flatMap((item) =>
    item.kind === 'group' ? loopsIn(item) : item.kind === 'support' && item.makesTests ? item : [],
  )
}
