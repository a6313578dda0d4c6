import { warning, type Problem } from '../../support/problem.ts'
import { entriesOf } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import type { Spread } from './pattern-log.ts'

/**
 * Warns if the data does not clearly determine the order of the arguments. `order` lists the input
 * keys.
 */
export function positionWarnings(
  { property, name, calls }: Spread,
  order: readonly string[],
  known: readonly Case[],
  file: string,
): Problem[] {
  const cases = known.filter((item) => item.property === property)
  const given = cases.map(({ input }) => entriesOf(input).map(([key]) => key))
  const ambiguity =
    name === 'input'
      ? (describeOrderConflict(given, order) ?? describeGap(calls, order))
      : describeShift(calls)
  if (!ambiguity) return []
  const keys = name === 'input' ? order : [...new Set(calls.flat())].map((key) => `${name}.${key}`)
  return [
    warning(`The cases of ${quote(property)} ${ambiguity}.`, {
      file,
      hint: `Instead of ...${name}, list the keys in "call", as in '$(${keys.join(', ')})'.`,
    }),
  ]
}

function describeOrderConflict(
  given: readonly string[][],
  order: readonly string[],
): string | undefined {
  for (const keys of given.map((all) => all.filter((key) => order.includes(key)))) {
    const at = keys.findIndex(
      (key, index) => index > 0 && order.indexOf(key) < order.indexOf(keys[index - 1]!),
    )
    if (at !== -1)
      return `disagree on the order of their inputs; ${quote(keys[at]!)} is passed before ${quote(keys[at - 1]!)}`
  }
  return undefined
}

/**
 * A missing input is passed as an empty argument. Its position is a guess, unless some call has
 * both that input and the later one.
 */
function describeGap(calls: readonly string[][], order: readonly string[]): string | undefined {
  for (const [index, later] of order.entries()) {
    const having = calls.filter((keys) => keys.includes(later))
    const earlier = order.slice(0, index).find((key) => !having.some((keys) => keys.includes(key)))
    if (having.length > 0 && earlier !== undefined)
      return `that have ${quote(later)} never have ${quote(earlier)}, so an empty argument is passed for it`
  }
  return undefined
}

/**
 * An object inside the input is spread in each case's own key order, so a key can change position.
 */
function describeShift(calls: readonly string[][]): string | undefined {
  const positions = new Map<string, number>()
  for (const [index, key] of calls.flatMap((keys) => [...keys.entries()])) {
    if ((positions.get(key) ?? index) !== index)
      return `do not all pass ${quote(key)} in the same position`
    positions.set(key, index)
  }
  return undefined
}
