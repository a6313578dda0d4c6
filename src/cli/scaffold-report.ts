import { capitalize } from '../support/words.ts'
import type { Gap } from '../support/gap.ts'
import { displayPath } from './paths.ts'
import { addLocationsIn, type Locations } from './suggestions.ts'
import { paint, printable } from './terminal.ts'

/**
 * The output of `init` and `add-practice-exercise`: the files, a summary, and what is left to do.
 */
export function scaffoldReport(
  files: readonly { file: string; status: string }[],
  summary: string,
  gaps: readonly Gap[],
  locations: Locations,
): string {
  const written = files.map(({ file, status }) => `${capitalize(status)} ${displayPath(file)}`)
  return [printable(written.join('\n')), printable(summary), ...gapsReport(gaps, locations)].join(
    '\n\n',
  )
}

/** The "Left to do" paragraph, unless it would be empty. */
export function gapsReport(gaps: readonly Gap[], locations: Locations): string[] {
  const todos = gaps.map(
    ({ file, todo }) =>
      `- ${file ? `${displayPath(file)}: ` : ''}${addLocationsIn(todo, locations)}`,
  )
  return gaps.length > 0 ? [`${paint('bold', 'Left to do:')}\n${printable(todos.join('\n'))}`] : []
}
