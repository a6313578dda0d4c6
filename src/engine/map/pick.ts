import { TrackgenError } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'

/** Looks `key` up in a generator's table. An unknown key is an error. */
export function pick<T>(table: Record<string, T>, key: string): T {
  if (Object.hasOwn(table, key)) return table[key]!
  const known = Object.keys(table).map(quote).join(', ') || 'no names'
  throw new TrackgenError(`The value ${stringify(key)} is not in the generator's table.`, {
    hint: `In the generator, add it to the table that has ${known}.`,
  })
}
