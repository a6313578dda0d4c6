// Finds what is still hand-written in a suite, and the included cases that no test seems to cover.
import { unlessInvalid } from '../../support/problem.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { filesOf, type Exercise } from '../../track/exercise.ts'
import { entryOf } from '../../engine/layout/file.ts'
import { betweenMarkers } from '../../engine/markers.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadSuiteFacts } from '../../engine/target.ts'
import { findCovering, hasAssertionFor, readTestFile } from '../../pairing/covering.ts'
import { pairTests } from '../../pairing/pairing.ts'
import type { ReadTest } from '../../reader/model.ts'
import type { Coverage, UngeneratedCase } from './types.ts'

/** `cases` are the included cases. If the suite cannot be read, only its generator is consulted. */
export async function findCoverage(
  { track, target }: Workspace,
  exercise: Exercise,
  cases: readonly Case[],
  draft: Draft | undefined,
): Promise<Coverage> {
  const ungenerated = draft ? draft.handWrittenCases : cases
  const describe = (item: Case, test?: ReadTest): UngeneratedCase => {
    const given = entryOf(draft?.request.module.layout, item)?.hand_written
    const reason =
      typeof given === 'string' ? given : draft && 'The generator marks it as handWritten.'
    return { description: fullDescription(item), uuid: item.uuid, test: test?.title, reason }
  }
  const facts =
    ungenerated.length > 0 || draft?.request.testsOnly ? await loadSuiteFacts(target) : undefined
  const paths = unlessInvalid(() => filesOf(track, exercise, target.files ?? {}).test) ?? []
  const [suite, ...others] = facts
    ? await Promise.all(paths.map((path) => readTestFile(facts, path)))
    : []
  if (!facts || !suite)
    return draft && ungenerated.length > 0
      ? { handWritten: ungenerated.map((item) => describe(item)) }
      : {}

  const isGenerated = draft ? betweenMarkers(suite.text, target.comment) : () => false
  const tests = suite.tests.filter((test) => !isGenerated(test))
  const files = [
    { suite, tests },
    ...others.flatMap((other) => (other ? { suite: other, tests: other.tests } : [])),
  ]
  const covering = new Map<Case, ReadTest | undefined>()
  const rest = (): Case[] => ungenerated.filter((item) => !covering.has(item))
  const unmatched = (some: readonly ReadTest[]): ReadTest[] =>
    some.filter((test) => ![...covering.values()].includes(test))
  for (const file of files)
    for (const [item, test] of findCovering(file.suite, file.tests, rest(), facts))
      covering.set(item, test)
  // Report a case as uncovered only if no test contains even a part of its data.
  for (const file of files) {
    for (const { item, test } of pairTests(file.suite, unmatched(file.tests), rest(), true))
      covering.set(item, test)
    for (const item of rest()) {
      const containing = file.tests.find((test) => hasAssertionFor(test, item, facts))
      if (containing) covering.set(item, containing)
    }
  }
  const lists = {
    handWritten: draft
      ? ungenerated.flatMap((item) =>
          covering.has(item) ? describe(item, covering.get(item)) : [],
        )
      : [],
    ownTests: draft ? unmatched(tests).map(({ title }) => title) : [],
    uncovered: rest().map((item) => describe(item)),
  }
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0))
}
