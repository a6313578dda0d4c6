import type { Json, JsonObject } from '../../support/values.ts'

/** One case, flattened: it remembers the groups that it stood in. */
export interface Case {
  /** In lower case. Only a track's own cases may lack one. */
  uuid?: string
  reimplements?: string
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
}: Pick<Case, 'groups' | 'description'>): string {
  return [...groups, description].join(' -> ')
}

/** The UUIDs that some case reimplements. */
function supersededIn(cases: readonly Case[]): Set<string> {
  return new Set(cases.flatMap(({ reimplements }) => reimplements ?? []))
}

/** The cases that no other case reimplements. */
export function liveCases<T extends CanonicalCase>(cases: readonly T[]): T[] {
  const superseded = supersededIn(cases)
  return cases.filter(({ uuid }) => !superseded.has(uuid))
}
