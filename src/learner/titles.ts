// Finds the rule that gives the most of the old suite's titles and groups.
import { capitalize, isIdentifier } from '../support/words.ts'
import type { Case } from '../track/cases/case.ts'
import { plain } from '../pairing/pairing.ts'
import { groupsOf, type ReadGroup, type ReadTest } from '../reader/model.ts'
import { stringOf } from './print.ts'

interface Rule<T> {
  code: string
  apply: (item: Case) => T
}

type Pairs = readonly (readonly [ReadTest, Case])[]

type Titles = readonly (readonly [string, Case])[]

const MARK = /[\ue000-\ue0ff]/
const OWN_GROUPS: Rule<string[]> = { code: '...groups', apply: ({ groups }) => groups }
const OWN_TITLE: Rule<string> = { code: 'description', apply: ({ description }) => description }

/**
 * The generator's `title`, unless the cases' own titles and groups do as well. Without it, a
 * name that is longer than `maxLength` would be cut.
 */
export function learnTitle(
  pairs: Pairs,
  cases: readonly Case[],
  place: ReadGroup,
  maxLength?: number,
): string | undefined {
  const innerGroups = (test: ReadTest): string[] =>
    groupsOf(test)
      .slice(groupsOf(test).indexOf(place) + 1)
      .map(({ title }) => title)
  const isNamed = pairs.every(([{ title, titleNode }]) => title === titleNode.text)
  const oldGroups = new Set(pairs.flatMap(([test]) => innerGroups(test)))

  const scoreOf = (groups: Rule<string[]>, title: Rule<string>, longest = Infinity): number => {
    const whole = (item: Case): string[] => [...groups.apply(item), title.apply(item)]
    const distinct = new Set(cases.map((item) => whole(item).join('\n')))
    const same = pairs.filter(([test, item]) =>
      isNamed
        ? plain(test.title) === plain(whole(item).join(' ')) &&
          whole(item).join(' ').length <= longest
        : test.title === title.apply(item),
    )
    if (title !== OWN_TITLE && same.length * 2 < pairs.length) return -Infinity
    // A group is two lines, of which one has its title.
    const made = new Set(isNamed ? [] : cases.flatMap((item) => groups.apply(item)))
    const kept = [...made].filter((group) => oldGroups.has(group)).length
    const lines =
      same.length +
      kept +
      Math.min(made.size, oldGroups.size) / 2 -
      Math.max(made.size - oldGroups.size, 0)
    const misplaced = pairs.filter(([test, item]) =>
      groups
        .apply(item)
        .some((group) => oldGroups.has(group) && !innerGroups(test).includes(group)),
    )
    return lines - 2 * misplaced.length - (cases.length - distinct.size) * pairs.length
  }

  const usual = {
    groups: OWN_GROUPS,
    title: OWN_TITLE,
    score: scoreOf(OWN_GROUPS, OWN_TITLE, maxLength),
  }
  let best = usual
  for (const title of titleRules(pairs, cases, isNamed)) {
    for (const groups of groupRules(pairs, cases, innerGroups)) {
      // A rule takes a line of the module, and more if it is a table.
      const score = scoreOf(groups, title) - (groups.code + title.code).length / 60
      if (score > best.score) best = { groups, title, score }
    }
  }
  const { groups, title } = best
  if (best === usual) return undefined
  const code = groups.code ? `[${groups.code}, ${title.code}]` : title.code
  const bare = code.replace(/'[^']*'|"[^"]*"/g, '')
  const names = ['groups', 'property', 'description', 'input'].filter((name) =>
    new RegExp(`\\b${name}\\b`).test(bare),
  )
  return `title: ({ ${names.join(', ')} }) => ${code}`
}

