import type { Type } from '../types/model.ts'
import type { Printed } from './precedence.ts'
import type { Entry, SyntaxTools } from './syntax.ts'

/** One field of a record or of a variant. */
export type FieldValue = Pick<Entry, 'name' | 'value'>

/** The forms that only a target with `typing` needs. Each finds its type in `tools.type`. */
export interface TypedSyntax {
  /** Default: as `string`. */
  character?(character: string, tools: SyntaxTools): string
  /** An option, with a value or empty. Default: the value, or `null`. */
  option?(value: string | undefined, tools: SyntaxTools): string
  /** A success, or an error. A success that holds nothing has no `value`. */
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
   * Makes an expression of one type serve as another: borrows or unwraps it. A receiver is to
   * lose its wrappers, and a statement's result is to be `void`. Default: it stays.
   */
  convert?(code: string, from: Type, to: Type, tools: SyntaxTools): string | Printed
  /** What `quotient` gives for two integers, if that does not mix with integers. */
  quotientType?: Type
  /** What `join` gives, if that is not the type of its operands. */
  joinType?: Type
  /** A plainer type to write an expected value in, if results of `type` compare with it. */
  comparedAs?(type: Type, value: unknown): Type
}
