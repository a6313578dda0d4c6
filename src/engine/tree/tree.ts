import type { BuiltinName } from '../code/builtins.ts'
import { Code, type Import, type CodePart } from '../code/code.ts'
import type { TypedValue } from '../code/literal.ts'
import type { Type } from '../types/model.ts'

// The tree that a pattern becomes for one case. A field of type `unknown` contains data, in which
// expressions and the generator's own code can be nested at any depth.

export interface Argument {
  /** What a stub would call its parameter. */
  name: string
  value: unknown
  /** True if the argument is one item of a spread list. */
  isRest?: boolean
}

export interface Arguments {
  args: Argument[]
  /** The keyword arguments, in a language that has them. */
  keywords?: [name: string, value: unknown][]
}

interface Kinds {
  /** An input that may get a variable of its own. */
  value: { name: string; value: unknown }
  /**
   * The solution's module or one of its exports. An export is either imported or reached through
   * `namespace`.
   */
  export: { name: string; isModule?: boolean; imported?: Import; namespace?: string }
  /** When it is printed, a variable gets an unused name based on `name`, unless `local` is set. */
  variable: { name: string; local?: string; value?: unknown; isChanged?: boolean }
  member: { of: unknown; name: string }
  index: { of: unknown; index: unknown }
  call: { callee: unknown } & Arguments
  method: { of: unknown; name: string; onInstance: boolean; isText: boolean } & Arguments
  new: { callee: unknown } & Arguments
  /**
   * With `isExact`, a division of integers keeps its fraction. With `isJoin`, a `+` concatenates
   * strings.
   */
  operator: { left: unknown; operator: string; right: unknown; isExact?: boolean; isJoin?: boolean }
  negate: { of: unknown }
  /** In parentheses. */
  group: { of: unknown }
  conditional: { condition: unknown; then: unknown; otherwise: unknown }
  builtin: { name: BuiltinName; args: unknown[] }
  lambda: { parameters: Variable[]; body: unknown }
}

/** `text` and `precedence` are set each time the node is printed. */
class Node extends Code {
  /** Set in a tree that has been checked against the solution's types. */
  declare type?: Type
}

export type Expression<Kind extends keyof Kinds = keyof Kinds> = {
  [K in Kind]: Node & { kind: K } & Kinds[K]
}[Kind]
export type Variable = Expression<'variable'>

export function node<K extends keyof Kinds>(
  kind: K,
  fields: Kinds[K] & { type?: Type },
): Expression<K> {
  return Object.assign(new Node(''), { kind }, fields) as Expression<K>
}

export function isExpression(value: unknown): value is Expression {
  return value instanceof Node
}

/**
 * Whether a value is known to be an instance. This matters in languages that call methods and
 * functions differently.
 */
export function isInstance(value: unknown): boolean {
  if (!isExpression(value)) return false
  if (value.kind === 'variable') return isInstance(value.value)
  return value.kind === 'new' || (value.kind === 'method' && value.onInstance && !value.isText)
}

/**
 * What a test expects from the solution. An error's class is `owner`, if it has one, followed by
 * `type`. `typed` is the expected value or error after it has been checked against a type.
 */
export type Expectation = { typed?: TypedValue } & (
  | {
      kind: 'value'
      value: unknown
      tolerance?: number
      unordered?: boolean | 'deep'
      isError?: boolean
    }
  | {
      kind: 'throws'
      type?: string
      message?: string
      match?: 'whole' | 'part'
      owner?: Expression<'export'>
      variant?: TypedValue
    }
)

export type Statement =
  /** Declares a variable for an input, if the value is too long to write inside a call. */
  | { kind: 'given'; value: Expression<'value'> }
  | { kind: 'declare'; variable: Variable }
  | { kind: 'run'; value: unknown }
  | { kind: 'loop'; item: Variable; list: unknown; body: Statement[] }
  | { kind: 'repeat'; times: number; body: Statement[] }
  /** Asserts one of `!= < <= > >=`. */
  | { kind: 'compare'; comparison: Expression<'operator'> }
  /** `name` is for the variable of a long expected value. */
  | { kind: 'assert'; actual: unknown; expectation: Expectation; name?: string; type?: Type }

/** How tightly each operator binds in a pattern. */
export const OPERATOR_RANKS: Record<string, number> = Object.fromEntries(
  ['||', '&&', '== !=', '< <= > >=', '+ -', '* / %', '**'].flatMap((signs, rank) =>
    signs.split(' ').map((sign) => [sign, rank]),
  ),
)

/** The statements that a piece of code was printed from. */
export function statementsIn(parts: readonly CodePart[]): Statement[] {
  // `Part` cannot name their type, because a statement's expressions are themselves `Code`.
  return parts.flatMap((part) => ('statements' in part ? (part.statements as Statement[]) : []))
}