function groupRules(
  pairs: Pairs,
  cases: readonly Case[],
  groupsOfTest: (test: ReadTest) => string[],
): Rule<string[]>[] {
  const rules: Rule<string[]>[] = [
    OWN_GROUPS,
    { code: '', apply: () => [] },
    { code: '...groups.slice(1)', apply: ({ groups }) => groups.slice(1) },
    { code: '...groups.slice(0, 1)', apply: ({ groups }) => groups.slice(0, 1) },
  ]
  const outermost = pairs.flatMap(([test]) => groupsOfTest(test).slice(0, 1))
  const commonest = commonestOf(outermost)
  if (commonest !== undefined) {
    rules.push({ code: stringOf(commonest), apply: () => [commonest] })
    rules.push({
      code: `${stringOf(commonest)}, ...groups`,
      apply: ({ groups }) => [commonest, ...groups],
    })
  }
  const old = pairs.flatMap(([test, item]) =>
    groupsOfTest(test)
      .slice(0, 1)
      .map((title) => [title, item] as const),
  )
  const learned = [...tableRule(old, cases), ...patternRule(old, cases, false)]
  return [
    ...rules,
    ...learned.map(({ code, apply }) => ({ code, apply: (item: Case) => [apply(item)] })),
  ]
}

function titleRules(pairs: Pairs, cases: readonly Case[], isNamed: boolean): Rule<string>[] {
  const rules: Rule<string>[] = [
    OWN_TITLE,
    { code: 'description.toLowerCase()', apply: ({ description }) => description.toLowerCase() },
    {
      code: 'description[0].toLowerCase() + description.slice(1)',
      apply: ({ description }) => description.charAt(0).toLowerCase() + description.slice(1),
    },
    {
      code: 'description[0].toUpperCase() + description.slice(1)',
      apply: ({ description }) => capitalize(description),
    },
  ]
  const old = pairs.map(([{ title }, item]) => [title, item] as const)
  return [...rules, ...patternRule(old, cases, isNamed), ...(isNamed ? [] : tableRule(old, cases))]
}

/** One title for each property. */
function tableRule(old: Titles, cases: readonly Case[]): Rule<string>[] {
  const table = new Map(
    [...new Set(cases.map(({ property }) => property))].map((property) => {
      const titles = old.flatMap(([title, item]) => (item.property === property ? title : []))
      return [property, commonestOf(titles) ?? property]
    }),
  )
  const entries = [...table].map((entry) => entry.map(stringOf).join(': '))
  const code = `{ ${entries.join(', ')} }[property] ?? property`
  return table.size < 2 ? [] : [{ code, apply: ({ property }) => table.get(property)! }]
}

/** What most titles have around their case's description, group, property or short inputs. */
function patternRule(old: Titles, cases: readonly Case[], isNamed: boolean): Rule<string>[] {
  const isShort = (value: unknown): boolean =>
    ['string', 'number'].includes(typeof value) && /^[^\n]{1,30}$/.test(String(value))
  const keys = Object.keys(cases[0]!.input).filter(
    (key) => isIdentifier(key) && cases.every(({ input }) => isShort(input[key])),
  )
  const parts: Rule<string>[] = [
    OWN_TITLE,
    { code: "groups.at(-1) ?? ''", apply: ({ groups }) => groups.at(-1) ?? '' },
    { code: 'property', apply: ({ property }) => property },
    ...keys.map((key) => ({
      code: `input.${key}`,
      apply: ({ input }: Case) => String(input[key] as string | number),
    })),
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
  // A part's place is marked by a character that no title has, and that no later part can match.
  const markOf = (index: number): string => String.fromCharCode(0xe000 + index)
  const patterns = old
    .filter(([title]) => !/[`$\\]/.test(title))
    .map(([title, item]) =>
      parts.reduce((pattern, { apply }, index) => {
        const part = words(apply(item))
        return part ? pattern.replace(part, markOf(index)) : pattern
      }, words(title)),
    )
  const pattern = commonestOf(patterns.filter((text) => MARK.test(text)))
  // One that fits few titles fits them by chance, and would mislead in the others.
  if (
    pattern === undefined ||
    patterns.filter((other) => other === pattern).length * 2 < old.length
  )
    return []
  const filled = (textOf: (part: Rule<string>) => string): string =>
    pattern.replace(new RegExp(MARK, 'g'), (mark) => textOf(parts[mark.charCodeAt(0) - 0xe000]!))
  const code = `\`${filled((part) => `\${${part.code}}`)}\``
  return [{ code, apply: (item) => filled(({ apply }) => apply(item)) }]
}

function commonestOf(texts: readonly string[]): string | undefined {
  const countOf = (text: string): number => texts.filter((other) => other === text).length
  return [...new Set(texts)].sort((a, b) => countOf(b) - countOf(a))[0]
}
