import type { Code } from '../code/code.ts'
import { node, type Expression } from '../tree/tree.ts'
import { UNKNOWN, type Type } from './model.ts'

/** Code with its type, if the type could be worked out. */
export type Checked = Code & { type?: Type }

export const typeOf = (value: Checked): Type => value.type ?? UNKNOWN

/**
 * Nodes are copied rather than changed, because a tree is checked again each time it is printed.
 */
export function copy<E extends Expression>(given: E, fields: Partial<E>): Checked {
  return node(given.kind, { ...given, ...fields })
}
