// Derives a generator's `accepts` and `ignore` from the cases that it is known to handle correctly.
import { groupBy, sampleEvenly } from '../support/collections.ts'
import { isError, stringify } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import {
  ignoreNameOf,
  isCollection,
  isIgnored,
  partAt,
  partsOf,
  printPath,
  valueAt,
  type DataPart,
  type CasePath,
} from '../engine/accepts/case-path.ts'
import type { CaseType } from '../engine/accepts/data-type.ts'
import { inferCaseTypes, relationOf, type BlindSpots } from '../engine/accepts/infer.ts'
import { describeMismatch } from '../engine/accepts/match.ts'
import type { Probe } from './probe.ts'

export interface AcceptedCases {
  accepts: Map<string, CaseType[]>
  /** For each property, the fields that differ between cases without affecting their tests. */
  ignore: Map<string, string[]>
}

/** In each case, at most this many values are changed for one field (one name in `ignore`). */
const MAX_PER_NAME = 12

interface AcceptsOptions {
  /** Accept an error of any wording. */
  anyMessage?: boolean
  /**
   * Whether an unused value may be listed in `ignore`. If not, `accepts` lists its known values.
   */
  mayIgnore: (part: DataPart) => boolean
}

/** `probe` must be for the generator without `accepts`. */
export function deriveAccepts(
  probe: Probe,
  cases: readonly Case[],
  { anyMessage = false, mayIgnore }: AcceptsOptions,
): AcceptedCases {
  const accepted: AcceptedCases = { accepts: new Map(), ignore: new Map() }
  for (const some of groupBy(cases, ({ property }) => property)) {
    const fields = groupBy(some.flatMap(valuesOf), nameOf)
    const isMissed = (part: DataPart): boolean =>
      !probe.isIgnored(part) && probe.missesValue([part])
    const ignored = fields
      .filter(
        (parts) => mayIgnore(parts[0]!) && parts.every(isMissed) && canBeIgnored(parts, probe),
      )
      .map(([first]) => nameOf(first!))
    const isRead = ({ item, path }: DataPart): boolean =>
      !unreadIn(item, probe, []).some((other) => printPath(other) === printPath(path))
    // The engine notices a value that is never read, but not one that only a condition reads. So a
    // field with such a value is restricted to its known values in every case type.
    const onlyInConditions = fields
      .filter((parts) => parts.some((part) => isMissed(part) && isRead(part)))
      .map(([first]) => nameOf(first!))
    const reading: BlindSpots = {
      ...probe,
      isIgnored: (part) =>
        probe.isIgnored(part) ||
        ignored.includes(nameOf(part)) ||
        (anyMessage && isErrorMessage(part)),
      missesValue: (parts) =>
        onlyInConditions.includes(nameOf(parts[0]!)) || probe.missesValue(parts),
    }
    const unusedFieldsOf = (item: Case): string => {
      const unread = unreadIn(item, probe, ignored).map(ignoreNameOf)
      const indexed = groupBy(
        partsOf(item).filter(({ value }) => Array.isArray(value)),
        nameOf,
      )
        .filter((lists) => probe.missesAddition(lists))
        .map(([first]) => nameOf(first!))
      const compared = valuesOf(item)
        .filter(
          (part) =>
            onlyInConditions.includes(nameOf(part)) && !isErrorMessage(part) && isMissed(part),
        )
        .map(nameOf)
      return JSON.stringify(
        [...new Set([...unread, ...indexed, ...compared])]
          .filter((name) => !ignored.includes(name))
          .sort(),
      )
    }
    const { property } = some[0]!
    accepted.ignore.set(property, ignored)
    let types = groupBy(some, unusedFieldsOf).flatMap((alike) => inferCaseTypes(alike, reading))
    for (const type of types.toReversed()) {
      const others = types.filter((other) => other !== type)
      const isCovered = (item: Case): boolean =>
        describeMismatch(item, others, unreadIn(item, probe, ignored)) === undefined
      if (some.every(isCovered)) types = others
    }
    accepted.accepts.set(property, types)
  }
  return accepted
}

/** Returns a clause that says what is new about a case, or `undefined` if the case is accepted. */
export function describeNewKind(
  { accepts, ignore }: AcceptedCases,
  probe: Probe,
  item: Case,
): string | undefined {
  const unread = unreadIn(item, probe, ignore.get(item.property) ?? [])
  return describeMismatch(item, accepts.get(item.property) ?? [], unread)
}

function unreadIn(item: Case, probe: Probe, ignored: readonly string[]): CasePath[] {
  return probe.testFor(item)?.unread.filter((path) => !isIgnored(path, ignored)) ?? []
}

function valuesOf(item: Case): DataPart[] {
  const values = partsOf(item).filter(({ value }) => !isCollection(value))
  return groupBy(values, nameOf).flatMap((parts) => sampleEvenly(parts, MAX_PER_NAME))
}

function nameOf({ path }: DataPart): string {
  return ignoreNameOf(path)
}

export function isErrorMessage({ item, path }: DataPart): boolean {
  return path.at(-1) === 'error' && isError(valueAt(item, path.slice(0, -1)))
}

/**
 * Whether unused values vary freely between cases, so that they can be ignored. Other unused values
 * are listed in `accepts`. Booleans are always listed: a boolean may say what a step should do,
 * even if the other keys happen to show the same thing.
 */
function canBeIgnored(parts: readonly DataPart[], reading: BlindSpots): boolean {
  if (parts.some(({ value }) => typeof value === 'boolean')) return false
  const variants = groupBy(parts, ({ item }) => item).map((own) =>
    stringify([...new Set(own.map(({ value }) => value))]),
  )
  const { path } = parts[0]!
  const listed = path.findIndex((key) => typeof key === 'number')
  const wholes = groupBy(parts, ({ item }) => item).map(([first]) =>
    partAt(first!.item, listed === -1 ? path : path.slice(0, listed)),
  )
  return new Set(variants).size > 1 && !relationOf(wholes, reading)
}
