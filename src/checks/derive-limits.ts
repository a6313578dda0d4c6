// Works out a generator's `accepts` and `ignore` from the cases that it is known to be right for.
import { groupBy, spread } from '../support/collections.ts'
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
  type DataPath,
} from '../engine/limits/data-path.ts'
import type { CaseType } from '../engine/limits/data-type.ts'
import { inferCaseTypes, relationOf, type Reading } from '../engine/limits/infer.ts'
import { noveltyOf } from '../engine/limits/match.ts'
import type { Probe } from './probe.ts'

export interface Limits {
  accepts: Map<string, CaseType[]>
  /** By property, the data in which some cases differ while their tests do not. */
  ignore: Map<string, string[]>
}

/** Of one case's values that `ignore` has one name for, at most this many are changed. */
const MAX_PER_NAME = 12

interface LimitOptions {
  /** Accept an error of any wording. */
  anyMessage?: boolean
  /** Whether the module may declare an unused value as ignored. Otherwise its known values are listed. */
  mayIgnore: (part: DataPart) => boolean
}

/** `probe` is of the generator without limits. */
export function deriveLimits(
  probe: Probe,
  cases: readonly Case[],
  { anyMessage = false, mayIgnore }: LimitOptions,
): Limits {
  const limits: Limits = { accepts: new Map(), ignore: new Map() }
  for (const some of groupBy(cases, ({ property }) => property)) {
    const places = groupBy(some.flatMap(valuesOf), nameOf)
    const isMissed = (part: DataPart): boolean =>
      !probe.isIgnored(part) && probe.missesValue([part])
    const ignored = places
      .filter(
        (parts) => mayIgnore(parts[0]!) && parts.every(isMissed) && isIrrelevant(parts, probe),
      )
      .map(([first]) => nameOf(first!))
    const isRead = ({ item, path }: DataPart): boolean =>
      !unreadIn(item, probe, []).some((other) => printPath(other) === printPath(path))
    // The engine notices a value that is not read. It cannot notice one that only a condition reads,
    // so such a place is held to its known values in every kind of case.
    const onlyTested = places
      .filter((parts) => parts.some((part) => isMissed(part) && isRead(part)))
      .map(([first]) => nameOf(first!))
    const reading: Reading = {
      ...probe,
      isIgnored: (part) =>
        probe.isIgnored(part) || ignored.includes(nameOf(part)) || (anyMessage && isMessage(part)),
      missesValue: (parts) => onlyTested.includes(nameOf(parts[0]!)) || probe.missesValue(parts),
    }
    const blindSpotsOf = (item: Case): string => {
      const unread = unreadIn(item, probe, ignored).map(ignoreNameOf)
      const indexed = groupBy(
        partsOf(item).filter(({ value }) => Array.isArray(value)),
        nameOf,
      )
        .filter((lists) => probe.missesAddition(lists))
        .map(([first]) => nameOf(first!))
      const compared = valuesOf(item)
        .filter((part) => onlyTested.includes(nameOf(part)) && !isMessage(part) && isMissed(part))
        .map(nameOf)
      return JSON.stringify(
        [...new Set([...unread, ...indexed, ...compared])]
          .filter((name) => !ignored.includes(name))
          .sort(),
      )
    }
    const { property } = some[0]!
    limits.ignore.set(property, ignored)
    let types = groupBy(some, blindSpotsOf).flatMap((alike) => inferCaseTypes(alike, reading))
    for (const type of types.toReversed()) {
      const others = types.filter((other) => other !== type)
      const isCovered = (item: Case): boolean =>
        noveltyOf(item, others, unreadIn(item, probe, ignored)) === undefined
      if (some.every(isCovered)) types = others
    }
    limits.accepts.set(property, types)
  }
  return limits
}

/** What is new about a case, as a clause; `undefined` if a generator with these limits accepts it. */
export function noveltyUnder(
  { accepts, ignore }: Limits,
  probe: Probe,
  item: Case,
): string | undefined {
  const unread = unreadIn(item, probe, ignore.get(item.property) ?? [])
  return noveltyOf(item, accepts.get(item.property) ?? [], unread)
}

function unreadIn(item: Case, probe: Probe, ignored: readonly string[]): DataPath[] {
  return probe.testFor(item)?.unread.filter((path) => !isIgnored(path, ignored)) ?? []
}

function valuesOf(item: Case): DataPart[] {
  const values = partsOf(item).filter(({ value }) => !isCollection(value))
  return groupBy(values, nameOf).flatMap((parts) => spread(parts, MAX_PER_NAME))
}

function nameOf({ path }: DataPart): string {
  return ignoreNameOf(path)
}

export function isMessage({ item, path }: DataPart): boolean {
  return path.at(-1) === 'error' && isError(valueAt(item, path.slice(0, -1)))
}

/**
 * Whether values that no test uses differ freely between cases. Others are listed in `accepts`. So is
 * every boolean, since it may say what a step should do, which the other keys show only by chance.
 */
function isIrrelevant(parts: readonly DataPart[], reading: Reading): boolean {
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
