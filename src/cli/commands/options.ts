import type { Argv } from 'yargs'
import type { Changed } from '../../commands/choose/changed.ts'
import { displayPath } from '../paths.ts'

/** Of an option that is given twice, the last counts, as when an npm script has a default. */
export function last<T>(value: T | T[]): T | undefined {
  return Array.isArray(value) ? value.at(-1) : value
}

/** The time limit of the commands that run suites. */
export function timeoutOption(yargs: Argv, byDefault = '60'): Argv<unknown> {
  return yargs
    .option('timeout', {
      type: 'number',
      requiresArg: true,
      coerce: last<number>,
      describe: `Seconds that one suite may run (default: ${byDefault})`,
    })
    .check(
      ({ timeout }) =>
        timeout === undefined ||
        (timeout >= 1 && timeout <= 86_400) ||
        '--timeout must be from 1 to 86400 seconds.',
    )
}

/** For a command that takes named exercises or `--all`, and has no `--changed`. */
export function exercisesOrAll(yargs: Argv): Argv<unknown> {
  return yargs
    .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
    .option('all', { type: 'boolean', describe: 'Every practice exercise' })
}

export function changedOption(yargs: Argv): Argv<unknown> {
  return yargs.option('changed', {
    type: 'string',
    coerce: last,
    describe:
      'Those that differ from a git ref (default: where the branch left the default branch)',
  })
}

/** Says why `--changed` chose all of the exercises, or none. */
export function describeChanged(changed: Changed | undefined, chosen: number): string[] {
  if (changed?.file)
    return [`Any exercise may depend on ${displayPath(changed.file)}, so all are chosen.`]
  return changed?.commit && chosen === 0
    ? [`Nothing to do: no suite has changed since ${changed.commit.slice(0, 12)}.`]
    : []
}
