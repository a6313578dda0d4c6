// Step 4 of the learner: decides whether there is enough evidence for a rule. Every rule has a
// cost, which says how easily it could match by coincidence. Each existing test that confirms the
// rule is one point of evidence, and a majority adds another. A rule needs as many points as it
// costs. Of the rules that pass, the cheapest wins.
import { memoize } from '../support/collections.ts'
import { isError, stringify } from '../support/values.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { valueAt, type CasePath } from '../engine/accepts/case-path.ts'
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
import type { DataExpression } from './expression.ts'
import {
  pathsRead,
  type Hole,
  type TermSample,
  type SearchSpace,
  type CodeTemplate,
} from './model.ts'

/** These variables are labels and not data, so a literal usually equals them by coincidence. */
const LABELS = ['property', 'description']
const LABEL_COST = 3
/** The cost of a guess that only a second example can confirm. */
const GUESS_COST = 3
/** One example may have three fixed literals, such as an error's class, message and position. */
const CONSTANT_COST = 2 / 3

function ownCostOf(node: DataExpression): number {
  return (
    operatorOf(node)?.cost ??
    (node.kind === 'variable' && LABELS.includes(node.name) ? LABEL_COST : 0)
  )
}

export const costOf = memoize((expression: DataExpression): number =>
  nodesOf(expression).reduce((sum, node) => sum + ownCostOf(node), 0),
)

/** Each confirming example is one point of evidence. `isMost` (most examples confirm) adds one. */
export function isSupported(cost: number, confirming: number, isMost: boolean): boolean {
  return confirming + Number(isMost) >= cost
}

/**
 * Whether the samples confirm every operator in an expression. A sample confirms an operator only
 * if the operator changes its value, and samples with equal results count once.
 */
export function isSupportedLiteral(
  expression: DataExpression,
  samples: readonly Pick<TermSample, 'scope'>[],
): boolean {
  // An error's message comes from the data, even if it happens to equal the description.
  const isDescription = pathOf(expression)[0] === 'description'
  if (isDescription && samples.every(({ scope }) => isError(scope.expected))) return false
  return nodesOf(expression).every((node) => {
    const [inner] = operandsOf(node)
    const changesItemCount = ({ scope }: Pick<TermSample, 'scope'>): boolean => {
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

/** Whether a template has enough examples. `constants` are the literals in its fixed text. */
export function isSupportedTemplate(
  { holes, examples }: CodeTemplate,
  constants: readonly CodeValue[],
  { scopes, depth }: SearchSpace,
): boolean {
  // If an input always equals the whole result, no number of examples shows which one is meant.
  const ambiguous = holes.flatMap(({ candidates = [] }) =>
    isAmbiguous(candidates) ? candidates : [],
  )
  if (ambiguous.some((candidate) => pathOf(candidate).length === 1)) return false
  // A fixed number in a step may really depend on the earlier steps.
  if (depth > 0)
    return (
      !constants.some(({ kind }) => kind === 'integer') ||
      isSupported(GUESS_COST, examples.length, false)
    )
  if (examples.length > 1) return true
  // A single example is a guess if a hole indexes a list whose length varies between cases.
  const siblings = scopes.filter(({ property }) => property === examples[0]!.scope.property)
  const isByPosition = (path: CasePath): boolean => {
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

/** Whether one of the cheapest candidates reads the input, and another reads the result. */
function isAmbiguous(candidates: readonly DataExpression[]): boolean {
  const cheapest = candidates.filter((candidate) => costOf(candidate) === costOf(candidates[0]!))
  return ['input', 'expected'].every((root) => cheapest.some((other) => pathOf(other)[0] === root))
}

/**
 * Picks one expression for each hole: the cheapest whose data no other hole reads. If there is none
 * and the literal is short and never varies, the hole is dropped and the literal stays fixed.
 * `known` is the data that the branch's conditions already determine.
 */
export function chooseExpressions(holes: readonly Hole[], known: readonly CasePath[] = []): Hole[] {
  const isConstant = ({ literals }: Hole): boolean =>
    !!literals?.every(({ term }) => term.key === literals[0]!.term.key)
  const hasRivals = ({ candidates = [] }: Hole): boolean =>
    new Set(candidates.map((other) => stringify(pathOf(other)))).size > 1
  const isUndecided = (hole: Hole): boolean => isConstant(hole) || hasRivals(hole)
  const isAmong = (paths: readonly CasePath[], candidate: DataExpression): boolean =>
    paths.some((path) => overlap(path, pathOf(candidate)))

  const choose = (avoided: readonly CasePath[]): Hole[] => {
    const taken = holes.filter((hole) => !isUndecided(hole)).flatMap(pathsRead)
    return holes.flatMap((hole): Hole | [] => {
      if (!isUndecided(hole)) return hole
      const free = hole.candidates!.filter((candidate) => !isAmong(taken, candidate))
      const unknown = free.filter((candidate) => !isAmong(avoided, candidate))
      const candidates = unknown.length > 0 ? unknown : free
      if (isConstant(hole)) {
        const { term, scope } = hole.literals![0]!
        // An empty literal does not show which of several empty lists it comes from.
        const isEmpty = leavesOf(evaluate(hole.expression, scope)).length === 0
        const isShort = term.end - term.start <= 5 || !term.key.includes('"')
        if (free.length === 0 ? isShort : isEmpty && hasRivals(hole)) return []
      }
      // If a part of the result repeats the input, use the input. `accepts` then requires that the
      // two are equal.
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
  const countUnknown = (some: readonly Hole[]): number =>
    some.filter(({ expression }) => !isAmong(known, expression)).length
  const plain = choose([])
  const avoiding = known.length > 0 ? choose(known) : plain
  return countUnknown(avoiding) > countUnknown(plain) ? avoiding : plain
}
