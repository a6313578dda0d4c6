// The learner's data types: examples go in, and decision trees of templates with holes come out.
import type { SourceSpan, CodeTerm } from '../reader/terms.ts'
import type { CasePath } from '../engine/accepts/case-path.ts'
import { evaluate, pathsOf, type DataExpression, type DataScope } from './expression.ts'

/** Code from the existing suite (a test, or one item of a loop), and the data that it is for. */
export interface Example {
  terms: readonly CodeTerm[]
  scope: DataScope
  /** The statements of the test's group that are generated with it. */
  setup?: readonly CodeTerm[]
  /** The pairing is uncertain, so the code may have been written for other data. */
  isGuess?: boolean
}

/** The term at one position in one example. */
export interface TermSample {
  term: CodeTerm
  scope: DataScope
}

/** A part of a template's text that an expression over the data fills in. */
export interface Hole extends SourceSpan {
  expression: DataExpression
  /** All expressions that reproduce the examples, the cheapest first. */
  candidates?: DataExpression[]
  /** If the hole is a whole literal: that literal in each example. */
  literals?: readonly TermSample[]
  /** If set, `expression` is a list, and the hole has an argument or statements for each item. */
  loop?: Loop
}

export interface Loop {
  variable: string
  isStatements: boolean
  /** The text between the items, unless they are statements or separated by commas. */
  separator?: string
  body: DecisionTree
  /** For each example, the terms that the loop covers. */
  runs: readonly (readonly CodeTerm[])[]
}

/** Code with holes. Its offsets, and those of its holes, refer to the first example's text. */
export interface CodeTemplate extends SourceSpan {
  holes: Hole[]
  examples: readonly Example[]
  /** The data that the conditions above this template already determine. */
  known?: readonly CasePath[]
}

/** A leaf has no template if none could be learned from its examples. */
export type DecisionTree =
  { template?: CodeTemplate } | { condition: DataExpression; yes: DecisionTree; no: DecisionTree }

/** The expressions to try for a test, or for one item of a list. */
export interface SearchSpace {
  /** The data that a template must account for: `input`, `expected` and `property`, or the item. */
  variables: readonly string[]
  /** The scopes of all cases or items, including those without an example. */
  scopes: readonly DataScope[]
  /** The number of enclosing loops. */
  depth: number
  /** The variables and their parts, the least nested first. */
  paths: readonly DataExpression[]
  /** The paths, and the results of operators on them, the cheapest first. */
  values: readonly DataExpression[]
  /** The `values` that may be something other than a list or an object. */
  scalars: readonly DataExpression[]
  /** The paths that have only a few different words or booleans as values. */
  words: readonly DataExpression[]
  conditions: readonly DataExpression[]
}

/** Returns the expressions that evaluate to each sample's literal in that sample's scope. */
export type LiteralMatcher = (
  samples: readonly TermSample[],
  expressions: readonly DataExpression[],
) => DataExpression[]

/** A search space, and everything else that the learner's steps share. */
export interface SearchContext extends SearchSpace {
  /** The text of the existing suite. */
  text: string
  matchLiterals: LiteralMatcher
  isFunction(term: CodeTerm): boolean
  /** The suite was read without a grammar. */
  isGeneric: boolean
  /** The language writes its functions' names in snake_case. */
  isSnake: boolean
  /** Learn lists and objects item by item, because the suite writes them unlike the target. */
  itemByItem: boolean
  /** How many more terms inside loops may be examined. A time limit would vary by machine. */
  effort: { left: number }
  /** Learns the body of a loop. It is passed in to avoid an import cycle with decision-tree.ts. */
  learnTree(
    examples: readonly Example[],
    search: SearchContext,
    demand: 'all' | 'one',
  ): DecisionTree
}

export function templatesOf(tree: DecisionTree): CodeTemplate[] {
  if ('condition' in tree) return [...templatesOf(tree.yes), ...templatesOf(tree.no)]
  return tree.template ? [tree.template] : []
}

/** The number of examples that a tree reproduces. */
export function countExamples(tree: DecisionTree): number {
  return templatesOf(tree).reduce((sum, { examples }) => sum + examples.length, 0)
}

export function isTrueFor(condition: DataExpression, { scope }: { scope: DataScope }): boolean {
  return evaluate(condition, scope) === true
}

/** Changes or drops each template, and removes the conditions that have only one branch left. */
export function mapTemplates(
  tree: DecisionTree,
  change: (template: CodeTemplate) => CodeTemplate | undefined,
): DecisionTree {
  if (!('condition' in tree)) return { template: tree.template && change(tree.template) }
  const [yes, no] = [mapTemplates(tree.yes, change), mapTemplates(tree.no, change)]
  return countExamples(yes) === 0 ? no : countExamples(no) === 0 ? yes : { ...tree, yes, no }
}

export function pathsRead({ expression, loop }: Hole): CasePath[] {
  const inner = loop ? templatesOf(loop.body).flatMap(({ holes }) => holes.flatMap(pathsRead)) : []
  return [...pathsOf(expression), ...inner]
}
