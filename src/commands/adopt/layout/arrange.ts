// Decides where the markers go, and where each new test goes among the existing tests. No existing
// test moves. A part is a run of consecutive generated tests between one pair of markers.
import { relativePath } from '../../../support/files/paths.ts'
import { keyOfCase, type Case } from '../../../track/cases/case.ts'
import type { Generator } from '../../../engine/generator/types.ts'
import { copyCase } from '../../../engine/map/reads.ts'
import type { OrderRun } from '../../../engine/layout/file.ts'
import { areSiblings, runsOf } from '../../../engine/layout/runs.ts'
import {
  namedMarkers,
  testsOnlyMarkers,
  type Region,
  type Regions,
} from '../../../engine/markers.ts'
import { applyGeneratorOrder } from '../../../engine/plan/order.ts'
import {
  enclosingGroups,
  testsOf,
  type SuiteItem,
  type ReadGroup,
  type ReadTest,
} from '../../../reader/model.ts'
import { hasPlaceholder, declarationOf } from '../read/declaration.ts'
import type { AdoptContext } from '../context.ts'
import {
  canFollow,
  isListedTogether,
  isListItem,
  listRegions,
  skipsRest,
  type ListRegion,
} from './lists.ts'
import {
  changedTests,
  isSameCase,
  MIN_SHARE,
  testsByCase,
  type Evaluation,
} from '../generator/evaluate.ts'

/**
 * Students see the markers. So if there are more than `FEW_PARTS` parts, those with at most
 * `SMALL_PART` tests stay hand-written.
 */
const [FEW_PARTS, SMALL_PART] = [3, 2]

/** The position of one generated test. `test` is the existing test that it replaces. */
export interface Slot {
  item: Case
  test?: ReadTest
  part: number
  groups: string[]
}

export interface Arrangement {
  regions: Regions
  /** In the order of the file. */
  slots: Slot[]
  /** Each generated group, with its path: the titles of its generated outer groups, and its own. */
  groups: Map<ReadGroup, string[]>
  /** The tests and groups in each part. */
  parts: (ReadTest | ReadGroup)[][]
  /** The regions that register or count the tests. */
  lists: ListRegion[]
  order: OrderRun[]
}

export function arrangeTests(
  context: AdoptContext,
  evaluation: Evaluation,
  { title }: Generator,
): Arrangement {
  const { workspace, info, old } = context
  const cases = new Map([...evaluation.replaced, ...changedTests(context, evaluation)])
  const parts = partsOf(context, cases)
  const [slots, groups]: [Slot[], Arrangement['groups']] = [[], new Map()]
  const visit = (item: SuiteItem, part: number, path: string[]): void => {
    if (item.kind === 'test') slots.push({ item: cases.get(item)!, test: item, part, groups: path })
    if (item.kind !== 'group') return
    groups.set(item, [...path, item.title])
    for (const inner of item.items) visit(inner, part, groups.get(item)!)
  }
  for (const [index, items] of parts.entries()) for (const item of items) visit(item, index + 1, [])
  for (const item of info.included)
    if (evaluation.added.includes(item) && !slots.some((slot) => slot.item === item))
      addSlot(
        context,
        evaluation,
        slots,
        item,
        title ? [title(copyCase(item, false))].flat().slice(0, -1) : item.groups,
      )

  const generator = relativePath(workspace.track.root, info.generatorPath)
  const { target } = workspace
  const lists = listRegions(context, parts)
  const spans = [
    ...parts.map((items, index) => {
      const { attachedStart: start, margin } = declarationOf(old, items[0]!)!
      const { end } = declarationOf(old, items.at(-1)!)!
      return { start, end, markers: testsOnlyMarkers(target, generator, margin, index + 1) }
    }),
    ...lists.map((list) => ({
      ...list,
      markers: namedMarkers(target, `(${list.name})`, list.margin),
    })),
  ]
  let done = 0
  const all = spans
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, markers }): Region => {
      const above = old.text.slice(done, start)
      done = end + 1
      return { above, generated: '', ...markers }
    })
  const order = orderOf(evaluation, slots, groups.size > 0)
  return { regions: { all, below: old.text.slice(done) }, slots, groups, parts, lists, order }
}

/** Finds the runs of generated tests and groups that no hand-written code interrupts. */
function partsOf(context: AdoptContext, cases: ReadonlyMap<ReadTest, Case>): Arrangement['parts'] {
  const { old, replaceable } = context
  const frame = [...enclosingGroups(replaceable.group), replaceable.group]
  const isGenerated = (item: SuiteItem): boolean => {
    if (item.kind !== 'group') return item.kind === 'test' && cases.has(item)
    const { title, titleNode, nameNode, items, group } = item
    const declaration = declarationOf(old, item)
    const hasSetup =
      (replaceable.tests.get(testsOf(item)[0]!)?.length ?? 0) > 0 &&
      testsOf(item)[0]!.group === item
    const hasSameTitle = group!.items.some(
      (other) => other !== item && other.kind === 'group' && other.title === title,
    )
    return (
      declaration !== undefined &&
      (hasSetup ||
        (!frame.includes(item) && !nameNode && title !== titleNode.text && !hasSameTitle)) &&
      !hasPlaceholder(old, declaration) &&
      ![item, ...items].some(isListItem) &&
      isListedTogether(old, testsOf(item)) &&
      new Set(items.map((inner) => inner.kind !== 'support' && inner.lineContext?.margin)).size <=
        (item.placeholders ? 1 : 2) &&
      items.every((inner) => (inner.kind === 'support' ? hasSetup : isGenerated(inner)))
    )
  }
  const parts: Arrangement['parts'] = []
  const visit = ({ items }: ReadGroup): void => {
    for (const [index, item] of items.entries()) {
      const current = parts.at(-1)
      if (item.kind === 'support' || !isGenerated(item)) {
        if (item.kind === 'group') visit(item)
      } else if (current && isAdjacent(current.at(-1)!, item, items, index)) current.push(item)
      else parts.push([item])
    }
  }
  const isAdjacent = (
    first: ReadTest | ReadGroup,
    second: ReadTest | ReadGroup,
    items: readonly SuiteItem[],
    index: number,
  ): boolean => {
    if (!canFollow(context, first, second)) return false
    if (first === items[index - 2]) return skipsRest(context, items[index - 1])
    const [before, after] = [declarationOf(old, first)!, declarationOf(old, second)!]
    return first === items[index - 1] && old.text.slice(before.end, after.leadStart).trim() === ''
  }
  visit(old.root)
  return parts
}

