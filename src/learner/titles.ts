// Finds the rule that gives the most of the old suite's titles and groups.
import { groupBy } from '../support/collections.ts'
import { objectOf } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import { plain } from '../pairing/pairing.ts'
import { groupsOf, type ReadGroup, type ReadTest } from '../reader/model.ts'
import { apply, constant, evaluate, ExpressionPrinter, uses, variable } from './expression.ts'
import type { Expression } from './expression.ts'
import { costOf } from './ranking.ts'

type Pairs = readonly (readonly [ReadTest, Case])[]
type Titles = readonly (readonly [string, Case])[]

const [DESCRIPTION, GROUPS, PROPERTY] = [
  variable('description'),
  variable('groups'),
  variable('property'),
]
const OWN_GROUPS = [apply('spread', GROUPS)]
/** A rule must keep one more old line for each this much of its cost. */
const COST_PER_LINE = 8
/** Each part's place in a pattern is marked by a character that no title has. */
const FIRST_MARK = 0xe000
const MARK = /([\ue000-\ue0ff])/

const valueOf = <T = string>(expression: Expression, item: Case): T =>
  evaluate(expression, { ...item }) as T

/**
 * The generator's `title`, unless the cases' own titles and groups do as well. Without it, a
 * name that is longer than `maxLength` would be cut.
 */
export function learnTitle(
  pairs: Pairs,
  cases: readonly Case[],
  place: ReadGroup,
  maxLength?: number,
): { title: string; constants: string[] } | undefined {
  const innerGroups = (test: ReadTest): string[] =>
    groupsOf(test)
      .slice(groupsOf(test).indexOf(place) + 1)
      .map(({ title }) => title)
  const isNamed = pairs.every(([{ title, titleNode }]) => title === titleNode.text)
  const oldGroups = new Set(pairs.flatMap(([test]) => innerGroups(test)))

  /** About how many of the old lines stay. */
  const scoreOf = (
    groups: readonly Expression[],
    title: Expression,
    longest = Infinity,
  ): number => {
    const groupsFor = (item: Case): string[] => valueOf(apply('list', ...groups), item)
    const whole = (item: Case): string[] => [...groupsFor(item), valueOf(title, item)]
    const distinct = new Set(cases.map((item) => whole(item).join('\n')))
    const same = pairs.filter(([test, item]) =>
      isNamed
        ? plain(test.title) === plain(whole(item).join(' ')) &&
          whole(item).join(' ').length <= longest
        : test.title === valueOf(title, item),
    )
    if (title !== DESCRIPTION && same.length * 2 < pairs.length) return -Infinity
    // Words that suit the descriptions of one property may turn those of another into nonsense.
    const tried = cases.filter(({ property }) =>
      same.some(([, item]) => item.property === property),
    )
    if (uses(title, 'template') && tried.length * 2 < cases.length) return -Infinity
    // A group is two lines, of which one has its title.
    const made = new Set(isNamed ? [] : cases.flatMap(groupsFor))
    const kept = [...made].filter((group) => oldGroups.has(group)).length
    const lines =
      same.length +
      kept +
      Math.min(made.size, oldGroups.size) / 2 -
      Math.max(made.size - oldGroups.size, 0)
    const misplaced = pairs.filter(([test, item]) =>
      groupsFor(item).some((group) => oldGroups.has(group) && !innerGroups(test).includes(group)),
    )
    return lines - 2 * misplaced.length - (cases.length - distinct.size) * pairs.length
  }

  const old = pairs.map(([{ title }, item]) => [title, item] as const)
  const outermost = pairs.flatMap(([test, item]) =>
    innerGroups(test)
      .slice(0, 1)
      .map((title) => [title, item] as const),
  )
  const titles = [
    DESCRIPTION,
    ...(['lowerCase', 'lowerInitial', 'upperInitial'] as const).map((name) =>
      apply(name, DESCRIPTION),
    ),
    ...patternRule(old, cases, isNamed),
    ...(isNamed ? [] : tableRule(old, cases)),
  ]
  // A table of groups would put a property whose tests have none into a group of its own name.
  const isGrouped = ({ property }: Case): boolean =>
    outermost.some(([, item]) => item.property === property)
  const groupings = [
    ...groupRules(outermost, cases),
    ...(pairs.every(([, item]) => isGrouped(item))
      ? tableRule(outermost, cases).map((group) => [group])
      : []),
  ]
  let best: Expression | undefined
  let most = scoreOf(OWN_GROUPS, DESCRIPTION, maxLength)
  for (const title of titles) {
    for (const groups of groupings) {
      const rule = groups.length > 0 ? apply('list', ...groups, title) : title
      const score = scoreOf(groups, title) - (costOf(rule) + groups.length / 2) / COST_PER_LINE
      if (score > most) [best, most] = [rule, score]
    }
  }
  if (!best) return undefined
  const printer = new ExpressionPrinter('title by')
  const code = printer.print(best)
  const parameter = printer.parameter(['groups', 'property', 'description', 'input'])
  return { title: `(${parameter}) => ${code}`, constants: printer.tables }
}

/** `old` has the title of each test's outermost group. */
function groupRules(old: Titles, cases: readonly Case[]): Expression[][] {
  const commonest = commonestOf(old.map(([title]) => title))
  return [
    OWN_GROUPS,
    [],
    ...(['innerGroups', 'outerGroup'] as const).map((name) => [
      apply('spread', apply(name, GROUPS)),
    ]),
    ...(commonest === undefined
      ? []
      : [[constant(commonest)], [constant(commonest), ...OWN_GROUPS]]),
    ...patternRule(old, cases, false).map((group) => [group]),
  ]
}

/** One title for each property. */
function tableRule(old: Titles, cases: readonly Case[]): Expression[] {
  const rows = groupBy(old, ([, item]) => item.property).map(
    (some) => [some[0]![1].property, commonestOf(some.map(([title]) => title))] as const,
  )
  const hasSeveral = cases.some(({ property }) => property !== cases[0]!.property)
  return hasSeveral && rows.length > 0 ? [apply('reword', constant(objectOf(rows)), PROPERTY)] : []
}

/** What most titles have around their case's description, group, property or short inputs. */
function patternRule(old: Titles, cases: readonly Case[], isNamed: boolean): Expression[] {
  const isShort = (value: unknown): boolean =>
    ['string', 'number'].includes(typeof value) && /^[^\n]{1,30}$/.test(String(value))
  const inputs = Object.keys(cases[0]!.input)
    .map((key) => apply('field', variable('input'), constant(key)))
    .filter((input) => cases.every((item) => isShort(valueOf(input, item))))
  // A word that is the same for every case is in a title only by chance.
  const varies = (part: Expression): boolean =>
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
  const pattern = commonestOf(patterns.filter((text) => MARK.test(text)))
  // One that fits few titles fits them by chance, and would mislead in the others.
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

function commonestOf(texts: readonly string[]): string | undefined {
  return groupBy(texts, String).sort((a, b) => b.length - a.length)[0]?.[0]
}
