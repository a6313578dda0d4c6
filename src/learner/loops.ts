// Finds loops: runs of arguments or statements that correspond to the items of a list in the data.
// Steps are items that may each need different code, such as the operations on a bank account.
import { sampleEvenly } from '../support/collections.ts'
import { isObject } from '../support/values.ts'
import type { CodeTerm } from '../reader/terms.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { usesOperator } from './expression.ts'
import { isOfEntries, listsOf, searchInItems, type DataList } from './items.ts'
import { gapsIn } from './rows.ts'
import { pathsRead, countExamples, templatesOf } from './model.ts'
import type { Example, Hole, SearchContext, CodeTemplate } from './model.ts'
import { isSupportedLiteral } from './evidence.ts'

/** The name of the loop variable at each depth of nesting. */
const VARIABLES = ['item', 'part', 'piece']
/** The most sibling terms that may come before and after the loop, in total. */
const MAX_AROUND = 8
/** The most statements that one step may take, as when it expects an error. */
const MAX_STEP = 3
const MAX_ITEM_LENGTH = 400
/** A run is tried only if at least this share of its items contain some of their data. */
const LEAST_SHOWN = { steps: 0.9, items: 0.6 }

interface LoopOptions {
  /** The siblings are a test's statements. */
  isBody: boolean
  /** The items are steps, so they may have different shapes. */
  areSteps: boolean
  /** Finds the holes in the siblings around the loop. */
  holesByPosition(examples: readonly Example[], search: SearchContext): Hole[] | undefined
}

/** Returns how many sibling terms an item takes. */
type Width = (item: unknown) => number

/** One possible position of a loop among the siblings. */
interface LoopPosition extends LoopOptions {
  list: DataList
  /** How many siblings come before the loop, and how many after it. */
  before: number
  after: number
  widthOf: Width
  isStatements: boolean
}

interface LoopItem extends Example {
  item: unknown
  index: number
}

/** Explains sibling terms as one loop plus the holes around it, or returns `undefined`. */
export function holesWithLoop(
  examples: readonly Example[],
  search: SearchContext,
  options: LoopOptions,
): Hole[] | undefined {
  const { isBody, areSteps } = options
  if (search.depth >= VARIABLES.length || search.effort.left < 0 || (isBody && search.depth > 0))
    return undefined
  const lists = listsOf(search).filter(
    ({ items }) =>
      examples.every(
        ({ scope, terms }) => (items.get(scope)?.length ?? Infinity) <= terms.length,
      ) && examples.some(({ scope }) => items.get(scope)!.length > (areSteps ? 0 : 1)),
  )
  if (lists.length === 0) return undefined
  const hasInGaps = (sign: string): boolean =>
    examples.some(({ terms }) => gapsIn(terms, search.text).some((gap) => gap.includes(sign)))
  const isStatements = isBody || !hasInGaps(',')
  const isBlock = (): boolean =>
    examples.some(({ terms }) => terms.some(({ type }) => /statement|call/.test(type)))
  if (isStatements && !isBody && !search.isGeneric && !(hasInGaps('\n') && isBlock()))
    return undefined

  for (const list of lists) {
    const items = examples.map(({ scope }) => list.items.get(scope)!)
    // A single item does not show that a list is written item by item, unless it is a step.
    if (items.every(({ length }) => length < 2) && !items.flat().every(isObject)) continue
    const areObjects =
      areSteps && items.every((some) => some.every((item) => typeof item === 'object'))
    // A list without its last item is tried only for steps.
    if (areSteps ? !areObjects : usesOperator(list.expression, 'withoutLast')) continue
    // Without commas, a map's key and its value are two siblings.
    const widths = search.isGeneric && isOfEntries(list.expression) ? [1, 2, 3] : [1]
    for (const widthOf of areSteps && isStatements
      ? widthsOf(items.flat())
      : widths.map((width) => () => width)) {
      const left = examples.map(({ terms }, index) =>
        items[index]!.reduce((rest: number, item) => rest - widthOf(item), terms.length),
      )
      const around = left[0]!
      if (around < 0 || around > MAX_AROUND || left.some((other) => other !== around)) continue
      if (!isSupportedLiteral(list.expression, examples)) break
      const runs = Array.from({ length: around + 1 }, (_, before) => {
        const run = { ...options, list, before, after: around - before, widthOf, isStatements }
        return { run, shown: shareShown(examples, search, run) }
      })
      for (const { run, shown } of runs.sort((a, b) => b.shown - a.shown)) {
        const holes =
          shown < LEAST_SHOWN[areSteps ? 'steps' : 'items']
            ? undefined
            : loopAt(examples, search, run)
        if (holes) return holes
      }
    }
  }
  return undefined
}

/** Splits the run into the sibling terms of each item. */
function itemsIn(
  examples: readonly Example[],
  { list, before, widthOf }: LoopPosition,
): LoopItem[] {
  return examples.flatMap(({ scope, terms }) => {
    let at = before
    return list.items
      .get(scope)!
      .map((item, index) => ({ item, index, scope, terms: terms.slice(at, (at += widthOf(item))) }))
  })
}

