import type { Json, JsonObject } from '../../support/values.ts'

/** One case, flattened: it remembers the groups that it stood in. */
export interface Case {
  /** In lower case. Only a track's own cases may lack one. */
  uuid?: string
  reimplements?: string
  /** Set for a track's own case that has the UUID of an earlier one. */
  repeatsUuid?: true
  description: string
  /** The descriptions of its groups, outermost first. */
  groups: string[]
  /** Its own scenarios and those of its groups. */
  scenarios: string[]
  comments: string[]
  property: string
  input: JsonObject
  expected: Json
}

export interface CanonicalCase extends Case {
  uuid: string
}

/** The description as `tests.toml` has it: `group -> case`. */
export function fullDescription({
  groups,
  description,
}: {
  groups: readonly string[]
  description: string
}): string {
  return [...groups, description].join(' -> ')
}

/** What tells a case from the exercise's others: its UUID, unless it has none of its own. */
export function keyOfCase(
  item: Pick<Case, 'uuid' | 'description' | 'repeatsUuid'> & { groups: readonly string[] },
): string {
  return item.uuid === undefined || item.repeatsUuid ? fullDescription(item) : item.uuid
}

/** The UUIDs that some case reimplements. */
export function supersededIn(cases: readonly Case[]): Set<string> {
  return new Set(cases.flatMap(({ reimplements }) => reimplements ?? []))
}

/** The cases that no other case reimplements. */
export function liveCases<T extends CanonicalCase>(cases: readonly T[]): T[] {
  const superseded = supersededIn(cases)
  return cases.filter(({ uuid }) => !superseded.has(uuid))
}

/** A case, then the one that it reimplements, and so on. */
export function lineageOf(item: Case, known: readonly Case[]): Case[] {
  // A set's iterator sees what is added meanwhile, and a cycle in the data adds nothing.
  const lineage = new Set([item])
  for (const { reimplements } of lineage) {
    const predecessor = reimplements && known.find(({ uuid }) => uuid === reimplements)
    if (predecessor) lineage.add(predecessor)
  }
  return [...lineage]
}
