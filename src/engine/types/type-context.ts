import type { Code } from '../code/code.ts'
import type { TypedValue } from '../code/literal.ts'
import type { Syntax } from '../code/syntax.ts'
import type { Expression } from '../tree/tree.ts'
import type { Declaration, Type } from './model.ts'

/** What the check of a value needs to know about the solution and the test. */
export interface TypeContext {
  declaration(name: string): Declaration | undefined
  /** How the suite names a declared type. */
  nameOf(declaration: Declaration): Code
  /** Checks code that is nested in the data, at a position that needs the type `wanted`. */
  code(code: Code, wanted: Type): { code: Code; type: Type }
  /** Checks a value that is nested in the data, such as a field of a record. */
  value(value: unknown, wanted: Type): TypedValue
}

/** What the type checkers need from the suite's scope. */
export interface CheckerScope {
  writer: { syntax: Syntax }
  reference(name: string): Expression<'export'>
}
