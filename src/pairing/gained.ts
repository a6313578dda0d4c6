import type { Case } from '../track/cases/case.ts'
import { betweenMarkers, hasMarker } from '../engine/markers.ts'
import { factsOf, type Target } from '../engine/target.ts'
import { pairTests } from './pairing.ts'
import { codeOf } from '../reader/identity.ts'
import { createSuiteReader } from '../reader/suite.ts'

/**
 * Of the cases that a suite has generated tests for, in their order, those for which its
 * hand-written forerunner had no test. In doubt a case is not among them.
 */
export async function casesLacking(
  target: Target,
  file: string,
  texts: { old: string; now: string },
  cases: readonly Case[],
): Promise<Case[]> {
  const facts = await factsOf(target)
  if (!facts || !hasMarker(texts.now, target.comment)) return []
  const read = await createSuiteReader(facts, file)
  const [old, now] = [read(texts.old), read(texts.now)]
  const made = now.tests.filter(betweenMarkers(texts.now, target.comment)).map(codeOf)
  if (made.length < cases.length) return []

  const before = new Set(old.tests.map(codeOf))
  const open = cases.filter((_, index) => !before.has(made[index]!))
  // An old test that is gone was some case's, and has been changed.
  const present = new Set(now.tests.map(codeOf))
  const gone = old.tests.filter((test) => !present.has(codeOf(test)))
  const changed = pairTests(old, gone, open).map(({ item }) => item)
  return open.filter((item) => !changed.includes(item))
}
