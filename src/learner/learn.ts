// The learner. From existing tests and their cases, it learns rules that write a test for any case.
//
// A rule is a decision tree whose leaves are templates. A template is the text of a test with
// holes, and each hole is an expression over the case's data, built from the operators in
// operators.ts. model.ts defines these types. The steps are:
//
// 1. List the expressions and conditions that the data offers: search-space.ts, conditions.ts.
// 2. Compare the tests, and explain each difference with a hole: anti-unify.ts. The kinds of hole
//    are in holes.ts, raw-text-holes.ts and loops.ts.
// 3. Branch on a condition if one template cannot reproduce all tests: decision-tree.ts.
// 4. Reject what may be coincidence or copied data: evidence.ts, overfitting.ts. Steps 2 and 3
//    apply these checks as they go.
// 5. Print the rules as a generator's code: print.ts, titles.ts, declarative.ts.
//
// This file runs steps 1 to 4. commands/adopt/generator/learn.ts calls it, and then step 5.
import { groupBy, memoize } from '../support/collections.ts'
import type { Case } from '../track/cases/case.ts'
import type { TestPair } from '../pairing/pairing.ts'
import type { ReadTest } from '../reader/model.ts'
import { createLiteralPredictor } from '../reader/predict.ts'
import { termsIn, type SourceSpan, type CodeTerm } from '../reader/terms.ts'
import { keyOfValue } from '../reader/values.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { copyCase } from '../engine/map/reads.ts'
import type { ReadingFacts } from '../engine/suite-facts.ts'
import { antiUnify } from './anti-unify.ts'
import { generalizes } from './overfitting.ts'
import { learnByProperty, learnTree, resolveHoles } from './decision-tree.ts'
import { evaluate, variable, type DataExpression, type DataScope } from './expression.ts'
import { mapTemplates, templatesOf } from './model.ts'
import type { Example, LiteralMatcher, SearchContext, CodeTemplate, DecisionTree } from './model.ts'
import { createSearchSpace } from './search-space.ts'

/** How many terms inside loops one search may examine. */
const EFFORT = 100_000

export interface TrainingSet {
  /** The text of the existing suite. */
  text: string
  pairs: readonly TestPair[]
  /** The statements of a test's group that must be generated together with the test. */
  setupOf(test: ReadTest): readonly CodeTerm[] | undefined
  included: readonly Case[]
  syntax: Syntax
  facts: ReadingFacts
}

/** One way to look at the existing tests. The caller tries several. */
export interface Approach {
  /** `normal` inlines variables. `written` keeps all statements, which suits a list of steps. */
  form: 'normal' | 'written'
  /** See `SearchContext.itemByItem`. */
  itemByItem: boolean
  /** Learn each property separately first. */
  byProperty: boolean
}

/** How the tests of some properties are written. No two rules share a template. */
export interface LearnedRule {
  properties: string[]
  tree: DecisionTree
}

export interface LearnedRules {
  rules: LearnedRule[]
  /** Each template with the pairs that it was learned from. Its text is from the first pair. */
  templates: { template: CodeTemplate; pairs: TestPair[] }[]
}

/**
 * Creates a function that learns with one approach. It returns `undefined` if earlier approaches
 * show that this one would take too long.
 */
