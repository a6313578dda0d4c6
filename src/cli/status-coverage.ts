// The part of the `status` output about hand-written tests and cases that have no test.
import type { ExerciseStatus } from '../commands/status/types.ts'
import { indentText } from '../engine/code/code.ts'
import { count, quote } from '../support/words.ts'
import type { GlobalOptions } from './command.ts'
import { locatedIn } from './suggestions.ts'
import { isShownWhole, labelOf, paint, printable } from './terminal.ts'

type Options = GlobalOptions & { exercises?: readonly string[] }

const block = (slug: string, lines: readonly string[]): string =>
  `  ${paint('bold', slug)}\n${printable(indentText(lines.join('\n'), '    '))}`

export function describeCoverage(rows: readonly ExerciseStatus[], options: Options): string[] {
  return [...describeHandWritten(rows, options), ...describeUncovered(rows)]
}

function describeHandWritten(rows: readonly ExerciseStatus[], options: Options): string[] {
  const mixed = rows.filter(({ handWritten, ownTests }) => handWritten ?? ownTests)
  const [cases, tests] = [
    mixed.flatMap(({ handWritten = [] }) => handWritten),
    mixed.flatMap(({ ownTests = [] }) => ownTests),
  ]
  if (mixed.length === 0) return []
  const heading = `Hand-written tests in generated suites: ${cases.length} for canonical cases, ${tests.length} track-specific.`
  if (!options.exercises?.length && !isShownWhole(cases.length + tests.length, options)) {
    const amounts = mixed.map(
      ({ slug, handWritten = [], ownTests = [] }) =>
        `${slug} (${handWritten.length + ownTests.length})`,
    )
    const lines = amounts.join(', ').match(/\S.{0,76}(?:,|$)/g) ?? []
    const more = locatedIn(
      `To see why, run "trackgen status ${mixed[0]!.slug}", or add --verbose.`,
      options,
    )
    return [[heading, ...lines.map((line) => `  ${line}`), more].join('\n')]
  }
  const blocks = mixed.map(({ slug, handWritten = [], ownTests = [] }) =>
    block(slug, [
      ...handWritten.flatMap((item) => [
        `${labelOf(item)}${item.test === undefined ? '' : `, in ${quote(item.test)}`}`,
        `  ${item.reason}`,
      ]),
      ...ownTests.flatMap((title) => [title, '  This test does not seem to match any included case.']),
    ]),
  )
  return [[heading, ...blocks].join('\n')]
}

function describeUncovered(rows: readonly ExerciseStatus[]): string[] {
  const total = rows.flatMap(({ uncovered = [] }) => uncovered).length
  const blocks = rows.flatMap(({ slug, uncovered }) =>
    uncovered
      ? block(
          slug,
          uncovered.flatMap((item) => [
            labelOf(item),
            ...(item.reason ? [`  ${item.reason}`] : []),
          ]),
        )
      : [],
  )
  const advice = 'Write or generate their tests, or set include = false for them in tests.toml.'
  return total > 0
    ? [[`No test seems to cover ${count(total, 'included case')}:`, ...blocks, advice].join('\n')]
    : []
}
