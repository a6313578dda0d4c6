import type { InitOptions } from '../../commands/init/init.ts'
import type { Command } from '../command.ts'
import { scaffoldReport } from '../scaffold-report.ts'
import { last } from './options.ts'

export const init: Command<InitOptions> = {
  usage: 'init',
  summary: 'Set up or upgrade a track, or make an empty folder a new one',
  options: (yargs) =>
    yargs
      .options({
        target: {
          type: 'string',
          requiresArg: true,
          coerce: last,
          describe:
            'A built-in target, "derived", the path of your own, or "own" to start one (default: detected, else derived)',
        },
        example: {
          type: 'string',
          requiresArg: true,
          coerce: last,
          describe: 'With --target own: the example to copy (default: starter)',
        },
        github: {
          type: 'boolean',
          describe: 'Also write or upgrade the GitHub workflows, and the tarball that they install',
        },
        package: {
          type: 'string',
          requiresArg: true,
          coerce: last,
          implies: 'github',
          describe: 'What the workflows install trackgen from (default: ./.github/trackgen.tgz)',
        },
        force: {
          type: 'boolean',
          describe:
            'Use a folder that is not empty, replace edited workflows, or go back a version',
        },
      })
      .example('trackgen init', 'Detect or derive the target, and write trackgen.toml')
      .example('trackgen init --github', 'Also add or upgrade the workflows')
      .example('trackgen init --target own', 'Start a target module of your own'),
  async run(options) {
    const library = await import('../../commands/init/init.ts')
    const { root, ...data } = await library.init(options)
    const { target, isNewTrack, files, gaps } = data
    const summary = isNewTrack
      ? `Made a new track, with the target ${target}.`
      : `The track's target is ${target}.`
    return { root, text: scaffoldReport(files, summary, gaps, options), data, problems: [] }
  },
}