export function createLearner(
  training: TrainingSet,
): (approach: Approach) => LearnedRules | undefined {
  const { text, pairs, setupOf, included, syntax, facts } = training
  const scopes = new Map<Case, DataScope>(
    included.map((item) => [item, { ...copyCase(item, syntax.float !== undefined) }]),
  )
  const pairOf = new Map(pairs.map((pair) => [scopes.get(pair.item)!, pair]))
  const space = createSearchSpace(['input', 'expected', 'property'], [...scopes.values()])
  // An assertion's message may repeat the description, so a template may read it, but need not.
  const description = variable('description')
  const isAnonymous = ({ type }: CodeTerm): boolean =>
    facts.functions?.includes(type) ?? /anonymous_function|lambda|closure/.test(type)
  const base = {
    ...space,
    values: [...space.values, description],
    scalars: [...space.scalars, description],
    text,
    matchLiterals: createLiteralMatcher(syntax),
    // A function without parameters only defers a call.
    isFunction: (term: CodeTerm) =>
      isAnonymous(term) && !/^\w* ?\(\)/.test(text.slice(term.start, term.end)),
    isGeneric: 'tokens' in facts,
    isSnake: syntax.naming?.('aWord') === 'a_word',
    learnTree,
  }

  const effort = base.isGeneric ? EFFORT / 4 : EFFORT
  // Approaches that use the same examples share their caches and their effort budget.
  const searchCache = new Map<string, { search: SearchContext; examples: Example[] }>()
  return ({ form, itemByItem, byProperty }) => {
    const { search, examples } = searchCache.get(form + itemByItem) ?? {
      search: { ...base, itemByItem, effort: { left: effort } },
      examples: pairs
        .toSorted((a, b) => a.test.start - b.test.start)
        .map(({ test, item, isSure }) => ({
          scope: scopes.get(item)!,
          terms: test[form],
          setup: setupOf(test),
          isGuess: !isSure,
        })),
    }
    searchCache.set(form + itemByItem, { search, examples })
    if (byProperty && search.effort.left < effort * 0.8) return undefined
    const testOf = ({ scope }: Example): ReadTest => pairOf.get(scope)!.test
    const found = (byProperty ? learnByProperty : learnTree)(examples, search)
    const tree = mapTemplates(found, (template) => withTypicalText(template, search, testOf))
    const templates = templatesOf(tree).map((template) => ({
      template,
      pairs: template.examples.map(({ scope }) => pairOf.get(scope)!),
    }))
    return { rules: rulesOf(tree), templates }
  }
}

/** The matcher ignores the order of keys. The equivalence check knows where that order matters. */
function createLiteralMatcher(syntax: Syntax): LiteralMatcher {
  const valueOf = createLiteralPredictor(syntax)
  const keysIn = memoize((scope: DataScope) =>
    memoize((expression: DataExpression) => {
      const value = valueOf(evaluate(expression, scope))
      return value && keyOfValue(value, true)
    }),
  )
  return (samples, expressions) =>
    samples.reduce<DataExpression[]>((left, { term: { value }, scope }) => {
      if (!value || left.length === 0) return []
      const texts = value.kind === 'lines' ? [value.text, `${value.text}\n`] : undefined
      const keys = texts?.map((text) => keyOfValue({ kind: 'string', text })) ?? [
        keyOfValue(value, true),
      ]
      return left.filter((expression) => keys.includes(keysIn(scope)(expression)!))
    }, expressions as DataExpression[])
}

/** Splits a tree by property. Properties that share a template stay together. */
function rulesOf(tree: DecisionTree): LearnedRule[] {
  const propertiesOf = ({ examples }: CodeTemplate): string[] =>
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

/** Rebuilds a template from an example that is formatted like most of the others. */
function withTypicalText(
  template: CodeTemplate,
  search: SearchContext,
  testOf: (example: Example) => ReadTest,
): CodeTemplate {
  // An empty list or string does not show how items or lines are laid out.
  const isEmpty = ({ terms }: Example): boolean => terms.some(({ key }) => /\[\]|""/.test(key))
  // Tests that differ only in their number of arguments count as formatted alike.
  const runs = template.holes
    .flatMap(({ loop }) => (loop?.isStatements === false ? loop.runs : []))
    .flatMap((run) => (run[0] ? { start: run[0].node.start, end: run.at(-1)!.node.end } : []))
  const typical = groupBy(template.examples, (example) =>
    formattingOf(testOf(example).written, runs, search.text),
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
    const other = shape && resolveHoles(shape, search, template.known ?? [])
    if (!other || !generalizes(other, search)) continue
    best = other
    break
  }
  // The template's text covers all statements, including the declarations of inlined variables.
  const { written } = testOf(best.examples[0]!)
  return { ...best, start: written[0]!.start, end: written.at(-1)!.end }
}

/** The text of some statements without literals and loop items, which leaves their formatting. */
function formattingOf(
  statements: readonly CodeTerm[],
  runs: readonly SourceSpan[],
  text: string,
): string {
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
