import { count } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Regions } from '../../engine/markers.ts'
import { differenceOf } from '../../reader/identity.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Subject } from './subject.ts'
import type { Study, Trial } from './trial.ts'

export interface Candidate {
  /** `learned` from the old suite; the `library`'s; found by a `search`; or the `track`'s own. */
  origin: 'learned' | 'library' | 'search' | 'track'
  /** The module's text. */
  source: string
}

/** A case for which a candidate has not the old test, or one that the example fails. */
export interface Miss {
  description: string
  uuid?: string
  expected: string
  actual: string
}

export interface AdoptOutcome {
  slug: string
  /**
   * - `adopted`: a generator fits, and is written. `fits`: the same, without `update`.
   * - `no-fit`: none fits. `left-alone`: adopting would not be safe.
   * - `no-data`: there is nothing to generate from. `generated`: it has a generator already.
   * - `failed`: a file cannot be read or written; `problems` says which.
   */
  status: 'adopted' | 'fits' | 'no-fit' | 'left-alone' | 'no-data' | 'generated' | 'failed'
  reason?: string
  /** What to try, if it is not adopted. */
  advice?: string
  generator?: Candidate
  /** The number of generated tests. */
  tests?: number
  /** The number of those whose cases the old suite lacked. */
  gained?: number
  /** Their titles. */
  gainedTests?: string[]
  /** The titles of the old tests that stay hand-written. */
  kept?: string[]
  /** The included cases that had no test and get none, since no old test shows how to write one. */
  untested?: string[]
  /** Those of them that were tried in the shape of their siblings, which the example failed. */
  withheld?: string[]
  /** Each way in which the suite differs from the old one, besides the gained tests. */
  notes?: string[]
  /** Its stub passes, so `update` lists it in `verify.refactoring`. */
  isRefactoring?: boolean
  /** The candidate that came nearest to fitting. */
  closest?: Candidate & { misses: Miss[] }
  /** The templates of the track's former generator, which `update` removes. */
  retired?: { file: string }[]
}

/** Why an exercise is not adopted. */
export type Refusal = Pick<AdoptOutcome, 'status' | 'reason' | 'advice' | 'generator' | 'closest'>

/** A candidate that has passed the gate, and is yet to be formatted and run. */
export interface Fit {
  subject: Subject
  candidate: Candidate
  /** The markers, and the hand-written text around them. */
  regions: Regions
  gained: Case[]
  kept: string[]
  untested: string[]
  withheld?: string[]
  notes: string[]
  /** The titles of the old tests that the finished suite lacks. */
  lostIn(suite: string): string[] | Promise<string[]>
  /** The gained cases whose tests are like no old one, so that a failure may be the shape's fault. */
  doubtful?: { cases: Case[]; without(cases: readonly Case[]): Fit | Refusal }
}

export function tooFew(
  study: Study,
  candidate: Candidate | undefined,
  trial: Trial | undefined,
): Refusal {
  const { included, exercise } = study.subject
  const missed = trial ? [...trial.odd.keys(), ...trial.untested] : included
  const share = missed.length < included.length ? `only ${included.length - missed.length}` : 'none'
  const advice = `Write the odd tests like their siblings, with the cases' data, or write generators/${exercise.slug}.ts yourself.`
  return {
    status: 'no-fit',
    reason: `The old tests give a rule for ${share} of ${count(included.length, 'case')}, and two thirds are needed.`,
    advice,
    closest: candidate && trial && { ...candidate, misses: missesOf(trial, missed) },
  }
}

export function differing(
  study: Study,
  candidate: Candidate,
  trial: Trial,
  cases: readonly Case[],
): Refusal {
  const { slug } = study.subject.exercise
  return {
    status: 'no-fit',
    reason: `The track's module changes ${count(cases.length || study.pairs.length, 'old test')}.`,
    advice: `Make it write the same tests, or mark those cases as handWritten. To change them on purpose, run "generate-spec ${slug} --force".`,
    closest: { ...candidate, misses: missesOf(trial, cases) },
  }
}

function missesOf({ odd, made }: Trial, cases: readonly Case[]): Miss[] {
  const codeOf = ({ written }: ReadTest): string => written.map(({ node }) => node.text).join('\n')
  return cases.map((item) => {
    const [before, after] = [odd.get(item), made.get(item)]
    const expected = before
      ? codeOf(before)
      : odd.has(item)
        ? 'a test from a loop'
        : 'a test like its siblings'
    const difference = before && after && differenceOf(before, after)
    const isCode = before && after && codeOf(before) !== codeOf(after)
    const actual = after
      ? `${codeOf(after)}${difference && !isCode ? ` (${difference})` : ''}`
      : 'no test'
    return { description: fullDescription(item), uuid: item.uuid, expected, actual }
  })
}
