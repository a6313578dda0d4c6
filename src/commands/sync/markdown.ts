import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError, type Problem } from '../../support/problem.ts'
import { writeAtomically } from '../../support/files/atomic.ts'
import { isInside, relativePath } from '../../support/files/paths.ts'
import type { CaseChange, ExerciseSync, SyncResult } from './types.ts'
import {
  describeFile,
  describeOutcome,
  describeRegrouped,
  notesOf,
  onlyGainsGroups,
  sidesOf,
  summaryOf,
} from './wording.ts'

// Upstream's text always stands in code spans or blocks, where it cannot link, mention or hide.

/** GitHub refuses a pull request's body of more than 65,536 characters. */
const MAX_LENGTH = 60_000
const MAX_FAILURE = 2_000

export function writeReport(given: string, result: SyncResult): Problem[] {
  const file = path.resolve(given)
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    // A pipe or a device, such as /dev/stdout, must not be replaced by a file.
    const isFile = fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ?? true
    const write = isFile ? writeAtomically : fs.writeFileSync
    write(file, markdownReport(result))
    return []
  } catch (error) {
    const details = { file, hint: 'Give --report a file that you may write.' }
    return [new TrackgenError(`Cannot write the report: ${messageOf(error)}.`, details).problem]
  }
}

/** The outcome of a sync, for the body of a pull request. */
function markdownReport(result: SyncResult): string {
  const { root, commit, exercises, problems } = result
  const head = [
    `## Sync with problem-specifications${commit ? ` at ${span(commit.slice(0, 12))}` : ''}`,
    summaryOf(result),
    ...notesOf(result),
  ]
  const attention = problems.map((problem) => problemItem(root, problem))
  const blocks = [
    ...(attention.length > 0 ? ['### To look at', ...attention] : []),
    ...exercises.map((exercise) => exerciseSection(root, exercise)),
  ]
  let text = head.join('\n\n')
  for (const block of blocks) {
    if (text.length + block.length > MAX_LENGTH)
      return `${text}\n\nThe rest is too long for a pull request. The command's output has all of it.\n`
    text += `\n\n${block}`
  }
  return `${text}\n`
}

function problemItem(root: string, { file, line, exercise, message, detail }: Problem): string {
  const isInTrack = file !== undefined && isInside(root, file)
  const place = isInTrack ? [relativePath(root, file), line].filter(Boolean).join(':') : exercise
  const item = `- ${place ? `${span(place)}: ` : ''}${span(message)}`
  return detail ? `${item}\n\n${block(detail.slice(0, MAX_FAILURE)).replace(/^/gm, '  ')}` : item
}

function exerciseSection(root: string, { slug, cases, files, retired }: ExerciseSync): string {
  const regrouped = cases.filter(onlyGainsGroups).length
  const items = [
    ...cases.filter((change) => !onlyGainsGroups(change)).flatMap(caseItem),
    ...(regrouped > 0 ? [`- **reworded**: ${describeRegrouped(regrouped)}`] : []),
    ...retired.map((uuid) => `- **retired** ${span(uuid)}: excluded, since its replacement is in`),
    ...files.map((update) => `- ${span(relativePath(root, update.file))}: ${describeFile(update)}`),
  ]
  return `### ${slug}\n\n${items.join('\n')}`
}

function caseItem(change: CaseChange): string[] {
  const { kind, uuid, description, scenarios, replaces, differences } = change
  const outcome = describeOutcome(change)
  return [
    `- **${kind}** ${span(description)} (${span(uuid)})${outcome ? `: ${outcome}` : ''}`,
    ...(scenarios.length > 0 ? [`  - scenarios: ${scenarios.map(span).join(', ')}`] : []),
    ...(replaces ? [`  - replaces ${span(replaces)}`] : []),
    ...differences.map((item) => `  - ${span(item.field)}: ${sidesOf(item).map(span).join(' → ')}`),
  ]
}

function fenceFor(text: string, least: number): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))
  return '`'.repeat(Math.max(least, longest + 1))
}

function span(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ') || ' '
  const [fence, pad] = [fenceFor(line, 1), line.includes('`') ? ' ' : '']
  return `${fence}${pad}${line}${pad}${fence}`
}

function block(text: string): string {
  const fence = fenceFor(text, 3)
  return `${fence}text\n${text.replace(/[^\P{Cc}\n\t]/gu, '')}\n${fence}`
}
