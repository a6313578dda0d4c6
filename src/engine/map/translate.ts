import type { Code } from '../code/code.ts'
import type { Vocabulary } from '../generator/types.ts'
import { node } from '../tree/tree.ts'
import { pick } from './pick.ts'
import { readPseudoCode, type Meanings } from './pseudo-code.ts'
import type { SuiteScope } from './scope.ts'

/**
 * Translates pseudo-code to the target's language, with a vocabulary of code that the generator
 * wrote.
 */
export function translate(scope: SuiteScope, text: string, vocabulary: Vocabulary = {}): Code {
  const print = (value: unknown): Code => scope.printer().fragment(value)
  const meanings: Meanings = {
    of(name) {
      const meaning = pick(vocabulary, name)
      if (typeof meaning !== 'function') return meaning
      // Parentheses keep an argument together wherever it is put. A formatter removes the needless
      // ones.
      const apply = (...args: unknown[]): Code =>
        meaning(...args.map((of) => print(node('group', { of }))))
      return Object.defineProperty(apply, 'length', { value: meaning.length })
    },
    parameter: (name) =>
      node('variable', { name, local: scope.isReserved(name) ? `${name}_` : name }),
  }
  return print(readPseudoCode(text, meanings, scope.writer.syntax))
}
