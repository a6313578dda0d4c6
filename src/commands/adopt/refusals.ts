// The reasons for which no candidate fits.
import { count, quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { differenceOf } from '../../reader/identity.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Candidate, Miss, Refusal } from './outcome.ts'
import type { Study, Trial } from './trial.ts'

export function tooFew(
  study: Study,
  candidate: Candidate | undefined,
  trial: Trial | undefined,
): Refusal {
  const { included, exercise } = study.subject
  const [failure] = study.failures
  if (!trial && failure?.origin === 'learned') {
    const { message, ...closest } = failure
    return {
      status: 'no-fit',
      reason: `A generator was learned, but it does not work. ${message}`,
      advice: `Run "trackgen adopt ${exercise.slug}" to see it, and write generators/${exercise.slug}.ts from it.`,
      closest: { ...closest, misses: [] },
    }
  }
  const missed = trial ? [...trial.odd.keys(), ...trial.untested] : included
  const share = missed.length < included.length ? `Only ${included.length - missed.length}` : 'None'
  const advice = `Write the odd tests like their siblings, with the cases' data, or write generators/${exercise.slug}.ts yourself.`
  return {
    status: 'no-fit',
    reason: `${share} of ${count(included.length, 'case')} can be generated, and two thirds are needed.${failure ? ` The ${failure.origin} module failed with ${quote(failure.message)}.` : ''}`,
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
