// Sorts the examples by their shape, and finds the conditions on the data that tell the shapes apart.
import { shapeOf, type Term } from '../reader/terms.ts'
import { generalise } from './generalise.ts'
import { isLearned, withoutKnown } from './reads.ts'
import {
  sourcesOf,
  templatesOf,
  type Condition,
  type Example,
  type Lesson,
  type Template,
  type Tree,
} from './template.ts'

/** Items that take more shapes than this are not the items of one list. */
const MAX_SHAPES = 12
/** At first a new example is compared with only this many of a shape's, which mostly tells. */
const WITNESSES = 4

interface Cluster {
  properties: string[]
  tree: Tree
}

/**
 * A tree whose templates give as many of the examples as can be. The others are odd. Where
 * the `demand` is `all` of them, or `one` template for all, it may give up early.
 */
export function learnTree(
  examples: readonly Example[],
  lesson: Lesson,
  demand: 'most' | 'all' | 'one' = 'most',
  exact: readonly Condition[] = [],
): Tree {
  if (examples.length === 0) return {}
  const found = generalise(examples, lesson)
  const whole = found && withoutKnown(found, exact)
  if (whole && isLearned(whole, lesson, exact)) return { template: whole }
  const conditions = lesson.conditions.filter(({ holds }) => {
    const count = examples.filter(({ scope }) => holds(scope)).length
    return count > 0 && count < examples.length
  })
  if (demand === 'one' || (demand === 'all' && conditions.length === 0)) return {}

  const split = (condition: Condition): Tree => {
    const holds = ({ scope }: Example): boolean => condition.holds(scope)
    const known = condition.isExact ? [...exact, condition] : exact
    const yes = learnTree(examples.filter(holds), lesson, demand, known)
    const others = examples.filter((example) => !holds(example))
    const no = learnTree(others, lesson, demand, exact)
    return { condition, yes: isSwapped(yes, no) ? {} : yes, no: isSwapped(no, yes) ? {} : no }
  }
  // A test that expects an error is seldom like one that does not, and then only by chance.
  const onError = conditions.find(({ code }) => code === 'isError(expected)')
  if (onError) return split(onError)

  const shapes = whole
    ? [whole]
    : shapesOf(examples, lesson, demand === 'all' ? MAX_SHAPES : Infinity)
  const [template] = shapes
    .filter((shape) => isLearned(shape, lesson, exact))
    .sort((a, b) => b.examples.length - a.examples.length)
  const leaf = { template }
  // One shape that teaches nothing may be two that were joined by chance.
  const condition =
    shapes.length === 1
      ? conditions.find(({ path }) => path[0] === 'property')
      : bestCondition(examples, shapes, conditions)
  const tree = condition ? split(condition) : leaf
  return sizeOf(tree) > sizeOf(leaf) ? tree : leaf
}

/** A lone test that has its siblings' shape, with two inputs in each other's places, is another case's. */
function isSwapped(tree: Tree, siblings: Tree): boolean {
  const lone =
    'condition' in tree || tree.template?.examples.length !== 1 ? undefined : tree.template
  const inputsOf = ({ holes }: Template): string[] =>
    holes.flatMap(sourcesOf).flatMap(({ code, path }) => (path[0] === 'input' ? code : []))
  const outlineOf = ({ examples: [first] }: Template): string => {
    const visit = (term: Term): string =>
      term.value ? '' : term.children.length > 0 ? term.children.map(visit).join() : term.key
    return String(first!.scope.property) + first!.terms.map(visit).join()
  }
  return templatesOf(siblings).some(
    (other) =>
      lone !== undefined &&
      other.examples.length > 1 &&
      outlineOf(other) === outlineOf(lone) &&
      inputsOf(other).join() !== inputsOf(lone).join() &&
      inputsOf(other).sort().join() === inputsOf(lone).sort().join(),
  )
}

