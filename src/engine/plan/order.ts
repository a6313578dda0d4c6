// Reorders a suite's tests, for a generator that has `order` or calls setup().
import { placeOfWord } from '../../support/modules/places.ts'
import { warning, type Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { Test } from '../map/mapped-suite.ts'

/**
 * Each case in `order` starts a run, which continues through the data up to the next listed case.
 * So a new case needs no entry, and an excluded case can still start a run.
 */
export function applyGeneratorOrder(
  { path, generator: { order = [] } }: GeneratorModule,
  cases: readonly Case[],
  known: readonly Case[],
  problems: Problem[],
): readonly Case[] {
  if (order.length === 0) return cases
  const starts = order.map((start) => {
    const named = known.filter(({ uuid }) => uuid?.startsWith(start.toLowerCase()))
    if (named.length === 1) return named[0]
    const message = `The entry ${quote(start)} of "order" matches ${named.length > 0 ? 'several cases' : 'no case'}.`
    const hint = 'Use the full UUID of a case, or remove the entry.'
    problems.push(warning(message, { ...placeOfWord(path, start), hint }))
    return undefined
  })
  let run = -1
  const runs = new Map(
    known.map((item) => [item, (run = starts.includes(item) ? starts.indexOf(item) : run)]),
  )
  return cases.toSorted((a, b) => runs.get(a)! - runs.get(b)!)
}

/**
 * Moves tests with the same group and the same `setup` next to each other, and their cases with
 * them. Tests with a different setup get a separate group, because a setup applies to its whole
 * group.
 */
export function groupBySetup(
  tests: readonly Test[],
  cases: readonly Case[],
): { tests: Test[]; cases: readonly Case[] } {
  if (!tests.some(({ setup }) => setup)) return { tests: [...tests], cases }
  const titles = new Map<string, Map<string | undefined, Test[]>>()
  const blocks: Test[][] = []
  const caseOf = new Map<Test, Case>()
  for (const [index, test] of tests.entries()) {
    const own = test.setup && test.groups.length === 0 ? [test.description] : test.groups
    const setups = titles.get(own.join('\n')) ?? new Map<string | undefined, Test[]>()
    titles.set(own.join('\n'), setups)
    const setup = test.setup?.text
    if (!setups.has(setup)) setups.set(setup, [])
    const number = [...setups.keys()].indexOf(setup) + 1
    const groups = number > 1 && own.length > 0 ? own.with(-1, `${own.at(-1)} (${number})`) : own
    const block = test.setup ? setups.get(setup)! : []
    if (block.length === 0) blocks.push(block)
    block.push({ ...test, groups })
    caseOf.set(block.at(-1)!, cases[index]!)
  }
  const all = blocks.flat()
  return { tests: all, cases: all.map((test) => caseOf.get(test)!) }
}
