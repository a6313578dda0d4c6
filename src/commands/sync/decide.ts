// Decides which new cases to include, from the `--tests` mode and the results of the checks.
import type { Choices } from '../../track/cases/edit-tests-toml.ts'
import { isRejected, isUndecided } from './compare-cases.ts'
import { includedIn, predecessorsOf, withReplacements } from './replacements.ts'
import type { Review } from './review.ts'
import type { CaseComparison } from './comparison.ts'
import type { CaseChange, Prompts } from './types.ts'

/** The undecided cases, except those that an included case replaces. */
export function candidatesOf({ data, testsToml, changes }: CaseComparison): CaseChange[] {
  const replaced = predecessorsOf(data?.cases ?? [], includedIn(testsToml))
  return changes.filter((change) => isUndecided(change) && !replaced.has(change.uuid))
}

export function excludeAll({ changes }: CaseComparison): Choices {
  return new Map(changes.filter(isUndecided).map(({ uuid }) => [uuid, false]))
}

/** Includes every case, unless the generator rejects it or it would change other tests. */
export async function includeEach(
  comparison: CaseComparison,
  review: Review | undefined,
): Promise<Choices> {
  const included: CaseChange[] = []
  const heldBack: CaseChange[] = []
  for (const change of candidatesOf(comparison)) {
    await review?.checkNewCase(change)
    await review?.checkWithOthers(change, included)
    const canInclude = !isRejected(change) && !review?.disruptive.has(change)
    ;(canInclude ? included : heldBack).push(change)
  }
  return choicesOf(comparison, included, heldBack)
}

/** Asks about each case. A case that the generator rejects cannot be included. */
export async function askAboutEach(
  comparison: CaseComparison,
  review: Review | undefined,
  prompts: Prompts,
): Promise<Choices | 'quit'> {
  const cases = comparison.data?.cases ?? []
  const undecided = comparison.changes.filter(isUndecided)
  const choices = new Map<string, boolean>()
  for (const [index, change] of undecided.entries()) {
    await review?.checkNewCase(change)
    await review?.checkWithOthers(
      change,
      undecided.filter(({ uuid }) => choices.get(uuid)),
    )
    const answer = await prompts.choose({
      slug: comparison.exercise.slug,
      change,
      case: cases.find(({ uuid }) => uuid === change.uuid)!,
      position: index + 1,
      total: undecided.length,
    })
    if (answer === 'quit') return answer
    if (answer === 'exclude') choices.set(change.uuid, false)
    if (answer === 'include' && !isRejected(change)) choices.set(change.uuid, true)
  }
  return withReplacements(cases, choices)
}

/**
 * Includes the `included` cases, leaves the `heldBack` ones undecided, and excludes the other new
 * cases. A case whose replacement is held back keeps its test.
 */
export function choicesOf(
  { data, changes }: CaseComparison,
  included: readonly CaseChange[],
  heldBack: readonly CaseChange[],
): Choices {
  const cases = data?.cases ?? []
  const decided = changes.filter((change) => isUndecided(change) && !heldBack.includes(change))
  const choices = new Map(decided.map((change) => [change.uuid, included.includes(change)]))
  // A held-back case is still excluded if an included case replaces it.
  const settled = withReplacements(cases, choices)
  const kept = heldBack
    .filter(({ uuid }) => !settled.has(uuid))
    .flatMap(({ replaces }) => replaces ?? [])
    .filter((old) => choices.get(old) ?? !heldBack.some(({ uuid }) => uuid === old))
  return withReplacements(cases, choices, new Set(kept))
}
