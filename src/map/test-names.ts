import type { Case } from '../cases/case.ts'

type Named = Pick<Case, 'uuid' | 'groups' | 'description'>

/**
 * Gives each test a snake_case name for the targets that have no nesting. A clash is settled by
 * the case's UUID, not by a counter, so that a name does not change when other cases come and go.
 */
export function createNamer(): (item: Named) => string {
  const taken = new Set<string>()
  return ({ uuid, groups, description }) => {
    const base = identifierOf([...groups, description].join(' ')) || 'case'
    let name = taken.has(base) && uuid ? `${base}_${uuid.slice(0, 8)}` : base
    for (let number = 2; taken.has(name); number++) name = `${base}_${number}`
    taken.add(name)
    return name
  }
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
