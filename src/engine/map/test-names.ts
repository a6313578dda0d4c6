import type { Case } from '../../track/cases/case.ts'

/**
 * Gives each test a name for the targets that have no nesting, in snake_case unless `styled`
 * changes it. Of cases whose names
 * clash, the first in `known` keeps the plain name and the others add their UUID. So a name does
 * not change when another case is excluded, and a reimplementation inherits its name.
 */
export function createNamer(
  known: readonly Case[] = [],
  styled: (name: string, suffix: string) => string = (name, suffix) => name + suffix,
): (item: Case) => string {
  // Some languages ignore the case of a method's name.
  const keyOf = (base: string, suffix = ''): string => styled(base, suffix).toLowerCase()
  const bases = new Map(known.map((item) => [item, baseName(item)]))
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
    const base = bases.get(item) ?? baseName(item)
    const key = keyOf(base)
    const mustDiffer = uuid && (taken.has(key) || owners.get(key)?.has(uuid) === false)
    let suffix = mustDiffer ? `_${uuid.slice(0, 8)}` : ''
    for (let number = 2; taken.has(keyOf(base, suffix)); number++) suffix = `_${number}`
    taken.add(keyOf(base, suffix))
    return styled(base, suffix)
  }
}

function baseName({ groups, description }: Case): string {
  return identifierOf([...groups, description].join(' ')) || 'case'
}

function identifierOf(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .replace(/(?<![\w)-])-(?=\d)/g, 'minus ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '')
}
