// Detects whether generated code asserts anything, by looking for words such as "assert".
import { snake } from '../support/words.ts'
import { mentions, type Code } from '../engine/code/code.ts'
import { statementsIn, type Statement } from '../engine/tree/tree.ts'

const ASSERTION_WORD = /(?:^|_)(?:assert|expect|refute|should|must|check|verify)s?(?:_|$)/
/** Matches the name in a function definition: the last word before the parameters or the `=`. */
const DEFINED_NAME = /^[^(=]*?(\w+)\s*(?:<[^(]*>)?\s*(?:[(=]|$)/

/** `otherCode` is the rest of the suite, where a helper may do the asserting for the test. */
export function assertsSomething({ text, parts }: Code, otherCode: string): boolean {
  const isAssertion = (statement: Statement): boolean =>
    'body' in statement
      ? statement.body.some(isAssertion)
      : statement.kind === 'assert' || statement.kind === 'compare'
  if (statementsIn(parts).some(isAssertion)) return true
  // Only the generator's own text is searched, so a word in the case's data is not an assertion.
  const source = parts.flatMap((part) => ('source' in part ? part.source : [])).join('\n')
  // A helper's name may be built from the data, as in `check_${property}(`.
  const isCalled = (name: string): boolean =>
    mentions(source, name) || source.includes(`.${name}(`) || mentions(text, name, '\\(')
  return hasAssertion(source) || findAssertingHelpers(otherCode).some(isCalled)
}

function hasAssertion(code: string): boolean {
  return (code.match(/\w+/g) ?? []).some((word) => ASSERTION_WORD.test(snake(word)))
}

/** The names of the blocks that contain an assertion. Blocks are found by their indentation. */
function findAssertingHelpers(code: string): string[] {
  const lines = code.split('\n').filter((line) => /\w/.test(line))
  const depthOf = (line: string): number => line.search(/\S/)
  return lines.flatMap((line, start) => {
    const name = DEFINED_NAME.exec(line)?.[1]
    const end = lines.findIndex((other, index) => index > start && depthOf(other) <= depthOf(line))
    const block = lines.slice(start, end === -1 ? undefined : end).join('\n')
    return name && hasAssertion(block) ? name : []
  })
}
