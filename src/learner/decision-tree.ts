// Step 3 of the learner: if one template cannot reproduce all examples, groups them by shape and
// finds conditions on the data that separate the groups. A shape is a template whose holes are not
// yet resolved.
import { stringify } from '../support/values.ts'
import { shapeKeyOf, type CodeTerm } from '../reader/terms.ts'
import type { CasePath } from '../engine/accepts/case-path.ts'
import { antiUnify } from './anti-unify.ts'
import { propertyCondition } from './conditions.ts'
import { addNameHole } from './holes.ts'
import { generalizes, examplesWithStableMessage } from './overfitting.ts'
import { operatorOf, pathOf, pathsOf, usesOperator, type DataExpression } from './expression.ts'
import { isTrueFor, pathsRead, countExamples, templatesOf } from './model.ts'
import type { Example, SearchContext, CodeTemplate, DecisionTree } from './model.ts'
import { chooseExpressions, isSupported } from './evidence.ts'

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
  search: SearchContext,
  demand: 'most' | 'all' | 'one' = 'most',
  known: readonly CasePath[] = [],
): DecisionTree {
  if (examples.length === 0) return {}
  const trustedTemplate = (shape: CodeTemplate): CodeTemplate | undefined => {
    const template = resolveHoles(shape, search, known)
    const kept = search.depth > 0 ? shape.examples : examplesWithStableMessage(template, examples)
    if (kept.length === shape.examples.length)
      return generalizes(template, search) ? template : undefined
    const smaller = kept.length > 0 && demand === 'most' ? antiUnify(kept, search) : undefined
    return smaller && trustedTemplate(smaller)
  }
  const whole = antiUnify(examples, search)
  const single = whole && trustedTemplate(whole)
  if (single) return { template: single }
  const conditions = search.conditions.filter(
    (condition) => new Set(examples.map((example) => isTrueFor(condition, example))).size > 1,
  )
  if (demand === 'one' || (demand === 'all' && conditions.length === 0)) return {}

  const split = (condition: DataExpression): DecisionTree => {
    const [some, others] = partition(examples, condition)
    const more = operatorOf(condition)!.isExact ? pathsOf(condition).slice(-1) : []
    const yes = learnTree(some, search, demand, [...known, ...more])
    const no = learnTree(others, search, demand, known)
    return { condition, yes: isSwapped(yes, no) ? {} : yes, no: isSwapped(no, yes) ? {} : no }
  }
  // Split off the error cases first. Their tests resemble the others only by coincidence.
  const onError = conditions.find(
    (condition) => usesOperator(condition, 'isError') && pathOf(condition).join() === 'expected',
  )
  if (onError) return split(onError)

  const shapes = whole
    ? [whole]
    : groupByShape(examples, search, demand === 'all' ? MAX_SHAPES : Infinity)
  const [template] = shapes
    .flatMap((shape) => trustedTemplate(shape) ?? [])
    .sort((a, b) => b.examples.length - a.examples.length)
  const leaf = { template }
  // A single shape that is rejected may be two shapes that were merged by coincidence.
  const condition =
    shapes.length === 1
      ? conditions.find((other) => usesOperator(other, 'isProperty'))
      : bestCondition(examples, shapes, conditions)
  const tree = condition ? split(condition) : leaf
  return countExamples(tree) > countExamples(leaf) ? tree : leaf
}

/** Turns a shape into a template, by choosing one expression for each hole. */
export function resolveHoles(
  shape: CodeTemplate,
  search: SearchContext,
  known: readonly CasePath[],
): CodeTemplate {
  return addNameHole({ ...shape, holes: chooseExpressions(shape.holes, known), known }, search)
}

function partition(
  examples: readonly Example[],
  condition: DataExpression,
): [Example[], Example[]] {
  return [
    examples.filter((example) => isTrueFor(condition, example)),
    examples.filter((example) => !isTrueFor(condition, example)),
  ]
}

/**
 * Whether a tree has only one test, which has the shape of the other branch with its inputs
 * swapped. That test was probably written for another case.
 */
function isSwapped(tree: DecisionTree, siblings: DecisionTree): boolean {
  if (countExamples(tree) !== 1) return false
  const [lone] = templatesOf(tree) as [CodeTemplate]
  const inputsOf = ({ holes }: CodeTemplate): string[] =>
    holes
      .flatMap(pathsRead)
      .filter(([root]) => root === 'input')
      .map(stringify)
  const outlineOf = ({ examples: [first] }: CodeTemplate): string => {
    const visit = (term: CodeTerm): string =>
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
export function learnByProperty(examples: readonly Example[], search: SearchContext): DecisionTree {
  const learn = (properties: unknown[]): { properties: unknown[]; tree: DecisionTree } => ({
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
        countExamples(both.tree) >= countExamples(own.tree) + countExamples(other.tree) &&
        templatesOf(both.tree).length <=
          Math.max(templatesOf(own.tree).length, templatesOf(other.tree).length)
      if (isAsGood) clusters[index] = both
      return isAsGood
    })
    if (!isJoined) clusters.push(own)
  }
  return clusters.reduceRight<DecisionTree>(
    (no, { properties, tree }) => ({ condition: propertyCondition(properties), yes: tree, no }),
    {},
  )
}

/** Groups the examples: each joins the first shape that it can be anti-unified with. */
function groupByShape(
  examples: readonly Example[],
  search: SearchContext,
  most: number,
  witnesses = WITNESSES,
): CodeTemplate[] {
  const groups: Example[][] = []
  for (const example of examples) {
    // Loop items are many and small, so skip anti-unification if only their literals differ.
    const isAlike = (members: Example[]): boolean =>
      search.depth > 0 &&
      members.length >= witnesses &&
      shapeKeyOf(members[0]!.terms) === shapeKeyOf(example.terms)
    const group =
      groups.find(isAlike) ??
      groups.find((members) => antiUnify([...members.slice(0, witnesses), example], search))
    if (group) group.push(example)
    else if (groups.push([example]) > most) return []
  }
  return groups.flatMap(
    (members) =>
      antiUnify(members, search) ??
      (witnesses < members.length ? groupByShape(members, search, most, Infinity) : []),
  )
}

/**
 * The condition that best separates the shapes: the most common shapes on its two sides cover the
 * most examples. Of equally good conditions, the cheapest wins.
 */
function bestCondition(
  examples: readonly Example[],
  shapes: readonly CodeTemplate[],
  conditions: readonly DataExpression[],
): DataExpression | undefined {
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
