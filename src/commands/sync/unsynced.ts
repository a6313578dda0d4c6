import { failure, warning, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import type { Exercise } from '../../track/exercise.ts'
import { hasProblems, isRejected, isUndecided } from './compare-cases.ts'
import type { CaseComparison } from './comparison.ts'
import { FILE_SCOPES, type CaseChange, type ExerciseSync } from './types.ts'
import { CAUSES_OF_FAILURE } from './wording.ts'

/** What is still out of date, as problems with exit code 1. Changes of wording do not count. */
export function unsyncedProblems(
  exercises: readonly ExerciseSync[],
  comparisons: readonly CaseComparison[],
): Problem[] {
  const files = exercises.flatMap((exercise) => exercise.files)
  const outdated = files.filter(({ status }) => status === 'outdated')
  const scopes = FILE_SCOPES.flatMap((scope) => {
    const inScope = outdated.filter((update) => update.scope === scope)
    if (inScope.length === 0) return []
    return failure(`Out of date: the ${scope} in ${count(inScope.length, 'file')}.`, {
      file: inScope.length === 1 ? inScope[0]!.file : undefined,
      hint: `Run "trackgen sync -u -y --${scope}".`,
    })
  })
  const outdatedFiles = new Set(outdated.map(({ file }) => file))
  return [
    ...scopes,
    ...comparisons.flatMap((comparison) =>
      caseProblems(comparison, outdatedFiles.has(comparison.exercise.dataPath)),
    ),
  ]
}

/** A warning for each finding in a test that was saved anyway. */
export function findingWarnings({ exercise, changes }: CaseComparison): Problem[] {
  return changes.flatMap(({ kind, uuid, description, outcome, findings = [] }) => {
    if (kind !== 'changed' && outcome !== 'included') return []
    const state = kind === 'changed' ? 'edited' : 'included'
    return findings.map(({ message, hint }) =>
      warning(
        `The case ${quote(description)} (${uuid}) is ${state}, but needs a review. ${message}`,
        {
          exercise: exercise.slug,
          file: exercise.testsTomlPath,
          hint,
        },
      ),
    )
  })
}

function caseProblems(comparison: CaseComparison, isPinOutdated: boolean): Problem[] {
  const { exercise, changes, isPinBehind, blocker } = comparison
  const { slug, testsTomlPath, dataPath } = exercise
  const location = { exercise: slug, file: testsTomlPath }
  const undecided = changes.filter(
    (change) => isUndecided(change) && (change.outcome ?? 'undecided') === 'undecided',
  )
  const unsaved = changes.filter(({ kind }) => kind === 'changed' && isPinOutdated && !blocker)
  const heldBack = [...unsaved, ...undecided]
    .filter(hasProblems)
    .map((change) => heldBackProblem(exercise, change))
  if (blocker) return [...heldBack, blocker]

  const left = undecided.filter((change) => !hasProblems(change))
  if (left.length > 0) {
    const message = `${count(left.length, 'case is', 'cases are')} undecided.`
    return [
      ...heldBack,
      failure(message, {
        ...location,
        hint: `To include or exclude each case, run ${commandFor(slug)}.`,
      }),
    ]
  }
  if (heldBack.length > 0 || !isPinBehind || !isPinOutdated) return heldBack
  const hint = `Run ${commandFor(slug)}.`
  return [failure('The pinned data differs from upstream.', { ...location, file: dataPath, hint })]
}

/** Explains why a case is held back, and what to do next. */
function heldBackProblem({ slug, testsTomlPath }: Exercise, change: CaseChange): Problem {
  const { kind, uuid, description, findings = [] } = change
  const location = { exercise: slug, file: testsTomlPath }
  const isEdit = kind === 'changed'
  const subject = `The ${isEdit ? 'edited' : 'new'} case ${quote(description)} (${uuid})`
  const result = isEdit ? 'the exercise was not updated' : 'it stays undecided'
  if (isRejected(change)) {
    const details = { ...location, detail: change.failure, hint: findings[0]?.hint }
    return failure(`${subject} cannot be generated, so ${result}.`, details)
  }

  const reasons = findings.flatMap(({ message, detail }) => (detail ? [message, detail] : message))
  if (change.failure !== undefined) {
    const otherwise = isEdit
      ? 'set include = false for the case'
      : `decide with ${commandFor(slug)}`
    return failure(`${subject} does not pass on the example solution, so ${result}.`, {
      ...location,
      detail: [change.failure, ...reasons].join('\n'),
      hint: `${CAUSES_OF_FAILURE} Fix the cause and run ${commandFor(slug, 'verify ')}, or ${otherwise}.`,
    })
  }
  const hints = new Set(findings.map(({ hint }) => hint))
  return failure(`${subject} needs a review, so ${result}.`, {
    ...location,
    detail: reasons.join('\n'),
    hint: `${[...hints].join(' ')} To ${isEdit ? 'accept the edit' : 'decide'}, run ${commandFor(slug)}.`,
  })
}

function commandFor(slug: string, mode = ''): string {
  return `"trackgen sync -u --tests ${mode}-e ${slug}"`
}
