import type { InitOptions } from '../../commands/init/init.ts'
import type { CliCommand } from '../command.ts'
import { scaffoldReport } from '../scaffold-report.ts'
import { lastValue } from './options.ts'

export const init: CliCommand<InitOptions> = {
  usage: 'init',
  summary: 'Set up or upgrade trackgen in a track, or create a new track',
  options: (yargs) =>
    yargs
      .options({
        target: {
          type: 'string',
          requiresArg: true,
          coerce: lastValue,
          describe:
            'The language and test framework: a built-in target, "derived" (from the track\'s tests), the path of a custom target, or "own" to create one (default: a built-in target if one matches, else derived)',
        },
        example: {
          type: 'string',
          requiresArg: true,
          coerce: lastValue,
          describe: 'With --target own: the example target to copy (default: starter)',
        },
        github: {
          type: 'boolean',
          describe:
            'Also add or upgrade the GitHub workflows, and the trackgen tarball that they install',
        },
        package: {
          type: 'string',
          requiresArg: true,
          coerce: lastValue,
          implies: 'github',
          describe: 'Where the workflows install trackgen from (default: ./.github/trackgen.tgz)',
        },
        force: {
          type: 'boolean',
          describe:
            'Create a track in a folder that is not empty, overwrite edited workflows, or downgrade trackgen',
        },
      })
      .example('trackgen init', 'Detect or derive the target, and write trackgen.toml')
      .example('trackgen init --github', 'Also add or upgrade the workflows')
      .example('trackgen init --target own', 'Create a custom target to edit'),
  async run(options) {
    const library = await import('../../commands/init/init.ts')
    const { root, ...data } = await library.init(options)
    const { target, isNewTrack, files, gaps } = data
    const summary = isNewTrack
      ? `Created a new track with the target ${target}.`
      : `The track's target is ${target}.`
    return { root, text: scaffoldReport(files, summary, gaps, options), data, problems: [] }
  },
}
