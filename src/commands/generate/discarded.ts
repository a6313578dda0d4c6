// Finds hand-written tests between a suite's markers, which generating would delete.
import type { FileChange } from '../../support/files/change.ts'
import { withLineEnds } from '../../support/files/text.ts'
import { unlessInvalid, warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { lineStart, lineNumberAt } from '../../support/edit/text.ts'
import { betweenMarkers } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { loadSuiteFacts } from '../../engine/target.ts'
import { containsData, pairTests } from '../../pairing/pairing.ts'
import { codeKeyOfTest } from '../../reader/identity.ts'
import type { ReadTest } from '../../reader/model.ts'
import { createSuiteReader } from '../../reader/suite.ts'

/** Each warning includes the test's code, so that the user can restore it. */
export async function discardWarnings(
  { request, selection, known }: Draft,
  change: FileChange,
): Promise<Problem[]> {
  const { target, exercise } = request
  const facts = await loadSuiteFacts(target)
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
    (test: ReadTest): string => test.title + codeKeyOfTest(test),
    codeKeyOfTest,
    ({ title }: ReadTest): string => title,
  ])
    gone = gone.filter(
      (test) => !unmatched.delete([...unmatched].find((other) => keyOf(other) === keyOf(test))!),
    )
  // Do not warn about a test whose case is now excluded, or is now generated differently.
  const candidates = known.filter(
    (item) =>
      !selection.included.includes(item) ||
      unmatched.has(generated[selection.included.indexOf(item)]!),
  )
  const explained = pairTests(old, gone, candidates).filter(
    ({ isSure, test, item }) =>
      isSure || (selection.included.includes(item) && containsData(test.normal, item)),
  )
  return gone
    .filter((test) => !explained.some((pair) => pair.test === test))
    .map(({ title, start, end }) =>
      warning(
        `The test ${quote(title)} is between the markers but matches no case, so generating deletes it.`,
        {
          exercise: exercise.slug,
          file: change.path,
          line: lineNumberAt(old.text, start),
          detail: old.text.slice(lineStart(old.text, start), end),
          hint: 'To keep the test, copy the code above to a location outside the markers, or add its case to .meta/additional_tests.json.',
        },
      ),
    )
}
