import type { StubResult, StubsOptions } from '../../commands/stub/stub.ts'
import { count } from '../../support/words.ts'
import type { CliCommand } from '../command.ts'
import { displayPath } from '../paths.ts'
import { gapsReport } from '../scaffold-report.ts'
import { paintDiff, printable, tally } from '../terminal.ts'

export const stub: CliCommand<StubsOptions> = {
  usage: 'stub [exercises..]',
  summary: "Regenerate a stub after its generator's calls have changed",
  options: (yargs) =>
    yargs
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths' })
      .option('update', {
        alias: 'u',
        type: 'boolean',
        describe:
          'Overwrite the stub, and the example solution if it is still a copy of the stub (default: only show a diff)',
      })
      .example('trackgen stub leap', "Show how leap's stub would change")
      .example('trackgen stub leap -u', "Overwrite leap's stub"),
  needsExercise: true,
  async run(options) {
    const { writeStubs } = await import('../../commands/stub/stub.ts')
    const { root, problems, ...data } = await writeStubs(options)
    const { stubs, gaps } = data
    const statuses = stubs.map(({ status }) => status)
    const summary = statuses.includes('stale')
      ? `Nothing was changed. Run this again with -u to replace ${count(statuses.filter((status) => status === 'stale').length, 'stub')}, including any edits made by hand.`
      : `${count(stubs.length, 'stub')}: ${tally(statuses)}.`
    const changes = [...stubs.flatMap(describe), summary].join('\n')
    const text = stubs.length > 0 ? [changes, ...gapsReport(gaps, options)].join('\n\n') : ''
    return { root, text, data, problems }
  },
}

function describe({ file, status, diff, example }: StubResult): string[] {
  const copy = example ? [printable(displayPath(example.file))] : []
  if (diff !== undefined) {
    const notes = copy.map((name) => `${name} is still a copy of the stub, and would change too.`)
    return [paintDiff(diff), ...notes]
  }
  const written = status === 'written' ? [printable(displayPath(file)), ...copy] : []
  return written.map((name) => `Wrote ${name}`)
}
