import { count } from '../../support/words.ts'
import type { AddOptions } from '../../commands/add/add.ts'
import type { CliCommand } from '../command.ts'
import { scaffoldReport } from '../scaffold-report.ts'

const GENERATORS = {
  track: "the track's generator",
  library: 'the library generator',
  model: 'a new generator',
  starter: 'a starter generator',
}

export const addPracticeExercise: CliCommand<AddOptions & { author?: string | string[] }> = {
  usage: 'add-practice-exercise <slug>',
  summary: 'Add a practice exercise, with a generator and a test suite',
  options: (yargs) =>
    yargs
      .positional('slug', { type: 'string', describe: "The exercise's slug, such as two-fer" })
      .options({
        author: {
          alias: 'a',
          type: 'string',
          requiresArg: true,
          describe: "The author's GitHub username (may be repeated)",
        },
        difficulty: {
          alias: 'd',
          type: 'number',
          requiresArg: true,
          describe: 'The difficulty, from 1 to 10 (default: 1)',
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Use the cached copy of upstream' },
        force: {
          type: 'boolean',
          describe:
            'Add the exercise even if upstream has deprecated it, or its slug looks like a typo',
        },
      })
      .example('add-practice-exercise leap -a octocat', 'Add an exercise from upstream'),
  async run(options) {
    const library = await import('../../commands/add/add.ts')
    const authors = [options.author ?? []].flat()
    const { root, problems, ...data } = await library.addPracticeExercise({ ...options, authors })
    const { slug, generator, model, tests, files, gaps } = data
    const origin = model === undefined ? '' : ` The generator is based on the one for ${model}.`
    const summary = generator
      ? `Added ${slug}${data.isUnfinished ? ', unfinished' : ''}, with ${count(tests, 'test')} from ${GENERATORS[generator]}.${origin}`
      : `Added ${slug}. Write its test suite by hand.`
    return { root, text: scaffoldReport(files, summary, gaps, options), data, problems }
  },
}
