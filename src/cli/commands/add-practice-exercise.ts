import { count } from '../../support/words.ts'
import type { AddOptions } from '../../commands/add/add.ts'
import type { Command } from '../command.ts'
import { scaffoldReport } from '../scaffold-report.ts'

const GENERATORS = {
  track: "the track's generator",
  library: "the library's generator",
  model: 'a new generator',
  starter: 'a starter generator',
}

export const addPracticeExercise: Command<AddOptions & { author?: string | string[] }> = {
  usage: 'add-practice-exercise <slug>',
  summary: 'Scaffold an exercise, with its generator and its suite',
  options: (yargs) =>
    yargs
      .positional('slug', { type: 'string', describe: 'The exercise' })
      .options({
        author: {
          alias: 'a',
          type: 'string',
          requiresArg: true,
          describe: 'A GitHub username; repeat it for several',
        },
        difficulty: {
          alias: 'd',
          type: 'number',
          requiresArg: true,
          describe: 'From 1 to 10 (default: 1)',
        },
        offline: { alias: 'o', type: 'boolean', describe: 'Use the cached copy of upstream' },
        force: {
          type: 'boolean',
          describe: 'Add it even if upstream has deprecated it, or its slug looks like a typo',
        },
      })
      .example('add-practice-exercise leap -a octocat -d 2', 'Add an exercise from upstream'),
  async run(options) {
    const library = await import('../../commands/add/add.ts')
    const authors = [options.author ?? []].flat()
    const { root, problems, ...data } = await library.addPracticeExercise({ ...options, authors })
    const { slug, generator, model, tests, files, gaps } = data
    const origin = model === undefined ? '' : ` It is modelled on ${model}.`
    const summary = generator
      ? `Added ${slug}${data.isUnfinished ? ', unfinished' : ''}, with ${count(tests, 'test')} from ${GENERATORS[generator]}.${origin}`
      : `Added ${slug}. Its suite is to be written by hand.`
    return { root, text: scaffoldReport(files, summary, gaps, options), data, problems }
  },
}
