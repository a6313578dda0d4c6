// Step 3 of the learner: if one template cannot reproduce all examples, groups them by shape and
// finds conditions on the data that separate the groups. A shape is a template whose holes are not
// yet resolved.
import { stringify } from '../support/values.ts'
import { shapeOf, type Term } from '../reader/terms.ts'
import type { DataPath } from '../engine/limits/data-path.ts'
import { antiUnify } from './anti-unify.ts'
import { isProperty } from './conditions.ts'
import { withNamedWord } from './holes.ts'
import { isLearned, withSettledWording } from './coverage.ts'
import { operatorOf, pathOf, pathsOf, uses, type Expression } from './expression.ts'
import { holds, pathsRead, sizeOf, templatesOf } from './model.ts'
import type { Example, Search, Template, Tree } from './model.ts'
import { chooseExpressions, isSupported } from './ranking.ts'

/** If the items of a loop need more shapes than this, they are not treated as one list. */
const MAX_SHAPES = 12
/** A new example is first compared with only this many examples of a shape, to save time. */
const WITNESSES = 4

/**
 * Learns a tree that reproduces as many examples as possible. With the `demand` of `all` (every
 * example) or `one` (a single template), it gives up early. `known` is the data that the conditions
 * above this branch already determine.
 */
export function learnTree(
  examples: readonly Example[],
  search: Search,
  demand: 'most' | 'all' | 'one' = 'most',
  known: readonly DataPath[] = [],
): Tree {
  if (examples.length === 0) return {}
  const trusted = (shape: Template): Template | undefined => {
    const template = settled(shape, search, known)
    const kept = search.depth > 0 ? shape.examples : withSettledWording(template, examples)
    if (kept.length === shape.examples.length)
      return isLearned(template, search) ? template : undefined
    const smaller = kept.length > 0 && demand === 'most' ? antiUnify(kept, search) : undefined
    return smaller && trusted(smaller)
  }
  const whole = antiUnify(examples, search)
  const single = whole && trusted(whole)
  if (single) return { template: single }
  const conditions = search.conditions.filter(
    (condition) => new Set(examples.map((example) => holds(condition, example))).size > 1,
  )
  if (demand === 'one' || (demand === 'all' && conditions.length === 0)) return {}

  const split = (condition: Expression): Tree => {
    const [some, others] = partition(examples, condition)
    const more = operatorOf(condition)!.isExact ? pathsOf(condition).slice(-1) : []
    const yes = learnTree(some, search, demand, [...known, ...more])
    const no = learnTree(others, search, demand, known)
    return { condition, yes: isSwapped(yes, no) ? {} : yes, no: isSwapped(no, yes) ? {} : no }
  }
  // Split off the error cases first. Their tests resemble the others only by coincidence.
  const onError = conditions.find(
    (condition) => uses(condition, 'isError') && pathOf(condition).join() === 'expected',
  )
  if (onError) return split(onError)

  const shapes = whole
    ? [whole]
    : shapesOf(examples, search, demand === 'all' ? MAX_SHAPES : Infinity)
  const [template] = shapes
    .flatMap((shape) => trusted(shape) ?? [])
    .sort((a, b) => b.examples.length - a.examples.length)
  const leaf = { template }
  // A single shape that is rejected may be two shapes that were merged by coincidence.
  const condition =
    shapes.length === 1
      ? conditions.find((other) => uses(other, 'isProperty'))
      : bestCondition(examples, shapes, conditions)
  const tree = condition ? split(condition) : leaf
  return sizeOf(tree) > sizeOf(leaf) ? tree : leaf
}

/** Turns a shape into a template, by choosing one expression for each hole. */
export function settled(shape: Template, search: Search, known: readonly DataPath[]): Template {
  return withNamedWord({ ...shape, holes: chooseExpressions(shape.holes, known), known }, search)
}

function partition(examples: readonly Example[], condition: Expression): [Example[], Example[]] {
  return [
    examples.filter((example) => holds(condition, example)),
    examples.filter((example) => !holds(condition, example)),
  ]
}

/**
 * Whether a tree has only one test, which has the shape of the other branch with its inputs
 * swapped. That test was probably written for another case.
 */
