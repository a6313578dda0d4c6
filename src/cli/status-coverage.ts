// The part of the `status` output about hand-written tests and cases that have no test.
import type { ExerciseStatus } from '../commands/status/types.ts'
import { indentText } from '../engine/code/code.ts'
import { count, quote } from '../support/words.ts'
import type { GlobalOptions } from './command.ts'
import { addLocationsIn } from './suggestions.ts'
import { isShownInFull, labelOf, paint, printable, wrapList } from './terminal.ts'

type Options = GlobalOptions & { exercises?: readonly string[] }

const block = (slug: string, lines: readonly string[]): string =>
  `  ${paint('bold', slug)}\n${printable(indentText(lines.join('\n'), '    '))}`

export function describeCoverage(rows: readonly ExerciseStatus[], options: Options): string[] {
  return [...describeHandWritten(rows, options), ...describeUncovered(rows, options)]
}

function describeHandWritten(rows: readonly ExerciseStatus[], options: Options): string[] {
  const mixed = rows.filter(({ handWritten, ownTests }) => handWritten ?? ownTests)
  const [cases, tests] = [
    mixed.flatMap(({ handWritten = [] }) => handWritten),
    mixed.flatMap(({ ownTests = [] }) => ownTests),
  ]
  if (mixed.length === 0) return []
  const heading = `Hand-written tests in generated suites: ${cases.length} for canonical cases, ${tests.length} track-specific.`
  const amounts = mixed.map(({ slug, handWritten = [], ownTests = [] }) => ({
    slug,
    amount: handWritten.length + ownTests.length,
  }))
  if (isTooLong(cases.length + tests.length, options))
    return [[heading, ...countsByExercise(amounts, options)].join('\n')]
  const blocks = mixed.map(({ slug, handWritten = [], ownTests = [] }) =>
    block(slug, [
      ...handWritten.flatMap((item) => [
        `${labelOf(item)}${item.test === undefined ? '' : `, in ${quote(item.test)}`}`,
        `  ${item.reason}`,
      ]),
      ...ownTests.flatMap((title) => [
        title,
        '  This test does not seem to match any included case.',
      ]),
    ]),
  )
  return [[heading, ...blocks].join('\n')]
}

function describeUncovered(rows: readonly ExerciseStatus[], options: Options): string[] {
  const total = rows.flatMap(({ uncovered = [] }) => uncovered).length
  if (total === 0) return []
  const amounts = rows.flatMap(({ slug, uncovered }) =>
    uncovered ? { slug, amount: uncovered.length } : [],
  )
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
  const heading = `No test seems to cover ${count(total, 'included case')}:`
  const list = isTooLong(total, options) ? countsByExercise(amounts, options) : blocks
  return [[heading, ...list, advice].join('\n')]
}

/** The tests of named exercises are always listed in full. */
function isTooLong(length: number, options: Options): boolean {
  return !options.exercises?.length && !isShownInFull(length, options)
}

function countsByExercise(amounts: { slug: string; amount: number }[], options: Options): string[] {
  const more = `To list them, run "trackgen status ${amounts[0]!.slug}", or add --verbose.`
  return [
    ...wrapList(amounts.map(({ slug, amount }) => `${slug} (${amount})`)),
    addLocationsIn(more, options),
  ]
}
