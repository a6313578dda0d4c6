import { groupBy } from '../../support/collections.ts'
import { relativePath } from '../../support/files/paths.ts'
import { failure, warning, type Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import type { SolutionImpact } from './compare.ts'

const TESTS_SHOWN = 5
const SOLUTIONS_SHOWN = 3

/** One problem of each kind per exercise, with solutions grouped by test. Errors come last. */
export function problemsOf(solutions: readonly SolutionImpact[], top: string): Problem[] {
  const each = (
    statuses: readonly SolutionImpact['status'][],
    describe: (some: SolutionImpact[]) => Problem | undefined,
  ): Problem[] => {
    const chosen = solutions.filter(({ status }) => statuses.includes(status))
    return groupBy(chosen, ({ slug }) => slug).flatMap((some) => {
      const problem = describe(some)
      return problem ? { ...problem, exercise: some[0]!.slug } : []
    })
  }
  const amount = (some: readonly unknown[]): string => count(some.length, 'solution')

  return [
    ...each(['undecided'], (some) =>
      warning(`${amount(some)} could not be compared.`, {
        detail: describeByCause(some, top, ({ reason }) => [{ title: reason! }]),
      }),
    ),
    ...each(['now-passes'], (some) =>
      warning(`The suite is less strict: it passes ${amount(some)} that the old suite failed.`, {
        detail: describeByCause(some, top, (solution) => causesOf(solution, false)),
      }),
    ),
    ...each(['fails-gained', 'broken'], (all) => {
      const some = all.filter((solution) => causesOf(solution, true).length > 0)
      if (some.length === 0) return undefined
      return warning(`The new tests fail ${amount(some)} that passed before.`, {
        detail: describeByCause(some, top, (solution) => causesOf(solution, true)),
      })
    }),
    ...each(['broken'], (some) =>
      failure(`The change breaks ${amount(some)} that passed before.`, {
        detail: describeByCause(some, top, (solution) => causesOf(solution, false)),
        hint: 'The failures are not caused by new tests. Unless you meant to make the suite stricter, undo the change.',
      }),
    ),
  ]
}

interface Cause {
  title: string
  message?: string
}

function causesOf({ status, failures, fault }: SolutionImpact, isGained: boolean): Cause[] {
  const tests = failures
    .filter((test) => test.isGained === isGained)
    .map(({ name, message }) => ({ title: quote(name), message }))
  const hasFault = fault !== undefined && isGained === (status === 'fails-gained')
  return hasFault ? [{ title: 'The whole suite', message: fault }, ...tests] : tests
}

function describeByCause(
  solutions: readonly SolutionImpact[],
  top: string,
  causesFor: (solution: SolutionImpact) => Cause[],
): string {
  const groups = new Map<string, Cause & { folders: string[] }>()
  for (const solution of solutions) {
    for (const cause of causesFor(solution)) {
      if (!groups.has(cause.title)) groups.set(cause.title, { ...cause, folders: [] })
      groups.get(cause.title)!.folders.push(relativePath(top, solution.file) || '.')
    }
  }
  const blocks = [...groups.values()].map(({ title, message, folders }) => {
    const excerpt = message
      ?.trim()
      .replace(/\s*\n\s*/g, ' ')
      .slice(0, 160)
    const lines = firstOf(folders, SOLUTIONS_SHOWN, 'solution')
    return [excerpt ? `${title}: ${excerpt}` : title, ...lines].join('\n  ')
  })
  return firstOf(blocks, TESTS_SHOWN, 'test').join('\n')
}

function firstOf(items: readonly string[], most: number, noun: string): string[] {
  const rest = count(items.length - most, `more ${noun}`)
  return items.length > most
    ? [...items.slice(0, most), `and ${rest}; --json lists all`]
    : [...items]
}
