// Gives a suite's tests the order, groups, titles and names that its layout file has for them.
import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { own } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { keyOfCase, lineageOf, type Case } from '../../track/cases/case.ts'
import type { Syntax } from '../code/syntax.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { Test } from '../map/map-suite.ts'
import { createNamer } from '../map/test-names.ts'
import { entryOf, type Layout, type TestEntry } from './file.ts'
import { runsOf } from './runs.ts'

/** Tests, each with its case at the same index. */
interface Arranged {
  tests: readonly Test[]
  cases: readonly Case[]
}

export function applyLayout(
  { layout, generator }: GeneratorModule,
  given: Arranged,
  known: readonly Case[],
  syntax: Syntax,
  problems: Problem[],
): Arranged {
  if (!layout) return given
  problems.push(...idleEntries(layout, known))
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
    // A group that upstream has added since has no run of its own.
    return test.groups.length > 0 ? test.groups : item.groups
  }

  const first = cases.find((item) => !testOf(item)!.optional)
  const tests = cases.map((item, index): Test => {
    const test = testOf(item)!
    const entry = entries[index]!
    const { title, form, above, edits, checksum } = entry
    // Only a language that the settings describe may have other names, such as those in backticks.
    if (entry.name !== undefined && !syntax.title && !/^[\p{L}\p{N}_$]+[?!]?$/u.test(entry.name))
      throw new TrackgenError(
        `${quote(entry.name)} is not a name of letters, digits and underscores.`,
        {
          ...layout.placeOf('tests', keyOfCase(item), 'name'),
          hint: 'Give the test another name.',
        },
      )
    const name = entry.name ?? (title === undefined ? test.name : nameFor(title, syntax))
    const usual =
      forms && !hasGroups && generator.title
        ? [...test.groups, test.description].join(' - ')
        : test.description
    // A form does only what its entry says. For any other mark, the template writes the test.
    const hasForm = test.optional === (entry.optional ?? false) && test.timeout === entry.timeout
    const isMarked = test.optional || test.timeout !== undefined
    const ofProperty = `test:${item.property}`
    const later = own(forms, ofProperty) === undefined ? 'test' : ofProperty
    const common = item === first && forms?.first !== undefined ? 'first' : later
    const part = order[runs.get(item)!]?.part ?? 1
    const chosen = hasForm ? (form ?? (isMarked ? undefined : common)) : undefined
    return {
      ...test,
      description: title ?? usual,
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

/** What holds of a layout where the template writes the whole file: its titles, names and order. */
export function forWholeFile(module: GeneratorModule): GeneratorModule {
  const { layout } = module
  if (!layout) return module
  const order = layout.order?.map(({ from }) => ({ from }))
  return { ...module, layout: { ...layout, order, forms: undefined, format: undefined } }
}

/** The name that a title gives, where tests are methods or functions. */
export function nameFor(title: string, { testName }: Syntax): string {
  return createNamer([], testName)({ description: title, groups: [] } as unknown as Case).name
}

/** A case that replaces another keeps its title and form, unless upstream has reworded it. */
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

/** A name that the file gives is kept, and one that a rule gives makes way for it. */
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
          hint: 'Give one of them another name.',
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

function idleEntries(layout: Layout, known: readonly Case[]): Problem[] {
  const keys = new Set(known.map(keyOfCase))
  const idle = (key: string, ...place: string[]): Problem[] =>
    keys.has(key)
      ? []
      : [
          warning(`The entry ${quote(key)} matches no case.`, {
            ...layout.placeOf(...place),
            hint: "Give a case's whole UUID, or remove the entry.",
          }),
        ]
  return [
    ...Object.keys(layout.tests ?? {}).flatMap((key) => idle(key, 'tests', key)),
    ...(layout.order ?? []).flatMap(({ from }) => idle(from, 'order')),
  ]
}
