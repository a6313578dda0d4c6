import type { Argv } from 'yargs'

/** The time limit of the commands that run suites. */
export function timeoutOption(yargs: Argv, byDefault = '60'): Argv<unknown> {
  return yargs
    .option('timeout', {
      type: 'number',
      requiresArg: true,
      describe: `Seconds that one suite may run (default: ${byDefault})`,
    })
    .check(
      ({ timeout }) =>
        timeout === undefined ||
        (timeout >= 1 && timeout <= 86_400) ||
        '--timeout must be from 1 to 86400 seconds.',
    )
}
