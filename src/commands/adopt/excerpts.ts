// A test that checks several cases stays hand-written, but shows how to write a test for each.
import type { Case } from '../../track/cases/case.ts'
import { pairTests, type Pair } from './pairing.ts'
import { normalForm } from './read/normal-form.ts'
import type { ReadTest } from './read/suite.ts'
import type { Study } from './trial.ts'

/** The single assertions of these tests that have all of a case's data, each with what prepares it. */
export function pairExcerpts(
  { old, facts }: Study,
  tests: readonly ReadTest[],
  cases: readonly Case[],
): Pair[] {
  const excerpts = tests.flatMap((test) => {
    const statements = test.written
    const wordOf = (index: number): string | undefined =>
      /^[\w.$>-]*?(?:assert|expect|refute)/.exec(statements.at(index)!.node.text)?.[0]
    const first = statements.findIndex((_, index) => wordOf(index))
    const checks = statements.slice(first)
    if (first === -1 || checks.length < 2 || !checks.every((_, at) => wordOf(first + at))) return []
    return checks.map((check): ReadTest => {
      const written = [...statements.slice(0, first), check]
      const omitted = checks.filter(({ start }) => start < check.start)
      return { ...test, title: '', written, normal: normalForm(written, facts), omitted }
    })
  })
  return pairTests(old, excerpts, cases).filter(({ isSure }) => isSure)
}
