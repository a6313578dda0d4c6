import type { Case } from '../../track/cases/case.ts'
import type { NameRules } from '../code/syntax.ts'
import { createNameWords, cutWords } from './test-words.ts'

export interface TestName {
  name: string
  /** True if words were removed from the middle to shorten the name. */
  isCut: boolean
}

/**
 * Creates a function that names each test, for targets that cannot nest tests. Names are in
 * snake_case unless `styled` changes them. If several cases would get the same name, the first in
 * `known` keeps it and the others add part of their UUID. So a name does not change when another
 * case is excluded, and a case that reimplements another inherits its name.
 */
export function createNamer(
  known: readonly Case[] = [],
  styled: (name: string, suffix: string) => string = (name, suffix) => name + suffix,
  rules?: NameRules,
): (item: Case) => TestName {
  const wordsOf = createNameWords(known, rules)
  const cut = (base: string, suffix: string): string =>
    rules ? cutWords(base, rules.maxLength - suffix.length) : base
  // Some languages ignore the case of a method's name.
  const keyOf = (base: string, suffix = ''): string =>
    styled(cut(base, suffix), suffix).toLowerCase()
  const bases = new Map(known.map((item) => [item, wordsOf(item)]))
  const owners = new Map<string, Set<string>>()
  for (const [item, base] of bases) {
    const line = owners.get(keyOf(base))
    if (item.uuid === undefined) continue
    if (line && item.reimplements && line.has(item.reimplements)) line.add(item.uuid)
    else if (!line) owners.set(keyOf(base), new Set([item.uuid]))
  }

  const taken = new Set<string>()
  return (item) => {
    const { uuid } = item
    const base = bases.get(item) ?? wordsOf(item)
    const key = keyOf(base)
    const mustDiffer = uuid && (taken.has(key) || owners.get(key)?.has(uuid) === false)
    let suffix = mustDiffer ? `_${uuid.slice(0, 8)}` : ''
    for (let number = 2; taken.has(keyOf(base, suffix)); number++) suffix = `_${number}`
    taken.add(keyOf(base, suffix))
    return { name: styled(cut(base, suffix), suffix), isCut: cut(base, suffix) !== base }
  }
}
