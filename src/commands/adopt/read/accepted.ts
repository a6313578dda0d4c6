// Handles `--accept` and `--case`: the cases whose generated tests may replace the existing tests
// even though they differ.
import { failure, TrackgenError, type Problem } from '../../../support/problem.ts'
import { didYouMean } from '../../../support/suggest.ts'
import { quote } from '../../../support/words.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import type { AdoptOutcome, AdoptChoices } from '../outcome.ts'
import type { ExerciseInfo } from './exercise.ts'

/** A shorter prefix of a UUID could also be a description. */
const SHORTEST_UUID = 4

function isNamed(
  name: string,
  { uuid, description }: { uuid?: string; description: string },
): boolean {
  const isUuid = name.length >= SHORTEST_UUID && (uuid?.startsWith(name.toLowerCase()) ?? false)
  return isUuid || description === name || description.endsWith(` -> ${name}`)
}

export function checkAcceptOption({
  accept,
  all,
  exercises = [],
}: AdoptChoices & { all?: boolean; exercises?: readonly string[] }): void {
  if (accept === undefined || !(all || (accept !== true && exercises.length > 1))) return
  throw new TrackgenError(
    all
      ? 'Changed tests cannot be accepted for all exercises at once.'
      : 'Cases can be named for only one exercise at a time.',
    { hint: 'Name the exercise, and read the changes before you add -u.' },
  )
}

export function chooseAccepted(
  { included, exercise }: ExerciseInfo,
  { accept }: AdoptChoices,
): Case[] {
  if (accept === undefined || accept === true) return accept ? included : []
  return accept.map((name) => {
    const [item, other] = included.filter((some) =>
      isNamed(name, { ...some, description: fullDescription(some) }),
    )
    if (item && !other) return item
    const hint = item
      ? 'Name the case by its UUID.'
      : (didYouMean(name, included.map(fullDescription)) ??
        `"trackgen status ${exercise.slug}" lists the cases that have no generated test.`)
    throw new TrackgenError(
      `${item ? 'Several included cases have' : 'No included case has'} the UUID or the description ${quote(name)}.`,
      { hint },
    )
  })
}

/** An error for each case that was named with `--case` and still has no generated test. */
export function unacceptedCaseErrors(
  { slug, handWritten = [] }: AdoptOutcome,
  { accept }: AdoptChoices,
): Problem[] {
  if (accept === undefined || accept === true) return []
  return handWritten
    .filter((item) => accept.some((name) => isNamed(name, item)))
    .map(({ description, reason }) =>
      failure(`The case ${quote(description)} still has no generated test. ${reason}`, {
        exercise: slug,
        hint: `Edit generators/${slug}.ts so that it generates a test that the example solution passes. Then run this command again.`,
      }),
    )
}
