import type { ReadingFacts } from '../engine/suite-facts.ts'
import { normalForm } from './normal-form.ts'
import type { ReadTest } from './model.ts'
import type { Term } from './terms.ts'

const ASSERTION = /^[\w.$>-]*?(?:assert|expect\(|refute)/

/** Each assertion of a test that ends in several, as a test of its own with what prepares it. */
export function excerptsOf(test: ReadTest, facts: ReadingFacts): ReadTest[] {
  if ('tokens' in facts) return []
  const isCheck = ({ node }: Term): boolean => ASSERTION.test(node.text)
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
