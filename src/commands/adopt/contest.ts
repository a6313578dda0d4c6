import os from 'node:os'
import pLimit from 'p-limit'
import { formatWithPrettier } from '../../engine/format/prettier.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { generatorPaths } from '../../engine/generator/locate.ts'
import type { RunOptions } from '../../runner/job.ts'
import type { Adoption } from '../../engine/adoption.ts'
import { shortlist, type Candidate, type Shortlist } from './candidates.ts'
import type { Subject } from './subject.ts'
import { hasWon, isTooSlow, runTrials, type Trial } from './trial.ts'

/** An exercise's candidates, and what the real runner made of those that it ran. */
export interface Contest {
  subject: Subject
  list: Shortlist
  trials: Trial[]
}

export interface ContestOptions {
  workspace: Workspace
  adoption: Adoption
  useLibrary: boolean
  trials: RunOptions
  onSearched(done: number, total: number, slug: string): void
  /** An exercise that is reported here has no contest. */
  onError(slug: string, error: unknown): void
}

/** Lists candidates and runs them. Where none wins after a brief search, a full one follows. */
export async function holdContests(
  subjects: readonly Subject[],
  options: ContestOptions,
): Promise<Contest[]> {
  const firsts = await holdRound(
    subjects.map((subject) => ({ subject, trials: [] })),
    options,
    true,
  )
  const open = firsts.filter(
    ({ list, trials }) =>
      list.hasMore && !trials.some((trial) => hasWon(trial) || isTooSlow(trial)),
  )
  const seconds = await holdRound(open, options, false)
  return [...firsts.filter((contest) => !open.includes(contest)), ...seconds]
}

async function holdRound(
  entrants: readonly Omit<Contest, 'list'>[],
  options: ContestOptions,
  isFirst: boolean,
): Promise<Contest[]> {
  const { workspace, adoption, useLibrary } = options
  let done = 0
  const enter = async ({ subject, trials }: Omit<Contest, 'list'>): Promise<Contest[]> => {
    const { slug } = subject.exercise
    try {
      const list = await shortlist(workspace, adoption, subject, { useLibrary, isFirst })
      return [{ subject, trials, list: await formatted(workspace, slug, list) }]
    } catch (error) {
      options.onError(slug, error)
      return []
    } finally {
      options.onSearched(++done, entrants.length, slug)
    }
  }
  const limit = pLimit(os.availableParallelism())
  const contests = (await Promise.all(entrants.map((entrant) => limit(enter, entrant)))).flat()

  // A slow suite that started last would leave the other cores idle.
  const slowFirst = contests.toSorted(
    (a, b) => Number(b.list.mayBeSlow ?? 0) - Number(a.list.mayBeSlow ?? 0),
  )
  const untried = slowFirst.map(({ subject, list, trials }) => {
    const isNew = ({ source }: Candidate): boolean => !trials.some((old) => old.source === source)
    return [subject, list.candidates.filter(isNew)] as const
  })
  const results = await runTrials(workspace, new Map(untried), options.trials)
  return contests.map((contest) => ({
    ...contest,
    trials: [...contest.trials, ...results.filter(({ subject }) => subject === contest.subject)],
  }))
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
