// Explains the outcome: why an exercise cannot be adopted, why a case gets no generated test, and
// what `--explain` shows.
import { groupBy } from '../../../support/collections.ts'
import { count, quote } from '../../../support/words.ts'
import { stringify } from '../../../support/values.ts'
import { lineNumberAt } from '../../../support/edit/text.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import { entryOf } from '../../../engine/layout/file.ts'
import { testForReport } from '../../../engine/plan/test-for-report.ts'
import { describeDifference } from '../../../reader/identity.ts'
import { loopsIn, type ReadTest } from '../../../reader/model.ts'
import { diffOf, unindentedText } from '../diff.ts'
import type { CandidateGenerator, Explanation, Mismatch, NewTest, Refusal } from '../outcome.ts'
import type { AdoptContext } from '../context.ts'
import { generatedCases, testsByCase, type Evaluation } from '../generator/evaluate.ts'

/** The refusal for an exercise of which too few cases can be generated. */
export function refuseTooFew(
  context: AdoptContext,
  candidate: CandidateGenerator | undefined,
  evaluation: Evaluation | undefined,
): Refusal {
  const { included, exercise } = context.info
  const { slug } = exercise
  const explanation = explain(context, evaluation)
  const failure = context.tried.find(({ error }) => error !== undefined)
  const byHand = `write generators/${slug}.ts and run "trackgen adopt ${slug} --accept"`
  if (!evaluation && failure?.origin === 'learned') {
    return {
      status: 'no-fit',
      reason: `A generator was learned, but it does not work. ${failure.error}`,
      advice: `Run "trackgen adopt ${slug}" to see it. Then ${byHand}.`,
      closest: { origin: failure.origin, source: failure.source, misses: [] },
      explanation,
    }
  }
  const generated = evaluation ? generatedCases(evaluation) : []
  const missed = included.filter((item) => !generated.includes(item))
  const ways = [
    ...(generated.length > 0 ? ['with --partial to generate only those cases'] : []),
    ...(evaluation &&
    missed.some((item) => evaluation.candidateTests.has(item) && !context.elsewhere.has(item)) &&
    !context.choices.accept
      ? ['with --accept to replace the existing tests with the generated tests']
      : []),
    ...(context.info.canUseLibrary && context.choices.from !== 'library'
      ? ["with --from library --accept to use the library generator's tests"]
      : []),
  ]
  const share = generated.length > 0 ? `Only ${generated.length}` : 'None'
  return {
    status: 'no-fit',
    reason: `${share} of ${count(included.length, 'case')} can be generated${context.choices.partial ? '' : ', and two thirds are needed'}.${failure ? ` The ${failure.origin} generator failed with ${quote(failure.error!)}.` : ''}`,
    advice:
      ways.length > 0
        ? `Run this command again ${ways.join(', or ')}. Or ${byHand}.`
        : `To generate the suite anyway, ${byHand}. --explain shows the data of each test's case, and docs/generators.md explains generators.`,
    closest: candidate &&
      evaluation && { ...candidate, misses: mismatchesOf(context, evaluation, missed) },
    explanation,
  }
}

/** The refusal for an existing generator whose tests for `cases` differ from the existing tests. */
export function refuseDifferingTests(
  context: AdoptContext,
  candidate: CandidateGenerator,
  evaluation: Evaluation,
  cases: readonly Case[],
): Refusal {
  const { slug } = context.info.exercise
  const titles = cases.flatMap(
    (item) => evaluation.coveredByHand.get(item)?.title ?? fullDescription(item),
  )
  const named = titles.slice(0, 3).map(quote).join(', ') + (titles.length > 3 ? ', ...' : '')
  return {
    status: 'no-fit',
    reason:
      cases.length > 0
        ? `The track's generator changes ${count(cases.length, 'existing test')}: ${named}.`
        : "The track's generator reproduces none of the existing tests.",
    advice: `Edit the generator so that it reproduces them. Or run "trackgen adopt ${slug}" with --accept to use the changed tests, or with --partial to keep the existing tests hand-written.`,
    closest: { ...candidate, misses: mismatchesOf(context, evaluation, cases) },
    explanation: explain(context, evaluation),
  }
}

