import os from 'node:os'
import pLimit from 'p-limit'
import { failure, toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import { writeChange } from '../../support/files/change.ts'
import { writeReport } from '../../support/files/report.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { openWorkspace } from '../workspace.ts'
import type { RunOptions } from '../../runner/job.ts'
import type { Adoption } from '../../engine/adoption.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import { planPin, planPinRecord } from '../../track/upstream/pin.ts'
import { openUpstream, type Upstream, type UpstreamOptions } from '../../track/upstream/upstream.ts'
import { holdContests } from './contest.ts'
import { migrate, type Migration } from './migrate.ts'
import { noFit, type AdoptOutcome } from './outcome.ts'
import { markdownReport } from './report.ts'
import { retireTemplates } from './retire.ts'
import { readSubject, type Subject } from './subject.ts'
import { hasWon } from './trial.ts'

export interface AdoptOptions extends TrackOptions, UpstreamOptions, Pick<RunOptions, 'timeout'> {
  /** Slugs or globs. */
  exercises?: readonly string[]
  all?: boolean
  /** Write the generator, the pinned data and the suite. */
  update?: boolean
  /** A file to write the body of a pull request to. */
  report?: string
  /** `false` switches the library's modules off. */
  library?: boolean
  onProgress?(stage: 'search' | 'try' | 'confirm', done: number, total: number, slug: string): void
}

export interface AdoptResult {
  root: string
  exercises: AdoptOutcome[]
  problems: Problem[]
}

/** The part of `verify`'s time limit that a suite gets here, so that it passes on a slower machine too. */
const TIME_SHARE = 1 / 2

/** What the stages share. Each records an outcome for the exercises that go no further. */
interface Run {
  workspace: Workspace
  adoption: Adoption
  options: AdoptOptions
  upstream(): Promise<Upstream>
  outcomes: Map<string, AdoptOutcome>
  fail(slug: string, error: unknown): void
}

/** Finds, for hand-written exercises, generators under which their example solutions pass. */
export async function adopt(options: AdoptOptions): Promise<AdoptResult> {
  const { exercises = [], all } = options
  if (!all && exercises.length === 0)
    throw new TrackgenError('No exercise is named.', {
      hint: 'Give slugs or globs, or --all for every exercise.',
    })
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  const adoption = await workspace.target.adoption?.()
  if (!adoption)
    throw new TrackgenError(`The target ${workspace.target.name} cannot adopt exercises.`, {
      hint: 'Write the generators by hand.',
    })
  const named = matchSlugs(exercises, slugsOf(track))
  const slugs = all ? slugsOf(track) : named.slugs
  const { problems } = named

  let upstream: Promise<Upstream> | undefined
  const outcomes = new Map<string, AdoptOutcome>()
  await adoptAll(slugs, {
    workspace,
    adoption,
    options,
    outcomes,
    upstream: () => (upstream ??= openUpstream(track.settings.upstream, options)),
    fail(slug, error) {
      const problem = toProblem(error, { exercise: slug })
      outcomes.set(slug, { slug, status: 'failed', reason: problem.message })
      // A missing upstream or interpreter fails every exercise in the same words.
      if (problem.file || !problems.some(({ message }) => message === problem.message))
        problems.push(problem)
    },
  })
  problems.push(...((await upstream?.catch(() => undefined))?.problems ?? []))

  // Among all exercises some are expected not to fit. One that is asked for by name is a failure.
  for (const slug of exercises.filter((pattern) => outcomes.has(pattern))) {
    const { status, reason } = outcomes.get(slug)!
    if (!['no-fit', 'left-alone', 'no-data'].includes(status)) continue
    problems.push(
      failure(`It cannot be adopted. ${reason}`, {
        exercise: slug,
        hint: `Write generators/${slug}.ts yourself, then run this again.`,
      }),
    )
  }
  const results = slugs.map((slug) => outcomes.get(slug)!)
  problems.push(...retireTemplates(workspace, results, options.update))
  if (options.report !== undefined)
    problems.push(...writeReport(options.report, markdownReport(results)))
  return { root: track.root, exercises: results, problems }
}

async function adoptAll(slugs: readonly string[], run: Run): Promise<void> {
  const { workspace, adoption, options, outcomes } = run
  const during = (stage: 'try' | 'confirm'): RunOptions => ({
    timeout: options.timeout ?? Math.ceil(workspace.track.settings.verify.timeout * TIME_SHARE),
    onProgress: (done, total, { exercise }) =>
      options.onProgress?.(stage, done, total, exercise.slug),
  })
  const contests = await holdContests(await readSubjects(slugs, run), {
    workspace,
    adoption,
    useLibrary: options.library ?? true,
    trials: during('try'),
    onSearched: (...progress) => options.onProgress?.('search', ...progress),
    onError: run.fail,
  })
  const winners = contests.flatMap(({ subject, list, trials }) => {
    const winner = trials.find(hasWon)
    if (!winner) outcomes.set(subject.exercise.slug, noFit(subject, list, trials))
    return winner ? { ...winner, api: list.api } : []
  })
  for (const migration of await migrate(workspace, adoption, winners, during('confirm'))) {
    await conclude(migration, run).catch((error) =>
      run.fail(migration.trial.subject.exercise.slug, error),
    )
  }
}

async function readSubjects(slugs: readonly string[], run: Run): Promise<Subject[]> {
  const { workspace, adoption, upstream, outcomes } = run
  const read = async (slug: string): Promise<Subject[]> => {
    try {
      const exercise = exerciseOf(workspace.track, slug)
      const subject = await readSubject(workspace, adoption, exercise, upstream)
      if (!('status' in subject)) return [subject]
      outcomes.set(slug, { slug, ...subject })
    } catch (error) {
      run.fail(slug, error)
    }
    return []
  }
  const limit = pLimit(os.availableParallelism())
  return (await Promise.all(slugs.map((slug) => limit(read, slug)))).flat()
}

async function conclude(
  { trial, obstacle, change, kept, gained, notes }: Migration,
  run: Run,
): Promise<void> {
  const { origin, source, module, tests, subject } = trial
  const { exercise, isPinned, data } = subject
  const { slug } = exercise
  const { root } = run.workspace.track
  const generator = { origin, source }
  if (obstacle !== undefined || !change)
    return void run.outcomes.set(slug, { slug, status: 'left-alone', reason: obstacle, generator })

  if (run.options.update) {
    // The suite goes last. Until it has markers the exercise counts as not adopted, so a run that
    // is cut short at any point is finished by the next.
    const pins = isPinned
      ? []
      : [...planPinRecord(root, [slug], await run.upstream()), planPin(exercise, data)]
    const modules =
      origin === 'track' ? [] : [{ path: module!.path, before: undefined, after: source }]
    for (const item of [...pins, ...modules, change]) await writeChange(root, item)
  }
  const status = run.options.update ? 'adopted' : 'fits'
  run.outcomes.set(slug, {
    slug,
    status,
    generator,
    tests: tests.length,
    gained,
    kept: kept.map(({ title }) => title),
    notes,
  })
}
