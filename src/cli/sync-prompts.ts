import { confirm, isCancel, log, select } from '@clack/prompts'
import { stringify } from '../support/values.ts'
import { count } from '../support/words.ts'
import { isRejected } from '../commands/sync/compare-cases.ts'
import type { Prompts } from '../commands/sync/types.ts'
import { dataLines } from '../commands/sync/wording.ts'
import { displayPath } from './paths.ts'
import { caseDetails, oneLine, testDetails } from './sync-report.ts'

const MAX_FILES = 20

// Prompts go to stderr, so that stdout has only the results.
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
    const { property, input, expected } = item
    const data = { property, input: stringify(input), expected: stringify(expected) }
    const lines = [
      `uuid: ${change.uuid}`,
      ...item.comments.map((comment) => oneLine(`# ${comment}`)),
      ...dataLines({ data }).map(oneLine),
      ...caseDetails(change),
      ...testDetails(change),
      ...(change.findings ?? []).flatMap(({ detail }) => detail?.split('\n').map(oneLine) ?? []),
    ]
    log.message(lines, { output, spacing: 0 })
    const answer = await select<'include' | 'exclude' | 'skip'>({
      message: 'Include this case?',
      options: [
        {
          value: 'include',
          label: 'Include',
          hint: isRejected(change)
            ? 'the case stays undecided until the generator can write its test'
            : change.replaces && 'and exclude the case that it replaces',
        },
        { value: 'exclude', label: 'Exclude' },
        { value: 'skip', label: 'Skip', hint: 'ask again next time' },
      ],
      output,
    })
    return isCancel(answer) ? 'quit' : answer
  },
}
