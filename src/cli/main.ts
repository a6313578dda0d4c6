import { Console } from 'node:console'
import fs from 'node:fs'
import yargs, { type Argv } from 'yargs'
import { packagePath } from '../base/package.ts'
import { codeOf, toProblem, TrackgenError } from '../base/problem.ts'
import type { Command, GlobalOptions, Outcome } from './command.ts'
import { commands } from './commands/index.ts'
import { report } from './report.ts'

/** Runs the CLI. The executables that stand for one subcommand pass its name. */
export async function main(only?: string): Promise<void> {
  const args = process.argv.slice(2)
  for (const stream of [process.stdout, process.stderr]) {
    // A reader that has seen enough, such as `head`, must not stop the work half done.
    stream.on('error', (error) => {
      if (codeOf(error) !== 'EPIPE') process.exitCode = 2
    })
  }
  try {
    await createParser(only).parseAsync(args)
  } catch (error) {
    process.exitCode = report(
      { text: '', data: {}, problems: [toProblem(error)] },
      args.includes('--json'),
    )
  }
}

function createParser(only: string | undefined): Argv<unknown> {
  const name = only ?? 'trackgen'
  const { version } = JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8')) as {
    version: string
  }
  const parser = yargs()
    .scriptName(name)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false })
    .options({
      'track-dir': {
        alias: 't',
        type: 'string',
        requiresArg: true,
        coerce: last,
        describe: 'The track (default: the nearest at or above this folder)',
      },
      'prob-specs-dir': {
        alias: 'p',
        type: 'string',
        requiresArg: true,
        coerce: last,
        describe: 'A local copy of problem-specifications (or set PROBLEM_SPECIFICATIONS)',
      },
      json: { type: 'boolean', default: false, describe: 'Print the results as JSON' },
    })
    .version(version)
    .alias('h', 'help')
    .strict()
    .exitProcess(false)
    .wrap(Math.min(process.stdout.columns || 100, 100))
    .fail((message: string | null, error: Error | undefined) => {
      if (!message) throw error
      throw new TrackgenError(message, { hint: `Run "${name} --help" for the usage.` })
    })

  for (const command of commands) {
    if (only === undefined) register(parser, command, command.usage)
    else if (command.usage.split(' ')[0] === only)
      register(parser, command, command.usage.replace(only, '$0'))
  }
  if (only !== undefined) return parser
  return parser
    .demandCommand(1, 'Name a command.')
    .recommendCommands()
    .completion('completion', 'Print a completion script for bash or zsh')
}

function register(parser: Argv<unknown>, command: Command<never>, usage: string): void {
  parser.command(usage, command.summary, command.options, async (options) => {
    const json = options.json === true
    // A generator that logs while someone debugs it must not spoil the JSON on stdout.
    if (json) globalThis.console = new Console(process.stderr)
    const outcome = await command
      .run(options as never)
      .catch((error: unknown) => failedOutcome(error, options as Partial<GlobalOptions>))
    process.exitCode = report(outcome, json)
  })
}

/** Has the track's root if there is one, so that paths in `--json` are relative here too. */
async function failedOutcome(error: unknown, options: Partial<GlobalOptions>): Promise<Outcome> {
  const root = await import('../track/root.ts')
    .then(({ findTrackRoot }) => findTrackRoot(options.trackDir))
    .catch(() => undefined)
  return { root, text: '', data: {}, problems: [toProblem(error)] }
}

/** Of an option that is given twice, the last counts, as when an npm script has a default. */
function last(value: string | string[]): string | undefined {
  return [value].flat().at(-1)
}
