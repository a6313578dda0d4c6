import type { Problem } from '../../support/problem.ts'
import { codeBlock, joinReport, codeSpan } from '../../support/files/report.ts'
import { isInside, relativePath } from '../../support/files/paths.ts'
import type { CaseChange, ExerciseSync, SyncResult } from './types.ts'
import {
  codeLines,
  dataLines,
  describeFile,
  describeOutcome,
  describeRegrouped,
  isHeldBack,
  notesOf,
  onlyGainsGroups,
  beforeAndAfter,
  summaryOf,
} from './wording.ts'

const MAX_FAILURE = 2_000

/** The results of a sync, for the body of a pull request. */
export function markdownReport(result: SyncResult): string {
  const { root, commit, exercises, problems } = result
  const head = [
    `## Sync with problem-specifications${commit ? ` at ${codeSpan(commit.slice(0, 12))}` : ''}`,
    summaryOf(result),
    ...notesOf(result),
  ]
  const attention = problems.map((problem) => problemItem(root, problem))
  // A long report is truncated, so the exercises that need a decision go first.
  const needsDecision = ({ cases }: ExerciseSync): number => Number(cases.some(isHeldBack))
  const sorted = exercises.toSorted((a, b) => needsDecision(b) - needsDecision(a))
  const blocks = [
    ...(attention.length > 0 ? ['### Needs attention', ...attention] : []),
    ...sorted.map((exercise) => exerciseSection(root, exercise)),
  ]
  return joinReport(head, blocks)
}

function problemItem(root: string, problem: Problem): string {
  const { file, line, exercise, message, detail, hint } = problem
  const isInTrack = file !== undefined && isInside(root, file)
  const place = isInTrack ? [relativePath(root, file), line].filter(Boolean).join(':') : exercise
  const subject = exercise && !place?.includes(exercise) ? `${codeSpan(exercise)}: ` : ''
  return [
    `- ${place ? `${codeSpan(place)}: ` : ''}${subject}${codeSpan(message)}`,
    ...(detail ? [indented(codeBlock(detail.slice(0, MAX_FAILURE)))] : []),
    ...(hint ? [indented(codeSpan(hint))] : []),
  ].join('\n\n')
}

function indented(text: string): string {
  return text.replace(/^/gm, '  ')
}

function exerciseSection(root: string, { slug, cases, files, retired }: ExerciseSync): string {
  const regrouped = cases.filter(onlyGainsGroups).length
  const items = [
    ...cases.filter((change) => !onlyGainsGroups(change)).flatMap(caseItem),
    ...(regrouped > 0 ? [`- **reworded**: ${describeRegrouped(regrouped)}`] : []),
    ...retired.map(
      (uuid) => `- **retired** ${codeSpan(uuid)}: excluded, because its replacement is included`,
    ),
    ...files.map(
      (update) => `- ${codeSpan(relativePath(root, update.file))}: ${describeFile(update)}`,
    ),
  ]
  return `### ${slug}\n\n${items.join('\n')}`
}

function caseItem(change: CaseChange): string[] {
  const { kind, uuid, description, scenarios, replaces, differences, marks, caution } = change
  const outcome = describeOutcome(change)
  return [
    `- **${kind}** ${codeSpan(description)} (${codeSpan(uuid)})${outcome ? `: ${outcome}` : ''}`,
    ...(scenarios.length > 0 ? [`  - scenarios: ${scenarios.map(codeSpan).join(', ')}`] : []),
    ...(replaces ? [`  - replaces ${codeSpan(replaces)}`] : []),
    ...differences.map(
      (item) => `  - ${codeSpan(item.field)}: ${beforeAndAfter(item).map(codeSpan).join(' → ')}`,
    ),
    ...(marks ? [`  - marked: ${marks.join(', ')}`] : []),
    ...(caution ? [`  - needs a decision: ${codeSpan(caution)}`] : []),
    ...(change.findings ?? []).map(({ message }) => `  - ${codeSpan(message)}`),
    ...[dataLines(change), codeLines(change)].flatMap((lines) =>
      lines.length > 0 ? `\n${indented(codeBlock(lines.join('\n')))}` : [],
    ),
  ]
}
