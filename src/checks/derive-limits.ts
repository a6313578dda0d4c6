// Works out a generator's `accepts` and `ignore` from the cases that it is known to be right for.
import { groupBy, spread } from '../support/collections.ts'
import { isError, stringify } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import {
  ignoreNameOf,
  isCollection,
  partsOf,
  printPath,
  valueAt,
  type DataPart,
} from '../engine/limits/data-path.ts'
import type { CaseType } from '../engine/limits/data-type.ts'
import { inferCaseTypes, twinOf, type Reading } from '../engine/limits/infer.ts'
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
  /** `false` if the module cannot be given an `ignore`, so that all its unused values are listed. */
  mayIgnore?: boolean
}

/** `probe` is of the generator without limits. */
export function deriveLimits(
  probe: Probe,
  cases: readonly Case[],
  { anyMessage = false, mayIgnore = true }: LimitOptions = {},
): Limits {
  const limits: Limits = { accepts: new Map(), ignore: new Map() }
  for (const some of groupBy(cases, ({ property }) => property)) {
    const places = groupBy(some.flatMap(valuesOf), nameOf)
    const isMissed = (part: DataPart): boolean =>
      !probe.isIgnored(part) && probe.missesValue([part])
    const ignored = places
      .filter((parts) => mayIgnore && parts.every(isMissed) && isIrrelevant(parts, probe))
      .map(([first]) => nameOf(first!))
    const unreadIn = (item: Case): Set<string> =>
      new Set(probe.testFor(item)?.unread.map(printPath))
    // The engine notices a value that is not read. It cannot notice one that only a condition reads,
    // so such a place is held to its known values in every kind of case.
    const onlyTested = places
      .filter((parts) =>
        parts.some((part) => isMissed(part) && !unreadIn(part.item).has(printPath(part.path))),
      )
      .map(([first]) => nameOf(first!))
    const reading: Reading = {
      ...probe,
      isIgnored: (part) =>
        probe.isIgnored(part) || ignored.includes(nameOf(part)) || (anyMessage && isMessage(part)),
      missesValue: (parts) => onlyTested.includes(nameOf(parts[0]!)) || probe.missesValue(parts),
    }
    const blindSpotsOf = (item: Case): string => {
      const unread = (probe.testFor(item)?.unread ?? []).map(ignoreNameOf)
      const indexed = groupBy(
        partsOf(item).filter(({ value }) => Array.isArray(value)),
        nameOf,
      )
        .filter((lists) => probe.missesAddition(lists))
        .map(([first]) => nameOf(first!))
      return JSON.stringify(
        [...new Set([...unread, ...indexed])].filter((name) => !ignored.includes(name)).sort(),
      )
    }
    const { property } = some[0]!
    limits.ignore.set(property, ignored)
    limits.accepts.set(
      property,
      groupBy(some, blindSpotsOf).flatMap((alike) => inferCaseTypes(alike, reading)),
    )
  }
  return limits
}

/** What is new about a case, as a clause; `undefined` if a generator with these limits accepts it. */
export function noveltyUnder(
  { accepts, ignore }: Limits,
  probe: Probe,
  item: Case,
): string | undefined {
  const unread = probe
    .testFor(item)
    ?.unread.filter((path) => !ignore.get(item.property)?.includes(ignoreNameOf(path)))
  return noveltyOf(item, accepts.get(item.property) ?? [], unread)
}

function valuesOf(item: Case): DataPart[] {
  const values = partsOf(item).filter(({ value }) => !isCollection(value))
  return groupBy(values, nameOf).flatMap((parts) => spread(parts, MAX_PER_NAME))
}

function nameOf({ path }: DataPart): string {
  return ignoreNameOf(path)
}

function isMessage({ item, path }: DataPart): boolean {
  return path.at(-1) === 'error' && isError(valueAt(item, path.slice(0, -1)))
}

/** Whether values that no test uses differ between cases, and are no result. Others are listed in `accepts`. */
function isIrrelevant(parts: readonly DataPart[], reading: Reading): boolean {
  const [first] = parts as [DataPart]
  const cases = groupBy(parts, ({ item }) => item)
  const variants = new Set(cases.map((own) => stringify(own.map(({ value }) => value))))
  if (variants.size < 2 || twinOf(parts, reading)) return false
  const isOneValue = new Set(parts.map(({ value }) => stringify(value))).size === 1
  return !isOneValue && (isMessage(first) || !first.path.includes('expected'))
}
