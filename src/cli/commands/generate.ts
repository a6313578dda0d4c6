import type { Argv } from 'yargs'
import { count } from '../../support/words.ts'
import type {
  GenerateOptions,
  GenerateResult,
  SuiteResult,
} from '../../commands/generate/generate.ts'
import type { Command, GlobalOptions, Outcome } from '../command.ts'
import { choosesNone } from '../named.ts'
import { displayPath } from '../paths.ts'
import { report } from '../report.ts'
import { locatedIn } from '../suggestions.ts'
import { isShownWhole, paintDiff, progressLine, tally } from '../terminal.ts'
import { changedOption, describeChanged } from './options.ts'

type Options = GenerateOptions & { watch?: boolean }

export const generateSpec: Command<Options> = {
  usage: 'generate-spec [slug]',
  summary: "Generate one exercise's suite",
  options: (yargs) =>
    sharedOptions(yargs)
      .positional('slug', {
        type: 'string',
        describe: 'The exercise, or a path in it (default: the one that you stand in)',
      })
      .example('generate-spec two-fer', "Write two-fer's suite")
      .example('generate-spec two-fer --watch', 'Write it again on every change'),
  needsExercise: true,
  run,
}

export const generate: Command<Options> = {
  usage: 'generate [exercises..]',
  summary: 'Generate or check many suites',
  options: (yargs) =>
    changedOption(sharedOptions(yargs))
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
      .option('all', { type: 'boolean', describe: 'Every exercise that has a generator' })
      .example('generate --all --check', 'Fail, with diffs, if any suite is stale')
      .example('generate --changed', 'Write the suites that your work on this branch touches')
      .example("generate leap 'resistor-*'", 'Write some suites'),
  needsExercise: true,
  run,
}

function sharedOptions(yargs: Argv): Argv<unknown> {
  return yargs.options({
    check: { type: 'boolean', describe: 'Write nothing; print a diff for each stale suite' },
    force: { type: 'boolean', describe: 'Replace a suite that has no markers' },
    watch: { type: 'boolean', describe: 'Run again whenever an input changes' },
    offline: { alias: 'o', type: 'boolean', describe: 'Never use the network to pin missing data' },
  })
}

async function run(options: Options & GlobalOptions): Promise<Outcome> {
  if (!options.watch || choosesNone(options)) {
    const library = await import('../../commands/generate/generate.ts')
    const progress = progressLine('Generating', options)
    const onProgress = progress.update
    return outcomeOf(
      await library.generate({ ...options, onProgress }).finally(progress.clear),
      options,
    )
  }
  const { watch } = await import('../../commands/generate/watch.ts')
  await watch(options, (result) => {
    report(outcomeOf(result, options), options)
    process.stderr.write('Watching for changes. Press Ctrl-C to stop.\n')
  })
  return new Promise(() => {})
}

function outcomeOf(
  { root, exercises, changed, problems }: GenerateResult,
  options: GlobalOptions,
): Outcome {
  const written = exercises.filter(({ status }) => status === 'written').length
  const lines = exercises.flatMap(({ status, file = '', tests = 0, diff }) => {
    if (diff !== undefined) return paintDiff(diff)
    if (status === 'written' && isShownWhole(written, options))
      return `Wrote ${displayPath(file)} (${count(tests, 'test')}).`
    return status === 'unchanged' && exercises.length === 1
      ? `${displayPath(file)} is up to date.`
      : []
  })
  lines.unshift(...describeChanged(changed, exercises.length))
  if (exercises.length > 1) lines.push(summary(exercises))
  if (!changed && exercises.length + problems.length === 0)
    lines.push(
      locatedIn(
        'No exercise has a generator yet. Run "trackgen adopt --all" to find some.',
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
