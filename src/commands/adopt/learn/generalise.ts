// Anti-unification: finds the one text, with holes, of which all the examples are instances.
import { isObject } from '../../../support/values.ts'
import { plain } from '../pairing.ts'
import { termsIn, type Term } from '../read/terms.ts'
import { learnTree } from './branches.ts'
import { areAlike, nameHole, tableHole, textHole, valueHole } from './leaves.ts'
import { createLesson } from './lesson.ts'
import { settle } from './reads.ts'
import { leavesOf, type Scope, type Source } from './sources.ts'
import {
  templatesOf,
  type Example,
  type Hole,
  type Lesson,
  type Sample,
  type Template,
  type Tree,
} from './template.ts'

/** Finding what a list's items offer costs as much as looking at this many. */
const LESSON_EFFORT = 20
const VARIABLES = ['item', 'part', 'piece']
/** How many siblings may stand around those that a list gives. */
const MAX_AROUND = 8
/** The most statements that one step may take, as when it expects an error. */
const MAX_STEP = 3

export function generalise(examples: readonly Example[], lesson: Lesson): Template | undefined {
  const { terms } = examples[0]!
  if (lesson.depth > 0 && (lesson.effort.left -= examples.length) < 0) return undefined
  const found = terms.length > 0 ? ofSiblings(examples, lesson, true) : undefined
  if (!found) return undefined
  // A variable that is used twice is one place in the text.
  const holes = found
    .sort((a, b) => a.start - b.start)
    .filter(
      (hole, index, all) =>
        hole.start !== all[index - 1]?.start || hole.end !== all[index - 1]?.end,
    )
  if (holes.some((hole, index) => hole.start < (holes[index - 1]?.end ?? 0))) return undefined
  return { start: terms[0]!.start, end: terms.at(-1)!.end, holes: settle(holes), examples }
}

/** The last answer for a term. Trying a list at each place asks for its neighbours again and again. */
const answers = new WeakMap<Term, { samples: readonly Sample[]; lesson: Lesson; holes?: Hole[] }>()

function ofTerms(samples: readonly Sample[], lesson: Lesson): Hole[] | undefined {
  const known = answers.get(samples[0]!.term)
  const isSame = ({ term, scope }: Sample, index: number): boolean =>
    term === known!.samples[index]!.term && scope === known!.samples[index]!.scope
  if (known?.lesson === lesson && known.samples.length === samples.length && samples.every(isSame))
    return known.holes
  const holes = findHoles(samples, lesson)
  answers.set(samples[0]!.term, { samples, lesson, holes })
  return holes
}

function findHoles(samples: readonly Sample[], lesson: Lesson): Hole[] | undefined {
  const value = valueHole(samples, lesson)
  if (value) return [value]
  const [{ term }] = samples as [Sample]
  const isAlike = areAlike(samples)
  if (
    samples.every((sample) => sample.term.type === term.type && sample.term.children.length > 0)
  ) {
    const inside = ofSiblings(
      samples.map(({ term: { children }, scope }) => ({ terms: children, scope })),
      lesson,
      false,
    )
    if (inside) return inside
  }
  if (isAlike) return []
  const hole = nameHole(samples, lesson) ?? textHole(samples, lesson) ?? tableHole(samples, lesson)
  return hole && [hole]
}

function ofSiblings(
  examples: readonly Example[],
  lesson: Lesson,
  isBody: boolean,
): Hole[] | undefined {
  return (
    withList(examples, lesson, isBody, false) ??
    oneByOne(examples, lesson) ??
    withList(examples, lesson, isBody, true)
  )
}

function oneByOne(examples: readonly Example[], lesson: Lesson): Hole[] | undefined {
  const { length } = examples[0]!.terms
  if (examples.some(({ terms }) => terms.length !== length)) return undefined
  const holes: Hole[] = []
  for (let index = 0; index < length; index++) {
    const found = ofTerms(
      examples.map(({ terms, scope }) => ({ term: terms[index]!, scope })),
      lesson,
    )
    if (!found) return undefined
    holes.push(...found)
  }
  return holes
}

