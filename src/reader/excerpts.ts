// Splits a test that checks several cases into excerpts, which can each be paired with one case.
import type { ReadingFacts } from '../engine/suite-facts.ts'
import { normalForm } from './normal-form.ts'
import type { ReadTest } from './model.ts'
import type { CodeTerm } from './terms.ts'

const ASSERTION = /^[\w.$>-]*?(?:assert|expect\(|refute)/

/** If a test ends in several assertions, returns one test for each, with the shared setup code. */
export function excerptsOf(test: ReadTest, facts: ReadingFacts): ReadTest[] {
  if ('tokens' in facts) return []
  const isCheck = ({ node }: CodeTerm): boolean => ASSERTION.test(node.text)
  const first = test.written.findIndex(isCheck)
  const checks = test.written.slice(first)
  if (checks.length < 2 || !checks.every(isCheck)) return []
  return checks.map((check, index) => {
    const written = [...test.written.slice(0, first), check]
    const normal = normalForm(
      test.statements.filter((_, at) => at < first || at === first + index),
      facts,
    )
    return { ...test, title: '', written, normal, omitted: checks.slice(0, index) }
  })
}
