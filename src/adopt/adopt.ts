import os from 'node:os'
import pLimit from 'p-limit'
import { failure, toProblem, TrackgenError, type Problem } from '../base/problem.ts'
import { writeChange } from '../files/change.ts'
import { formatWithPrettier } from '../format/prettier.ts'
import { openWorkspace, type Workspace } from '../generate/workspace.ts'
import { generatorPaths } from '../generator/locate.ts'
import type { RunOptions } from '../run/job.ts'
import type { Adoption } from '../targets/adoption.ts'
import { exerciseOf } from '../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../track/track.ts'
import { planPin, planPinRecord } from '../upstream/pin.ts'
import { openUpstream, type Upstream, type UpstreamOptions } from '../upstream/upstream.ts'
import { shortlist, type Candidate, type Shortlist } from './candidates.ts'
import { migrate, type Migration } from './migrate.ts'
import { noFit, type AdoptOutcome } from './outcome.ts'
import { readSubject, type Subject } from './subject.ts'
import { hasWon, runTrials } from './trial.ts'

export interface AdoptOptions extends TrackOptions, UpstreamOptions, Pick<RunOptions, 'timeout'> {
  /** Slugs or globs. */
  exercises?: readonly string[]
  all?: boolean
  /** Write the generator, the pinned data and the suite. */
  update?: boolean
  /** `false` switches the library's modules off. */
  library?: boolean
  onProgress?(stage: 'search' | 'try' | 'confirm', done: number, total: number, slug: string): void
}

export interface AdoptResult {
  root: string
  exercises: AdoptOutcome[]
  problems: Problem[]
}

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
  return { root: track.root, exercises: slugs.map((slug) => outcomes.get(slug)!), problems }
}

async function adoptAll(slugs: readonly string[], run: Run): Promise<void> {
  const { workspace, adoption, options, outcomes } = run
  const during = (stage: 'try' | 'confirm'): RunOptions => ({
    timeout: options.timeout,
    onProgress: (done, total, { exercise }) =>
      options.onProgress?.(stage, done, total, exercise.slug),
  })
  const lists = await searchAll(slugs, run)
  const trials = await runTrials(workspace, lists, during('try'))
  const winners = [...lists].flatMap(([subject, list]) => {
    const own = trials.filter((trial) => trial.subject === subject)
    const winner = own.find(hasWon)
    if (!winner) outcomes.set(subject.exercise.slug, noFit(subject, list, own))
    return winner ? { ...winner, api: list.api } : []
  })
  for (const migration of await migrate(workspace, adoption, winners, during('confirm'))) {
    await conclude(migration, run).catch((error) =>
      run.fail(migration.trial.subject.exercise.slug, error),
    )
  }
}

async function searchAll(slugs: readonly string[], run: Run): Promise<Map<Subject, Shortlist>> {
  const { workspace, adoption, options, outcomes } = run
  let done = 0
  const searchOne = async (slug: string): Promise<[Subject, Shortlist][]> => {
    try {
      const subject = await readSubject(
        workspace,
        adoption,
        exerciseOf(workspace.track, slug),
        run.upstream,
      )
      if ('status' in subject) outcomes.set(slug, { slug, ...subject })
      else
        return [
          [
            subject,
            await formatted(
              workspace,
              slug,
              await shortlist(workspace, adoption, subject, options.library ?? true),
            ),
          ],
        ]
    } catch (error) {
      run.fail(slug, error)
    } finally {
      options.onProgress?.('search', ++done, slugs.length, slug)
    }
    return []
  }
  const limit = pLimit(os.availableParallelism())
  return new Map((await Promise.all(slugs.map((slug) => limit(searchOne, slug)))).flat())
}

/** Modules are TypeScript whatever the track's language, so prettier lays them out. */
async function formatted({ track }: Workspace, slug: string, list: Shortlist): Promise<Shortlist> {
  const format = async <T extends Candidate>(candidate: T): Promise<T> => {
    if (candidate.origin === 'track') return candidate
    const [result] = await formatWithPrettier(track.root, [
      { path: generatorPaths(track.root, slug)[0], text: candidate.source },
    ])
    return result && 'text' in result ? { ...candidate, source: result.text } : candidate
  }
  return {
    ...list,
    candidates: await Promise.all(list.candidates.map(format)),
    closest: list.closest && (await format(list.closest)),
  }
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
