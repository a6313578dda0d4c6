// Applies a layout file's order, groups, titles and names to a suite's tests.
import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { keyOfCase, lineageOf, type Case } from '../../track/cases/case.ts'
import type { Syntax } from '../code/syntax.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { Test } from '../map/mapped-suite.ts'
import { createNamer } from '../map/test-names.ts'
import { entryOf, type Layout, type TestEntry } from './file.ts'
import { runsOf } from './runs.ts'

/** Tests, each with its case at the same index. */
interface TestsWithCases {
  tests: readonly Test[]
  cases: readonly Case[]
}

export function applyLayout(
  { layout, generator }: GeneratorModule,
  given: TestsWithCases,
  known: readonly Case[],
  syntax: Syntax,
  problems: Problem[],
): TestsWithCases {
  if (!layout) return given
  problems.push(...unmatchedEntryWarnings(layout, known))
  const { order = [], forms } = layout
  const hasGroups = order.some(({ groups }) => groups?.length)
  const runs = runsOf(order, known)
  const cases = given.cases.toSorted((a, b) => runs.get(a)! - runs.get(b)!)
  const testOf = (item: Case | undefined): Test | undefined =>
    given.tests[given.cases.indexOf(item!)]
  const entries = cases.map((item) => inheritedEntry(layout, item, known, cases))

  const groupsOf = (item: Case, test: Test): readonly string[] => {
    const run = order[runs.get(item)!]
    if (!forms) return run?.groups ?? test.groups
    const start = known.find((other) => keyOfCase(other) === run?.from)
    if (!start || !hasGroups) return []
    const { groups = [] } = run!
    if (test.setup && test.setup.text !== testOf(start)?.setup?.text)
      return [...groups.slice(0, -1), test.groups.at(-1) ?? item.description]
    if (test.setup || start.groups.join('\n') === item.groups.join('\n')) return groups
    // The layout file has no entry for a group that upstream added later, so use upstream's groups.
    return test.groups.length > 0 ? test.groups : item.groups
  }

  const first = cases.find((item) => !testOf(item)!.optional)
  const tests = cases.map((item, index): Test => {
    const test = testOf(item)!
    const entry = entries[index]!
    const { title, form, above, edits, checksum } = entry
    // Only a derived target can have other names, such as names in backticks.
    if (entry.name !== undefined && !syntax.title && !/^[\p{L}\p{N}_$]+[?!]?$/u.test(entry.name))
      throw new TrackgenError(
        `${quote(entry.name)} is not a name of letters, digits and underscores.`,
        {
          ...layout.placeOf('tests', keyOfCase(item), 'name'),
          hint: "Change the test's name in the layout file.",
        },
      )
    const name = entry.name ?? (title === undefined ? test.name : nameFor(title, syntax))
    const defaultTitle =
      forms && !hasGroups && generator.title
        ? [...test.groups, test.description].join(' - ')
        : test.description
    // A form is only right for the marks in its own entry. If the test has other marks, the
    // template writes it.
    const hasForm = test.optional === (entry.optional ?? false) && test.timeout === entry.timeout
    const isMarked = test.optional || test.timeout !== undefined
    const ofProperty = `test:${item.property}`
    const later = getOwn(forms, ofProperty) === undefined ? 'test' : ofProperty
    const common = item === first && forms?.first !== undefined ? 'first' : later
    const part = order[runs.get(item)!]?.part ?? 1
    const chosen = hasForm ? (form ?? (isMarked ? undefined : common)) : undefined
    return {
      ...test,
      description: title ?? defaultTitle,
      name,
      ...(entry.number !== undefined && { number: entry.number }),
      groups: groupsOf(item, test),
      skipped: item !== first,
      ...((forms !== undefined || part > 1) && {
        placement: { part, form: chosen, above, edits, checksum },
      }),
    }
  })
  return { tests: withDistinctNames(layout, tests, entries), cases }
}

/** For a suite whose whole file is generated: keeps only the layout's titles, names and order. */
export function withWholeFileLayout(module: GeneratorModule): GeneratorModule {
  const { layout } = module
  if (!layout) return module
  const order = layout.order?.map(({ from }) => ({ from }))
  return { ...module, layout: { ...layout, order, forms: undefined, format: undefined } }
}

/** Derives a test's name from its title, for a language in which tests are methods or functions. */
export function nameFor(title: string, { testName }: Syntax): string {
  return createNamer([], testName)({ description: title, groups: [] } as unknown as Case).name
}

/**
 * The layout entry of a case. A case without one inherits the entry of the case that it
 * reimplements, unless upstream changed the description.
 */
function inheritedEntry(
  layout: Layout,
  item: Case,
  known: readonly Case[],
  generated: readonly Case[],
): TestEntry {
  const { title, name, number, form, above, optional, timeout } =
    lineageOf(item, known)
      .filter((old) => old.description === item.description && !generated.includes(old))
      .map((old) => entryOf(layout, old))
      .find(Boolean) ?? {}
  return entryOf(layout, item) ?? { title, name, number, form, above, optional, timeout }
}

/**
 * Makes names and titles unique. Those from the layout file stay, and derived ones get a number.
 */
function withDistinctNames(
  layout: Layout,
  tests: readonly Test[],
  entries: readonly TestEntry[],
): Test[] {
  const scopeOf = ({ placement, groups }: Test): string => [placement?.part, ...groups].join('\n')
  // Some languages ignore the case of a method's name.
  const keyOf = (test: Test, name: string): string => `${scopeOf(test)}\n${name.toLowerCase()}`
  const [names, titles] = [new Set<string>(), new Set<string>()]
  const given = tests.filter((_, index) => entries[index]!.name !== undefined)
  for (const test of given) {
    if (names.has(keyOf(test, test.name)))
      throw new TrackgenError(
        `Two tests have the name ${quote(test.name)}, so one would hide the other.`,
        {
          ...layout.placeOf('tests', keyOfCase(test)),
          hint: 'Change one of the names in the layout file.',
        },
      )
    names.add(keyOf(test, test.name))
  }
  for (const [index, test] of tests.entries())
    if (entries[index]!.title !== undefined) titles.add(`${scopeOf(test)}\n${test.description}`)

  return tests.map((test, index) => {
    let { name, description } = test
    if (!given.includes(test)) {
      for (let number = 2; names.has(keyOf(test, name)); number++)
        name = `${test.name}${test.name.includes('_') ? '_' : ''}${number}`
      names.add(keyOf(test, name))
    }
    if (layout.forms && entries[index]!.title === undefined) {
      for (let number = 2; titles.has(`${scopeOf(test)}\n${description}`); number++)
        description = `${test.description} (${number})`
      titles.add(`${scopeOf(test)}\n${description}`)
    }
    return { ...test, name, description }
  })
}

function unmatchedEntryWarnings(layout: Layout, known: readonly Case[]): Problem[] {
  const keys = new Set(known.map(keyOfCase))
  const warnIfUnmatched = (key: string, ...place: string[]): Problem[] =>
    keys.has(key)
      ? []
      : [
          warning(`The entry ${quote(key)} matches no case.`, {
            ...layout.placeOf(...place),
            hint: 'Use the full UUID of a case, or remove the entry.',
          }),
        ]
  return [
    ...Object.keys(layout.tests ?? {}).flatMap((key) => warnIfUnmatched(key, 'tests', key)),
    ...(layout.order ?? []).flatMap(({ from }) => warnIfUnmatched(from, 'order')),
  ]
}
