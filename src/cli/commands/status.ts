import { count } from '../../support/words.ts'
import type { StatusOptions, StatusResult } from '../../commands/status/status.ts'
import type { Command } from '../command.ts'
import { table } from '../terminal.ts'

export const status: Command<StatusOptions> = {
  usage: 'status',
  summary: 'Show where each exercise stands',
  options: (yargs) =>
    yargs
      .option('offline', {
        alias: 'o',
        type: 'boolean',
        describe: 'Use the cached copy of upstream',
      })
      .example('trackgen status', 'List the suites, their cases, and the exercises to add'),
  async run(options) {
    const library = await import('../../commands/status/status.ts')
    const { root, exercises, missing, problems } = await library.status(options)
    const text = [...describeTrack(exercises), ...describeMissing(missing)].join('\n\n')
    return { root, text, data: { exercises, missing }, problems }
  },
}

function describeTrack(exercises: StatusResult['exercises']): string[] {
  if (exercises.length === 0) return ['The track has no practice exercise yet.']
  const rows = exercises.map((row) => [
    row.isDeprecated ? `${row.slug} (deprecated)` : row.slug,
    stateOf(row),
    ...[row.included, row.excluded, row.undecided].map((amount) => amount ?? '-'),
  ])
  const totals = ['generated', 'stale', 'hand-written', 'unfinished', 'failed'].flatMap((state) => {
    const amount = exercises.filter((row) => stateOf(row) === state).length
    return amount > 0 ? `${amount} ${state}` : []
  })
  return [
    table(['exercise', 'suite', 'included', 'excluded', 'undecided'], rows),
    `${count(exercises.length, 'exercise')}: ${totals.join(', ')}.`,
  ]
}

function stateOf({ suite, isUnfinished }: StatusResult['exercises'][number]): string {
  return isUnfinished ? 'unfinished' : suite
}

function describeMissing(missing: StatusResult['missing']): string[] {
  if (!missing) return []
  if (missing.length === 0) return ["The track lacks none of upstream's exercises."]
  const names = missing.map(({ slug, hasData }) => (hasData ? slug : `${slug}*`))
  const lines = names.join(', ').match(/\S.{0,76}(?:,|$)/g) ?? []
  const key = missing.every(({ hasData }) => hasData) ? '' : ' (* has no canonical data)'
  const heading = `The track lacks ${count(missing.length, 'upstream exercise')}${key}:`
  return [[heading, ...lines.map((line) => `  ${line}`)].join('\n')]
}
