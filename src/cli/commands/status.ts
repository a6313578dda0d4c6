import { count } from '../../support/words.ts'
import type { NextStep } from '../../commands/status/next.ts'
import type { ExerciseStatus, StatusOptions, StatusResult } from '../../commands/status/status.ts'
import type { CliCommand, GlobalOptions } from '../command.ts'
import { describeCoverage } from '../status-coverage.ts'
import { addLocations } from '../suggestions.ts'
import { isShownInFull, paint, printable, table, tally, wrap, wrapList } from '../terminal.ts'

export const status: CliCommand<StatusOptions> = {
  usage: 'status [exercises..]',
  summary: 'Show the state of each exercise, and what to do next',
  options: (yargs) =>
    yargs
      .positional('exercises', { type: 'string', describe: 'Slugs, globs or paths (default: all)' })
      .option('offline', {
        alias: 'o',
        type: 'boolean',
        describe: 'Use the cached copy of upstream',
      })
      .example('trackgen status', 'List the suites, their cases, and the exercises to add')
      .example('trackgen status leap', "Show which of leap's tests are hand-written, and why"),
  async run(options) {
    const library = await import('../../commands/status/status.ts')
    const { root, exercises, missing, next, problems } = await library.status(options)
    const text = [
      ...describeTrack(exercises, options),
      ...describeCoverage(exercises, options),
      ...describeMissing(missing),
    ].join('\n\n')
    const closing =
      describeNext(next, options) ??
      (exercises.some((row) => row.uncovered) ? undefined : 'There is nothing to do.')
    // The problem of an unfinished exercise is still printed, because it names the line to edit.
    const isUnfinished = (slug?: string): boolean =>
      exercises.some((row) => row.slug === slug && row.isUnfinished)
    const inText = problems.filter(
      ({ exitCode, exercise }) => exitCode === 1 && !isUnfinished(exercise),
    )
    return { root, text, closing, data: { exercises, missing, next }, problems, inText }
  },
}

const STATES = ['generated', 'stale', 'hand-written', 'unfinished', 'orphaned', 'failed']

function describeTrack(exercises: readonly ExerciseStatus[], options: GlobalOptions): string[] {
  if (exercises.length === 0) return ['The track has no practice exercise yet.']
  const rows = exercises.map((row) => [
    labelOf(row),
    stateOf(row),
    ...[row.included, row.excluded, row.undecided].map((amount) => amount ?? '-'),
  ])
  const summary = `${count(exercises.length, 'exercise')}: ${tally(exercises.map(stateOf), STATES)}.`
  if (!isShownInFull(rows.length, options)) return [`${summary}\nAdd --verbose to list them.`]
  const lines = [
    table(['exercise', 'suite', 'included', 'excluded', 'undecided'], rows),
    ...(exercises.some((row) => row.isDeprecated) ? ['* deprecated'] : []),
    ...(exercises.some((row) => row.isDeprecatedUpstream) ? ['** deprecated upstream only'] : []),
  ]
  return [lines.join('\n'), summary]
}

/** Deprecation is shown as a footnote, so that the table fits 80 columns. */
function labelOf({ slug, isDeprecated, isDeprecatedUpstream }: ExerciseStatus): string {
  return isDeprecatedUpstream ? `${slug}**` : isDeprecated ? `${slug}*` : slug
}

function stateOf({ suite, isUnfinished, isOrphaned }: ExerciseStatus): string {
  return isUnfinished ? 'unfinished' : isOrphaned ? 'orphaned' : suite
}

function describeNext(steps: readonly NextStep[], options: GlobalOptions): string | undefined {
  if (steps.length === 0) return undefined
  const lines = steps.flatMap(({ reason, exercises, todo, command }) => {
    // Missing exercises are listed above, and a few exercises are named in the command itself.
    const isListed = reason === 'missing' || `${command} `.includes(` ${exercises.join(' ')} `)
    const names = isListed ? '' : ` (${exercises.slice(0, 3).join(', ')}, ...)`
    return [
      ...wrap(`${todo}${names}:`, '  '),
      `    ${paint('bold', printable(addLocations(command, options)))}`,
    ]
  })
  return ['Next:', ...lines].join('\n')
}

function describeMissing(missing: StatusResult['missing']): string[] {
  if (!missing) return []
  if (missing.length === 0) return ["The track has all of upstream's exercises."]
  const names = missing.map(({ slug, hasData }) => (hasData ? slug : `${slug}*`))
  const key = missing.every(({ hasData }) => hasData) ? '' : ' (* has no canonical data)'
  const heading = `The track is missing ${count(missing.length, 'upstream exercise')}${key}:`
  return [[heading, ...wrapList(names)].join('\n')]
}
