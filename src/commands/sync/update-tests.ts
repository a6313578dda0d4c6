import { toProblem, warning, type Problem } from '../../support/problem.ts'
import { count } from '../../support/words.ts'
import { readTestsToml } from '../../track/cases/tests-toml.ts'
import { planTestsToml, type Choices } from '../../track/cases/edit-tests-toml.ts'
import { isUnchanged, writeChange } from '../../support/files/change.ts'
import { exists } from '../../support/files/paths.ts'
import { loadGenerator } from '../../engine/generator/load.ts'
import { requireGenerator } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Track } from '../../track/track.ts'
import { planPinRecord } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { canBeTried, cautionWarnings, noteMarks } from './cautions.ts'
import { isUndecided } from './compare-cases.ts'
import type { Ledger } from './ledger.ts'
import { includeAll, withReplacements } from './replacements.ts'
import type { Survey } from './survey.ts'
import type { Prompts, SyncOptions, TestsMode } from './types.ts'

export interface TestsUpdate {
  track: Track
  upstream: Upstream
  /** Only a track with generators has one. */
  workspace: Workspace | undefined
  mode: TestsMode
  options: SyncOptions
  ledger: Ledger
}

/**
 * Decides on new cases, moves the pins and regenerates the suites. Each step is judged by the
 * files alone, so after an interruption at any point the next run does what is left.
 * Returns false if the user quit.
 */
export async function updateTests(
  update: TestsUpdate,
  surveys: readonly Survey[],
): Promise<boolean> {
  const { mode, options, ledger } = update
  // Marks matter to a trial and to a prompt. Elsewhere they are only reported, once all is saved.
  const isSettled = mode === 'include' || mode === 'exclude'
  if (!isSettled) readMarks(update, surveys)
  const verified = mode === 'verify' ? await verifiedChoices(update, surveys) : undefined
  const saved: Survey[] = []
  let hasQuit = false
  for (const survey of surveys) {
    const choices = verified ? verified.get(survey) : await decide(survey, mode, options.prompts)
    hasQuit = choices === 'quit'
    if (choices === 'quit') break
    if (!choices) continue
    await ledger.attemptAsync(survey.exercise.slug, async () => {
      await save(update, survey, choices)
      saved.push(survey)
    })
  }
  if (isSettled) readMarks(update, saved)
  for (const survey of saved) ledger.problems.push(...cautionWarnings(survey, mode))
  await regenerate(update, saved)
  return !hasQuit
}

function readMarks({ track, workspace, ledger }: TestsUpdate, surveys: readonly Survey[]): void {
  for (const {
    exercise: { slug },
    isGenerated,
    data,
    changes,
  } of surveys) {
    if (!workspace || !isGenerated || !data || changes.length === 0) continue
    ledger.attempt(slug, () => {
      const { generator } = loadGenerator(workspace, requireGenerator(track.root, slug))
      noteMarks(changes, data.cases, generator.marks ?? [])
    })
  }
}

async function verifiedChoices(
  { workspace, ledger, options }: TestsUpdate,
  surveys: readonly Survey[],
): Promise<Map<Survey, Choices>> {
  const handWritten = surveys.filter(({ isGenerated }) => !isGenerated)
  for (const change of handWritten.flatMap(({ changes }) => changes.filter(isUndecided)))
    change.reason = 'the suite is hand-written, so it cannot be tried'
  const generated = new Map(
    surveys
      .filter(({ isGenerated }) => isGenerated)
      .map((survey) => [{ ...survey, changes: survey.changes.filter(canBeTried) }, survey]),
  )
  const { tryCases } = await import('./trial.ts')
  const tried =
    workspace &&
    (await tryCases(workspace, [...generated.keys()], ledger, options).catch((error: unknown) =>
      ledger.add(toProblem(error)),
    ))
  return new Map([
    ...handWritten.map((survey): [Survey, Choices] => [survey, new Map()]),
    ...[...(tried ?? [])].map(([part, choices]): [Survey, Choices] => [
      generated.get(part)!,
      choices,
    ]),
  ])
}

