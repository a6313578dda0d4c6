import { entriesOf, stringify } from '../../support/values.ts'
import { fullDescription, type CanonicalCase, type Case } from '../../track/cases/case.ts'
import type { TestsToml } from '../../track/cases/tests-toml.ts'
import { isReworded } from '../../track/cases/edit-tests-toml.ts'
import type { CaseChange, FieldDifference } from './types.ts'

export interface CaseVersions {
  upstream: readonly CanonicalCase[]
  pinned: readonly CanonicalCase[]
  testsToml: TestsToml | undefined
  /** The UUIDs of the track-specific cases, which `tests.toml` may list too. */
  own: ReadonlySet<string | undefined>
}

export function isUndecided({ kind }: CaseChange): boolean {
  return kind === 'new' || kind === 'replaced'
}

/** Whether the case's test failed on the example solution, or a check found a problem in it. */
export function hasProblems({ failure, findings }: CaseChange): boolean {
  return failure !== undefined || findings !== undefined
}

/** Whether the generator failed on the case, or does not accept it. */
export function isRejected({ failure, code }: CaseChange): boolean {
  return failure !== undefined && code === undefined
}

/** Whether two versions of a case differ in more than the description and the order of inputs. */
export function isEdited(before: Case, after: Case): boolean {
  return differencesOf(before, after).some(
    ({ field }) => field !== 'description' && field !== 'input order',
  )
}

/** How upstream's cases differ from the pinned data and `tests.toml`, in upstream's order. */
export function compareCases({ upstream, pinned, testsToml, own }: CaseVersions): CaseChange[] {
  const current = new Map(upstream.map((item) => [item.uuid, item]))
  const old = new Map(pinned.map((item) => [item.uuid, item]))

  const changes = upstream.flatMap((item): CaseChange[] => {
    const { uuid, scenarios, reimplements } = item
    const description = fullDescription(item)
    const replacedBy = upstream.filter((other) => other.reimplements === uuid).map((by) => by.uuid)
    const known = { uuid, description, scenarios, replacedBy }
    const decision = testsToml?.decisions.get(uuid)
    if (!decision) {
      if (reimplements === undefined) return [{ kind: 'new', ...known, differences: [] }]
      const predecessor = current.get(reimplements) ?? old.get(reimplements)
      const differences = predecessor ? differencesOf(predecessor, item) : []
      return [{ kind: 'replaced', ...known, replaces: reimplements, differences }]
    }
    const differences = differencesOf(old.get(uuid) ?? item, item)
    if (differences.some(({ field }) => field !== 'description'))
      return [{ kind: 'changed', ...known, differences }]
    if (isReworded(item, testsToml)) {
      const before = stringify(decision.description)
      differences[0] = { field: 'description', before, after: stringify(description) }
    }
    return differences.length > 0 ? [{ kind: 'reworded', ...known, differences }] : []
  })

  const listed = new Set([...(testsToml?.decisions.keys() ?? []), ...old.keys()])
  const vanished = [...listed]
    .filter((uuid) => !current.has(uuid) && !own.has(uuid))
    .map((uuid): CaseChange => {
      const item = old.get(uuid)
      const description = item ? fullDescription(item) : testsToml?.decisions.get(uuid)?.description
      const nothing = { scenarios: [], replacedBy: [], differences: [] }
      return { kind: 'vanished', uuid, description: description ?? '', ...nothing }
    })
  return [...changes, ...vanished]
}

/** Whether two versions of the data differ in more than wording, comments, order and layout. */
export function differBeyondWording(
  a: readonly CanonicalCase[],
  b: readonly CanonicalCase[],
): boolean {
  const others = new Map(b.map((item) => [item.uuid, item]))
  return (
    a.length !== b.length ||
    a.some((item) => {
      const other = others.get(item.uuid)
      return !other || differencesOf(item, other).some(({ field }) => field !== 'description')
    })
  )
}

function differencesOf(before: Case, after: Case): FieldDifference[] {
  const [old, current] = [partsOf(before), partsOf(after)]
  const differences = [...new Set([...old.keys(), ...current.keys()])]
    .map((field): FieldDifference => ({ field, before: old.get(field), after: current.get(field) }))
    .filter((difference) => difference.before !== difference.after)
  // The order of the input's keys is the order of a call's arguments.
  const [oldKeys, keys] = [before, after].map(({ input }) =>
    stringify(entriesOf(input).map(([key]) => key)),
  )
  const isReordered =
    oldKeys !== keys && !differences.some(({ field }) => field.startsWith('input.'))
  return isReordered
    ? [...differences, { field: 'input order', before: oldKeys, after: keys }]
    : differences
}

function partsOf(item: Case): Map<string, string> {
  const parts: [string, unknown][] = [
    ['description', fullDescription(item)],
    ['property', item.property],
    ...entriesOf(item.input).map(([key, value]): [string, unknown] => [`input.${key}`, value]),
    ['expected', item.expected],
    ['scenarios', item.scenarios],
  ]
  return new Map(parts.map(([field, value]) => [field, stringify(value)]))
}
