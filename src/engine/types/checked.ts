import type { Code } from '../code/code.ts'
import { node, type Expression } from '../tree/tree.ts'
import { UNKNOWN, type Type } from './model.ts'

/** Code whose type has been worked out, as far as it can be. */
export type Checked = Code & { type?: Type }

export const typeOf = (value: Checked): Type => value.type ?? UNKNOWN

/** A tree is checked anew for each layout that is tried, so its own nodes stay as they are. */
export function copy<E extends Expression>(given: E, fields: Partial<E>): Checked {
  return node(given.kind, { ...given, ...fields })
}
