// Explains the outcome: why an exercise cannot be adopted, why a case gets no generated test, and
// what `--explain` shows.
import { count, quote } from '../../support/words.ts'
import { stringify } from '../../support/values.ts'
import { lineNumberAt } from '../../support/edit/text.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { entryOf } from '../../engine/layout/file.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import { differenceOf } from '../../reader/identity.ts'
import { loopsIn, type ReadTest } from '../../reader/model.ts'
import { diffOf, linesAt } from './differences.ts'
import type { Candidate, Explanation, Miss, NewTest, Refusal } from './outcome.ts'
import type { Study } from './study.ts'
import { generatedBy, testsByCase, type Trial } from './trial.ts'

/** The refusal for an exercise of which too few cases can be generated. */
export function tooFew(
  study: Study,
  candidate: Candidate | undefined,
  trial: Trial | undefined,
): Refusal {
  const { included, exercise } = study.subject
  const { slug } = exercise
  const explanation = explain(study, trial)
  const failure = study.tried.find(({ error }) => error !== undefined)
  const byHand = `write generators/${slug}.ts and run "trackgen adopt ${slug} --accept"`
  if (!trial && failure?.origin === 'learned') {
    return {
      status: 'no-fit',
      reason: `A generator was learned, but it does not work. ${failure.error}`,
      advice: `Run "trackgen adopt ${slug}" to see it. Then ${byHand}.`,
      closest: { origin: failure.origin, source: failure.source, misses: [] },
      explanation,
    }
  }
  const generated = trial ? generatedBy(trial) : []
  const missed = included.filter((item) => !generated.includes(item))
  const ways = [
    ...(generated.length > 0 ? ['with --partial to generate only those cases'] : []),
    ...(trial &&
    missed.some((item) => trial.made.has(item) && !study.elsewhere.has(item)) &&
    !study.wishes.accept
      ? ['with --accept to replace the existing tests with the generated tests']
      : []),
    ...(study.subject.hasLibraryModule && study.wishes.from !== 'library'
      ? ["with --from library --accept to use the library generator's tests"]
      : []),
  ]
  const share = generated.length > 0 ? `Only ${generated.length}` : 'None'
  return {
    status: 'no-fit',
    reason: `${share} of ${count(included.length, 'case')} can be generated${study.wishes.partial ? '' : ', and two thirds are needed'}.${failure ? ` The ${failure.origin} generator failed with ${quote(failure.error!)}.` : ''}`,
    advice:
      ways.length > 0
        ? `Run this command again ${ways.join(', or ')}. Or ${byHand}.`
        : `To generate the suite anyway, ${byHand}. --explain shows each case's data next to its existing test.`,
    closest: candidate && trial && { ...candidate, misses: missesOf(study, trial, missed) },
    explanation,
  }
}

/** The refusal for an existing generator whose tests for `cases` differ from the existing tests. */
export function differing(
  study: Study,
  candidate: Candidate,
  trial: Trial,
  cases: readonly Case[],
): Refusal {
  const { slug } = study.subject.exercise
  const titles = cases.flatMap((item) => trial.odd.get(item)?.title ?? fullDescription(item))
  const named = titles.slice(0, 3).map(quote).join(', ') + (titles.length > 3 ? ', ...' : '')
  return {
    status: 'no-fit',
    reason:
      cases.length > 0
        ? `The track's generator changes ${count(cases.length, 'existing test')}: ${named}.`
        : "The track's generator reproduces none of the existing tests.",
    advice: `Edit the generator so that it reproduces them. Or run "trackgen adopt ${slug}" with --accept to use the changed tests, or with --partial to keep the existing tests hand-written.`,
    closest: { ...candidate, misses: missesOf(study, trial, cases) },
    explanation: explain(study, trial),
  }
}

/**
 * Why an included case gets no generated test. The layout file stores this, and `status` shows it.
 */
