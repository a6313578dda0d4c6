import { count } from '../../support/words.ts'
import type { ExerciseStatus, MissingExercise } from './types.ts'

/** One thing for the maintainer to do. */
export interface NextStep {
  reason:
    | 'failed'
    | 'unfinished'
    | 'orphaned'
    | 'stale'
    | 'undecided'
    | 'hand-written'
    | 'partly-generated'
    | 'missing'
  exercises: string[]
  todo: string
  command: string
}

/** With more exercises than this, the suggested command does not list them by name. */
const MAX_NAMED = 4

/** What is left to do, most urgent first. */
export function nextSteps(
  rows: readonly ExerciseStatus[],
  missing: readonly MissingExercise[] = [],
): NextStep[] {
  const slugsWhere = (matches: (row: ExerciseStatus) => unknown): string[] =>
    rows.filter(matches).map(({ slug }) => slug)
  const step = (
    reason: NextStep['reason'],
    exercises: string[],
    [todo, noun]: [string, string],
    command: (named: string | undefined, first: string) => string,
  ): NextStep[] => {
    if (exercises.length === 0) return []
    const named = exercises.length > MAX_NAMED ? undefined : exercises.join(' ')
    const text = todo.replace('#', count(exercises.length, noun))
    return [{ reason, exercises, todo: text, command: command(named, exercises[0]!) }]
  }
  const generate = (named = '--all'): string => `trackgen generate ${named}`

  return [
    ...step(
      'failed',
      slugsWhere(({ suite }) => suite === 'failed'),
      ['Fix the errors in #', 'exercise'],
      generate,
    ),
    ...step(
      'unfinished',
      slugsWhere(({ isUnfinished }) => isUnfinished),
      ['Write the generator of #', 'unfinished exercise'],
      generate,
    ),
    ...step(
      'orphaned',
      slugsWhere(({ isOrphaned }) => isOrphaned),
      ['Restore the generator of #', 'orphaned suite'],
      generate,
    ),
    ...step(
      'stale',
      slugsWhere(({ suite, isUnfinished }) => suite === 'stale' && !isUnfinished),
      ['Generate #', 'stale suite'],
      generate,
    ),
    ...step(
      'undecided',
      slugsWhere(({ undecided, isDeprecated }) => undecided && !isDeprecated),
      ['Include or exclude the new cases of #', 'exercise'],
      (named) => `trackgen sync -u --tests${named ? ` -e ${named}` : ''}`,
    ),
    ...step(
      'hand-written',
      slugsWhere(
        (row) =>
          row.suite === 'hand-written' && row.included && !row.isDeprecated && !row.isOrphaned,
      ),
      ['Create generators for #', 'hand-written suite'],
      (named = '--all') => `trackgen adopt ${named}`,
    ),
    ...step(
      'partly-generated',
      slugsWhere((row) => row.suite === 'generated' && row.handWritten),
      ['See what generating the remaining cases of # would change', 'suite'],
      (named, first) => `trackgen adopt ${named ?? first} --accept`,
    ),
    ...step(
      'missing',
      missing.filter(({ hasData }) => hasData).map(({ slug }) => slug),
      ['Add # from upstream', 'missing exercise'],
      (_, first) => `trackgen add-practice-exercise ${first}`,
    ),
  ]
}
