import type { Case } from '../../track/cases/case.ts'

/**
 * Gives each test a snake_case name for the targets that have no nesting. Of cases whose names
 * clash, the first in `known` keeps the plain name and the others add their UUID. So a name does
 * not change when another case is excluded, and a reimplementation inherits its name.
 */
export function createNamer(known: readonly Case[] = []): (item: Case) => string {
  const bases = new Map(known.map((item) => [item, baseName(item)]))
  const owners = new Map<string, Set<string>>()
  for (const [item, base] of bases) {
    const line = owners.get(base)
    if (item.uuid === undefined) continue
    if (line && item.reimplements && line.has(item.reimplements)) line.add(item.uuid)
    else if (!line) owners.set(base, new Set([item.uuid]))
  }

  const taken = new Set<string>()
  return (item) => {
    const { uuid } = item
    const base = bases.get(item) ?? baseName(item)
    const mustDiffer = uuid && (taken.has(base) || owners.get(base)?.has(uuid) === false)
    let name = mustDiffer ? `${base}_${uuid.slice(0, 8)}` : base
    for (let number = 2; taken.has(name); number++) name = `${base}_${number}`
    taken.add(name)
    return name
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
