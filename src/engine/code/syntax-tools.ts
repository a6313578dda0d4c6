import type { Declaration, Type } from '../types/model.ts'
import type { OperandTools } from './precedence.ts'
import type { StyleOptions } from './style.ts'

/** The helpers and context that every syntax function receives. */
export interface SyntaxTools extends OperandTools {
  /** Joins items with commas: on one line if they fit, else indented, one or several to a line. */
  wrap(open: string, items: readonly string[], close: string): string
  /** Whether the list being written is a grid; `wrap` then gives each row its own line. */
  isGrid: boolean
  /** The generator wants the value on one line, however long, and with no support code. */
  isFlat?: boolean
  /** The track's `style` setting. */
  style: number
  /** The options that `style` turns on. */
  styleOptions: StyleOptions
  /** Indents every line by one level. */
  indent(text: string): string
  /** Escapes a string's backslashes, the characters in `special`, and invisible characters. */
  escape(text: string, special: string, unicode: (codePoint: number) => string): string
  /** Tells the template, through `it.uses`, that the suite needs an import or a helper. */
  use(feature: string): void
  /**
   * With `typing`: the type of the literal or variable being written, of the call's result, or of
   * the value that an assertion checks. Missing for data inside code that a generator wrote.
   */
  type?: Type
  /** With `typing`: the types of an operator's two sides. */
  operandTypes?: [left?: Type, right?: Type]
  /** With `typing`: looks up a type that the solution declares. */
  declaration(name: string): Declaration | undefined
}

export interface Entry {
  /** The key as data, if it is a string. */
  name?: string
  /** The key as a literal. */
  key: string
  value: string
}
