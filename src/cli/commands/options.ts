import type { Argv } from 'yargs'
import type { Changed } from '../../commands/choose/changed.ts'
import { displayPath } from '../paths.ts'

/** If an option is given twice, the last value wins, so a user can override an npm script. */
export function lastValue<T>(value: T | T[]): T | undefined {
  return Array.isArray(value) ? value.at(-1) : value
}

/** Adds `--timeout`, for the commands that run suites. */
export function timeoutOption(yargs: Argv, byDefault = '60'): Argv<unknown> {
  return yargs
    .option('timeout', {
      type: 'number',
      requiresArg: true,
      coerce: lastValue<number>,
      describe: `The time limit for one suite, in seconds (default: ${byDefault})`,
    })
    .check(
      ({ timeout }) =>
        timeout === undefined ||
        (timeout >= 1 && timeout <= 86_400) ||
        '--timeout must be from 1 to 86400 seconds.',
    )
}

/** Adds the exercise names and `--all`, for a command that has no `--changed`. */
export function exercisesOrAll(yargs: Argv): Argv<unknown> {
  return yargs
    .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
    .option('all', { type: 'boolean', describe: 'Select every practice exercise' })
}

export function changedOption(yargs: Argv): Argv<unknown> {
  return yargs.option('changed', {
    type: 'string',
    coerce: lastValue,
    describe:
      'Select the exercises affected by changes since this git ref (default: where this branch left the default branch)',
  })
}

/** Explains why `--changed` selected all of the exercises, or none. */
export function describeChanged(changed: Changed | undefined, chosen: number): string[] {
  if (changed?.file)
    return [
      `All exercises are selected, because any of them may depend on ${displayPath(changed.file)}.`,
    ]
  return changed?.commit && chosen === 0
    ? [`Nothing to do: no suite has changed since ${changed.commit.slice(0, 12)}.`]
    : []
}
