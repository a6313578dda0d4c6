// Finds the stretch of some arguments or statements that spells the items of a list in the data.
import { isObject } from '../support/values.ts'
import type { Term } from '../reader/terms.ts'
import { withAssumptions } from './assumptions.ts'
import { learnTree, sizeOf } from './branches.ts'
import { oneByOne } from './generalise.ts'
import { lessonOfItems, listsOf, type List } from './items.ts'
import { leavesOf } from './sources.ts'
import { templatesOf, type Example, type Hole, type Lesson, type Template } from './template.ts'

const VARIABLES = ['item', 'part', 'piece']
/** How many siblings may stand around those that a list gives. */
const MAX_AROUND = 8
/** The most statements that one step may take, as when it expects an error. */
const MAX_STEP = 3
const MAX_ITEM_LENGTH = 400

interface Stretch {
  list: List
  /** How many siblings stand before it, and after it. */
  before: number
  after: number
  widthOf: Width
  isStatements: boolean
  areSteps: boolean
}

interface Item extends Example {
  item: unknown
  place: number
}

/** How many siblings an item takes. */
type Width = (item: unknown) => number

/** `isBody`: the siblings are a test's statements. `areSteps`: the items need not have one shape. */
export function withList(
  examples: readonly Example[],
  lesson: Lesson,
  isBody: boolean,
  areSteps: boolean,
): Hole[] | undefined {
  if (lesson.depth >= VARIABLES.length || lesson.effort.left < 0 || (isBody && lesson.depth > 0))
    return undefined
  const lists = listsOf(lesson).filter(
    ({ items }) =>
      examples.every(
        ({ scope, terms }) => (items.get(scope)?.length ?? Infinity) <= terms.length,
      ) && examples.some(({ scope }) => items.get(scope)!.length > (areSteps ? 0 : 1)),
  )
  if (lists.length === 0) return undefined
  const gaps = examples.flatMap(({ terms }) => gapsIn(terms, lesson.text)).join('')
  const isStatements = isBody || !gaps.includes(',')
  const isBlock = (): boolean =>
    examples.some(({ terms }) => terms.some(({ type }) => /statement|call/.test(type)))
  if (isStatements && !isBody && !(gaps.includes('\n') && isBlock())) return undefined

  for (const list of lists) {
    const items = examples.map(({ scope }) => list.items.get(scope)!)
    // One item does not show that a list is spelled item by item, unless it is a step.
    if (items.every(({ length }) => length < 2) && !items.flat().every(isObject)) continue
    const areObjects = items.flat().every((item) => typeof item === 'object')
    // Steps are cut short of the last one only if they do not fit as a whole.
    if (areSteps ? !areObjects : areObjects && list.source.code.includes('.slice(')) continue
    for (const widthOf of areSteps && isStatements ? widthsOf(items.flat()) : [() => 1]) {
      const left = (index: number): number =>
        items[index]!.reduce(
          (rest: number, item) => rest - widthOf(item),
          examples[index]!.terms.length,
        )
      const around = left(0)
      if (around < 0 || around > MAX_AROUND || examples.some((_, index) => left(index) !== around))
        continue
      const stretches = Array.from({ length: around + 1 }, (_, before) => {
        const stretch = { list, before, after: around - before, widthOf, isStatements, areSteps }
        return { stretch, shown: shareShown(examples, lesson, stretch) }
      })
      for (const { stretch, shown } of stretches.sort((a, b) => b.shown - a.shown)) {
        const holes = shown < (areSteps ? 0.9 : 0.6) ? undefined : listAt(examples, lesson, stretch)
        if (holes) return holes
      }
    }
  }
  return undefined
}

/** The siblings that a stretch gives each item. */
function itemsIn(examples: readonly Example[], { list, before, widthOf }: Stretch): Item[] {
  return examples.flatMap(({ scope, terms }) => {
    let at = before
    return list.items
      .get(scope)!
      .map((item, place) => ({ item, place, scope, terms: terms.slice(at, (at += widthOf(item))) }))
  })
}