/** Looks for a stretch of the siblings that spells the items of a list. `areSteps`: not all in one way. */
function withList(
  examples: readonly Example[],
  lesson: Lesson,
  isBody: boolean,
  areSteps: boolean,
): Hole[] | undefined {
  if (lesson.depth >= VARIABLES.length || lesson.effort.left < 0) return undefined
  const gap = examples.flatMap(({ terms }) => gapsIn(terms, lesson.text)).join('')
  const isStatements = isBody ? lesson.depth === 0 : !gap.includes(',')
  const hasOnlyItems = !areSteps || isStatements || examples.some(({ terms }) => terms.length > 3)
  if (
    (isStatements && !isBody && !(gap.includes('\n') && isBlock(examples))) ||
    (isBody && !isStatements) ||
    !hasOnlyItems
  )
    return undefined

  for (const source of listsIn(examples, lesson)) {
    const lists = examples.map(({ scope }) => source.get(scope) as unknown[])
    if (areSteps && !(source.as?.length === 0 || source.code.includes('slice'))) continue
    for (const widthOf of areSteps && isStatements ? widthsOf(lists.flat()) : [() => 1]) {
      const widths = lists.map((items) =>
        items.reduce((sum: number, item) => sum + widthOf(item), 0),
      )
      const around = examples[0]!.terms.length - widths[0]!
      const fits = examples.every(({ terms }, index) => terms.length - widths[index]! === around)
      if (!fits || around < 0 || around > MAX_AROUND) continue
      for (let before = 0; before <= around; before++) {
        const holes = listAt(examples, lesson, {
          source,
          before,
          after: around - before,
          widthOf,
          isStatements,
          areSteps,
        })
        if (holes) return holes
      }
    }
  }
  return undefined
}

interface Stretch {
  source: Source
  /** How many siblings stand before it, and after it. */
  before: number
  after: number
  /** How many siblings an item takes. */
  widthOf(item: unknown): number
  isStatements: boolean
  areSteps: boolean
}

function listAt(
  examples: readonly Example[],
  lesson: Lesson,
  stretch: Stretch,
): Hole[] | undefined {
  const { source, before, after, widthOf, isStatements, areSteps } = stretch
  const inner = examples.map(({ terms }) => terms.slice(before, terms.length - after))
  if (inner.flat().some((term) => !term.node.named && !term.value)) return undefined
  const variable = isStatements && areSteps ? 'step' : VARIABLES[lesson.depth]!
  const items = examples.flatMap(({ scope }, index) => {
    let at = 0
    return itemScopes(scope, source, variable).map((own) => ({
      terms: inner[index]!.slice(at, (at += widthOf(own[variable]))),
      scope: own,
    }))
  })
  if (!showData(items, variable, lesson.text)) return undefined
  lesson.effort.left -= items.length + LESSON_EFFORT
  const itemLesson = createLesson(
    { ...lesson, depth: lesson.depth + 1 },
    [variable],
    items.map(({ scope }) => scope),
    lesson,
  )
  const tree: Tree = learnTree(
    items,
    areSteps ? itemLesson : { ...itemLesson, conditions: [] },
    true,
  )
  const templates = templatesOf(tree)
  const isWhole = ({ start, end, holes }: Template): boolean =>
    holes.every((hole) => hole.start >= start && hole.end <= end)
  if (
    templates.flatMap((template) => template.examples).length < items.length ||
    !templates.every(isWhole)
  )
    return undefined

  const outer = oneByOne(
    examples.map(({ terms, scope }) => ({
      terms: terms.toSpliced(before, terms.length - before - after),
      scope,
    })),
    lesson,
  )
  if (!outer) return undefined

  const [own] = inner as [Term[]]
  const { terms } = examples[0]!
  const start = own[0]?.start ?? (isStatements ? undefined : terms[before - 1]?.end)
  if (start === undefined) return undefined
  return [
    ...outer,
    { kind: 'list', start, end: own.at(-1)?.end ?? start, source, variable, isStatements, tree },
  ]
}

