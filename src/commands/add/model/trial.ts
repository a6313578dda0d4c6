// Generates the new suite with a model's generator, and checks each test against its case.
import { toProblem, TrackgenError, type Problem } from '../../../support/problem.ts'
import { isError } from '../../../support/values.ts'
import { quote } from '../../../support/words.ts'
import { fullDescription, type Case } from '../../../track/cases/case.ts'
import {
  deriveAccepts,
  isErrorMessage,
  type AcceptedCases,
} from '../../../checks/derive-accepts.ts'
import { checkNewTests } from '../../../checks/new-tests.ts'
import { createProbe } from '../../../checks/probe.ts'
import { loadGenerator, withLayout } from '../../../engine/generator/load.ts'
import { parseLayout } from '../../../engine/layout/file.ts'
import type { Draft, SuiteRequest } from '../../../engine/plan/draft.ts'
import { planSuites, type PlannedSuite } from '../../../engine/plan/plan.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'

/** The texts of a generator and of its layout file. */
export interface GeneratorTexts {
  path: string
  source: string
  layout: string | undefined
}

/** Plans the suite, or returns the problem that the generator causes. */
export async function planWith(
  workspace: Workspace,
  request: SuiteRequest,
  { path, source, layout }: GeneratorTexts,
): Promise<Required<PlannedSuite> | Problem> {
  try {
    const loaded = loadGenerator(workspace, path, source)
    const module = withLayout(loaded, layout === undefined ? undefined : parseLayout(path, layout))
    const [plan] = await planSuites(workspace, [{ ...request, module }])
    return plan!.change ? (plan as Required<PlannedSuite>) : plan!.problems.at(-1)!
  } catch (error) {
    if (error instanceof TrackgenError) return toProblem(error)
    throw error
  }
}

/** Finds the first test that does not match its case, and describes the error in a clause. */
export async function findWrongTest(
  workspace: Workspace,
  draft: Draft,
): Promise<string | undefined> {
  const cases = draft.selection.included
  // Every case counts as a known kind, because the model's data has already been compared with
  // them.
  const [finding] = await checkNewTests(workspace, draft, cases, cases)
  if (finding) {
    const [item, [first]] = finding
    return `the test of ${quote(fullDescription(item))} has a problem: ${first!.message.replace(/\.$/, '')}`
  }
  const probe = createProbe(draft)
  const isSame = (item: Case, changes: Partial<Case>): boolean =>
    probe.testFor({ ...item, ...changes })?.body.text === probe.testFor(item)?.body.text
  const properties = [...new Set(cases.map(({ property }) => property))]
  const results = cases.map(({ expected }) => expected).filter((value) => !isError(value))
  for (const item of cases) {
    const test = `the test of ${quote(fullDescription(item))}`
    if (properties.some((property) => property !== item.property && isSame(item, { property })))
      return `${test} would be the same for another property`
    if (isError(item.expected) && results.some((expected) => isSame(item, { expected })))
      return `${test} would be the same for a result as for an error`
  }
  return undefined
}

/** The kinds of case that the suite has, for the generator's `accepts`. */
export function acceptsOf(draft: Draft): AcceptedCases {
  return deriveAccepts(createProbe(draft), draft.selection.included, { mayIgnore: isErrorMessage })
}
