// Finds the tests that someone has written between a suite's markers, which generating would erase.
import type { FileChange } from '../../support/files/change.ts'
import { withLineEnds } from '../../support/files/text.ts'
import { unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { lineStart, lineNumberAt } from '../../support/edit/text.ts'
import { betweenMarkers } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { factsOf } from '../../engine/target.ts'
import { holdsData, pairTests } from '../../pairing/pairing.ts'
import { codeOf } from '../../reader/identity.ts'
import type { ReadTest } from '../../reader/model.ts'
import { createSuiteReader } from '../../reader/suite.ts'

/** Each warning has the test's text, so that nothing is lost. */
export async function discardWarnings(
  { request, selection, known }: Draft,
  change: FileChange,
): Promise<Problem[]> {
  const { target, exercise } = request
  const facts = await factsOf(target)
  if (!facts || !change.before) return []
  const read = await createSuiteReader(facts, change.path)
  const [old, now] = [change.before.text, change.after].map((text) =>
    unlessInvalid(() => read(withLineEnds(text, '\n'))),
  )
  if (!old || !now) return []

  const generated = now.tests.filter(betweenMarkers(now.text, target.comment))
  const unmatched = new Set(generated)
  let gone = old.tests.filter(betweenMarkers(old.text, target.comment))
  for (const keyOf of [
    (test: ReadTest): string => test.title + codeOf(test),
    codeOf,
    ({ title }: ReadTest): string => title,
  ])
    gone = gone.filter(
      (test) => !unmatched.delete([...unmatched].find((other) => keyOf(other) === keyOf(test))!),
    )
  // The test of a case that is excluded now, or that is written in another way, is no loss.
  const open = known.filter(
    (item) =>
      !selection.included.includes(item) ||
      unmatched.has(generated[selection.included.indexOf(item)]!),
  )
  const given = pairTests(old, gone, open).filter(
    ({ isSure, test, item }) =>
      isSure || (selection.included.includes(item) && holdsData(test.normal, item)),
  )
  return gone
    .filter((test) => !given.some((pair) => pair.test === test))
    .map(({ title, start, end }) =>
      warning(
        `No case gives the test ${quote(title)}, which stands between the markers, so generating discards it.`,
        {
          exercise: exercise.slug,
          file: change.path,
          line: lineNumberAt(old.text, start),
          detail: old.text.slice(lineStart(old.text, start), end),
          hint: 'To keep it, copy it from above to a place outside the markers, or add its case to .meta/additional_tests.json.',
        },
      ),
    )
}
