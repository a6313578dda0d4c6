// Decides which rules to believe. One measure serves throughout: a rule has a cost, which is how
// easily it could fit by chance, and the old tests must give at least that much evidence for it.
// Of the rules that pass, the cheapest wins.
import { memoize } from '../support/collections.ts'
import { isError, stringify } from '../support/values.ts'
import { leavesOf } from '../engine/code/marked.ts'
import { valueAt, type DataPath } from '../engine/limits/data-path.ts'
import type { CodeValue } from '../engine/suite-facts.ts'
import {
  evaluate,
  nodesOf,
  operandsOf,
  operatorOf,
  overlap,
  pathOf,
  pathsOf,
} from './expression.ts'
import type { Expression } from './expression.ts'
import { pathsRead, type Hole, type Sample, type SearchSpace, type Template } from './model.ts'

/** These are labels and not data, so a literal equals them mostly by chance. */
const LABELS = ['property', 'description']
const LABEL_COST = 3
/** A guess that only a second example can confirm. */
const GUESS_COST = 3
/** An error's class, message and position may be constants, so one example can afford three. */
const CONSTANT_COST = 2 / 3

function ownCostOf(node: Expression): number {
  return (
    operatorOf(node)?.cost ??
    (node.kind === 'variable' && LABELS.includes(node.name) ? LABEL_COST : 0)
  )
}

export const costOf = memoize((expression: Expression): number =>
  nodesOf(expression).reduce((sum, node) => sum + ownCostOf(node), 0),
)

/** Each example that confirms a rule counts once, and it counts once more if most of them do. */
export function isSupported(cost: number, confirming: number, isMost: boolean): boolean {
  return confirming + Number(isMost) >= cost
}

/** An operator is confirmed by the samples in which it changes something, and equal ones count as one. */
export function isSupportedLiteral(
  expression: Expression,
  samples: readonly Pick<Sample, 'scope'>[],
): boolean {
  // An error's message is data, even where the old tests' messages happen to equal their descriptions.
  const isDescription = pathOf(expression)[0] === 'description'
  if (isDescription && samples.every(({ scope }) => isError(scope.expected))) return false
  return nodesOf(expression).every((node) => {
    const [inner] = operandsOf(node)
    const changesItemCount = ({ scope }: Pick<Sample, 'scope'>): boolean => {
      const [before, after] = [inner!, node].map((side) => leavesOf(evaluate(side, scope)).length)
      return before! > 0 && before !== after
    }
    if (operatorOf(node)?.hasSeparator) return samples.some(changesItemCount)
    if (ownCostOf(node) <= 1) return true
    const changed = samples.flatMap(({ scope }) => {
      const result = leavesOf(evaluate(node, scope)).join()
      return inner && result === leavesOf(evaluate(inner, scope)).join() ? [] : result
    })
    return isSupported(ownCostOf(node), new Set(changed).size, changed.length * 2 > samples.length)
  })
}

/** `constants` are the literals in the template that no data gives. */
export function isSupportedTemplate(
  { holes, examples }: Template,
  constants: readonly CodeValue[],
  { scopes, depth }: SearchSpace,
): boolean {
  // No number of examples tells an input from a whole result that always equals it.
  const ambiguous = holes.flatMap(({ candidates = [] }) =>
    isAmbiguous(candidates) ? candidates : [],
  )
  if (ambiguous.some((candidate) => pathOf(candidate).length === 1)) return false
  // A number in a step may follow from the steps before it.
  if (depth > 0)
    return (
      !constants.some(({ kind }) => kind === 'integer') ||
      isSupported(GUESS_COST, examples.length, false)
    )
  if (examples.length > 1) return true
  // It indexes a list whose length varies between cases.
  const siblings = scopes.filter(({ property }) => property === examples[0]!.scope.property)
  const isByPosition = (path: DataPath): boolean => {
    const at = path.findIndex((key) => typeof key === 'number')
    const lists = at === -1 ? [] : siblings.map((scope) => valueAt(scope, path.slice(0, at)))
    return new Set(lists.filter(Array.isArray).map(({ length }) => length)).size > 1
  }
  const guesses = [
    examples[0]!.isGuess,
    ambiguous.length > 0,
    holes.flatMap(pathsRead).some(isByPosition),
  ]
  return isSupported(
    guesses.filter(Boolean).length * GUESS_COST + constants.length * CONSTANT_COST,
    1,
    true,
  )
}

/** Whether the input and the result each give a value at the lowest cost. */
function isAmbiguous(candidates: readonly Expression[]): boolean {
  const cheapest = candidates.filter((candidate) => costOf(candidate) === costOf(candidates[0]!))
  return ['input', 'expected'].every((root) => cheapest.some((other) => pathOf(other)[0] === root))
}

/**
 * Where several expressions give a literal, takes the cheapest whose data no other hole reads. A
 * short literal that never varies and finds none is a constant. `known` is the data that the
 * branch's conditions have already accounted for.
 */
export function chooseExpressions(holes: readonly Hole[], known: readonly DataPath[] = []): Hole[] {
  const isConstant = ({ literals }: Hole): boolean =>
    !!literals?.every(({ term }) => term.key === literals[0]!.term.key)
  const hasRivals = ({ candidates = [] }: Hole): boolean =>
    new Set(candidates.map((other) => stringify(pathOf(other)))).size > 1
  const isOpen = (hole: Hole): boolean => isConstant(hole) || hasRivals(hole)
  const isAmong = (paths: readonly DataPath[], candidate: Expression): boolean =>
    paths.some((path) => overlap(path, pathOf(candidate)))

  const choose = (avoided: readonly DataPath[]): Hole[] => {
    const taken = holes.filter((hole) => !isOpen(hole)).flatMap(pathsRead)
    return holes.flatMap((hole): Hole | [] => {
      if (!isOpen(hole)) return hole
      const free = hole.candidates!.filter((candidate) => !isAmong(taken, candidate))
      const unknown = free.filter((candidate) => !isAmong(avoided, candidate))
      const candidates = unknown.length > 0 ? unknown : free
      if (isConstant(hole)) {
        const { term, scope } = hole.literals![0]!
        // An empty list does not show which of several empty lists it is.
        const isEmpty = leavesOf(evaluate(hole.expression, scope)).length === 0
        const isShort = term.end - term.start <= 5 || !term.key.includes('"')
        if (free.length === 0 ? isShort : isEmpty && hasRivals(hole)) return []
      }
      // If a part of the result repeats the input, the input is written twice, and the limits say that they are equal.
      const input = candidates.find((candidate) => pathOf(candidate)[0] === 'input')
      const isPart =
        candidates.every((candidate) => pathOf(candidate).length > 1) && !isConstant(hole)
      if (isAmbiguous(candidates) && (isPart || hole.literals?.[0]!.term.children.length))
        return { ...hole, expression: input!, candidates: [] }
      const [expression = hole.expression] = candidates
      taken.push(...pathsOf(expression))
      return { ...hole, expression, candidates }
    })
  }
  const newsIn = (some: readonly Hole[]): number =>
    some.filter(({ expression }) => !isAmong(known, expression)).length
  const plain = choose([])
  const avoiding = known.length > 0 ? choose(known) : plain
  return newsIn(avoiding) > newsIn(plain) ? avoiding : plain
}
