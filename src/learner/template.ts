// What the learner makes of old tests: their text, with holes for the data.
import type { Span, Term } from '../reader/terms.ts'
import type { Scope, Source } from './sources.ts'
import type { Spellers } from './spelling.ts'

/** Code from the old suite, and the data that it was written for. */
export interface Example {
  terms: readonly Term[]
  scope: Scope
  /** The statements of its group that it needs. */
  setup?: readonly Term[]
  /** It may well have been written for other data. */
  isGuess?: boolean
}

/** One place in each of several examples. */
export interface Sample {
  term: Term
  scope: Scope
}

export type Hole = Span &
  (
    | /** A literal. `sources` all give it, and the first is taken. */
      { kind: 'value'; sources: Source[]; samples: readonly Sample[] }
      /** A string with data in it. */
    | { kind: 'text'; parts: (string | Source)[] }
    /** Part of a name. */
    | { kind: 'name'; source: Source; style: string }
    /** The code for each word of a small vocabulary. */
    | { kind: 'table'; source: Source; entries: Map<string, Term> }
    /** An argument, or statements, for each item of a list. */
    | { kind: 'list'; source: Source; variable: string; isStatements: boolean; tree: Tree }
  )

/** The span and its holes are in the text of the first example. */
export interface Template extends Span {
  holes: Hole[]
  examples: readonly Example[]
  assumptions?: Assumption[]
}

/** What all of a template's examples have in common, in data that it does not read. It knows no other. */
export interface Assumption {
  path: readonly string[]
  /** An expression that is true for other data. */
  breach: string
  holds(scope: Scope): boolean
}

export interface Condition {
  code: string
  negation: string
  path: readonly string[]
  /** Where it holds, it says all that there is to say of the data at its path. */
  isExact: boolean
  /**
   * What shows that it makes a difference: `any` test of another shape, a side on which all agree
   * (`pure`), or `several` tests, since a lone one may be odd for some other reason.
   */
  evidence: 'any' | 'pure' | 'several'
  holds(scope: Scope): boolean
}

/** A choice among templates. A leaf has none if its examples teach none. */
export type Tree = { template?: Template } | { condition: Condition; yes: Tree; no: Tree }

/** What holes can be filled from, in a test or in one item of a list. */
export interface Lesson {
  /** The old suite. */
  text: string
  spellers: Spellers
  /** Lists and objects are spelled out, as the target's own literals for them are not the suite's. */
  spellsOut: boolean
  /** The variables that are to be read: `input` and `expected`, or the item. */
  variables: readonly string[]
  /** How many more terms in lists' items may be looked at. Unlike a time limit, it is the same on any machine. */
  effort: { left: number }
  /** The language writes its functions' names in snake_case. */
  isSnake: boolean
  /** How many lists deep this is. */
  depth: number
  /** All that there are, also those without an example. */
  scopes: readonly Scope[]
  paths: readonly Source[]
  sources: readonly Source[]
  /** Those of the sources that may give something else than a list or an object. */
  scalars: readonly Source[]
  /** The paths whose values are words of a small vocabulary. */
  words: readonly Source[]
  conditions: readonly Condition[]
}

export function sourcesOf(hole: Hole): Source[] {
  if (hole.kind === 'value') return hole.sources.slice(0, 1)
  return hole.kind === 'text'
    ? hole.parts.filter((part) => typeof part !== 'string')
    : [hole.source]
}

export function templatesOf(tree: Tree): Template[] {
  if ('condition' in tree) return [...templatesOf(tree.yes), ...templatesOf(tree.no)]
  return tree.template ? [tree.template] : []
}

/** The template for a scope, and the conditions on the way to it. */
export function routeOf(
  tree: Tree,
  scope: Scope,
): { template?: Template; conditions: Condition[] } {
  if (!('condition' in tree)) return { ...tree, conditions: [] }
  const route = routeOf(tree.condition.holds(scope) ? tree.yes : tree.no, scope)
  return { ...route, conditions: [tree.condition, ...route.conditions] }
}