/** A quick look: most items' code has some of their data, or it is not worth learning from. */
function showData(items: readonly Example[], variable: string, text: string): boolean {
  const some = items.filter((_, index) => index % Math.ceil(items.length / 20) === 0)
  const showing = some.filter(({ terms, scope }) => {
    const code = terms
      .flatMap(termsIn)
      .flatMap(({ start, end, children }) =>
        children.length > 0 ? [] : plain(text.slice(start, end)),
      )
    const leaves = leavesOf(scope[variable]).slice(0, 20).map(plain)
    return leaves.length === 0
      ? terms[0]!.value
      : leaves.some((leaf) =>
          code.some((word) => (leaf.length > 2 ? word.includes(leaf) : word === leaf)),
        )
  })
  return showing.length >= some.length * 0.6
}

const scopesOfItems = new WeakMap<Scope, Map<string, Scope[]>>()

/** The same objects each time, since what is known of a scope is kept by its identity. */
export function itemScopes(scope: Scope, source: Source, variable: string): Scope[] {
  if (!scopesOfItems.has(scope)) scopesOfItems.set(scope, new Map())
  const known = scopesOfItems.get(scope)!
  const key = `${variable} of ${source.code}`
  if (!known.has(key))
    known.set(
      key,
      (source.get(scope) as unknown[]).map((item) => ({ ...scope, [variable]: item })),
    )
  return known.get(key)!
}

const listCache = new WeakMap<Scope, WeakMap<Source, number>>()

/** The sources that give a list for each example, and more than one item for some. */
function listsIn(examples: readonly Example[], lesson: Lesson): Source[] {
  const lengthOf = (source: Source, scope: Scope): number => {
    if (!listCache.has(scope)) listCache.set(scope, new WeakMap())
    const lengths = listCache.get(scope)!
    if (!lengths.has(source)) {
      const value = source.get(scope)
      lengths.set(source, Array.isArray(value) ? value.length : -1)
    }
    return lengths.get(source)!
  }
  // An item's own conversions are found for the item.
  const isShaping = ({ as = [], path }: Source): boolean =>
    lesson.variables.includes(path[0]!) &&
    as.every((name) => ['chars', 'digits', 'splitLines'].includes(name))
  return lesson.sources.filter(
    (source) =>
      isShaping(source) &&
      examples.every(
        ({ scope, terms }) =>
          lengthOf(source, scope) >= 0 && lengthOf(source, scope) <= terms.length,
      ) &&
      examples.some(({ scope }) => lengthOf(source, scope) > 1),
  )
}

/** Each step is one statement, or those with a certain field are several. */
function widthsOf(steps: readonly unknown[]): ((step: unknown) => number)[] {
  const traitsOf = (step: unknown): string[] =>
    Object.entries(isObject(step) ? step : {}).flatMap(([key, value]) => [
      key,
      `${key}: ${isObject(value) ? Object.keys(value).join() : String(value)}`,
    ])
  const traits = [...new Set(steps.flatMap(traitsOf))].filter((trait) => !/\d/.test(trait))
  const wider = traits.flatMap((trait) =>
    Array.from(
      { length: MAX_STEP - 1 },
      (_, extra) => (step: unknown) => (traitsOf(step).includes(trait) ? extra + 2 : 1),
    ),
  )
  return [() => 1, ...wider]
}

function gapsIn(terms: readonly Term[], text: string): string[] {
  return terms.slice(1).map(({ node }, index) => text.slice(terms[index]!.node.end, node.start))
}

/** Whether the siblings are statements, as far as their grammar's names tell. */
function isBlock(examples: readonly Example[]): boolean {
  return examples.some(({ terms }) => terms.some(({ type }) => /statement|call/.test(type)))
}
