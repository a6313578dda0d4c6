import { failure, toProblem, type Problem } from '../../support/problem.ts'
import { withLimitedHeapGrowth } from '../../support/tuning.ts'
import type { Case } from '../../track/cases/case.ts'
import { firstChangedLine, isUnchanged, writeOrDiff } from '../../support/files/change.ts'
import { exists, relativePath } from '../../support/files/paths.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { orphanWarning } from '../../engine/generator/orphans.ts'
import { layoutPathOf } from '../../engine/layout/file.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { settingsPath } from '../../track/settings.ts'
import { openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import type { UpstreamOptions } from '../../track/upstream/upstream.ts'
import { requireGenerator } from '../../engine/plan/draft.ts'
import { unmatchedExclusionWarnings } from '../../engine/plan/option-warnings.ts'
import { planSuites, type OnProgress, type PlannedSuite } from '../../engine/plan/plan.ts'
import { missingFlag } from '../../engine/plan/site-checks.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Changed } from '../choose/changed.ts'
import { chooseSlugs, type ChoiceOptions } from '../choose/choose.ts'
import { trackWarnings } from '../track-warnings.ts'
import { openWorkspace } from '../workspace.ts'

/** `all`, `changed` and globs select only exercises that have a generator. */
export interface GenerateOptions extends TrackOptions, UpstreamOptions, ChoiceOptions {
  /** Write nothing, and report each stale suite with a diff. */
  check?: boolean
  /** Overwrite a suite that has no markers. */
  force?: boolean
  onProgress?: OnProgress
}

export interface SuiteResult {
  slug: string
  status: 'unchanged' | 'written' | 'stale' | 'failed'
  /** The suite's path, unless the exercise failed before that was known. */
  file?: string
  /** The number of generated tests, not counting bonus tests. */
  tests?: number
  diff?: string
}

export interface GenerateResult {
  root: string
  exercises: SuiteResult[]
  /** Set if the option `changed` selected the exercises. */
  changed?: Changed
  problems: Problem[]
}

/** Limits memory use. It is larger than any real track, so a formatter normally starts once. */
const BATCH_SIZE = 250

/**
 * Generates or checks suites. An error in one exercise becomes a problem in the result. Only an
 * error that affects them all, such as an invalid `trackgen.toml`, is thrown as a `TrackgenError`.
 */
export async function generate(options: GenerateOptions): Promise<GenerateResult> {
  return generateIn(openWorkspace(openTrack(options)), options)
}

export async function generateIn(
  workspace: Workspace,
  options: GenerateOptions,
): Promise<GenerateResult> {
  const { track } = workspace
  const known = slugsOf(track)
  const generated = known.filter((slug) => hasGenerator(track.root, slug))
  const { slugs, considered, changed, problems } = await chooseSlugs(
    track,
    options,
    known,
    generated,
  )
  problems.push(...considered.flatMap((slug) => orphanWarning(track.root, slug) ?? []))
  const failed = new Set<string>()
  const fail = (slug: string, error: unknown): void => {
    failed.add(slug)
    problems.push(toProblem(error, { exercise: slug }))
  }
  for (const slug of slugs) {
    try {
      requireGenerator(track.root, slug)
    } catch (error) {
      fail(slug, error)
    }
  }

  const exercises = slugs.map((slug) => exerciseOf(track, slug))
  const unpinned = exercises.filter(
    ({ slug, dataPath, testsTomlPath }) =>
      !failed.has(slug) && !exists(dataPath) && exists(testsTomlPath),
  )
  if (!options.check && unpinned.length > 0) {
    const { pinMissing } = await import('../../track/upstream/pin.ts')
    problems.push(...(await pinMissing(track, unpinned, options, fail)))
  }

  const requests = exercises
    .filter(({ slug }) => !failed.has(slug))
    .map((exercise) => ({ exercise, force: options.force }))
  const settled = new Map<string, SuiteResult>()
  const testFiles = new Map<string, string[]>()
  const cases: Case[] = []
  for (let start = 0; start < requests.length; start += BATCH_SIZE) {
    const batch = requests.slice(start, start + BATCH_SIZE)
    const onProgress: OnProgress = (done, _total, slug) =>
      options.onProgress?.(start + done, requests.length, slug)
    const planBatch = (): Promise<PlannedSuite[]> => planSuites(workspace, batch, onProgress)
    // Limiting the heap costs time, so it is done only for a track that needs several batches.
    for (const plan of await (start === 0 ? planBatch() : withLimitedHeapGrowth(planBatch))) {
      const result = await writeOrCheckSuite(track.root, plan, options.check ?? false, problems)
      settled.set(result.slug, result)
      if (plan.draft) testFiles.set(result.slug, plan.draft.request.files.test)
      if (track.settings.exclusions.length > 0)
        for (const item of plan.draft?.known ?? []) cases.push(item)
    }
  }
  const results = slugs.map((slug): SuiteResult => settled.get(slug) ?? { slug, status: 'failed' })
  // A track-wide exclusion need not match in every exercise, so only a full run can check it.
  if (options.all && results.length > 0 && results.every(({ status }) => status !== 'failed')) {
    problems.push(
      ...unmatchedExclusionWarnings(track.settings.exclusions, cases, settingsPath(track.root)),
    )
  }
  problems.push(...(await trackWarnings(workspace, slugs, testFiles)))
  return { root: track.root, exercises: results, changed, problems }
}

/** Writes or checks one planned suite, and adds any problems to `problems`. */
export async function writeOrCheckSuite(
  root: string,
  plan: PlannedSuite,
  check: boolean,
  problems: Problem[],
): Promise<SuiteResult> {
  const { exercise, change, draft } = plan
  const { slug } = exercise
  problems.push(...plan.problems)
  if (!change) return { slug, status: 'failed' }
  const known = { file: change.path, tests: draft?.suite.tests.length }
  try {
    const flag = draft && missingFlag(draft.request.target, exercise.configPath, change.after)
    if (draft && change.before && !isUnchanged(change)) {
      const { discardWarnings } = await import('./discarded.ts')
      problems.push(...(await discardWarnings(draft, change)))
    }
    // The flag is written first: it is harmless without the suite, but the suite needs it.
    const config = flag && (await writeOrDiff(root, flag.change, check))
    const settled = await writeOrDiff(root, change, check)
    if (settled.status === 'stale') {
      const location = { exercise: slug, file: change.path, line: firstChangedLine(change) }
      const own = change.before
        ? ' The code between the markers is generated, so put your own tests outside the markers, or add their cases to .meta/additional_tests.json.'
        : ''
      const { layout, path } = draft?.request.module ?? {}
      const titles =
        layout && change.before
          ? ` To change a title, edit ${relativePath(root, layoutPathOf(path!))}.`
          : ''
      const hint = `Run "generate-spec ${slug}" to generate it.${own}${titles}`
      problems.push(
        failure(change.before ? 'The suite is stale.' : 'The suite is missing.', {
          ...location,
          hint,
        }),
      )
    }
    if (!config) return { slug, ...settled, ...known }
    if (!check) return { slug, ...config, ...known }
    const hint = `Run "generate-spec ${slug}" to set it.`
    problems.push({ ...flag.problem, ...failure(flag.problem.message, { exercise: slug, hint }) })
    return { slug, ...config, ...known, diff: `${settled.diff ?? ''}${config.diff}` }
  } catch (error) {
    problems.push(toProblem(error, { exercise: slug }))
    return { slug, status: 'failed', ...known }
  }
}
