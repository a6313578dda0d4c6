import type { EjectOptions } from '../../commands/eject/eject.ts'
import { count } from '../../support/words.ts'
import type { CliCommand } from '../command.ts'
import { displayPath } from '../paths.ts'
import { shortenList } from '../terminal.ts'
import { exercisesOrAll } from './options.ts'

const REMOVAL_ADVICE =
  "To remove trackgen from the track, also delete trackgen.toml, generators/, canonical-data/, and trackgen's templates and workflows."

export const eject: CliCommand<EjectOptions> = {
  usage: 'eject [exercises..]',
  summary: 'Turn generated suites back into hand-written ones',
  options: (yargs) =>
    exercisesOrAll(yargs)
      .options({
        update: {
          alias: 'u',
          type: 'boolean',
          describe:
            'Remove the markers and delete the generators (default: only show what would change)',
        },
      })
      .example('trackgen eject leap -u', "Maintain leap's suite by hand from now on"),
  needsExercise: true,
  async run(options) {
    const library = await import('../../commands/eject/eject.ts')
    const { root, exercises, problems } = await library.eject(options)
    const [strip, remove] = options.update
      ? ['Removed', 'Deleted']
      : ['Would remove', 'Would delete']
    const changes = exercises.flatMap(({ file, removed }) => [
      ...(file ? [`${strip} the markers from ${displayPath(file)}.`] : []),
      ...removed.map((item) => `${remove} ${displayPath(item.file)}.`),
    ])
    const suites = count(exercises.length, 'suite')
    const summary = options.update
      ? `${suites} must be maintained by hand from now on.${options.all ? `\n${REMOVAL_ADVICE}` : ' The pinned data in canonical-data/ stays.'}`
      : `Nothing was changed. Run this again with -u to stop generating ${suites}.`
    const none = problems.length > 0 ? '' : 'None of these suites is generated.'
    const text =
      exercises.length > 0 ? [...shortenList(changes, options), summary].join('\n') : none
    return { root, text, data: { exercises }, problems }
  },
}