/**
 * If a suite would have many parts, returns the tests of the smallest parts, which then stay
 * hand-written. Enough cases remain generated for the exercise to be adopted.
 */
export function testsOfSmallParts(
  { info, choices }: AdoptContext,
  evaluation: Evaluation,
  { parts, slots }: Arrangement,
): ReadTest[] {
  if (choices.partial || info.hasGenerator) return []
  const sizeOf = (index: number): number => slots.filter(({ part }) => part === index + 1).length
  const isOld = (index: number): boolean =>
    slots.every(({ part, test }) => part !== index + 1 || test)
  const small = [...parts.keys()].filter(
    (index) => index > 0 && sizeOf(index) <= SMALL_PART && isOld(index),
  )
  let room = slots.length - info.included.length * MIN_SHARE
  return small
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .slice(0, Math.max(parts.length - FEW_PARTS, 0))
    .filter((index) => (room -= sizeOf(index)) >= 0)
    .flatMap((index) => parts[index]!.flatMap(testsOf))
    .filter((test) => evaluation.replaced.has(test))
}

/**
 * Puts a new test next to its neighbour in the canonical data, but never before the suite's first
 * test. `titles` are the titles of its groups, in case it needs new groups.
 */
function addSlot(
  context: AdoptContext,
  evaluation: Evaluation,
  slots: Slot[],
  item: Case,
  titles: readonly string[],
): void {
  const { included } = context.info
  const tests = testsByCase(context, evaluation.draft)
  const at = included.indexOf(item)
  const { setup } = tests.get(item)!
  const sharesSetup = (slot: Slot): boolean => tests.get(slot.item)!.setup?.text === setup?.text
  const distanceOf = (slot: Slot): number => {
    const offset = included.indexOf(slot.item) - at
    const unrelatedness = areSiblings(slot.item, item)
      ? 0
      : slot.item.property === item.property
        ? 2
        : 4
    return (
      (unrelatedness + (sharesSetup(slot) ? 0 : 6) + Number(offset > 0)) * included.length +
      Math.abs(offset)
    )
  }
  const anchor = slots.reduce((best, slot) => (distanceOf(slot) < distanceOf(best) ? slot : best))
  const hasOwnSetup = !sharesSetup(anchor)
  const isOfOtherGroup =
    !setup && anchor.groups.length > 0 && item.groups.join() !== anchor.item.groups.join()
  if (!hasOwnSetup && !isOfOtherGroup) {
    const index = slots.indexOf(anchor)
    const isBefore = included.indexOf(anchor.item) > at && index > 0
    return void slots.splice(isBefore ? index : index + 1, 0, { ...anchor, item, test: undefined })
  }
  const groups = hasOwnSetup
    ? [...anchor.groups.slice(0, -1), ...(setup ? [titles.at(-1) ?? item.description] : [])]
    : [...(titles.length > 0 ? titles : item.groups)]
  const depth = hasOwnSetup ? anchor.groups.length : 1
  const isBeside =
    (path: readonly string[]) =>
    (slot: Slot): boolean =>
      slot.part === anchor.part && path.every((title, index) => slot.groups[index] === title)
  const own = groups.length > 0 ? slots.findLastIndex(isBeside(groups)) : -1
  const index = own >= 0 ? own : slots.findLastIndex(isBeside(anchor.groups.slice(0, depth)))
  slots.splice(index + 1, 0, { item, part: anchor.part, groups })
}

/** The layout file's `order`: the runs that give the slots their order, parts and groups. */
function orderOf({ draft }: Evaluation, slots: readonly Slot[], hasGroups: boolean): OrderRun[] {
  const { known, request } = draft
  const cases = slots.map(({ item }) => known.find((other) => isSameCase(other, item))!)
  const usual = applyGeneratorOrder(
    request.module,
    known.filter((item) => cases.includes(item)),
    known,
    [],
  )
  const starts = new Set(
    slots.flatMap(({ part, groups, item }, index) => {
      const before = slots[index - 1]
      const isSame =
        before?.part === part &&
        before.groups.join('\n') === groups.join('\n') &&
        (!hasGroups || before.item.groups.join('\n') === item.groups.join('\n')) &&
        usual.indexOf(cases[index]!) === usual.indexOf(cases[index - 1]!) + 1
      return isSame ? [] : index
    }),
  )
  if (starts.size === 1 && !hasGroups) return []
  for (;;) {
    const indexes = [...starts].sort((a, b) => a - b)
    const order = indexes.map((index): OrderRun => {
      const { item, part, groups } = slots[index]!
      return {
        from: keyOfCase(item),
        ...(part > 1 && { part }),
        ...(groups.length > 0 && { groups }),
      }
    })
    const runs = runsOf(order, known)
    const misplaced = cases.findIndex(
      (item, index) => runs.get(item) !== indexes.findLastIndex((start) => start <= index),
    )
    if (misplaced < 0 || starts.has(misplaced)) return order
    starts.add(misplaced)
  }
}
