import { TrackgenError } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'

/** Looks data up in a table of what a generator recognises; anything else is an error. */
export function pick<T>(table: Record<string, T>, key: string): T {
  if (Object.hasOwn(table, key)) return table[key]!
  const known = Object.keys(table).map(quote).join(', ') || 'no names'
  throw new TrackgenError(`It does not recognise ${stringify(key)}.`, {
    hint: `Add that to the generator, which knows ${known}.`,
  })
}
