import { count } from '../../support/words.ts'
import type { Verdict, VerifyOptions } from '../../commands/verify/verify.ts'
import type { CliCommand } from '../command.ts'
import { shortenList, isShownInFull, paint, progressLine } from '../terminal.ts'
import { changedOption, describeChanged, timeoutOption } from './options.ts'

export const verify: CliCommand<VerifyOptions> = {
  usage: 'verify [exercises..]',
  summary: 'Check that suites pass on example solutions and fail on stubs',
  options: (yargs) =>
    changedOption(timeoutOption(yargs))
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
      .option('all', { type: 'boolean', describe: 'Select every exercise' })
      .example('trackgen verify leap', "Run leap's suite, including its skipped tests")
      .example('trackgen verify --changed', 'Run the suites that this branch affects')
      .example('trackgen verify --all', 'Run every suite'),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/verify/verify.ts')
    const progress = progressLine('Running', options)
    const { root, exercises, leftOut, changed, problems } = await library
      .verify({
        ...options,
        onProgress: (done, total, { exercise, against }) =>
          progress.update(done, total, `${exercise.slug} (${against})`),
      })
      .finally(progress.clear)
    const listed = isShownInFull(exercises.length, options)
      ? exercises
      : exercises.filter(({ status }) => status !== 'passed')
    const omitted = (leftOut ?? []).map(
      ({ slug, reason }) =>
        `${paint('yellow', 'skip')} ${slug}: excluded by verify.skip (${reason})`,
    )
    const total = exercises.length + omitted.length
    const summary = total > 1 ? [summaryOf(exercises, omitted.length)] : []
    const text = [
      ...describeChanged(changed, total),
      ...shortenList(listed.map(lineOf), options),
      ...omitted,
      ...summary,
    ].join('\n')
    return { root, text, data: { exercises, leftOut, changed }, problems }
  },
}

function lineOf(verdict: Verdict): string {
  const { slug, status, passed, skipped, failures, optional, byScript } = verdict
  if (status === 'not-run') return `${paint('yellow', '??  ')} ${slug}: not run`
  const tried = (wanted: string): number => optional.filter((test) => test.status === wanted).length
  const counts = Object.entries({
    failed: failures.length,
    'optional passed': tried('passed'),
    'optional failed': tried('failed'),
    'optional skipped': skipped - optional.length,
  }).flatMap(([label, amount]) => (amount > 0 ? `${amount} ${label}` : []))
  const label = status === 'passed' ? paint('green', 'ok  ') : paint('red', 'FAIL')
  // Otherwise the line would say FAIL while counting only passed tests.
  const why = status === 'failed' && failures.length === 0 && passed > 0 ? ['but see below'] : []
  const parts = byScript
    ? [`the test script ${passed > 0 ? 'passes' : 'fails'}`]
    : [`${count(passed, 'test')} passed`, ...counts]
  return `${label} ${slug}: ${[...parts, ...why].join(', ')}`
}

function summaryOf(exercises: readonly Verdict[], leftOut: number): string {
  const [passed, failed, notRun] = ['passed', 'failed', 'not-run'].map(
    (wanted) => exercises.filter(({ status }) => status === wanted).length,
  )
  const rest = (notRun ? `, ${notRun} not run` : '') + (leftOut ? `, ${leftOut} skipped` : '')
  return `${count(exercises.length + leftOut, 'exercise')}: ${passed} passed, ${failed} failed${rest}.`
}
