import { failure, warning, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import type { Exercise } from '../../track/exercise.ts'
import { hasFaults, isRefused, isUndecided } from './compare-cases.ts'
import type { Survey } from './survey.ts'
import { FILE_SCOPES, type CaseChange, type ExerciseSync } from './types.ts'
import { CAUSES_OF_FAILURE } from './wording.ts'

/** What is still out of date, as problems with exit code 1. Changes of wording do not count. */
export function unsyncedProblems(
  exercises: readonly ExerciseSync[],
  surveys: readonly Survey[],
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
  const unmoved = new Set(outdated.map(({ file }) => file))
  return [
    ...scopes,
    ...surveys.flatMap((survey) => caseProblems(survey, unmoved.has(survey.exercise.dataPath))),
  ]
}

/** A warning for each finding in a test that was saved anyway. */
export function findingWarnings({ exercise, changes }: Survey): Problem[] {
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

function caseProblems(survey: Survey, isUnmoved: boolean): Problem[] {
  const { exercise, changes, isPinBehind, obstacle } = survey
  const { slug, testsTomlPath, dataPath } = exercise
  const place = { exercise: slug, file: testsTomlPath }
  const undecided = changes.filter(
    (change) => isUndecided(change) && (change.outcome ?? 'undecided') === 'undecided',
  )
  const unsaved = changes.filter(({ kind }) => kind === 'changed' && isUnmoved && !obstacle)
  const faults = [...unsaved, ...undecided]
    .filter(hasFaults)
    .map((change) => faultOf(exercise, change))
  if (obstacle) return [...faults, obstacle]

  const left = undecided.filter((change) => !hasFaults(change))
  if (left.length > 0) {
    const message = `${count(left.length, 'case is', 'cases are')} undecided.`
    return [
      ...faults,
      failure(message, {
        ...place,
        hint: `To include or exclude each case, run ${commandFor(slug)}.`,
      }),
    ]
  }
  if (faults.length > 0 || !isPinBehind || !isUnmoved) return faults
  const hint = `Run ${commandFor(slug)}.`
  return [failure('The pinned data differs from upstream.', { ...place, file: dataPath, hint })]
}

/** Explains why a case is held back, and what to do next. */
function faultOf({ slug, testsTomlPath }: Exercise, change: CaseChange): Problem {
  const { kind, uuid, description, findings = [] } = change
  const place = { exercise: slug, file: testsTomlPath }
  const isEdit = kind === 'changed'
  const subject = `The ${isEdit ? 'edited' : 'new'} case ${quote(description)} (${uuid})`
  const result = isEdit ? 'the exercise was not updated' : 'it stays undecided'
  if (isRefused(change)) {
    const details = { ...place, detail: change.failure, hint: findings[0]?.hint }
    return failure(`${subject} cannot be generated, so ${result}.`, details)
  }

  const reasons = findings.flatMap(({ message, detail }) => (detail ? [message, detail] : message))
  if (change.failure !== undefined) {
    const otherwise = isEdit
      ? 'set include = false for the case'
      : `decide with ${commandFor(slug)}`
    return failure(`${subject} does not pass on the example solution, so ${result}.`, {
      ...place,
      detail: [change.failure, ...reasons].join('\n'),
      hint: `${CAUSES_OF_FAILURE} Fix it and run ${commandFor(slug, 'verify ')}, or ${otherwise}.`,
    })
  }
  const hints = new Set(findings.map(({ hint }) => hint))
  return failure(`${subject} needs a review, so ${result}.`, {
    ...place,
    detail: reasons.join('\n'),
    hint: `${[...hints].join(' ')} To ${isEdit ? 'accept the edit' : 'decide'}, run ${commandFor(slug)}.`,
  })
}

function commandFor(slug: string, mode = ''): string {
  return `"trackgen sync -u --tests ${mode}-e ${slug}"`
}
