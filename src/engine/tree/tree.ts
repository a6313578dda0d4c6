import type { BuiltinName } from '../code/builtins.ts'
import { Code, type Import } from '../code/code.ts'
import type { Fitted } from '../types/fitted.ts'
import type { Type } from '../types/model.ts'

// A pattern and a case become this tree. Wherever it holds `unknown`, that is data, in which
// expressions and a generator's own code may stand at any depth.

export interface Argument {
  /** What a stub would call its parameter. */
  name: string
  value: unknown
  /** It is one item of a list that is spread. */
  isRest?: boolean
}

export interface Arguments {
  args: Argument[]
  /** What is passed by name, where the language can. */
  keywords?: [name: string, value: unknown][]
}

interface Kinds {
  /** An input that may get a variable of its own. */
  value: { name: string; value: unknown }
  /** The solution's module, or what it exports: imported, or else reached through `namespace`. */
  export: { name: string; isModule?: boolean; imported?: Import; namespace?: string }
  /** It gets a free name like `name` when it is printed, unless it has a `local` one. */
  variable: { name: string; local?: string; value?: unknown; isChanged?: boolean }
  member: { of: unknown; name: string }
  index: { of: unknown; index: unknown }
  call: { callee: unknown } & Arguments
  method: { of: unknown; name: string; onInstance: boolean; isText: boolean } & Arguments
  new: { callee: unknown } & Arguments
  /** With `isExact`, a division keeps its fraction even between integers. With `isJoin`, a sum is of strings. */
  operator: { left: unknown; operator: string; right: unknown; isExact?: boolean; isJoin?: boolean }
  negate: { of: unknown }
  /** In parentheses. */
  group: { of: unknown }
  conditional: { condition: unknown; then: unknown; otherwise: unknown }
  builtin: { name: BuiltinName; args: unknown[] }
  lambda: { parameters: Variable[]; body: unknown }
}

/** Its `text` and `precedence` are what it was last printed as. */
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

/** Whether it is known to give an instance, which matters where methods and functions differ. */
export function isInstance(value: unknown): boolean {
  if (!isExpression(value)) return false
  if (value.kind === 'variable') return isInstance(value.value)
  return value.kind === 'new' || (value.kind === 'method' && value.onInstance && !value.isText)
}

/** What a test demands of the solution. An error's class is `type`, after `owner` if it has one.
 * `fitted` is the value or the error once it has been checked against a type.
 */
export type Expectation = { fitted?: Fitted } & (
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
      variant?: Fitted
    }
)

export type Statement =
  /** Here the value gets its variable, if it is too long to stand in a call. */
  | { kind: 'given'; value: Expression<'value'> }
  | { kind: 'declare'; variable: Variable }
  | { kind: 'run'; value: unknown }
  | { kind: 'loop'; item: Variable; list: unknown; body: Statement[] }
  | { kind: 'repeat'; times: number; body: Statement[] }
  /** Asserts one of `!= < <= > >=`. */
  | { kind: 'compare'; claim: Expression<'operator'> }
  /** `name` is for the variable of a long expected value. */
  | { kind: 'assert'; actual: unknown; expectation: Expectation; name?: string; type?: Type }

/** How tightly each operator binds in a pattern. */
export const RANKS: Record<string, number> = Object.fromEntries(
  ['||', '&&', '== !=', '< <= > >=', '+ -', '* / %', '**'].flatMap((signs, rank) =>
    signs.split(' ').map((sign) => [sign, rank]),
  ),
)
