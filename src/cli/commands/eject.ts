import type { EjectOptions } from '../../commands/eject/eject.ts'
import { count } from '../../support/words.ts'
import type { Command } from '../command.ts'
import { displayPath } from '../paths.ts'
import { brief } from '../terminal.ts'
import { exercisesOrAll } from './options.ts'

const REST = `To remove trackgen from the track, also delete trackgen.toml, generators/, canonical-data/, its templates and its workflows.`

export const eject: Command<EjectOptions> = {
  usage: 'eject [exercises..]',
  summary: 'Stop generating suites, and keep their tests',
  options: (yargs) =>
    exercisesOrAll(yargs)
      .options({
        update: {
          alias: 'u',
          type: 'boolean',
          describe: 'Take out the markers, and delete the generators',
        },
      })
      .example('trackgen eject leap -u', "Keep leap's suite by hand from now on"),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/eject/eject.ts')
    const { root, exercises, problems } = await library.eject(options)
    const [take, remove] = options.update ? ['Took', 'Deleted'] : ['Would take', 'Would delete']
    const changes = exercises.flatMap(({ file, removed }) => [
      ...(file ? [`${take} the markers out of ${displayPath(file)}.`] : []),
      ...removed.map((item) => `${remove} ${displayPath(item.file)}.`),
    ])
    const suites = count(exercises.length, 'suite')
    const summary = options.update
      ? `${suites} will be kept by hand from now on.${options.all ? `\n${REST}` : ' The pinned data in canonical-data/ stays.'}`
      : `Nothing was changed. Run this again with -u to stop generating ${suites}.`
    const none = problems.length > 0 ? '' : 'None of these suites is generated.'
    const text = exercises.length > 0 ? [...brief(changes, options), summary].join('\n') : none
    return { root, text, data: { exercises }, problems }
  },
}