/** The share of items whose code contains some of their data, estimated from a sample. */
function shareShown(
  examples: readonly Example[],
  { text, isGeneric }: SearchContext,
  run: LoopPosition,
): number {
  const canBeItem = ({ node, start, end }: CodeTerm): boolean =>
    node.named && end - start <= MAX_ITEM_LENGTH
  const { before, after, list } = run
  // A map entry may have an operator, such as `=>`, between its key and its value.
  const isEntry = isGeneric && isOfEntries(list.expression)
  const fits = ({ terms }: Example): boolean =>
    terms.every(
      (term, at) =>
        at < before || at >= terms.length - after || canBeItem(term) || (isEntry && at > before),
    )
  if (!examples.every(fits)) return 0
  const sample = sampleEvenly(itemsIn(examples, run), 20)
  const allCode = run.areSteps ? examples.map(({ terms }) => codeOf(terms, text)).join() : ''
  return sample.filter((item) => showsData(item, text, allCode)).length / sample.length
}

function loopAt(
  examples: readonly Example[],
  search: SearchContext,
  run: LoopPosition,
): Hole[] | undefined {
  const { list, before, after, isStatements, areSteps } = run
  const others = examples.map(({ terms, scope }) => ({
    terms: terms.toSpliced(before, terms.length - before - after),
    scope,
  }))
  const outer = run.holesByPosition(others, search)
  if (!outer) return undefined
  const variable = isStatements && areSteps ? 'step' : VARIABLES[search.depth]!
  const inner = searchInItems(search, list, variable)
  const items = itemsIn(examples, run).map(({ terms, scope, index }) => ({
    terms,
    scope: inner.scopes.get(scope)![index]!,
  }))
  const body = search.learnTree(items, inner.search, areSteps ? 'all' : 'one')
  if (countExamples(body) < items.length) return undefined
  const templates = templatesOf(body)
  const isWhole = ({ start, end, holes }: CodeTemplate): boolean =>
    holes.every((hole) => hole.start >= start && hole.end <= end)
  const readsItem = ({ holes }: CodeTemplate): boolean =>
    holes.flatMap(pathsRead).some(([root]) => root === variable)
  if (!templates.every(isWhole) || !templates.some(readsItem)) return undefined
  // One branch for each item is not a rule, unless the items' own data chooses the branch.
  if (
    templates.length === items.length &&
    'condition' in body &&
    usesOperator(body.condition, 'isLastOf')
  )
    return undefined

  const { terms } = examples[0]!
  const runs = examples.map((other) => other.terms.slice(before, other.terms.length - after))
  const own = runs[0]!
  const separator = search.isGeneric ? separatorOf(itemsIn(examples, run), search.text) : undefined
  const isInBrackets =
    terms[before - 1]?.node.named === false && terms[before]?.node.named === false
  const isInline = search.isGeneric ? isInBrackets : !isStatements
  const start = own[0]?.start ?? (isInline ? terms[before - 1]?.end : undefined)
  if (start === undefined) return undefined
  return [
    ...outer,
    {
      start,
      end: own.at(-1)?.end ?? start,
      expression: list.expression,
      loop: { variable, isStatements: isStatements && !separator, separator, body, runs },
    },
  ]
}

/** The separator between items, unless that is a comma or each item has its own line. */
function separatorOf(items: readonly LoopItem[], text: string): string | undefined {
  const gaps = items.flatMap(({ index, terms }, at) =>
    index > 0 ? text.slice(items[at - 1]!.terms.at(-1)!.end, terms[0]!.start) : [],
  )
  const sign = /^\s*([,;]?)/.exec(gaps[0] ?? '')![1]
  if (sign) return sign === ',' ? undefined : '; '
  const areLines = gaps.every((gap) => gap.includes('\n'))
  return areLines ? undefined : ' '
}

function codeOf(terms: readonly CodeTerm[], text: string): string {
  return text.slice(terms[0]?.start, terms.at(-1)?.end).toLowerCase().replaceAll('_', '')
}

/**
 * Whether an item's code has some of its data. If a step's name is in `allCode`, its first
 * statement must have it.
 */
function showsData({ terms, item }: LoopItem, text: string, allCode: string): boolean {
  const code = codeOf(terms, text)
  const leaves = leavesOf(item)
    .slice(0, 20)
    .map((leaf) => leaf.toLowerCase().replace(/_|(?<=[a-z]) (?=[a-z])/g, ''))
  const names = leaves.filter(
    (leaf) => /^(?!true|false|null)[a-z]{3,}$/.test(leaf) && allCode.includes(leaf),
  )
  if (names.length > 0) return names.some((name) => codeOf(terms.slice(0, 1), text).includes(name))
  if (leaves.length === 0 || terms[0]!.value) return terms[0]!.value !== undefined
  const words = code.split(/[^\p{L}\p{N}.-]+/u)
  return leaves.some((leaf) =>
    /^\w\w?$/.test(leaf)
      ? words.includes(leaf)
      : code.replaceAll(' ', '').includes(leaf.replaceAll(' ', '')),
  )
}

/** The widths to try: every step is one statement, or steps with a certain field are several. */
function widthsOf(steps: readonly unknown[]): Width[] {
  const traitsOf = (step: unknown): string[] =>
    Object.entries(isObject(step) ? step : {}).flatMap(([key, value]) => [
      key,
      `${key}: ${isObject(value) ? Object.keys(value).join() : String(value)}`,
    ])
  const traits = new Map(steps.map((step) => [step, traitsOf(step)]))
  const widths: Width[] = [() => 1]
  for (const trait of new Set([...traits.values()].flat()))
    for (let width = 2; width <= MAX_STEP && !/\d/.test(trait); width++)
      widths.push((step) => (traits.get(step)!.includes(trait) ? width : 1))
  return widths
}
