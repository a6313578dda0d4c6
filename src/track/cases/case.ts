import type { Json, JsonObject } from '../../support/values.ts'

/** One case of the flattened data, with the groups that it was in. */
export interface Case {
  /** In lower case. Only a track's additional cases may have no UUID. */
  uuid?: string
  reimplements?: string
  /** Set for an additional case that has the UUID of an earlier case. */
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

/** The description as it is written in `tests.toml`: `group -> case`. */
export function fullDescription({
  groups,
  description,
}: {
  groups: readonly string[]
  description: string
}): string {
  return [...groups, description].join(' -> ')
}

/**
 * Identifies a case within its exercise: by its UUID if that is unique, else by its description.
 */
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

/** A case, then the case that it reimplements, and so on. */
export function lineageOf(item: Case, known: readonly Case[]): Case[] {
  // A set's iterator also visits items added during the loop. A cycle in the data adds nothing.
  const lineage = new Set([item])
  for (const { reimplements } of lineage) {
    const predecessor = reimplements && known.find(({ uuid }) => uuid === reimplements)
    if (predecessor) lineage.add(predecessor)
  }
  return [...lineage]
}
