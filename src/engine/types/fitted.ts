import type { Code } from '../code/code.ts'
import type { LiteralContext } from '../code/literal.ts'
import { printed, type Printed } from '../code/precedence.ts'
import type { Declaration, Type } from './model.ts'

/** A value that has been checked against a type, and can be written as a value of that type. */
export class Fitted {
  readonly type: Type
  readonly print: (context: LiteralContext) => string | Printed

  constructor(type: Type, print: Fitted['print']) {
    this.type = type
    this.print = print
  }

  write(context: LiteralContext): string {
    return printed(this.print(context)).text
  }
}

/** What the check of a value needs to know about the solution and the test. */
export interface Surroundings {
  declaration(name: string): Declaration | undefined
  /** How the suite names a declared type. */
  nameOf(declaration: Declaration): Code
  /** Checks code that is nested in the data, at a position that needs the type `wanted`. */
  code(code: Code, wanted: Type): { code: Code; type: Type }
}
