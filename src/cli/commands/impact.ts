import { count } from '../../support/words.ts'
import type { ImpactOptions, ImpactResult, SolutionImpact } from '../../commands/impact/impact.ts'
import type { CliCommand, GlobalOptions } from '../command.ts'
import { shortenList, progressLine, table } from '../terminal.ts'
import { lastValue, timeoutOption } from './options.ts'

const LABELS: Record<SolutionImpact['status'], string> = {
  'not-run': 'not run: the suite is unchanged or new',
  fails: 'fail both suites',
  undecided: 'could not be compared',
  'now-passes': 'failed before, and now pass',
  passes: 'pass both suites',
  'fails-gained': 'passed before, and now fail only new tests',
  broken: 'passed before, and are now broken',
}

export const impact: CliCommand<ImpactOptions & { exercise?: string[] }> = {
  usage: 'impact <folder>',
  summary: "Check whether changes to the suites break students' solutions",
  options: (yargs) =>
    timeoutOption(yargs)
      .positional('folder', {
        type: 'string',
        describe: "A folder with solutions, at any depth. They run with your user's permissions",
      })
      .options({
        since: {
          type: 'string',
          requiresArg: true,
          coerce: lastValue,
          describe:
            'The git ref that has the old suites (default: where this branch left the default branch)',
        },
        exercise: {
          alias: 'e',
          type: 'string',
          array: true,
          requiresArg: true,
          describe: 'Only these exercises: slugs or globs',
        },
      })
      .example('trackgen impact ../work', 'Check the changes on this branch')
      .example('trackgen impact ../work --since HEAD', 'Check only the uncommitted changes'),
  async run(options) {
    const library = await import('../../commands/impact/impact.ts')
    const progress = progressLine('Running', options)
    const result = await library
      .impact({
        ...options,
        exercises: options.exercise,
        onProgress: (done, total, { exercise }) => progress.update(done, total, exercise.slug),
      })
      .finally(progress.clear)
    const { root, problems, ...data } = result
    return {
      root,
      text: result.solutions.length > 0 ? summaryOf(result, options) : '',
      data,
      problems,
    }
  },
}

function summaryOf({ since, solutions, uncovered }: ImpactResult, options: GlobalOptions): string {
  const rows = Object.entries(LABELS).flatMap(([status, label]) => {
    const some = solutions.filter((solution) => solution.status === status)
    const exercises = new Set(some.map(({ slug }) => slug)).size
    return some.length > 0 || status === 'broken' ? [[some.length, exercises, label]] : []
  })
  const gap = `${count(uncovered.length, 'changed suite was', 'changed suites were')} not checked, because no solution passes the old version: ${shortenList(uncovered, options).join(', ')}`
  return [
    ...(uncovered.length > 0 ? [gap] : []),
    table(['solutions', 'exercises', `since ${since.slice(0, 12)}`], rows),
  ].join('\n\n')
}
