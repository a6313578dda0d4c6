import { Console } from 'node:console'
import yargs, { type Argv } from 'yargs'
import { readManifest } from '../support/package.ts'
import {
  codeOf,
  toFatalProblem,
  TrackgenError,
  unlessInvalid,
  type ExitCode,
} from '../support/problem.ts'
import { findTrackRoot, nearestTrack } from '../track/root.ts'
import { versionWarnings } from '../track/version.ts'
import type { CliCommand, GlobalOptions, CommandOutput } from './command.ts'
import { commands } from './commands/index.ts'
import { lastValue } from './commands/options.ts'
import { completeSlugs, withoutPartialCommand } from './completion.ts'
import { withSlugs } from './exercise-paths.ts'
import { report } from './report.ts'
import { WIDTH } from './terminal.ts'

interface Invocation {
  command: CliCommand<never>
  options: GlobalOptions
}

/** Runs the CLI, or only the subcommand `only`. Returns whether a command ran to its end. */
export async function main(only?: string): Promise<boolean> {
  const args = process.argv.slice(2)
  for (const stream of [process.stdout, process.stderr]) {
    // A program such as `head` may close the pipe early. That must not interrupt the command.
    stream.on('error', (error) => {
      if (codeOf(error) !== 'EPIPE') process.exitCode = 2
    })
  }
  // Exceeding the file size limit must fail the write, not kill the process. Node ignores this
  // signal by default, but the handlers that clean up on signals undo that.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => {})
  const slugs = await completeSlugs(args)
  if (slugs) {
    console.log(slugs.join('\n'))
    return false
  }
  try {
    let call: Invocation | undefined
    await createParser(only, (chosen) => (call = chosen)).parseAsync(withoutPartialCommand(args))
    if (!call) return false
    const exitCode = await run(call)
    process.exitCode = exitCode
    return exitCode !== 2
  } catch (error) {
    process.exitCode = report(
      { text: '', data: {}, problems: [toFatalProblem(error)] },
      { json: args.includes('--json'), verbose: true },
    )
    return false
  }
}

function createParser(only: string | undefined, onCall: (call: Invocation) => void): Argv<unknown> {
  const name = only ?? 'trackgen'
  const parser = yargs()
    .scriptName(name)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false })
    .options({
      'track-dir': {
        alias: 't',
        type: 'string',
        requiresArg: true,
        coerce: lastValue,
        describe: "The track's folder (default: the current folder or the nearest track above it)",
      },
      'prob-specs-dir': {
        alias: 'p',
        type: 'string',
        requiresArg: true,
        coerce: lastValue,
        describe: 'A local copy of problem-specifications (or set PROBLEM_SPECIFICATIONS)',
      },
      json: { type: 'boolean', default: false, describe: 'Print the results as JSON' },
      verbose: {
        type: 'boolean',
        default: false,
        describe: 'Print every result and problem in full',
      },
    })
    .version(readManifest().version)
    .alias('h', 'help')
    .strict()
    .exitProcess(false)
    .wrap(Math.min(process.stdout.columns || WIDTH, WIDTH))
    .fail((message: string | null, error: Error | undefined) => {
      if (!message) throw error
      throw new TrackgenError(rewordYargsMessage(message), {
        hint: `Run "${name} --help" for the usage.`,
      })
    })

  for (const command of commands) {
    if (only !== undefined && nameOf(command) !== only) continue
    const usage = only === undefined ? command.usage : command.usage.replace(only, '$0')
    parser.command(usage, command.summary, command.options, (options) => {
      onCall({ command, options: options as never })
    })
  }
  if (only !== undefined) return parser
  return parser
    .demandCommand(1, `Name a command: ${commands.map(nameOf).join(', ')}.`)
    .recommendCommands()
    .completion('completion', 'Print a completion script for bash or zsh')
}

/** Rewords the yargs messages that use its internal terms. */
function rewordYargsMessage(message: string): string {
  return message
    .replace(/^Not enough non-option arguments.*/, 'An argument is missing.')
    .replace(/^Did you mean/, 'There is no such command. $&')
    .replace(
      /^Invalid values:\s*Argument: (\S+), Given: (.*), Choices: (.*)/,
      '--$1 cannot be $2. Use one of $3.',
    )
}

function nameOf({ usage }: CliCommand<never>): string {
  return usage.split(' ')[0]!
}

async function run({ command, options }: Invocation): Promise<ExitCode> {
  // A generator's debugging output must not corrupt the JSON on stdout.
  if (options.json) globalThis.console = new Console(process.stderr)
  const start = async (): Promise<CommandOutput> =>
    command.run(withSlugs(command, options) as never)
  const output = await start().catch((error: unknown) => outputForError(error, options))
  // The track may also come from a path argument, without --track-dir.
  const isElsewhere = output.root !== undefined && output.root !== nearestTrack(process.cwd())
  const trackDir = options.trackDir ?? (isElsewhere ? output.root : undefined)
  const notices = output.root === undefined ? [] : versionWarnings(output.root)
  const problems = [...output.problems, ...notices]
  return report({ ...output, problems }, { ...options, trackDir })
}

/** Includes the track's root if there is one, so that paths in `--json` are still relative. */
function outputForError(error: unknown, { trackDir }: GlobalOptions): CommandOutput {
  const root = unlessInvalid(() => findTrackRoot(trackDir))
  return { root, text: '', data: {}, problems: [toFatalProblem(error)] }
}