/** Learns each property apart, and joins those that one tree gives as well. */
export function learnByProperty(examples: readonly Example[], lesson: Lesson): Tree {
  const learn = (properties: string[]): Cluster => {
    const some = examples.filter(({ scope }) => properties.includes(scope.property as string))
    return { properties, tree: learnTree(some, lesson) }
  }
  const shapesIn = ({ tree }: Cluster): number => templatesOf(tree).length
  const clusters: Cluster[] = []
  for (const property of new Set(examples.map(({ scope }) => scope.property as string))) {
    const own = learn([property])
    const isJoined = clusters.some((other, index) => {
      const both = learn([...other.properties, property])
      const isAsGood =
        sizeOf(both.tree) >= sizeOf(own.tree) + sizeOf(other.tree) &&
        shapesIn(both) <= Math.max(shapesIn(own), shapesIn(other))
      return isAsGood && (clusters[index] = both)
    })
    if (!isJoined) clusters.push(own)
  }
  clusters.sort((a, b) => a.properties.length - b.properties.length)
  return clusters
    .slice(0, -1)
    .reduceRight<Tree>(
      (no, { properties, tree }) => ({ condition: isOneOf(properties), yes: tree, no }),
      clusters.at(-1)?.tree ?? {},
    )
}

function isOneOf(properties: readonly string[]): Condition {
  const [only, more] = properties.map((name) => JSON.stringify(name))
  const code = more ? `${JSON.stringify(properties)}.includes(property)` : `property === ${only}`
  return {
    code,
    negation: more ? `!${code}` : `property !== ${only}`,
    path: ['property'],
    isExact: false,
    evidence: 'any',
    holds: ({ property }) => properties.includes(property as string),
  }
}

export function sizeOf(tree: Tree): number {
  return templatesOf(tree).reduce((sum, { examples }) => sum + examples.length, 0)
}

/** Each example joins the first template that can be made to give it too. */
function shapesOf(
  examples: readonly Example[],
  lesson: Lesson,
  most: number,
  witnesses = WITNESSES,
): Template[] {
  const groups: Example[][] = []
  for (const example of examples) {
    // Items are many and small, so one is taken on trust if others differ from it only in their data.
    const alike =
      lesson.depth > 0 && witnesses < Infinity
        ? groups.find(
            (members) =>
              members.length >= witnesses && shapeOf(members[0]!.terms) === shapeOf(example.terms),
          )
        : undefined
    const group =
      alike ??
      groups.find((members) => generalise([...members.slice(0, witnesses), example], lesson))
    if (group) group.push(example)
    else if (groups.push([example]) > most) return []
  }
  return groups.flatMap((members) => {
    const shape = generalise(members, lesson)
    return shape ?? (witnesses < members.length ? shapesOf(members, lesson, most, Infinity) : [])
  })
}

/** The condition under which the commonest shapes of its two sides have the most examples. */
function bestCondition(
  examples: readonly Example[],
  shapes: readonly Template[],
  conditions: readonly Condition[],
): Condition | undefined {
  const templateOf = new Map(
    shapes.flatMap((shape) => shape.examples.map((example) => [example, shape])),
  )
  const commonest = (some: readonly Example[]): number =>
    Math.max(
      0,
      ...shapes.map((shape) => some.filter((example) => templateOf.get(example) === shape).length),
    )
  let best: Condition | undefined
  let most = commonest(examples)
  for (const condition of conditions) {
    const yes = examples.filter(({ scope }) => condition.holds(scope))
    const no = examples.filter(({ scope }) => !condition.holds(scope))
    const isTelling = condition.evidence === 'any'
    const isChance = (side: Example[]): boolean =>
      commonest(side) < 2 && (side.length > 1 || condition.evidence === 'several')
    if (!isTelling && (isChance(yes) || isChance(no))) continue
    const score = commonest(yes) + commonest(no) + (isTelling ? 0.5 : 0)
    if (Math.floor(score) > commonest(examples) && score > most) [best, most] = [condition, score]
  }
  return best
}
