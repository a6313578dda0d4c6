import { failure, toProblem, type Problem } from '../../support/problem.ts'
import type { Changed } from '../choose/changed.ts'
import { allExercises, chooseSlugs, type ChoiceOptions } from '../choose/choose.ts'
import { checkDefaultTarget } from '../init/unset-target.ts'
import { openWorkspace } from '../workspace.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { unfinishedProblems } from '../../engine/generator/unfinished.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { loadTypeReader } from '../../engine/types/read-solution.ts'
import { withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { requireRunner } from '../../runner/script.ts'
import type { Exercise } from '../../track/exercise.ts'
import { openTrack, type Track, type TrackOptions } from '../../track/track.ts'
import { repeatFailuresAlone } from './retry.ts'
import { checkExample } from './example.ts'
import { checkTimeLimits } from './time-limits.ts'
import { hasOptionalTests, checkOptional, checkSkipped, optionalOutcomes } from './optional.ts'
import { compileAsSite, type SiteBuild } from './site-build.ts'
import { reasonToSkip } from './skip.ts'
import { checkStub, checkStubBuild } from './stub.ts'
import { readExercise, type ExerciseUnderTest } from './exercise.ts'
import { findUnlistedFiles } from './unlisted.ts'

/** `all` selects every practice and concept exercise, except deprecated ones with no generator. */
export interface VerifyOptions extends TrackOptions, RunOptions, ChoiceOptions {}

export interface Verdict {
  slug: string
  /** `not-run`: the suite needs a tool or library that is not installed. */
  status: 'passed' | 'failed' | 'not-run'
  /** The numbers of tests that passed and were skipped on the example solution. */
  passed: number
  skipped: number
  failures: TestOutcome[]
  /** Why the run of the example solution did not finish. */
  fault?: string
  /** The tests that also pass on the stub. */
  passOnStub: string[]
  /** The results of the optional and bonus tests on the example solution. They never fail it. */
  optional: TestOutcome[]
  /** Set if the track's test script ran the suite. The whole suite then counts as one test. */
  byScript?: true
}

export interface VerifyResult {
  root: string
  exercises: Verdict[]
  /** The exercises that were skipped because `verify.skip` lists them. Absent if there are none. */
  leftOut?: { slug: string; reason: string }[]
  /** Set if the option `changed` selected the exercises. */
  changed?: Changed
  problems: Problem[]
}

/** Runs each suite on the example solution, which must pass, and on the stub, which must fail. */
export async function verify(options: VerifyOptions): Promise<VerifyResult> {
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  const warnings = checkDefaultTarget(workspace)
  requireRunner(workspace)
  const { exercises, leftOut, changed, problems } = await chooseExercises(track, options)

  await loadTypeReader(workspace.target)
  const plans = new Map<Exercise, ExercisePlan>()
  for (const exercise of exercises) {
    try {
      plans.set(exercise, await planExercise(readExercise(workspace, exercise)))
    } catch (error) {
      problems.push(toProblem(error, { exercise: exercise.slug }))
    }
  }
  const jobs = [...plans.values()].flatMap((plan) => plan.jobs)
  const results = await runSuites(workspace, jobs, options)
  problems.push(...(await repeatFailuresAlone(workspace, jobs, results, options)))
  const build = await compileAsSite(workspace, jobs)
  if (build.note) warnings.push(build.note)

  const verdicts = exercises.map((exercise): Verdict => {
    const { slug } = exercise
    const plan = plans.get(exercise)
    if (!plan)
      return {
        slug,
        status: 'failed',
        passed: 0,
        skipped: 0,
        failures: [],
        passOnStub: [],
        optional: [],
      }
    const isRefactoring = track.settings.verify.refactoring.includes(slug)
    const evaluated = evaluateRuns(plan, results.splice(0, plan.jobs.length), build, isRefactoring)
    problems.push(...evaluated.problems.map((problem) => ({ ...problem, exercise: slug })))
    return evaluated.verdict
  })
  return {
    root: track.root,
    exercises: verdicts,
    ...(leftOut.length > 0 && { leftOut }),
    changed,
    problems: [...warnings, ...problems],
  }
}

interface ExercisePlan {
  subject: ExerciseUnderTest
  /**
   * The runs on the example solution, on the stub, and with the optional tests if there are any.
   */
  jobs: RunJob[]
  /** The problems found by reading the exercise's files. */
  findings: Problem[]
}

/** Optional tests run separately, so that one that hangs or crashes cannot fail the others. */
async function planExercise(subject: ExerciseUnderTest): Promise<ExercisePlan> {
  const { exercise, files, target } = subject
  const example: RunJob = { exercise, files, against: 'example' }
  const optional = hasOptionalTests(subject) ? [{ ...example, withOptional: true }] : []
  const onSite = (await target.site?.inspect?.(exercise.folder, files)) ?? []
  return {
    subject,
    jobs: [example, { ...example, against: 'stub' }, ...optional],
    findings: [...findUnlistedFiles(subject), ...onSite],
  }
}

function evaluateRuns(
  { subject, jobs, findings }: ExercisePlan,
  results: RunResult[],
  build: SiteBuild,
  isRefactoring: boolean,
): { verdict: Verdict; problems: Problem[] } {
  const [exampleRun, stub, all] = results as [RunResult, RunResult, RunResult?]
  // The site runs no test on a solution that it cannot compile.
  const example = build.failures.get(jobs[0]!) ?? exampleRun
  const hasError = (found: Problem[]): boolean => found.some(({ severity }) => severity === 'error')
  const optional = all && example.fault === undefined ? optionalOutcomes(example, all) : []
  const ofExample = [...checkExample(subject, example), ...checkSkipped(subject, example, optional)]
  const examplePasses = !hasError(ofExample)
  // With only an exit code, a failed test cannot be told apart from a file that does not load.
  const shouldLoad = examplePasses && !example.isOpaque
  const ofStub = checkStub(subject, { result: stub, isRefactoring, shouldLoad })
  const problems = [
    ...ofExample,
    ...ofStub,
    ...(hasError(ofStub) ? [] : checkStubBuild(subject, build.failures.get(jobs[1]!))),
    ...findings,
    ...checkTimeLimits(subject, example),
    ...(all && examplePasses ? checkOptional(subject, optional, all) : []),
    ...(subject.draft ? unfinishedProblems(subject.draft.request) : []),
  ]
  const wasNotRun = example.install !== undefined && !hasError(ofStub)
  const verdict: Verdict = {
    slug: subject.exercise.slug,
    status: wasNotRun ? 'not-run' : hasError(problems) ? 'failed' : 'passed',
    passed: withStatus(example, 'passed').length,
    // Some targets leave an optional test undefined, so that no runner reports it.
    skipped: Math.max(withStatus(example, 'skipped').length, optional.length),
    failures: withStatus(example, 'failed').map(withoutTime),
    fault: example.fault,
    passOnStub: withStatus(stub, 'passed').map(({ name }) => name),
    optional: optional.map(withoutTime),
    ...(subject.byScript && { byScript: true }),
  }
  return { verdict, problems }
}

/** Removes the duration, so that two runs give the same result. */
function withoutTime(outcome: TestOutcome): TestOutcome {
  return { ...outcome, seconds: undefined }
}

async function chooseExercises(
  track: Track,
  options: VerifyOptions,
): Promise<{
  exercises: Exercise[]
  leftOut: NonNullable<VerifyResult['leftOut']>
  changed?: Changed
  problems: Problem[]
}> {
  const known = allExercises(track)
  const current = known
    .filter(({ slug, isDeprecated }) => !isDeprecated || hasGenerator(track.root, slug))
    .map(({ slug }) => slug)
  const all = known.map(({ slug }) => slug)
  const { slugs, changed, problems } = await chooseSlugs(track, options, all, current)
  if (!changed && slugs.length + problems.length === 0) {
    problems.push(
      failure('The track has no exercise, so no test ran.', {
        hint: 'Add one with "add-practice-exercise hello-world".',
      }),
    )
  }
  const chosen = known.filter(({ slug }) => slugs.includes(slug))
  const leftOut = chosen.flatMap(({ slug }) => {
    const reason = reasonToSkip(track, slug, options.exercises)
    return reason === undefined ? [] : { slug, reason }
  })
  const exercises = chosen.filter(({ slug }) => !leftOut.some((item) => item.slug === slug))
  return { exercises, leftOut, changed, problems }
}
