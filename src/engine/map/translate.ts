import type { Code } from '../code/code.ts'
import type { Vocabulary } from '../generator/types.ts'
import { node } from '../tree/tree.ts'
import { pick } from './pick.ts'
import { readPseudoCode, type Meanings } from './pseudo-code.ts'
import type { Scope } from './scope.ts'

/** Pseudo-code in the target's language, for a generator whose vocabulary is its own code. */
export function translate(scope: Scope, text: string, vocabulary: Vocabulary = {}): Code {
  const print = (value: unknown): Code => scope.printer().fragment(value)
  const meanings: Meanings = {
    of(name) {
      const meaning = pick(vocabulary, name)
      if (typeof meaning !== 'function') return meaning
      // The brackets keep an argument whole wherever it is put; a formatter drops the idle ones.
      const apply = (...args: unknown[]): Code =>
        meaning(...args.map((of) => print(node('group', { of }))))
      return Object.defineProperty(apply, 'length', { value: meaning.length })
    },
    parameter: (name) =>
      node('variable', { name, local: scope.isReserved(name) ? `${name}_` : name }),
  }
  return print(readPseudoCode(text, meanings, scope.writer.syntax))
}