/** The share of the items whose siblings have any of their data. A quick look, at some of them. */
function shareShown(examples: readonly Example[], { text }: Lesson, stretch: Stretch): number {
  const items = itemsIn(examples, stretch)
  const canBeItem = ({ node, start, end }: Term): boolean =>
    node.named && end - start <= MAX_ITEM_LENGTH
  if (!items.every(({ terms }) => terms.every(canBeItem))) return 0
  const sample = items.filter((_, index) => index % Math.ceil(items.length / 20) === 0)
  const all = stretch.areSteps ? examples.map(({ terms }) => codeOf(terms, text)).join() : ''
  return sample.filter((item) => shows(item, text, all)).length / sample.length
}

function listAt(
  examples: readonly Example[],
  lesson: Lesson,
  stretch: Stretch,
): Hole[] | undefined {
  const { list, before, after, isStatements, areSteps } = stretch
  const items = itemsIn(examples, stretch)
  const others = examples.map(({ terms, scope }) => ({
    terms: terms.toSpliced(before, terms.length - before - after),
    scope,
  }))
  const outer = oneByOne(others, lesson)
  if (!outer) return undefined
  const variable = isStatements && areSteps ? 'step' : VARIABLES[lesson.depth]!
  const own = lessonOfItems(lesson, list, variable)
  const spelled = items.map(({ terms, scope, place }) => ({
    terms,
    scope: own.scopes.get(scope)![place]!,
  }))
  const tree = learnTree(spelled, own.lesson, areSteps ? 'all' : 'one')
  const isWhole = ({ start, end, holes }: Template): boolean =>
    holes.every((hole) => hole.start >= start && hole.end <= end)
  if (sizeOf(tree) < items.length || !templatesOf(tree).every(isWhole)) return undefined

  const { terms } = examples[0]!
  const inner = terms.slice(before, terms.length - after)
  const start = inner[0]?.start ?? (isStatements ? undefined : terms[before - 1]?.end)
  if (start === undefined) return undefined
  const span = { start, end: inner.at(-1)?.end ?? start }
  const guarded = withAssumptions(tree, own.lesson)
  return [
    ...outer,
    { kind: 'list', ...span, source: list.source, variable, isStatements, tree: guarded },
  ]
}

function codeOf(terms: readonly Term[], text: string): string {
  return text.slice(terms[0]?.start, terms.at(-1)?.end).toLowerCase().replaceAll('_', '')
}

/** A step whose name is in `all` the tests' code must start with a statement that has it. */
function shows({ terms, item }: Item, text: string, all: string): boolean {
  const code = codeOf(terms, text)
  const leaves = leavesOf(item)
    .slice(0, 20)
    .map((leaf) => leaf.toLowerCase().replaceAll('_', ''))
  const names = leaves.filter(
    (leaf) => /^(?!true|false|null)[a-z]{3,}$/.test(leaf) && all.includes(leaf),
  )
  if (names.length > 0) return names.some((name) => codeOf(terms.slice(0, 1), text).includes(name))
  if (leaves.length === 0 || terms[0]!.value) return terms[0]!.value !== undefined
  const words = code.split(/[^\p{L}\p{N}.-]+/u)
  return leaves.some((leaf) => (/^\w\w?$/.test(leaf) ? words.includes(leaf) : code.includes(leaf)))
}

/** Each step is one statement, or those with a certain field are several. */
function widthsOf(steps: readonly unknown[]): Width[] {
  const traitsOf = (step: unknown): string[] =>
    Object.entries(isObject(step) ? step : {}).flatMap(([key, value]) => [
      key,
      `${key}: ${isObject(value) ? Object.keys(value).join() : String(value)}`,
    ])
  const traits = new Map(steps.map((step) => [step, traitsOf(step)]))
  const wider = [...new Set([...traits.values()].flat())]
    .filter((trait) => !/\d/.test(trait))
    .flatMap((trait) =>
      Array.from(
        { length: MAX_STEP - 1 },
        (_, extra): Width =>
          (step) =>
            traits.get(step)!.includes(trait) ? extra + 2 : 1,
      ),
    )
  return [() => 1, ...wider]
}

function gapsIn(terms: readonly Term[], text: string): string[] {
  return terms.slice(1).map(({ node }, index) => text.slice(terms[index]!.node.end, node.start))
}
