import { isDeepStrictEqual } from 'node:util'
import { warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { lineageOf, type CanonicalCase, type Case } from '../../track/cases/case.ts'
import { treatmentOf, type CaseMark } from '../../track/cases/marks.ts'
import { commentOn, type TestsToml } from '../../track/cases/tests-toml.ts'
import type { Exercise } from '../../track/exercise.ts'
import { isUndecided } from './compare-cases.ts'
import { includedIn, predecessorsOf } from './replacements.ts'
import type { CaseChange, TestsMode } from './types.ts'

// A trial run cannot tell whether an earlier decision of the track also applies to a new case.
// These functions set `caution` on such a case, so that a maintainer decides.

/** Flags each case that replaces a case which the track excluded on purpose. */
export function flagReplacementsOfExcluded(
  changes: readonly CaseChange[],
  cases: readonly CanonicalCase[],
  testsToml: TestsToml | undefined,
): void {
  if (!testsToml) return
  const retired = predecessorsOf(cases, includedIn(testsToml))
  for (const change of changes.filter(({ kind }) => kind === 'replaced')) {
    const old = [...predecessorsOf(cases, [change.uuid])].find((uuid) =>
      testsToml.decisions.has(uuid),
    )
    if (old === undefined || testsToml.decisions.get(old)!.include || retired.has(old)) continue
    change.caution = `it replaces ${describeExcluded(testsToml, old)}`
  }
}

/** Flags each new case that resembles an excluded case without declaring that it replaces it. */
export function flagLookalikesOfExcluded(
  changes: readonly CaseChange[],
  cases: readonly CanonicalCase[],
  pinned: readonly CanonicalCase[],
  testsToml: TestsToml | undefined,
): void {
  const undecided = changes.filter((change) => isUndecided(change) && !change.caution)
  if (!testsToml || undecided.length === 0) return
  const versions = [...pinned, ...cases]
  const retired = predecessorsOf(versions, includedIn(testsToml))
  const excluded = [...testsToml.decisions].filter(
    ([uuid, { include }]) => !include && !retired.has(uuid),
  )
  for (const change of undecided) {
    const item = cases.find(({ uuid }) => uuid === change.uuid)!
    const lineage = lineageOf(item, cases)
    // The track has already decided on the case that this one replaces.
    if (lineage.some(({ uuid }) => testsToml.decisions.has(uuid!))) continue
    const [old] =
      excluded.find(([uuid, { description = '' }]) => {
        const known = versions.filter((version) => version.uuid === uuid)
        // For a case that is no longer upstream or pinned, only the description is known.
        return lineage.some((version) =>
          known.length > 0
            ? known.some((other) => isLookalike(version, other))
            : isSameWording(version.description, description.split(' -> ').at(-1)!),
        )
      }) ?? []
    if (old !== undefined) change.caution = `it looks like ${describeExcluded(testsToml, old)}`
  }
}

function isLookalike(a: Case, b: Case): boolean {
  const hasSameData = isDeepStrictEqual([a.input, a.expected], [b.input, b.expected])
  return a.property === b.property && (hasSameData || isSameWording(a.description, b.description))
}

function isSameWording(a: string, b: string): boolean {
  return a.trim().toLowerCase() === b.trim().toLowerCase()
}

function describeExcluded(testsToml: TestsToml, uuid: string): string {
  const comment = commentOn(testsToml, uuid)
  return `${uuid}, which the track excluded${comment ? `: ${quote(comment)}` : ''}`
}

/** Records which of the generator's marks apply to each new or changed case. */
export function recordMarks(
  changes: readonly CaseChange[],
  cases: readonly CanonicalCase[],
  marks: readonly CaseMark[],
): void {
  for (const change of changes) {
    const item = cases.find(({ uuid }) => uuid === change.uuid)
    if (!item || !(isUndecided(change) || change.kind === 'changed')) continue
    const { optional, timeout, comment } = treatmentOf(item, marks, cases)
    const carried = Object.entries({ optional, timeout, comment }).filter(([, value]) => value)
    if (carried.length > 0) change.marks = carried.map(([name]) => name)
    const owner = lineageOf(item, cases).find(
      (version) => treatmentOf(version, marks, cases).handWritten,
    )
    if (!owner) continue
    change.caution ??=
      owner === item
        ? "the generator leaves it to a hand-written test, which must use the case's data"
        : `it replaces ${owner.uuid}, which is marked as hand-written`
  }
}

/** An edited case that is optional need not pass, so it must not block the update. */
export function canBeTried(change: CaseChange): boolean {
  return !change.caution && !(change.kind === 'changed' && change.marks?.includes('optional'))
}

/** Warns about flagged cases that went into the suite without a maintainer being asked. */
export function cautionWarnings(
  exercise: Exercise,
  changes: readonly CaseChange[],
  mode: TestsMode,
): Problem[] {
  return changes.flatMap(({ kind, uuid, description, outcome, caution }) => {
    const wasNotAsked = kind === 'changed' || (outcome === 'included' && mode !== 'choose')
    if (!caution || !wasNotAsked) return []
    const state = kind === 'changed' ? 'edited' : 'included'
    return warning(`The case ${quote(description)} (${uuid}) is ${state}, but ${caution}.`, {
      exercise: exercise.slug,
      file: exercise.testsTomlPath,
      hint: 'Check that the suite has the test that you want, or set include = false for the case.',
    })
  })
}
