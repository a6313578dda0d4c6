import { failure, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import { isUndecided } from './compare-cases.ts'
import type { Survey } from './survey.ts'
import { FILE_SCOPES, type ExerciseSync } from './types.ts'

/** What is still out of step, as problems with the exit code 1. Wording alone is not among them. */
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

function caseProblems({ exercise, changes, isPinBehind }: Survey, isUnmoved: boolean): Problem[] {
  const { slug, testsTomlPath, dataPath } = exercise
  const place = { exercise: slug, file: testsTomlPath }
  const command = (mode = ''): string => `"trackgen sync -u --tests ${mode}-e ${slug}"`

  const failures = changes
    .filter((change) => change.failure !== undefined)
    .map(({ kind, uuid, description, failure: detail }) => {
      const fault = `${quote(description)} (${uuid}) does not pass on the example solution`
      const mend = `Mend the example or the generator and run ${command('verify ')}`
      return kind === 'changed'
        ? failure(`The edited case ${fault}, so the exercise is left as it was.`, {
            ...place,
            detail,
            hint: `${mend}, or set include = false on the case.`,
          })
        : failure(`The new case ${fault}, so it is left undecided.`, {
            ...place,
            detail,
            hint: `${mend}, or decide with ${command()}.`,
          })
    })
  const left = changes.filter(
    (change) =>
      isUndecided(change) && !change.failure && (change.outcome ?? 'undecided') === 'undecided',
  )
  if (left.length > 0) {
    const message = `${count(left.length, 'case is', 'cases are')} undecided.`
    return [...failures, failure(message, { ...place, hint: `To decide, run ${command()}.` })]
  }
  if (failures.length > 0 || !isPinBehind || !isUnmoved) return failures
  const hint = `Run ${command()}.`
  return [failure("The pinned data is not upstream's.", { ...place, file: dataPath, hint })]
}