export function reasonFor(
  { subject, accepted, place, elsewhere }: Study,
  trial: Trial,
  item: Case,
): string {
  const earlier = entryOf(subject.layout, item)?.hand_written
  if (typeof earlier === 'string' && !accepted.includes(item)) return earlier
  const [old, made] = [trial.odd.get(item), trial.made.get(item)]
  const known = trial.held.get(item)?.reason ?? trial.reasons.get(item)
  if (known !== undefined) return known
  if (elsewhere.has(item) && !old)
    return `The test for this case is in ${elsewhere.get(item)}, and only the first test file is generated.`
  if (trial.odd.has(item) && !old) return 'A loop defines the test for this case.'
  if (old && !place.tests.has(old))
    return old.obstacle ?? 'The existing test cannot be replaced without moving it.'
  if (!made)
    return old
      ? 'The existing test differs from the other tests, so the generator has no rule for it.'
      : 'No existing test shows how to write a test for this case.'
  const difference = old && differenceOf(old, made)
  return difference
    ? `The generated test is not the same as the existing test: ${difference}.`
    : 'The existing test covers another case too.'
}

function missesOf(study: Study, trial: Trial, cases: readonly Case[]): Miss[] {
  const codeOf = ({ statements }: ReadTest): string =>
    statements.length > 0
      ? linesAt(study.old.text, { start: statements[0]!.start, end: statements.at(-1)!.end })
      : ''
  const tests = testsByCase(study, trial.draft)
  return cases.map((item) => {
    const old = trial.odd.get(item)
    const made = tests.get(item)
    const before = old && codeOf(old)
    const after = made && testForReport(trial.draft, item, made).body.text
    return {
      ...nameOfCase(item),
      expected: before ?? (trial.odd.has(item) ? 'a test from a loop' : 'a test like the others'),
      actual: after ?? 'no test',
      reason: reasonFor(study, trial, item),
      ...(old && { test: old.title, line: lineOf(study, old) }),
      ...((before ?? after) !== undefined && { diff: diffOf(before ?? '', after ?? before!) }),
      ...(after === undefined && { data: dataOf(item) }),
    }
  })
}

/** Which tests were read, which cases they were paired with, and which generators were tried. */
export function explain(study: Study, trial: Trial | undefined): Explanation {
  const { old, pairs, subject, tried } = study
  const generated = trial ? generatedBy(trial) : []
  const tests = old.tests.map((test) => {
    const covered = [...(trial?.odd ?? [])].find(([, holder]) => holder === test)?.[0]
    const item =
      trial?.replaced.get(test) ??
      covered ??
      pairs.find((pair) => pair.test === test && !generated.includes(pair.item))?.item
    const reason =
      item && trial && !generated.includes(item) ? reasonFor(study, trial, item) : test.obstacle
    const why = reason ? ` ${reason}` : ''
    const outcome =
      item && generated.includes(item) ? 'It is generated.' : `It stays hand-written.${why}`
    return { title: test.title, line: lineOf(study, test), item, outcome }
  })
  const caseOf = (item: Case): Omit<NewTest, 'code'> => ({
    ...nameOfCase(item),
    data: dataOf(item),
  })
  return {
    tests: tests.map(({ item, ...test }) => ({ ...test, ...(item && { case: caseOf(item) }) })),
    loops: loopsIn(old.root).map((loop) => lineOf(study, loop)),
    unpaired: subject.included
      .filter((item) => !tests.some((test) => test.item === item))
      .map(caseOf),
    candidates: tried,
  }
}

function lineOf({ old, subject }: Study, { start }: { start: number }): number {
  return subject.lineOf(lineNumberAt(old.text, start))
}

/** The fields that identify a case in an outcome. */
export function nameOfCase(item: Case): { description: string; uuid?: string } {
  return { description: fullDescription(item), uuid: item.uuid }
}

export function newTestOf(item: Case, code: string): NewTest {
  return { ...nameOfCase(item), data: dataOf(item), code }
}

function dataOf({ property, input, expected }: Case): NewTest['data'] {
  return { property, input: stringify(input), expected: stringify(expected) }
}
