import type { CanonicalCase, Case } from '../../track/cases/case.ts'
import type { TestsToml } from '../../track/cases/tests-toml.ts'
import type { Choices } from '../../track/cases/edit-tests-toml.ts'

/** The cases that the given ones replace, directly or through a chain. */
export function predecessorsOf(
  cases: readonly Pick<Case, 'uuid' | 'reimplements'>[],
  uuids: Iterable<string>,
): Set<string> {
  const previous = new Map(cases.map(({ uuid, reimplements }) => [uuid, reimplements]))
  const found = new Set<string>()
  for (const uuid of uuids) {
    for (let at = previous.get(uuid); at !== undefined && !found.has(at); at = previous.get(at))
      found.add(at)
  }
  return found
}

export function includedIn(testsToml: TestsToml | undefined): string[] {
  return [...(testsToml?.decisions ?? [])].flatMap(([uuid, { include }]) => (include ? uuid : []))
}

/** Extends the choices to exclude every case that an included case replaces, except `kept` ones. */
export function withReplacements(
  cases: readonly CanonicalCase[],
  choices: Choices,
  kept: ReadonlySet<string | undefined> = new Set(),
): Choices {
  const included = [...choices].flatMap(([uuid, include]) => (include ? uuid : []))
  const replaced = [...predecessorsOf(cases, included)].filter((uuid) => !kept.has(uuid))
  return new Map([...choices, ...replaced.map((uuid) => [uuid, false] as const)])
}

/** Includes every undecided case, except those that an included case replaces. */
export function includeAll(cases: readonly CanonicalCase[], testsToml?: TestsToml): Choices {
  const replaced = predecessorsOf(cases, includedIn(testsToml))
  const undecided = cases.filter(({ uuid }) => !testsToml?.decisions.has(uuid))
  return withReplacements(cases, new Map(undecided.map(({ uuid }) => [uuid, !replaced.has(uuid)])))
}
