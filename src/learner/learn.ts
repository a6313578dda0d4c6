// Learns how a suite's tests are written from their cases.
import { groupBy } from '../support/collections.ts'
import type { Case } from '../track/cases/case.ts'
import type { Pair } from '../pairing/pairing.ts'
import type { ReadTest } from '../reader/model.ts'
import { termsIn, type Span, type Term } from '../reader/terms.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { copyCase } from '../engine/map/reads.ts'
import type { ReadingFacts } from '../engine/suite-facts.ts'
import { antiUnify } from './anti-unify.ts'
import { isLearned } from './coverage.ts'
import { learnByProperty, learnTree, settled } from './decision-tree.ts'
import { variable, type Scope } from './expression.ts'
import { createLiteralMatcher } from './literals.ts'
import { mapTemplates, templatesOf } from './model.ts'
import type { Example, Search, Template, Tree } from './model.ts'
import { createSearchSpace } from './search-space.ts'

const EFFORT = 100_000

export interface TrainingSet {
  /** The old suite. */
  text: string
  pairs: readonly Pair[]
  /** The statements of a test's groups that must be generated with it. */
  setupOf(test: ReadTest): readonly Term[] | undefined
  included: readonly Case[]
  syntax: Syntax
  facts: ReadingFacts
}

/** A way to look at the old tests. */
export interface Approach {
  /** `normal` sees through variables, and `written` keeps statements apart that are steps. */
  form: 'normal' | 'written'
  spellsOut: boolean
  byProperty: boolean
}

/** How the tests of some properties are written. No two rules have a template in common. */
export interface Rule {
  properties: string[]
  tree: Tree
}

export interface Learned {
  rules: Rule[]
  /** Each template, with the tests and cases that it was learned from. The first test gives its text. */
  templates: { template: Template; pairs: Pair[] }[]
}

/** Gives a function that learns with one approach, unless earlier ones have shown that to take too long. */
export function createLearner(training: TrainingSet): (approach: Approach) => Learned | undefined {
  const { text, pairs, setupOf, included, syntax, facts } = training
  const scopes = new Map<Case, Scope>(
    included.map((item) => [item, { ...copyCase(item, syntax.float !== undefined) }]),
  )
  const pairOf = new Map(pairs.map((pair) => [scopes.get(pair.item)!, pair]))
  const space = createSearchSpace(['input', 'expected', 'property'], [...scopes.values()])
  // An assertion's message may repeat the description, which is no data and so need not be read.
  const description = variable('description')
  const isAnonymous = ({ type }: Term): boolean =>
    facts.functions?.includes(type) ?? /anonymous_function|lambda|closure/.test(type)
  const base = {
    ...space,
    values: [...space.values, description],
    scalars: [...space.scalars, description],
    text,
    matchLiterals: createLiteralMatcher(syntax),
    // A function without parameters only defers a call.
    isFunction: (term: Term) =>
      isAnonymous(term) && !/^\w* ?\(\)/.test(text.slice(term.start, term.end)),
    isGeneric: 'tokens' in facts,
    isSnake: syntax.naming?.('aWord') === 'a_word',
    learnTree,
  }

  const effort = base.isGeneric ? EFFORT / 4 : EFFORT
  // Approaches that look at the same examples share their caches and their effort.
  const searchCache = new Map<string, { search: Search; examples: Example[] }>()
  return ({ form, spellsOut, byProperty }) => {
    const { search, examples } = searchCache.get(form + spellsOut) ?? {
      search: { ...base, spellsOut, effort: { left: effort } },
      examples: pairs
        .toSorted((a, b) => a.test.start - b.test.start)
        .map(({ test, item, isSure }) => ({
          scope: scopes.get(item)!,
          terms: test[form],
          setup: setupOf(test),
          isGuess: !isSure,
        })),
    }
    searchCache.set(form + spellsOut, { search, examples })
    if (byProperty && search.effort.left < effort * 0.8) return undefined
    const testOf = ({ scope }: Example): ReadTest => pairOf.get(scope)!.test
    const found = (byProperty ? learnByProperty : learnTree)(examples, search)
    const tree = mapTemplates(found, (template) => withBestText(template, search, testOf))
    const templates = templatesOf(tree).map((template) => ({
      template,
      pairs: template.examples.map(({ scope }) => pairOf.get(scope)!),
    }))
    return { rules: rulesOf(tree), templates }
  }
}

/** Splits a tree by property. Properties that share a template stay together. */
function rulesOf(tree: Tree): Rule[] {
  const propertiesOf = ({ examples }: Template): string[] =>
    examples.map(({ scope }) => scope.property as string)
  let clusters: string[][] = []
  for (const own of templatesOf(tree).map(propertiesOf)) {
    const joined = clusters.filter((cluster) => cluster.some((property) => own.includes(property)))
    clusters = [
      ...clusters.filter((cluster) => !joined.includes(cluster)),
      [...new Set([...joined.flat(), ...own])],
    ]
  }
  return clusters.map((properties) => ({
    properties,
    tree: mapTemplates(tree, (template) =>
      properties.includes(propertiesOf(template)[0]!) ? template : undefined,
    ),
  }))
}

/** Has a template take its text from the way in which most of its tests are written. */
function withBestText(
  template: Template,
  search: Search,
  testOf: (example: Example) => ReadTest,
): Template {
  // An empty list or text does not show where its items or lines go.
  const isEmpty = ({ terms }: Example): boolean => terms.some(({ key }) => /\[\]|""/.test(key))
  // Tests that differ only in their number of arguments are written in one way.
  const runs = template.holes
    .flatMap(({ loop }) => (loop?.isStatements === false ? loop.runs : []))
    .flatMap((run) => (run[0] ? { start: run[0].node.start, end: run.at(-1)!.node.end } : []))
  const typical = groupBy(template.examples, (example) =>
    layoutOf(testOf(example).written, runs, search.text),
  )
    .sort((a, b) => b.length - a.length)
    .flatMap((alike) => alike.toSorted((a, b) => Number(isEmpty(a)) - Number(isEmpty(b))))
  let best = template
  for (const first of typical.slice(0, 3)) {
    if (first === template.examples[0]) break
    const shape = antiUnify(
      [first, ...template.examples.filter((other) => other !== first)],
      search,
    )
    const other = shape && settled(shape, search, template.known ?? [])
    if (!other || !isLearned(other, search)) continue
    best = other
    break
  }
  // The text is that of all its statements, also those whose values stand in for their variables.
  const { written } = testOf(best.examples[0]!)
  return { ...best, start: written[0]!.start, end: written.at(-1)!.end }
}

/** The text of some statements, with each literal and each of the runs blanked. */
function layoutOf(statements: readonly Term[], runs: readonly Span[], text: string): string {
  let layout = ''
  let at = statements[0]?.start ?? 0
  const last = statements.at(-1)?.end ?? 0
  const literals = statements.flatMap(termsIn).filter(({ value }) => value)
  const own = runs.filter(({ start, end }) => start >= at && end <= last)
  for (const { start, end } of [...own, ...literals].sort((a, b) => a.start - b.start)) {
    if (start >= at) layout += `${text.slice(at, start)}\0`
    at = Math.max(at, end)
  }
  return (layout + text.slice(at, last)).replace(/[ \t]/g, '')
}
