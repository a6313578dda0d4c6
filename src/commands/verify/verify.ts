import { failure, toProblem, TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { count } from '../../support/words.ts'
import { exists } from '../../support/files/paths.ts'
import { openWorkspace } from '../workspace.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import type { RunResult, TestOutcome } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import { exerciseOf, filesOf, type Exercise } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type Track, type TrackOptions } from '../../track/track.ts'
import { explainFailure } from './explain.ts'

export interface VerifyOptions extends TrackOptions, RunOptions {
  /** Slugs or globs. */
  exercises?: readonly string[]
  /** Every practice and concept exercise, except deprecated ones with no generator. */
  all?: boolean
}

export interface Verdict {
  slug: string
  status: 'passed' | 'failed'
  /** The numbers of tests, against the example solution. */
  passed: number
  skipped: number
  failures: TestOutcome[]
  /** What kept the example's run from finishing. */
  fault?: string
  /** The tests that pass against the stub too. */
  passOnStub: string[]
}

export interface VerifyResult {
  root: string
  exercises: Verdict[]
  problems: Problem[]
}

/** Runs suites against their example solutions, which must pass, and their stubs, which must not. */
export async function verify(options: VerifyOptions): Promise<VerifyResult> {
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  const { exercises, problems } = chooseExercises(track, options)

  const jobs = exercises.flatMap((exercise): RunJob[] => {
    try {
      const files = filesOf(track, exercise, workspace.target.files ?? {})
      return [
        { exercise, files, against: 'example' },
        { exercise, files, against: 'stub' },
      ]
    } catch (error) {
      problems.push(toProblem(error, { exercise: exercise.slug }))
      return []
    }
  })
  const results = await runSuites(workspace, jobs, options)

  const verdicts = exercises.map((exercise): Verdict => {
    const { slug } = exercise
    const index = jobs.findIndex((job) => job.exercise === exercise)
    if (index === -1)
      return { slug, status: 'failed', passed: 0, skipped: 0, failures: [], passOnStub: [] }
    const [example, stub] = [results[index]!, results[index + 1]!]
    const found = judge(
      jobs[index]!,
      example,
      track.settings.verify.refactoring.includes(slug) ? undefined : stub,
    )
    problems.push(...found.map((problem) => ({ ...problem, exercise: slug })))
    return {
      slug,
      status: found.some(({ severity }) => severity === 'error') ? 'failed' : 'passed',
      passed: withStatus(example, 'passed').length,
      skipped: withStatus(example, 'skipped').length,
      failures: withStatus(example, 'failed'),
      fault: example.fault,
      passOnStub: withStatus(stub, 'passed').map(({ name }) => name),
    }
  })
  return { root: track.root, exercises: verdicts, problems }
}

function judge(
  { files, exercise }: RunJob,
  example: RunResult,
  stub: RunResult | undefined,
): Problem[] {
  const [file] = files.test
  const problems = explainFailure(file, example)
  const [solution] = files.solution
  if (!exists(solution))
    problems.push(
      failure('The stub is missing.', {
        file: solution,
        hint: 'Write the file that students start from.',
      }),
    )
  const passing = stub ? withStatus(stub, 'passed') : []
  if (passing.length === 0 || !stub) return problems
  const detail = passing.map(({ name }) => name).join('\n')
  if (hasPassed(stub)) {
    const hint = `Make the stub fail. If students only refactor it, add "${exercise.slug}" to refactoring under [verify] in trackgen.toml.`
    return [
      ...problems,
      failure('The suite passes on the stub, so it checks nothing.', { file, detail, hint }),
    ]
  }
  const hint =
    'A test that passes with no solution may be too weak, as one that accepts any error is.'
  return [
    ...problems,
    warning(`The stub passes ${count(passing.length, 'test')}.`, { file, detail, hint }),
  ]
}

function chooseExercises(
  track: Track,
  { exercises = [], all }: VerifyOptions,
): { exercises: Exercise[]; problems: Problem[] } {
  if (!all && exercises.length === 0) {
    throw new TrackgenError('No exercise is named.', {
      hint: 'Give slugs or globs, or --all for every exercise.',
    })
  }
  const known = (['practice', 'concept'] as const).flatMap((kind) =>
    slugsOf(track, kind).map((slug) => exerciseOf(track, slug, kind)),
  )
  const current = known
    .filter(({ slug, isDeprecated }) => !isDeprecated || hasGenerator(track.root, slug))
    .map(({ slug }) => slug)
  const { slugs, problems } = matchSlugs(
    exercises,
    known.map(({ slug }) => slug),
    current,
  )
  const chosen = new Set(all ? [...current, ...slugs] : slugs)
  if (chosen.size + problems.length === 0) {
    problems.push(
      failure('The track has no exercise, so no test ran.', {
        hint: 'Add one with "add-practice-exercise hello-world".',
      }),
    )
  }
  return { exercises: known.filter(({ slug }) => chosen.has(slug)), problems }
}
