import type { Type } from '../types/model.ts'
import type { Printed } from './precedence.ts'
import type { Entry, SyntaxTools } from './syntax-tools.ts'

/** One field of a record or of a variant. */
export type FieldValue = Pick<Entry, 'name' | 'value'>

/**
 * The syntax functions that only a target with `typing` needs. Each finds its type in `tools.type`.
 */
export interface TypedSyntax {
  /** Default: as `string`. */
  character?(character: string, tools: SyntaxTools): string
  /** An option, with a value or empty. Default: the value, or `null`. */
  option?(value: string | undefined, tools: SyntaxTools): string
  /** A success or an error. A success without contents has no `value`. */
  result?(outcome: { value?: string; isError: boolean }, tools: SyntaxTools): string
  /** A borrow of the value, or a box with it. Default: the value. */
  pointer?(value: string, tools: SyntaxTools): string
  /** A value of a declared type, with its fields in their declared order. Default: `construct`. */
  record?(name: string, fields: FieldValue[], tools: SyntaxTools): string
  /** `fields` is absent for a variant that has none. Default: `owner.name`. */
  variant?(
    variant: { owner: string; name: string; fields?: FieldValue[] },
    tools: SyntaxTools,
  ): string
  /**
   * Converts an expression from one type to another, by borrowing or unwrapping it. For a receiver,
   * `to` is the type without its wrappers. For a statement, `to` is `void`. Default: no change.
   */
  convert?(code: string, from: Type, to: Type, tools: SyntaxTools): string | Printed
  /**
   * The type of `quotient` for two integers, if the language does not mix that type with integers.
   */
  quotientType?: Type
  /** The result type of `join`, if it differs from the type of the operands. */
  joinType?: Type
  /**
   * A simpler type in which to write an expected value, if results of `type` can be compared with
   * it.
   */
  comparedAs?(type: Type, value: unknown): Type
}
