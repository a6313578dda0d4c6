import { count } from '../../support/words.ts'
import type { Verdict, VerifyOptions } from '../../commands/verify/verify.ts'
import type { Command } from '../command.ts'
import { paint, progressLine } from '../terminal.ts'
import { timeoutOption } from './options.ts'

export const verify: Command<VerifyOptions> = {
  usage: 'verify [exercises..]',
  summary: 'Run suites against example solutions and stubs',
  options: (yargs) =>
    timeoutOption(yargs)
      .positional('exercises', { type: 'string', describe: 'Slugs or globs' })
      .option('all', { type: 'boolean', describe: 'Every exercise' })
      .example('trackgen verify leap', "Run one exercise's suite, un-skipped")
      .example('trackgen verify --all', 'Run them all, as CI does'),
  async run(options) {
    const library = await import('../../commands/verify/verify.ts')
    const progress = progressLine('Running')
    const { root, exercises, problems } = await library
      .verify({
        ...options,
        onProgress: (done, total, { exercise, against }) =>
          progress.update(done, total, `${exercise.slug} (${against})`),
      })
      .finally(progress.clear)
    const failed = exercises.filter(({ status }) => status === 'failed').length
    const summary = `${count(exercises.length, 'exercise')}: ${exercises.length - failed} passed, ${failed} failed.`
    return {
      root,
      text: [...exercises.map(lineOf), ...(exercises.length > 1 ? [summary] : [])].join('\n'),
      data: { exercises },
      problems,
    }
  },
}

function lineOf({ slug, status, passed, skipped, failures }: Verdict): string {
  const counts = [
    `${count(passed, 'test')} passed`,
    failures.length > 0 && `${failures.length} failed`,
    skipped > 0 && `${skipped} optional skipped`,
  ]
  return `${status === 'passed' ? paint('green', 'ok  ') : paint('red', 'FAIL')} ${slug}: ${counts.filter(Boolean).join(', ')}`
}
