// What the learner makes of old tests: their text, with holes for the data.
import type { Span, Term } from '../reader/terms.ts'
import type { DataPath } from '../engine/limits/data-path.ts'
import { evaluate, pathsOf, type Expression, type Scope } from './expression.ts'

/** Code from the old suite, and the data that it was written for. */
export interface Example {
  terms: readonly Term[]
  scope: Scope
  /** The statements of its group that it needs. */
  setup?: readonly Term[]
  /** The pairing is unsure, so the code may have been written for other data. */
  isGuess?: boolean
}

/** One place in one example. */
export interface Sample {
  term: Term
  scope: Scope
}

export interface Hole extends Span {
  expression: Expression
  /** All the expressions that fit, the cheapest first, if there may be several. */
  candidates?: Expression[]
  /** For a hole that is one literal: the old literals. */
  literals?: readonly Sample[]
  /** With this, `expression` is a list, and the hole has an argument or some statements for each item. */
  loop?: Loop
}

export interface Loop {
  variable: string
  isStatements: boolean
  /** What stands between the items, if they are neither statements nor have commas between them. */
  separator?: string
  body: Tree
  /** For each example, the code that its items have. */
  runs: readonly (readonly Term[])[]
}

/** The span and its holes are in the text of the first example. */
export interface Template extends Span {
  holes: Hole[]
  examples: readonly Example[]
  /** The data that the conditions on the way to it account for. */
  known?: readonly DataPath[]
}

/** A decision tree. A leaf has no template if its examples teach none. */
export type Tree = { template?: Template } | { condition: Expression; yes: Tree; no: Tree }

/** The expressions to try for a test, or for one item of a list. */
export interface SearchSpace {
  /** The data that must be used: `input`, `expected` and `property`, or the item. */
  variables: readonly string[]
  /** All that there are, also those without an example. */
  scopes: readonly Scope[]
  /** How many loops deep this is. */
  depth: number
  /** The variables and their parts, the nearest first. */
  paths: readonly Expression[]
  /** The paths and what operators make of them, the cheapest first. */
  values: readonly Expression[]
  /** Those of the values that may be something other than a list or an object. */
  scalars: readonly Expression[]
  /** The paths whose values are words of a small vocabulary. */
  words: readonly Expression[]
  conditions: readonly Expression[]
}

/** Those of the expressions that give, in each sample's scope, the literal that is its term. */
export type LiteralMatcher = (
  samples: readonly Sample[],
  expressions: readonly Expression[],
) => Expression[]

export interface Search extends SearchSpace {
  /** The old suite. */
  text: string
  matchLiterals: LiteralMatcher
  isFunction(term: Term): boolean
  /** The suite was read without a grammar. */
  isGeneric: boolean
  /** The language writes its functions' names in snake_case. */
  isSnake: boolean
  /** Lists and objects are learned item by item, since the target's literals for them differ from the suite's. */
  spellsOut: boolean
  /** How many more terms in lists' items may be looked at. Unlike a time limit, it is the same on any machine. */
  effort: { left: number }
  /** Learns the body of a loop. It is passed in, since the tree that it learns may have loops in turn. */
  learnTree(examples: readonly Example[], search: Search, demand: 'all' | 'one'): Tree
}

export function templatesOf(tree: Tree): Template[] {
  if ('condition' in tree) return [...templatesOf(tree.yes), ...templatesOf(tree.no)]
  return tree.template ? [tree.template] : []
}

/** The number of examples that a tree gives. */
export function sizeOf(tree: Tree): number {
  return templatesOf(tree).reduce((sum, { examples }) => sum + examples.length, 0)
}

export function holds(condition: Expression, { scope }: { scope: Scope }): boolean {
  return evaluate(condition, scope) === true
}

/** The tree with each template changed or dropped, and without the choices that have only one side left. */
export function mapTemplates(
  tree: Tree,
  change: (template: Template) => Template | undefined,
): Tree {
  if (!('condition' in tree)) return { template: tree.template && change(tree.template) }
  const [yes, no] = [mapTemplates(tree.yes, change), mapTemplates(tree.no, change)]
  return sizeOf(yes) === 0 ? no : sizeOf(no) === 0 ? yes : { ...tree, yes, no }
}

export function pathsRead({ expression, loop }: Hole): DataPath[] {
  const inner = loop ? templatesOf(loop.body).flatMap(({ holes }) => holes.flatMap(pathsRead)) : []
  return [...pathsOf(expression), ...inner]
}
