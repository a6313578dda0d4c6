import { TESTS_MODES, type SyncOptions, type TestsMode } from '../../commands/sync/types.ts'
import type { CliCommand } from '../command.ts'
import { progressLine } from '../terminal.ts'
import { lastValue } from './options.ts'

export const sync: CliCommand<SyncOptions & { exercise?: string[] }> = {
  usage: 'sync',
  summary: 'Compare the track with problem-specifications, or update it',
  options: (yargs) =>
    yargs
      .options({
        exercise: {
          alias: 'e',
          type: 'string',
          array: true,
          requiresArg: true,
          describe: 'Only these exercises: slugs or globs',
        },
        update: {
          alias: 'u',
          type: 'boolean',
          describe:
            'Update the files and regenerate the suites (default: only show the differences)',
        },
        yes: {
          alias: 'y',
          type: 'boolean',
          describe: 'With -u: update docs, filepaths and metadata without asking',
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Use the cached copy of upstream' },
        docs: { type: 'boolean', describe: 'Sync instructions and introductions' },
        filepaths: {
          type: 'boolean',
          describe: "Fill in empty file lists in .meta/config.json from the track's patterns",
        },
        metadata: {
          type: 'boolean',
          describe: "Sync each exercise's blurb, source and source_url",
        },
        tests: {
          type: 'string',
          choices: TESTS_MODES,
          coerce: (mode: string | string[]) => (lastValue(mode) || 'choose') as TestsMode,
          describe:
            'Sync the test cases. With -u, the value says what to do with new cases: choose (ask about each; the default), include, exclude, or verify (include those that pass on the example solution)',
        },
        'change-old-tests': {
          type: 'boolean',
          describe: 'Update even if this changes the tests of cases that upstream has not edited',
        },
        report: {
          type: 'string',
          requiresArg: true,
          coerce: lastValue,
          describe: 'Also write a Markdown report to this file',
        },
      })
      .epilogue('Without --docs, --filepaths, --metadata or --tests, all four are synced.')
      .example('trackgen sync', 'Show what differs from upstream')
      .example('trackgen sync -u -e leap', 'Update one exercise, asking about each change')
      .example(
        'trackgen sync -u --tests verify',
        'Include the new cases that pass on the example solutions',
      ),
  async run(options) {
    const library = await import('../../commands/sync/sync.ts')
    const { syncReport } = await import('../sync-report.ts')
    const canAsk = options.update && process.stdin.isTTY && process.stderr.isTTY
    const progress = progressLine('Trying', options)
    const result = await library
      .sync({
        ...options,
        exercises: options.exercise,
        prompts: canAsk ? (await import('../sync-prompts.ts')).prompts : undefined,
        onProgress: progress.update,
      })
      .finally(progress.clear)
    const { root, problems, ...data } = result
    const verbose = options.verbose || (options.exercise !== undefined && result.checked === 1)
    const hasOnlyProblems = result.checked === 0 && problems.length > 0
    return { root, text: hasOnlyProblems ? '' : syncReport(result, { verbose }), data, problems }
  },
}
