import type { Code } from '../code/code.ts'
import { node, type Expression } from '../tree/tree.ts'
import { UNKNOWN, type Type } from './model.ts'

/** Code with its type, if the type could be worked out. */
export type CheckedCode = Code & { type?: Type }

export const typeOf = (value: CheckedCode): Type => value.type ?? UNKNOWN

/**
 * Nodes are copied rather than changed, because a tree is checked again each time it is printed.
 */
export function copyNode<E extends Expression>(given: E, fields: Partial<E>): CheckedCode {
  return node(given.kind, { ...given, ...fields })
}
