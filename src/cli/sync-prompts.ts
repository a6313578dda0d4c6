import { confirm, isCancel, log, select } from '@clack/prompts'
import { stringify } from '../support/values.ts'
import { count } from '../support/words.ts'
import type { Prompts } from '../commands/sync/types.ts'
import { displayPath } from './paths.ts'
import { caseDetails, oneLine } from './sync-report.ts'

const MAX_FILES = 20
const MAX_VALUE = 600

// Prompts go to stderr, which leaves stdout to the results.
const output = process.stderr

export const prompts: Prompts = {
  async confirm(scope, files) {
    const listed = files.slice(0, MAX_FILES).map((file) => oneLine(displayPath(file)))
    if (files.length > MAX_FILES) listed.push(`and ${files.length - MAX_FILES} more`)
    log.message(listed, { output })
    const message = `Update the ${scope} in ${count(files.length, 'file')}?`
    const answer = await confirm({ message, output })
    return isCancel(answer) ? 'quit' : answer
  },

  async choose({ slug, change, case: item, position, total }) {
    log.step(`${slug}, case ${position} of ${total}: ${oneLine(change.description)}`, { output })
    const lines = [
      `uuid: ${change.uuid}`,
      ...item.comments.map((comment) => oneLine(`# ${comment}`)),
      `property: ${item.property}`,
      `input: ${shown(item.input)}`,
      `expected: ${shown(item.expected)}`,
      ...caseDetails(change),
    ]
    log.message(lines, { output, spacing: 0 })
    const answer = await select<'include' | 'exclude' | 'skip'>({
      message: 'Include this case?',
      options: [
        {
          value: 'include',
          label: 'Include',
          hint: change.replaces && 'and exclude what it replaces',
        },
        { value: 'exclude', label: 'Exclude' },
        { value: 'skip', label: 'Skip', hint: 'ask again next time' },
      ],
      output,
    })
    return isCancel(answer) ? 'quit' : answer
  },
}

function shown(value: unknown): string {
  const text = oneLine(stringify(value))
  return text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE)}...` : text
}
