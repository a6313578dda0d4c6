// The `adopt` command turns a hand-written suite into a generated suite with the same tests. For
// each exercise it does the following:
//
// 1. Read the exercise's cases and its suite: read/exercise.ts.
// 2. Pair each test with its case, and choose a generator: generator/choose.ts. The candidates are
//    the exercise's existing generator, a learned one (src/learner) and the library's.
// 3. Evaluate each candidate: generator/evaluate.ts. A generated test replaces a test only if the
//    equivalence check (src/reader/identity.ts) finds them the same. Other tests stay hand-written.
// 4. Place the markers, and learn a layout file that keeps the tests' names, order and formatting:
//    layout/propose.ts. The result is a `Proposal`.
// 5. Format the proposed suite, compare it with the existing suite, check its new tests, and run
//    it: check/check.ts. If a new test fails a check, step 4 is repeated without that test. But if
//    the example solution fails a test that looks like the existing ones, the exercise is refused.
// 6. With `update`, write the files: write.ts.
// 7. Report the outcome: outcome.ts and report/.
//
// Every step can end with a `Refusal`, which says why the exercise is not adopted.
import { failure, toProblem, TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { writeReport } from '../../support/files/report.ts'
import { loadTypeReader } from '../../engine/types/read-solution.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { testForReport } from '../../engine/plan/test-for-report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { loadSuiteFacts } from '../../engine/target.ts'
import { trackFormatter } from '../init/formatter.ts'
import { checkDefaultTarget } from '../init/unset-target.ts'
import { trackWarnings } from '../track-warnings.ts'
import { openWorkspace } from '../workspace.ts'
import type { RunOptions } from '../../runner/job.ts'
import { fullDescription } from '../../track/cases/case.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import { openUpstream, type Upstream, type UpstreamOptions } from '../../track/upstream/upstream.ts'
import { checkAcceptOption, unacceptedCaseErrors } from './read/accepted.ts'
import { compareWithGit } from './report/compare-with-git.ts'
import { checkProposals } from './check/check.ts'
import type { FormattedProposal, Proposal } from './proposal.ts'
import { proposeGenerator } from './generator/choose.ts'
import type { AdoptOutcome, ChangedTest, Refusal, AdoptChoices } from './outcome.ts'
import { proposeByOutline } from './generator/outline.ts'
import { adoptionReport } from './report/markdown.ts'
import { nameOfCase, newTestOf } from './report/explain.ts'
import { retireTemplates, writeAdoption } from './write.ts'
import { readExercise, type ExerciseInfo } from './read/exercise.ts'
import { requireExercises } from '../choose/choose.ts'

export interface AdoptOptions
  extends TrackOptions, UpstreamOptions, Pick<RunOptions, 'timeout'>, AdoptChoices {
  /** Slugs or globs. */
  exercises?: readonly string[]
  all?: boolean
  /** Write the generator, its layout file, the pinned data and the suite. */
  update?: boolean
  /** Write the body of a pull request to this file. */
  report?: string
  onProgress?(stage: 'search' | 'confirm', done: number, total: number, slug: string): void
}

export interface AdoptResult {
  root: string
  exercises: AdoptOutcome[]
  problems: Problem[]
}

const DEPRECATED: Refusal = {
  status: 'left-alone',
  reason: 'The exercise is deprecated, so it is adopted only if you name it.',
}

/** The state of one `adopt` command. A step that ends an exercise records its outcome here. */
interface AdoptRun {
  workspace: Workspace
  propose(info: ExerciseInfo): Promise<Proposal | Refusal>
  options: AdoptOptions
  upstream(): Promise<Upstream>
  outcomes: Map<string, AdoptOutcome>
  fail(slug: string, error: unknown): void
}

/** Finds generators that reproduce the tests of hand-written suites. */
export async function adopt(given: AdoptOptions): Promise<AdoptResult> {
  const options = { ...given, partial: given.partial ?? given.accept !== undefined }
  const { exercises = [], all } = options
  requireExercises(options)
  checkAcceptOption(options)
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  const problems = checkDefaultTarget(workspace)
  const formatter = track.settings.formatter
    ? undefined
    : trackFormatter(track.root, workspace.target)
  if (formatter) problems.push(warning(formatter.advice))
  const propose = await createProposer(workspace, options)
  const named = matchSlugs(exercises, slugsOf(track))
  const slugs = all ? slugsOf(track) : named.slugs
  problems.push(...named.problems)

  let upstream: Promise<Upstream> | undefined
  const outcomes = new Map<string, AdoptOutcome>()
  await adoptAll(slugs, {
    workspace,
    propose,
    options,
    outcomes,
    upstream: () => (upstream ??= openUpstream(track.settings.upstream, options)),
    fail(slug, error) {
      const problem = toProblem(error, { exercise: slug })
      outcomes.set(slug, { slug, status: 'failed', reason: problem.message })
      // A missing upstream or interpreter gives every exercise the same error, so report it once.
      if (problem.file || !problems.some(({ message }) => message === problem.message))
        problems.push(problem)
    },
  })
  problems.push(...((await upstream?.catch(() => undefined))?.problems ?? []))

  // With `all`, some exercises are expected not to be adopted. For a named one, that is an error.
  for (const slug of exercises.filter((pattern) => outcomes.has(pattern))) {
    const { status, reason, advice } = outcomes.get(slug)!
    if (!['no-fit', 'left-alone', 'no-data'].includes(status)) continue
    problems.push(
      failure(`This exercise cannot be adopted. ${reason}`, { exercise: slug, hint: advice }),
    )
  }
  const results = slugs.map((slug) => outcomes.get(slug)!)
  problems.push(...results.flatMap((outcome) => unacceptedCaseErrors(outcome, options)))
  if (!options.explain) for (const outcome of results) delete outcome.explanation
  problems.push(...retireTemplates(workspace, results, options.update))
  problems.push(...(await trackWarnings(workspace, slugs)))
  if (options.report !== undefined)
    problems.push(
      ...writeReport(options.report, adoptionReport(await compareWithGit(workspace, results))),
    )
  return { root: track.root, exercises: results, problems }
}

async function adoptAll(slugs: readonly string[], run: AdoptRun): Promise<void> {
  const { workspace, options, outcomes } = run
  const proposals: Proposal[] = []
  for (const [index, slug] of slugs.entries()) {
    try {
      const exercise = exerciseOf(workspace.track, slug)
      // Some tracks refuse a pull request that touches a deprecated exercise.
      const isSkipped =
        exercise.isDeprecated &&
        !options.exercises?.includes(slug) &&
        !hasGenerator(workspace.track.root, slug)
      const info = await readExercise(workspace, exercise, run.upstream, options)
      const result = 'status' in info ? info : isSkipped ? DEPRECATED : await run.propose(info)
      if ('status' in result) outcomes.set(slug, { slug, ...result })
      else proposals.push(result)
    } catch (error) {
      run.fail(slug, error)
    }
    options.onProgress?.('search', index + 1, slugs.length, slug)
  }

  const runOptions: RunOptions = {
    timeout: options.timeout,
    onProgress: (done, total, { exercise }) =>
      options.onProgress?.('confirm', done, total, exercise.slug),
  }
  const refuse = (proposal: Proposal, refusal: Refusal): void => {
    const { slug } = proposal.info.exercise
    outcomes.set(slug, { slug, explanation: proposal.explain?.(), ...refusal })
  }
  for (const proposal of await checkProposals(workspace, proposals, runOptions, refuse))
    await finishExercise(proposal, run).catch((error) =>
      run.fail(proposal.info.exercise.slug, error),
    )
}

/** Writes the files if asked to, and records the exercise's outcome. */
async function finishExercise(proposal: FormattedProposal, run: AdoptRun): Promise<void> {
  const { candidate, draft, changed = [], kept, untested, notes, isRefactoring } = proposal
  const { slug } = proposal.info.exercise
  if (run.options.update) await writeAdoption(run.workspace, proposal, run.upstream)
  const added = proposal.added.filter((item) => !changed.includes(item))
  const held = [...(proposal.heldBack ?? [])]
  const withheld = held.flatMap(([item, holdBack]) =>
    holdBack.isFailedByExample ? fullDescription(item) : [],
  )
  const heldBack = held.map(([item, { reason, code }]) => ({ ...newTestOf(item, code), reason }))
  const differences = (isChanged: boolean): ChangedTest[] =>
    proposal.differences.flatMap(({ item, diff }) =>
      changed.includes(item) === isChanged ? { ...nameOfCase(item), diff } : [],
    )
  run.outcomes.set(slug, {
    slug,
    status: run.options.update ? 'adopted' : 'fits',
    generator: candidate,
    tests: draft.suite.tests.length,
    gained: added.length,
    gainedTests: added.map(fullDescription),
    newTests: added.map((item) => newTestOf(item, testForReport(draft, item).body.text)),
    rewritten: differences(false),
    changed: differences(true),
    handWritten: [...(proposal.handWritten ?? [])].map(([item, reason]) => ({
      ...nameOfCase(item),
      reason,
    })),
    regions: proposal.regions.all.length,
    explanation: run.options.explain ? proposal.explain?.() : undefined,
    kept,
    untested,
    ...(withheld.length > 0 && { withheld }),
    ...(heldBack.length > 0 && { heldBack }),
    ...(proposal.review?.length && { review: proposal.review }),
    notes,
    ...(isRefactoring && { isRefactoring }),
  })
}

/** Returns the function for steps 2 to 4, which depends on how the target can read its suites. */
async function createProposer(
  workspace: Workspace,
  options: AdoptOptions,
): Promise<AdoptRun['propose']> {
  const { target } = workspace
  await loadTypeReader(target)
  const facts = await loadSuiteFacts(target)
  if (facts) return (info) => proposeGenerator(workspace, facts, info, options)
  if (options.accept)
    throw new TrackgenError(
      `The target ${target.name} cannot read its suites, so --accept does not work with it.`,
      { hint: 'Add "reader" or "suiteFacts" to the target.' },
    )
  const adoption = await target.adoption?.()
  if (adoption)
    return (info) => proposeByOutline(workspace, adoption, info, options.library ?? true)
  throw new TrackgenError(`The target ${target.name} cannot adopt exercises.`, {
    hint: 'Add "reader" or "suiteFacts" to the target, or write the generators by hand.',
  })
}