/** Why a case gets no generated test. The layout file stores this, and `status` shows it. */
export function whyNotGenerated(
  { info, accepted, replaceable, elsewhere }: AdoptContext,
  evaluation: Evaluation,
  item: Case,
): string {
  const earlier = entryOf(info.layout, item)?.hand_written
  if (typeof earlier === 'string' && !accepted.includes(item)) return earlier
  const old = evaluation.coveredByHand.get(item)
  const candidateTest = evaluation.candidateTests.get(item)
  const replacement = info.included.find(
    ({ reimplements }) => reimplements && reimplements === item.uuid,
  )
  if (replacement && !evaluation.coveredByHand.has(item))
    return `Upstream has replaced this case with ${replacement.uuid}. Set include = false for it in tests.toml, and delete its entry in the layout file.`
  const known = evaluation.heldBack.get(item)?.reason ?? evaluation.reasons.get(item)
  if (known !== undefined) return known
  if (elsewhere.has(item) && !old)
    return `The test for this case is in ${elsewhere.get(item)}, and only the first test file is generated.`
  if (evaluation.coveredByHand.has(item) && !old) return 'A loop defines the test for this case.'
  if (old && !replaceable.tests.has(old))
    return old.obstacle ?? 'The existing test cannot be replaced without moving it.'
  if (!candidateTest)
    return old
      ? 'The existing test differs from the other tests, so the generator has no rule for it.'
      : 'No existing test shows how to write a test for this case.'
  const difference = old && describeDifference(old, candidateTest)
  return difference
    ? `The generated test is not the same as the existing test: ${difference}.`
    : 'The existing test covers another case too.'
}

function mismatchesOf(
  context: AdoptContext,
  evaluation: Evaluation,
  cases: readonly Case[],
): Mismatch[] {
  const codeOf = ({ statements }: ReadTest): string =>
    statements.length > 0
      ? unindentedText(context.old.text, {
          start: statements[0]!.start,
          end: statements.at(-1)!.end,
        })
      : ''
  const tests = testsByCase(context, evaluation.draft)
  return cases.map((item) => {
    const old = evaluation.coveredByHand.get(item)
    const candidateTest = tests.get(item)
    const before = old && codeOf(old)
    const after = candidateTest && testForReport(evaluation.draft, item, candidateTest).body.text
    return {
      ...nameOfCase(item),
      expected:
        before ??
        (evaluation.coveredByHand.has(item) ? 'a test from a loop' : 'a test like the others'),
      actual: after ?? 'no test',
      reason: whyNotGenerated(context, evaluation, item),
      ...(old && { test: old.title, line: lineOf(context, old) }),
      ...((before ?? after) !== undefined && { diff: diffOf(before ?? '', after ?? before!) }),
      ...(after === undefined && { data: dataOf(item) }),
    }
  })
}

/** Which tests were read, which cases they were paired with, and which generators were tried. */
export function explain(context: AdoptContext, evaluation: Evaluation | undefined): Explanation {
  const { old, pairs, info, tried } = context
  const generated = evaluation ? generatedCases(evaluation) : []
  const tests = old.tests.map((test) => {
    const covered = [...(evaluation?.coveredByHand ?? [])].find(
      ([, coveringTest]) => coveringTest === test,
    )?.[0]
    const item =
      evaluation?.replaced.get(test) ??
      covered ??
      pairs.find((pair) => pair.test === test && !generated.includes(pair.item))?.item
    const reason =
      item && evaluation && !generated.includes(item)
        ? whyNotGenerated(context, evaluation, item)
        : test.obstacle
    const why = reason ? ` ${reason}` : ''
    const outcome =
      item && generated.includes(item) ? 'It is generated.' : `It stays hand-written.${why}`
    return { title: test.title, line: lineOf(context, test), item, outcome }
  })
  const caseOf = (item: Case): Omit<NewTest, 'code'> => ({
    ...nameOfCase(item),
    data: dataOf(item),
  })
  return {
    tests: tests.map(({ item, ...test }) => ({ ...test, ...(item && { case: caseOf(item) }) })),
    loops: loopsIn(old.root).map((loop) => lineOf(context, loop)),
    unpaired: info.included.filter((item) => !tests.some((test) => test.item === item)).map(caseOf),
    candidates: groupBy(tried, ({ source }) => source).map(([first]) => first!),
  }
}

function lineOf({ old, info }: AdoptContext, { start }: { start: number }): number {
  return info.lineOf(lineNumberAt(old.text, start))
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
