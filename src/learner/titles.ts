// Learns the generator's `title` function: the rule that reproduces the most existing titles. The
// layout file stores the titles that the rule does not reproduce.
import { mostCommon } from '../support/collections.ts'
import type { Case } from '../track/cases/case.ts'
import { normalizeTitle } from '../pairing/pairing.ts'
import type { ReadTest } from '../reader/model.ts'
import {
  apply,
  constant,
  evaluate,
  DataExpressionPrinter,
  usesOperator,
  variable,
} from './expression.ts'
import type { DataExpression } from './expression.ts'
import { costOf } from './evidence.ts'

type Pairs = readonly (readonly [ReadTest, Case])[]
type Titles = readonly (readonly [string, Case])[]

const [DESCRIPTION, GROUPS, PROPERTY] = [
  variable('description'),
  variable('groups'),
  variable('property'),
]
const OWN_GROUPS = [apply('spread', GROUPS)]
/** The choices of groups that may come before a title. */
const GROUPINGS = [
  [],
  OWN_GROUPS,
  ...(['innerGroups', 'outerGroup'] as const).map((name) => [apply('spread', apply(name, GROUPS))]),
]
/** A rule must reproduce one more title for every this many points of cost. */
const COST_PER_TITLE = 4
/** In a pattern, each part is marked by a private-use character, which no title contains. */
const FIRST_MARK = 0xe000
const MARK = /([\ue000-\ue0ff])/

const valueOf = <T = string>(expression: DataExpression, item: Case): T =>
  evaluate(expression, { ...item }) as T

/**
 * Returns the code of `title`, or `undefined` if the cases' descriptions do about as well. Without
 * a `title`, names longer than `maxLength` are shortened. `hasSetups` means that each case gets its
 * own group, which needs a title too.
 */
export function learnTitle(
  pairs: Pairs,
  cases: readonly Case[],
  { maxLength, hasSetups }: { maxLength?: number; hasSetups: boolean },
): string | undefined {
  const isNamed = pairs.every(([{ titleNode, nameNode }]) => titleNode === nameNode)
  const scoreOf = (
    groups: readonly DataExpression[],
    title: DataExpression,
    longest = Infinity,
  ): number => {
    const textFor = (item: Case): string =>
      valueOf<string[]>(apply('list', ...groups, title), item).join(' - ')
    const same = pairs.filter(([test, item]) =>
      isNamed
        ? normalizeTitle(test.title) === normalizeTitle(textFor(item)) &&
          textFor(item).length <= longest
        : test.title === textFor(item),
    )
    // Fixed words that suit one property's descriptions may make nonsense of another's.
    const tried = cases.filter(({ property }) =>
      same.some(([, item]) => item.property === property),
    )
    const isSafe = !usesOperator(title, 'template') || tried.length * 2 >= cases.length
    const isUsual = groups === (isNamed ? OWN_GROUPS : GROUPINGS[0]) && title === DESCRIPTION
    return isUsual || (isSafe && same.length * 2 >= pairs.length) ? same.length : -Infinity
  }

  const old = pairs.map(([{ title }, item]) => [title, item] as const)
  const titles = [
    DESCRIPTION,
    ...(['lowerCase', 'lowerInitial', 'upperInitial'] as const).map((name) =>
      apply(name, DESCRIPTION),
    ),
    ...(pairs.length > 0 ? patternRule(old, cases, isNamed) : []),
  ]
  let best: DataExpression | undefined
  let most = scoreOf(isNamed ? OWN_GROUPS : GROUPINGS[0]!, DESCRIPTION, maxLength)
  for (const title of titles) {
    for (const groups of hasSetups ? [[]] : GROUPINGS) {
      const rule = groups.length > 0 ? apply('list', ...groups, title) : title
      const score = scoreOf(groups, title) - (costOf(rule) + groups.length / 2 + 1) / COST_PER_TITLE
      if (score > most) [best, most] = [rule, score]
    }
  }
  const [group] =
    hasSetups && pairs.length > 0
      ? patternRule(
          pairs.map(([test, item]) => [test.group.title, item]),
          cases,
          false,
        )
      : []
  if (group) best = apply('list', group, best ?? DESCRIPTION)
  if (!best) return undefined
  const printer = new DataExpressionPrinter('title by')
  const code = printer.print(best)
  return `(${printer.parameter(['groups', 'property', 'description', 'input'])}) => ${code}`
}

/** The most common pattern of fixed text around a case's description, group, property or inputs. */
function patternRule(old: Titles, cases: readonly Case[], isNamed: boolean): DataExpression[] {
  const isShort = (value: unknown): boolean =>
    ['string', 'number'].includes(typeof value) && /^[^\n]{1,30}$/.test(String(value))
  const inputs = Object.keys(cases[0]!.input)
    .map((key) => apply('field', variable('input'), constant(key)))
    .filter((input) => cases.every((item) => isShort(valueOf(input, item))))
  // A value that is the same for every case appears in a title only by coincidence.
  const varies = (part: DataExpression): boolean =>
    new Set(cases.map((item) => valueOf(part, item))).size > 1
  const parts = [
    DESCRIPTION,
    ...[apply('innermostGroup', GROUPS), PROPERTY, ...inputs].filter(varies),
  ]
  const words = (text: string): string =>
    isNamed
      ? text
          .replace(/^test(?=[_A-Z])/, '')
          .replace(/([a-z])([A-Z])/g, '$1 $2')
          .toLowerCase()
          .replace(/[^a-z0-9]+/g, ' ')
          .trim()
      : text
  const patterns = old.map(([title, item]) =>
    parts.reduce((pattern, part, index) => {
      const text = words(String(valueOf(part, item)))
      return text ? pattern.replace(text, String.fromCharCode(FIRST_MARK + index)) : pattern
    }, words(title)),
  )
  const pattern = mostCommon(patterns.filter((text) => MARK.test(text)))
  // A pattern that matches less than half of the titles would be misleading for the others.
  if (
    pattern === undefined ||
    patterns.filter((other) => other === pattern).length * 2 < old.length
  )
    return []
  const pieces = pattern
    .split(MARK)
    .filter(Boolean)
    .map((piece) => parts[piece.charCodeAt(0) - FIRST_MARK] ?? constant(piece))
  return [
    pieces.length === 1 && !inputs.includes(pieces[0]!) ? pieces[0]! : apply('template', ...pieces),
  ]
}