function isSwapped(tree: Tree, siblings: Tree): boolean {
  if (sizeOf(tree) !== 1) return false
  const [lone] = templatesOf(tree) as [Template]
  const inputsOf = ({ holes }: Template): string[] =>
    holes
      .flatMap(pathsRead)
      .filter(([root]) => root === 'input')
      .map(stringify)
  const outlineOf = ({ examples: [first] }: Template): string => {
    const visit = (term: Term): string =>
      term.value ? '' : term.children.length > 0 ? term.children.map(visit).join() : term.key
    return String(first!.scope.property) + first!.terms.map(visit).join()
  }
  return templatesOf(siblings).some(
    (other) =>
      other.examples.length > 1 &&
      outlineOf(other) === outlineOf(lone) &&
      inputsOf(other).join() !== inputsOf(lone).join() &&
      inputsOf(other).sort().join() === inputsOf(lone).sort().join(),
  )
}

/** Learns each property separately, and merges properties if one tree does as well for both. */
export function learnByProperty(examples: readonly Example[], search: Search): Tree {
  const learn = (properties: unknown[]): { properties: unknown[]; tree: Tree } => ({
    properties,
    tree: learnTree(
      examples.filter(({ scope }) => properties.includes(scope.property)),
      search,
    ),
  })
  const clusters: ReturnType<typeof learn>[] = []
  for (const property of new Set(examples.map(({ scope }) => scope.property))) {
    const own = learn([property])
    const isJoined = clusters.some((other, index) => {
      const both = learn([...other.properties, property])
      const isAsGood =
        sizeOf(both.tree) >= sizeOf(own.tree) + sizeOf(other.tree) &&
        templatesOf(both.tree).length <=
          Math.max(templatesOf(own.tree).length, templatesOf(other.tree).length)
      if (isAsGood) clusters[index] = both
      return isAsGood
    })
    if (!isJoined) clusters.push(own)
  }
  return clusters.reduceRight<Tree>(
    (no, { properties, tree }) => ({ condition: isProperty(properties), yes: tree, no }),
    {},
  )
}

/** Groups the examples: each joins the first shape that it can be anti-unified with. */
function shapesOf(
  examples: readonly Example[],
  search: Search,
  most: number,
  witnesses = WITNESSES,
): Template[] {
  const groups: Example[][] = []
  for (const example of examples) {
    // Loop items are many and small, so skip anti-unification if only their literals differ.
    const isAlike = (members: Example[]): boolean =>
      search.depth > 0 &&
      members.length >= witnesses &&
      shapeOf(members[0]!.terms) === shapeOf(example.terms)
    const group =
      groups.find(isAlike) ??
      groups.find((members) => antiUnify([...members.slice(0, witnesses), example], search))
    if (group) group.push(example)
    else if (groups.push([example]) > most) return []
  }
  return groups.flatMap(
    (members) =>
      antiUnify(members, search) ??
      (witnesses < members.length ? shapesOf(members, search, most, Infinity) : []),
  )
}

/**
 * The condition that best separates the shapes: the most common shapes on its two sides cover the
 * most examples. Of equally good conditions, the cheapest wins.
 */
function bestCondition(
  examples: readonly Example[],
  shapes: readonly Template[],
  conditions: readonly Expression[],
): Expression | undefined {
  const commonest = (some: readonly Example[]): number =>
    Math.max(
      0,
      ...shapes.map((shape) => shape.examples.filter((example) => some.includes(example)).length),
    )
  const ranked = conditions.flatMap((condition) => {
    const { cost } = operatorOf(condition)!
    const sides = partition(examples, condition).map((side) => ({
      size: side.length,
      confirming: commonest(side),
    }))
    const score = sides[0]!.confirming + sides[1]!.confirming
    const isSound = sides.every(({ size, confirming }) =>
      isSupported(cost, confirming, confirming * 2 > size),
    )
    return isSound && score > commonest(examples) ? { condition, score, cost } : []
  })
  return ranked.sort((a, b) => b.score - a.score || a.cost - b.cost)[0]?.condition
}