async function decide(
  { exercise, data, testsToml, changes }: Survey,
  mode: TestsMode,
  prompts: Prompts | undefined,
): Promise<Choices | 'quit'> {
  const cases = data?.cases ?? []
  const undecided = changes.filter(isUndecided)
  if (mode === 'include') return includeAll(cases, testsToml)
  if (mode === 'exclude') return new Map(undecided.map(({ uuid }) => [uuid, false]))

  const choices = new Map<string, boolean>()
  for (const [index, change] of undecided.entries()) {
    const answer = await prompts!.choose({
      slug: exercise.slug,
      change,
      case: cases.find(({ uuid }) => uuid === change.uuid)!,
      position: index + 1,
      total: undecided.length,
    })
    if (answer === 'quit') return answer
    if (answer !== 'skip') choices.set(change.uuid, answer === 'include')
  }
  return withReplacements(cases, choices)
}

async function save(update: TestsUpdate, survey: Survey, choices: Choices): Promise<void> {
  const { track, upstream, ledger } = update
  const { exercise, data, changes, pin } = survey
  const { slug, testsTomlPath } = exercise
  const cases = data?.cases ?? []

  // The user may have edited the file while a prompt or a trial was waiting.
  const before = readTestsToml(testsTomlPath)
  const change = planTestsToml(testsTomlPath, before, cases, choices)
  const record = pin ? planPinRecord(track.root, [slug], upstream) : []
  if ((before || choices.size > 0) && !isUnchanged(change)) {
    await writeChange(track.root, change)
    ledger.note(slug, { scope: 'tests', file: testsTomlPath, status: 'updated' })
  }
  const isAutomatic = update.mode === 'include' || update.mode === 'verify'
  const replaced = new Set(cases.flatMap((item) => item.reimplements ?? []))
  for (const item of changes.filter(isUndecided)) {
    const include = choices.get(item.uuid)
    item.outcome = include === undefined ? 'undecided' : include ? 'included' : 'excluded'
    if (include === false && isAutomatic && replaced.has(item.uuid))
      item.reason ??= 'it is replaced in turn'
  }
  ledger.of(slug).retired = cases
    .map(({ uuid }) => uuid)
    .filter((uuid) => choices.get(uuid) === false && before?.decisions.get(uuid)?.include)

  if (pin) {
    // The record goes first: once the pin has moved, nothing would bring a later run back to it.
    for (const step of [...record, pin]) await writeChange(track.root, step)
    ledger.note(slug, { scope: 'pin', file: pin.path, status: 'updated' })
  }
  const added = changes.filter(({ outcome }) => outcome === 'included').length
  if (added > 0 && !survey.isGenerated) {
    const message = `The suite is hand-written, so it lacks the ${count(added, 'case')} just included.`
    const hint = `Write the tests, or run "trackgen adopt ${slug}" to find a generator.`
    ledger.add(warning(message, { exercise: slug, file: testsTomlPath, hint }))
  }
}

/** Every generated suite is planned, changed or not: an earlier run may have stopped before it. */
async function regenerate(
  { track, workspace, ledger }: TestsUpdate,
  surveys: readonly Survey[],
): Promise<void> {
  if (!workspace) return
  const { planSuites } = await import('../../engine/plan/plan.ts')
  const { settleSuite } = await import('../generate/generate.ts')
  const { lackingInStub } = await import('../verify/stub.ts')
  const requests = surveys
    .filter(({ isGenerated, exercise }) => isGenerated && exists(exercise.testsTomlPath))
    .map(({ exercise }) => ({ exercise }))
  const problems: Problem[] = []
  try {
    for (const plan of await planSuites(workspace, requests)) {
      const { slug, status, file = '' } = await settleSuite(track.root, plan, false, problems)
      if (status !== 'written') continue
      ledger.note(slug, { scope: 'suite', file, status: 'updated' })
      problems.push(
        ...lackingInStub(plan.draft!).map((problem) => ({ ...problem, exercise: slug })),
      )
    }
  } catch (error) {
    problems.push(toProblem(error))
  }
  // Sync reports undecided cases itself, and need not be told to run sync.
  const isEcho = ({ severity, hint }: Problem): boolean =>
    severity === 'warning' && !!hint?.includes('trackgen sync')
  for (const problem of problems) if (!isEcho(problem)) ledger.add(problem)
}
