import type { Problem } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { Code } from '../code/code.ts'
import type { Rejection } from '../format/source.ts'
import type { Draft } from './draft.ts'
import { formatDrafts, formatterInputOf } from './format-drafts.ts'
import { renderSubset } from './subset.ts'
import type { Workspace } from './workspace.ts'

/**
 * Finds the case whose code the formatter rejects. The formatter's line number is not enough,
 * because a parser often reports an unclosed bracket much later. So this formats each test as a
 * suite of its own.
 */
export async function explainRejection(
  workspace: Workspace,
  draft: Draft,
  whole: Rejection,
): Promise<Problem> {
  const { target } = workspace
  const { request, suite } = draft
  const tests = [...suite.tests, ...suite.bonus]
  // A test that is known to be valid goes first. If that is rejected too, the error is outside the
  // tests.
  const { writer } = suite.scope
  const validTest = {
    ...tests[0]!,
    body: new Code(target.syntax.equal?.('1', '1', { value: 1 }, writer.tools()) ?? '1'),
  }
  const sources = [validTest, ...tests].map((only) => ({
    ...draft,
    texts: renderSubset(draft, [only]),
  }))
  const results = await formatDrafts(workspace, sources)
  const failing = results.flatMap((result, index) =>
    'rejection' in result ? [{ ...result, index }] : [],
  )
  const isShared = failing.length === results.length
  const culprit = isShared ? undefined : failing.find(({ index }) => index > 0)
  const test = culprit && tests[culprit.index - 1]

  const { message, line } = culprit?.rejection ?? whole
  const lines = formatterInputOf(target, culprit ? sources[culprit.index]! : draft).split('\n')
  const where = test
    ? `the code for the case ${quote([...test.groups, test.description].join(' -> '))}${test.uuid ? ` (${test.uuid})` : ''}`
    : `the suite's helpers${request.testsOnly ? ', template or hand-written part' : ' or template'}`
  return {
    severity: 'error',
    file: request.module.path,
    message: `The formatter rejects ${where}: ${message}`,
    detail:
      line === undefined
        ? test?.body.text
        : lines.slice(Math.max(line - 3, 0), line + 1).join('\n'),
    hint: 'Fix the code that the generator writes. The suite was not changed.',
  }
}
