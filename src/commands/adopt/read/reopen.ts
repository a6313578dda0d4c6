// Prepares an adopted suite to be read as hand-written again, so that `--accept` can generate more
// of its tests.
import { isUnchanged } from '../../../support/files/change.ts'
import { applyEdits, lineStart } from '../../../support/edit/text.ts'
import { betweenMarkers, isTestsOnly, listNameOf } from '../../../engine/markers.ts'
import { planSuites, type PlannedSuite } from '../../../engine/plan/plan.ts'
import type { SuiteItem, ReadGroup } from '../../../reader/model.ts'
import { createSuiteReader } from '../../../reader/suite.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { loadSuiteFacts } from '../../../engine/target.ts'
import type { Exercise } from '../../../track/exercise.ts'
import type { Refusal } from '../outcome.ts'

/** Returns the suite's text without the generated helpers, which would otherwise appear twice. */
export async function reopen(
  workspace: Workspace,
  exercise: Exercise,
  text: string,
): Promise<string | Refusal> {
  const { slug } = exercise
  const [{ draft, change, problems }] = (await planSuites(workspace, [{ exercise }])) as [
    PlannedSuite,
  ]
  if (draft?.handWrittenCases.length === 0)
    return { status: 'generated', reason: 'Every included case already has a generated test.' }
  if (!draft || !change || !isUnchanged(change)) {
    const error = problems.find(({ severity }) => severity === 'error')
    return {
      status: 'left-alone',
      reason: error ? `The suite cannot be generated. ${error.message}` : 'The suite is stale.',
      advice: `Make "generate-spec ${slug}" pass first.`,
    }
  }
  if (
    !isTestsOnly(draft.regions) ||
    draft.suite.bonus.length > 0 ||
    (draft.regions.all.some(listNameOf) && !workspace.target.reader)
  ) {
    return {
      status: 'left-alone',
      reason: 'The generated region contains more than the tests for the cases.',
      advice: `Delete the hand-written test and the mark that makes its case hand-written. Then run "generate-spec ${slug}".`,
    }
  }
  const facts = await loadSuiteFacts(workspace.target)
  if (!facts || 'tokens' in facts) return text
  const { root } = (await createSuiteReader(facts, change.path))(text)
  const isGenerated = betweenMarkers(text, workspace.target.comment)
  const helpersIn = ({ items }: ReadGroup): SuiteItem[] =>
    items.flatMap((item) =>
      item.kind === 'group' && !isGenerated(item)
        ? helpersIn(item)
        : item.kind === 'support' && isGenerated(item)
          ? item
          : [],
    )
  const edits = helpersIn(root).map(({ start, end }) => ({
    start: lineStart(text, start),
    end: end + /^\n*/.exec(text.slice(end))![0].length,
    text: '',
  }))
  return applyEdits(text, edits)
}
