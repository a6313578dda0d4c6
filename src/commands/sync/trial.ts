import { toProblem } from '../../support/problem.ts'
import { parseTestsToml } from '../../track/cases/tests-toml.ts'
import { matchesExclusion } from '../../track/cases/select.ts'
import { planTestsToml, type Choices } from '../../track/cases/edit-tests-toml.ts'
import { draftSuite } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadGenerator, type GeneratorModule } from '../../engine/generator/load.ts'
import { findGenerator } from '../../engine/generator/locate.ts'
import { renderSuite } from '../../engine/render/suite.ts'
import type { RunResult } from '../../engine/runner.ts'
import { account, generatedPart, type GeneratedPart } from '../../runner/account.ts'
import { hasPassed, withStatus, type RunJob } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { splice } from '../../engine/markers.ts'
import { filesOf } from '../../track/exercise.ts'
import { describeOutcome } from '../verify/describe.ts'
import { isUndecided } from './compare-cases.ts'
import type { Ledger } from './ledger.ts'
import { includedIn, predecessorsOf, withReplacements } from './replacements.ts'
import { loadTypeReader } from '../../engine/types/read-solution.ts'
import type { Survey } from './survey.ts'
import type { CaseChange, SyncOptions } from './types.ts'

/**
 * Tries each undecided case, and each included one that upstream has edited, on the example
 * solution, and notes each `failure`. Returns the choices that follow, for each exercise that
 * can be updated: one whose included cases would no longer pass cannot.
 */
export async function tryCases(
  workspace: Workspace,
  surveys: readonly Survey[],
  ledger: Ledger,
  { onProgress }: SyncOptions,
): Promise<Map<Survey, Choices>> {
  await loadTypeReader(workspace.target)
  const runs: CaseRun[] = []
  const ready = surveys.filter((survey) =>
    ledger.attempt(survey.exercise.slug, () => {
      runs.push(...prepareRuns(workspace, survey))
      return true
    }),
  )
  const results = await runSuites(
    workspace,
    runs.map(({ job }) => job),
    { onProgress: (done, total, { exercise }) => onProgress?.(done, total, exercise.slug) },
  )
  for (const [index, { change, generated }] of runs.entries())
    change.failure = failureOf(generated, results[index]!)

  const tried = new Set(runs.map(({ change }) => change))
  const isBroken = ({ kind, failure }: CaseChange): boolean => kind === 'changed' && !!failure
  return new Map(
    ready
      .filter(({ changes }) => !changes.some(isBroken))
      .map((survey) => [survey, choicesOf(survey, tried)]),
  )
}

interface CaseRun {
  change: CaseChange
  job: RunJob
  generated: GeneratedPart
}

function prepareRuns(workspace: Workspace, survey: Survey): CaseRun[] {
  const { track, target } = workspace
  const { exercise, data, testsToml, changes } = survey
  const included = includedIn(testsToml)
  const replaced = predecessorsOf(data?.cases ?? [], included)
  const candidates = changes.filter((change) =>
    isUndecided(change)
      ? !replaced.has(change.uuid)
      : change.kind === 'changed' && included.includes(change.uuid),
  )
  if (!data || candidates.length === 0) return []

  // What fails here is the exercise's fault, and no one case's.
  const module = loadGenerator(workspace, findGenerator(track.root, exercise.slug)!)
  filesOf(track, exercise, target.files ?? {})
  const exclusions = [...track.settings.exclusions, ...(module.generator.exclusions ?? [])]
  return candidates.flatMap((change) => {
    const item = data.cases.find(({ uuid }) => uuid === change.uuid)!
    if (exclusions.some((exclusion) => matchesExclusion(item, exclusion))) {
      change.reason = 'an exclusion matches it'
      return []
    }
    try {
      return [{ change, ...jobFor(workspace, survey, module, change.uuid) }]
    } catch (error) {
      change.failure = toProblem(error).message
      return []
    }
  })
}

/** The test is written as the whole suite would have it, and is then run without the others. */
function jobFor(
  workspace: Workspace,
  survey: Survey,
  module: GeneratorModule,
  uuid: string,
): Omit<CaseRun, 'change'> {
  const { exercise, data } = survey
  const choices = withReplacements(data!.cases, new Map([[uuid, true]]))
  const { path, after } = planTestsToml(
    exercise.testsTomlPath,
    survey.testsToml,
    data!.cases,
    choices,
  )
  const testsToml = parseTestsToml({ path, text: after, encoding: 'utf-8' })
  const { request, suite, regions } = draftSuite(
    workspace,
    { exercise, module, data, testsToml },
    [],
  )
  const tests = suite.tests
    .filter((test) => test.uuid === uuid)
    .map((test) => ({ ...test, skipped: false, optional: false }))
  const alone = { ...suite, tests, bonus: [] }
  const text = splice(regions, `${renderSuite(request, alone).trimEnd()}\n`)
  const [file] = request.files.test
  const files = { ...request.files, test: [file] as [string] }
  return {
    job: { exercise, files, against: 'example', suite: text },
    generated: generatedPart(
      workspace,
      { request, suite: alone },
      { path: file, text, encoding: 'utf-8' },
    ),
  }
}

function failureOf(generated: GeneratedPart, result: RunResult): string | undefined {
  if (result.install !== undefined) return `It was not run. ${result.install}`
  if (hasPassed(result)) {
    const hasRun = result.isOpaque || account(generated, result).missing.length === 0
    return hasRun ? undefined : 'Its test did not run: code outside the markers hides or skips it.'
  }
  const parts = [...withStatus(result, 'failed').map(describeOutcome), result.fault]
  return parts.filter(Boolean).join('\n') || 'No test passed.'
}

function choicesOf({ data, changes }: Survey, tried: ReadonlySet<CaseChange>): Choices {
  const cases = data?.cases ?? []
  const undecided = changes.filter(isUndecided)
  const choices = new Map(
    undecided.filter(({ failure }) => !failure).map((change) => [change.uuid, tried.has(change)]),
  )
  // A case that a passing one replaces is excluded either way, so its own failure does not count.
  const settled = withReplacements(cases, choices)
  for (const change of undecided) if (settled.has(change.uuid)) delete change.failure
  const failed = undecided.filter(({ failure }) => failure)
  const kept = failed.map(({ replaces }) => replaces)
  const isWorthKeeping = (uuid?: string): boolean =>
    choices.get(uuid ?? '') ?? !undecided.some((change) => change.uuid === uuid)
  return withReplacements(cases, choices, new Set(kept.filter(isWorthKeeping)))
}
