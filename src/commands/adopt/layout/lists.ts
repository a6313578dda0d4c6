// Lays out what the generic reader finds around the tests: a list's punctuation, a marker that
// skips the remaining tests, and the lines that register or count the tests.
import { mostCommon } from '../../../support/collections.ts'
import { marginAt } from '../../../support/edit/text.ts'
import type { ListRegionSettings, PartSettings } from '../../../engine/layout/file.ts'
import { testsOf, type SuiteItem, type ReadGroup, type ReadTest } from '../../../reader/model.ts'
import type { SourceSpan } from '../../../reader/terms.ts'
import { declarationOf } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'

type Part = readonly (ReadTest | ReadGroup)[]

/** A generated region that lists the tests. Its span is the existing lines that it replaces. */
export interface ListRegion extends SourceSpan {
  name: string
  margin: string
  settings: ListRegionSettings
}

const signBefore = ({ lineContext }: ReadTest | ReadGroup): string =>
  lineContext?.before.trimStart() ?? ''
const signAfter = ({ lineContext }: ReadTest | ReadGroup): string => lineContext?.after ?? ''
const isSeparator = (text: string): boolean => /^\s*[,;]?\s*$/.test(text)

export function isListItem(item: SuiteItem): boolean {
  return item.kind !== 'support' && signBefore(item) + signAfter(item) !== ''
}

/** Whether an item is the marker after the first test that skips all remaining tests. */
export function skipsRest({ old, facts }: AdoptContext, item: SuiteItem | undefined): boolean {
  const marker = 'tokens' in facts ? facts.tokens.skip_rest : undefined
  const [first, second] = old.tests
  return (
    item?.kind === 'support' &&
    old.text.slice(item.start, item.end) === marker &&
    item.start > first!.end &&
    item.end < (second?.start ?? 0) &&
    first!.group === second!.group
  )
}

/** Whether list punctuation and test registration allow two items to be in one region. */
export function canFollow(
  { old }: AdoptContext,
  first: ReadTest | ReadGroup,
  second: ReadTest | ReadGroup,
): boolean {
  return (
    first.lineContext?.margin === second.lineContext?.margin &&
    isSeparator(signAfter(first)) &&
    isSeparator(signBefore(second)) &&
    isListedTogether(old, [testsOf(first).at(-1)!, testsOf(second)[0]!])
  )
}

/** Whether these tests are on consecutive lines in every listing. */
export function isListedTogether(
  { text, listings = [] }: AdoptContext['old'],
  tests: readonly ReadTest[],
): boolean {
  return listings.every(({ lines }) =>
    tests.slice(1).every((test, index) => {
      const [before, after] = [lines.get(tests[index]!), lines.get(test)]
      return (
        !before ||
        !after ||
        (before.end < after.start && !text.slice(before.end, after.start).trim())
      )
    }),
  )
}

export function partSettings(
  context: AdoptContext,
  parts: readonly Part[],
): Record<string, PartSettings> {
  const { old } = context
  const entries = parts.flatMap((items, index) => {
    const [first, second, last] = [items[0]!, items[1], items.at(-1)!]
    const usual = (signOf: typeof signBefore, own: Part): string =>
      mostCommon(
        (own.length > 0 ? own : old.tests).map(signOf).filter((sign) => sign && isSeparator(sign)),
      ) ?? ''
    const before = isListItem(first) || second ? usual(signBefore, items.slice(1)) : ''
    const after = isListItem(first) || second ? usual(signAfter, items.slice(0, -1)) : ''
    const siblings = first.group!.items
    const hasMarker = second && skipsRest(context, siblings[siblings.indexOf(first) + 1])
    const settings: PartSettings = {
      open: signBefore(first) === before ? undefined : first.lineContext?.before,
      before: before || undefined,
      after: after || undefined,
      close: signAfter(last) === after ? undefined : signAfter(last),
      after_first: hasMarker
        ? old.text.slice(declarationOf(old, first)!.end, declarationOf(old, second)!.leadStart)
        : undefined,
    }
    return Object.values(settings).some((value) => value !== undefined)
      ? [[String(index + 1), settings] as const]
      : []
  })
  return Object.fromEntries(entries)
}

export function listRegions({ old }: AdoptContext, parts: readonly Part[]): ListRegion[] {
  const generated = parts.map((items) => items.flatMap(testsOf))
  const regions = (old.listings ?? []).flatMap(
    ({ form, lines, count }): Omit<ListRegion, 'name' | 'margin'>[] => {
      const plus = old.tests.length - generated.flat().length || undefined
      if (count) return [{ ...count, settings: { form, plus } }]
      // One region can list all parts if no hand-written test is registered between them.
      const isWhole = isListedTogether(old, generated.flat())
      return (isWhole ? [generated.flat()] : generated).map((tests, index) => ({
        start: lines.get(tests[0]!)!.start,
        end: lines.get(tests.at(-1)!)!.end,
        settings: { form, part: isWhole ? undefined : index + 1 },
      }))
    },
  )
  return regions.map((region, index) => ({
    ...region,
    name: index === 0 ? 'list' : `list ${index + 1}`,
    margin: marginAt(old.text, region.start),
  }))
}
