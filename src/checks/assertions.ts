// Tells whether generated code asserts anything, by the words that test frameworks use for it.
import { snake } from '../support/words.ts'
import { mentions, type Code } from '../engine/code/code.ts'
import type { Statement } from '../engine/tree/tree.ts'

const ASSERTION_WORD = /(?:^|_)(?:assert|expect|refute|should|must|check|verify)s?(?:_|$)/
/** The name in a line that defines a function: the last word before its parameters or its `=`. */
const DEFINED_NAME = /^[^(=]*?(\w+)\s*(?:<[^(]*>)?\s*(?:[(=]|$)/

/** `around` is the rest of the suite's code, in which a helper may assert for the test. */
export function assertsSomething({ text, parts }: Code, around: string): boolean {
  const isAssertion = (statement: Statement): boolean =>
    'body' in statement
      ? statement.body.some(isAssertion)
      : statement.kind === 'assert' || statement.kind === 'compare'
  if (parts.some((part) => 'statements' in part && part.statements.some(isAssertion))) return true
  // This is the generator's own text, so a word in the case's data cannot pass for an assertion.
  const source = parts.flatMap((part) => ('source' in part ? part.source : [])).join('\n')
  // A helper's name may be put together from the data, as in `check_${property}(`.
  const isCalled = (name: string): boolean =>
    mentions(source, name) || source.includes(`.${name}(`) || mentions(text, name, '\\(')
  return hasAssertion(source) || assertingHelpers(around).some(isCalled)
}

function hasAssertion(code: string): boolean {
  return (code.match(/\w+/g) ?? []).some((word) => ASSERTION_WORD.test(snake(word)))
}

/** The names of the blocks that have an assertion. A block is what is indented under a line. */
function assertingHelpers(code: string): string[] {
  const lines = code.split('\n').filter((line) => /\w/.test(line))
  const depthOf = (line: string): number => line.search(/\S/)
  return lines.flatMap((line, start) => {
    const name = DEFINED_NAME.exec(line)?.[1]
    const end = lines.findIndex((other, index) => index > start && depthOf(other) <= depthOf(line))
    const block = lines.slice(start, end === -1 ? undefined : end).join('\n')
    return name && hasAssertion(block) ? name : []
  })
}
