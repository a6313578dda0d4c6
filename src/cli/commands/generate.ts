import type { Argv } from 'yargs'
import { count } from '../../support/words.ts'
import type {
  GenerateOptions,
  GenerateResult,
  SuiteResult,
} from '../../commands/generate/generate.ts'
import type { CliCommand, GlobalOptions, CommandOutput } from '../command.ts'
import { selectsNoExercise } from '../exercise-paths.ts'
import { displayPath } from '../paths.ts'
import { report } from '../report.ts'
import { addLocationsIn } from '../suggestions.ts'
import { isShownInFull, paintDiff, progressLine, tally } from '../terminal.ts'
import { changedOption, describeChanged } from './options.ts'

type Options = GenerateOptions & { watch?: boolean }

export const generateSpec: CliCommand<Options> = {
  usage: 'generate-spec [slug]',
  summary: 'Generate the test suite of one exercise',
  options: (yargs) =>
    sharedOptions(yargs)
      .positional('slug', {
        type: 'string',
        describe:
          "The exercise's slug, or a path inside it (default: the exercise in the current folder)",
      })
      .example('generate-spec two-fer', "Generate two-fer's suite")
      .example('generate-spec two-fer --watch', 'Regenerate it after every change'),
  needsExercise: true,
  run,
}

export const generate: CliCommand<Options> = {
  usage: 'generate [exercises..]',
  summary: 'Generate or check the test suites of several exercises',
  options: (yargs) =>
    changedOption(sharedOptions(yargs))
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
      .option('all', { type: 'boolean', describe: 'Select every exercise that has a generator' })
      .example('generate --all --check', 'Fail and show a diff if any suite is out of date')
      .example('generate --changed', 'Generate the suites that this branch affects')
      .example("generate leap 'resistor-*'", 'Generate the named suites'),
  needsExercise: true,
  run,
}

function sharedOptions(yargs: Argv): Argv<unknown> {
  return yargs.options({
    check: {
      type: 'boolean',
      describe: 'Write nothing, and fail with a diff if a suite is out of date',
    },
    force: {
      type: 'boolean',
      describe: 'Overwrite a suite that has no markers, even if it is hand-written',
    },
    watch: { type: 'boolean', describe: 'Generate again whenever an input file changes' },
    offline: {
      alias: 'o',
      type: 'boolean',
      describe: 'Never use the network to fetch missing canonical data',
    },
  })
}

async function run(options: Options & GlobalOptions): Promise<CommandOutput> {
  if (!options.watch || selectsNoExercise(options)) {
    const library = await import('../../commands/generate/generate.ts')
    const progress = progressLine('Generating', options)
    const onProgress = progress.update
    return outputOf(
      await library.generate({ ...options, onProgress }).finally(progress.clear),
      options,
    )
  }
  const { watch } = await import('../../commands/generate/watch.ts')
  await watch(options, (result) => {
    report(outputOf(result, options), options)
    process.stderr.write('Watching for changes. Press Ctrl-C to stop.\n')
  })
  return new Promise(() => {})
}

function outputOf(
  { root, exercises, changed, problems }: GenerateResult,
  options: GlobalOptions,
): CommandOutput {
  const written = exercises.filter(({ status }) => status === 'written').length
  const lines = exercises.flatMap(({ status, file = '', tests = 0, diff }) => {
    if (diff !== undefined) return paintDiff(diff)
    if (status === 'written' && isShownInFull(written, options))
      return `Wrote ${displayPath(file)} (${count(tests, 'test')}).`
    return status === 'unchanged' && exercises.length === 1
      ? `${displayPath(file)} is up to date.`
      : []
  })
  lines.unshift(...describeChanged(changed, exercises.length))
  if (exercises.length > 1) lines.push(summary(exercises))
  if (!changed && exercises.length + problems.length === 0)
    lines.push(
      addLocationsIn(
        'No exercise has a generator yet. Run "trackgen adopt --all" to create generators from the existing suites.',
        options,
      ),
    )
  return { root, text: lines.join('\n'), data: { exercises, changed }, problems }
}

function summary(exercises: readonly SuiteResult[]): string {
  const labels = { written: 'written', unchanged: 'up to date', stale: 'stale', failed: 'failed' }
  const totals = tally(
    exercises.map(({ status }) => labels[status]),
    Object.values(labels),
  )
  return `${count(exercises.length, 'suite')}: ${totals}.`
}
