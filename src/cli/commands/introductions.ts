import { count } from '../../support/words.ts'
import type { Introduction } from '../../commands/introductions/build.ts'
import type { CliCommand } from '../command.ts'
import { displayPath } from '../paths.ts'
import { paintDiff, printable, tally } from '../terminal.ts'

export const introductions: CliCommand<{ exercise?: string[]; check: boolean }> = {
  usage: 'introductions',
  summary: "Build concept exercises' introduction.md from their templates",
  options: (yargs) =>
    yargs
      .options({
        exercise: {
          alias: 'e',
          type: 'string',
          array: true,
          requiresArg: true,
          describe: 'Only this concept exercise (may be repeated)',
        },
        check: {
          type: 'boolean',
          default: false,
          describe: 'Write nothing, and fail with a diff if a file is out of date',
        },
      })
      .example('$0 introductions', 'Build every introduction that has a template')
      .example('$0 introductions -e lasagna', "Build only lasagna's introduction")
      .example('$0 introductions --check', 'Fail if any introduction is out of date'),
  async run({ trackDir, exercise, check }) {
    const { buildIntroductions } = await import('../../commands/introductions/build.ts')
    const { root, problems, ...data } = await buildIntroductions({
      trackDir,
      exercises: exercise,
      check,
    })
    const isSilent = data.introductions.length === 0 && problems.length > 0
    return { root, data, problems, text: isSilent ? '' : describe(data.introductions) }
  },
}

function describe(all: Introduction[]): string {
  if (all.length === 0) return 'No concept exercise has a .docs/introduction.md.tpl.'
  const lines = all.flatMap(({ status, file, diff }) => {
    if (diff) return paintDiff(diff)
    return status === 'written' ? `Wrote ${printable(displayPath(file))}` : []
  })
  const totals = tally(
    all.map(({ status }) => status),
    ['written', 'stale', 'failed', 'unchanged'],
  )
  return [...lines, `${count(all.length, 'introduction')}: ${totals}.`].join('\n')
}
