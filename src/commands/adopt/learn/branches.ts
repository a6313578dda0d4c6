// Sorts the examples by their shape, and finds the conditions on the data that tell the shapes apart.
import { generalise } from './generalise.ts'
import { isLearned } from './reads.ts'
import {
  templatesOf,
  type Condition,
  type Example,
  type Lesson,
  type Template,
  type Tree,
} from './template.ts'

/** Items that take more shapes than this are not the items of one list. */
const MAX_SHAPES = 12

/**
 * A tree whose templates give as many of the examples as can be. The others are odd. With
 * `needsAll`, it gives up as soon as one is.
 */
export function learnTree(
  examples: readonly Example[],
  lesson: Lesson,
  needsAll = false,
  exact: readonly Condition[] = [],
): Tree {
  if (examples.length === 0) return {}
  const whole = generalise(examples, lesson)
  if (whole && isLearned(whole, lesson, exact)) return { template: whole }
  const conditions = lesson.conditions.filter(({ holds }) => {
    const count = examples.filter(({ scope }) => holds(scope)).length
    return count > 0 && count < examples.length
  })
  if (needsAll && conditions.length === 0) return {}

  const shapes = whole ? [whole] : shapesOf(examples, lesson, needsAll ? MAX_SHAPES : Infinity)
  const [template] = shapes
    .filter((shape) => isLearned(shape, lesson, exact))
    .sort((a, b) => b.examples.length - a.examples.length)
  const leaf = { template }
  // One shape that teaches nothing may be two that were joined by chance.
  const condition =
    shapes.length === 1
      ? conditions.find(({ path }) => path[0] === 'property')
      : bestCondition(examples, shapes, conditions)
  if (!condition) return leaf

  const holds = ({ scope }: Example): boolean => condition.holds(scope)
  const yes = learnTree(
    examples.filter(holds),
    lesson,
    needsAll,
    condition.isExact ? [...exact, condition] : exact,
  )
  const no = learnTree(
    examples.filter((example) => !holds(example)),
    lesson,
    needsAll,
    exact,
  )
  const tree = { condition, yes, no }
  return sizeOf(tree) > sizeOf(leaf) ? tree : leaf
}

export function sizeOf(tree: Tree): number {
  return templatesOf(tree).reduce((sum, { examples }) => sum + examples.length, 0)
}

/** Each example joins the first template that can be made to give it too. */
function shapesOf(examples: readonly Example[], lesson: Lesson, most: number): Template[] {
  const shapes: Template[] = []
  for (const example of examples) {
    const joins = shapes.some((shape, index) => {
      const wider = generalise([...shape.examples, example], lesson)
      if (wider) shapes[index] = wider
      return wider
    })
    const own = joins ? undefined : generalise([example], lesson)
    if (own) shapes.push(own)
    if (shapes.length > most) return []
  }
  return shapes
}

/** The condition under which the commonest shapes of its two sides have the most examples. */
function bestCondition(
  examples: readonly Example[],
  shapes: readonly Template[],
  conditions: readonly Condition[],
): Condition | undefined {
  const shapeOf = new Map(
    shapes.flatMap((shape) => shape.examples.map((example) => [example, shape])),
  )
  const commonest = (some: readonly Example[]): number =>
    Math.max(
      0,
      ...shapes.map((shape) => some.filter((example) => shapeOf.get(example) === shape).length),
    )
  let best: Condition | undefined
  let most = commonest(examples)
  for (const condition of conditions) {
    const yes = examples.filter(({ scope }) => condition.holds(scope))
    const no = examples.filter(({ scope }) => !condition.holds(scope))
    // A lone test among others of another shape is odd, unless its property or error sets it apart.
    const isTelling = condition.path[0] === 'property' || condition.code.startsWith('isError')
    const isChance = (side: Example[]): boolean =>
      commonest(side) * 2 <= side.length && commonest(side) < 2
    if (!isTelling && (isChance(yes) || isChance(no))) continue
    const score = commonest(yes) + commonest(no) + (isTelling ? 0.5 : 0)
    if (Math.floor(score) > commonest(examples) && score > most) [best, most] = [condition, score]
  }
  return best
}
