import { createHash } from 'node:crypto'
import path from 'node:path'
import { isFolder, relativePath } from '../../support/files/paths.ts'
import { withScratch } from '../../support/files/scratch.ts'
import { toProblem, TrackgenError, warning, type Problem } from '../../support/problem.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunOptions } from '../../runner/job.ts'
import { requireRunner } from '../../runner/script.ts'
import { filesOf, type Exercise } from '../../track/exercise.ts'
import { baseCommit, changedFiles } from '../../track/history.ts'
import { matchSlugs, openTrack, type TrackOptions } from '../../track/track.ts'
import { allExercises } from '../choose/choose.ts'
import { checkDefaultTarget } from '../init/unset-target.ts'
import { openWorkspace } from '../workspace.ts'
import { compareAll, type SolutionEntry, type SolutionImpact } from './compare.ts'
import { problemsOf } from './problems.ts'
import {
  findSolutionFolders,
  containsSolution,
  readSolution,
  withoutManifests,
  type SolutionFolder,
} from './solutions.ts'
import { changeOf, type GitComparison } from './suites.ts'

export interface ImpactOptions extends TrackOptions, RunOptions {
  /** A folder with students' solutions, at any depth. They run with your user's permissions. */
  folder: string
  /** The git ref that has the old suites. Default: where the branch left the default branch. */
  since?: string
  /** Slugs or globs. Default: every exercise. */
  exercises?: readonly string[]
}

export type { SolutionImpact }

export interface ImpactResult {
  root: string
  /** The commit that has the old suites. */
  since: string
  solutions: SolutionImpact[]
  /** The exercises whose suite has changed, but for which no solution passes the old suite. */
  uncovered: string[]
  problems: Problem[]
}

/** A solution's folder. It has an entry if its suite has changed. Identical solutions share one. */
interface FoundSolution extends SolutionFolder {
  entry?: SolutionEntry
}

/** Runs students' solutions on the suites of an earlier commit, and on the current suites. */
export async function impact(options: ImpactOptions): Promise<ImpactResult> {
  const workspace = openWorkspace(openTrack(options))
  const { track } = workspace
  const warnings = checkDefaultTarget(workspace)
  requireRunner(workspace)
  const top = path.resolve(options.folder)
  if (!isFolder(top))
    throw new TrackgenError('There is no such folder.', { file: top, hint: FOLDER_HINT })
  const known = allExercises(track)
  const all = known.map(({ slug }) => slug)
  const { slugs, problems } = options.exercises?.length
    ? matchSlugs(options.exercises, all)
    : { slugs: all, problems: [] }
  const commit = await baseCommit(track.root, options.since)
  const changed = await changedFiles(track.root, commit)
  const { folders, problems: unread } = findSolutionFolders(top, new Set(all))
  problems.push(...warnings, ...unread)

  return withScratch(async (scratch) => {
    const found: FoundSolution[] = []
    const changedSlugs: string[] = []
    for (const exercise of known.filter(({ slug }) => slugs.includes(slug))) {
      try {
        const gathered = await findSolutionsOf(workspace, exercise, folders, {
          commit,
          changed,
          scratch,
        })
        found.push(...gathered.found)
        if (gathered.hasChanged) changedSlugs.push(exercise.slug)
      } catch (error) {
        problems.push(toProblem(error, { exercise: exercise.slug }))
      }
    }
    if (found.length === 0 && slugs.length > 0)
      problems.push(
        toProblem('This folder has no solution to run.', { file: top, hint: FOLDER_HINT }),
      )
    else if (found.length > 0 && changedSlugs.length === 0) {
      const hint = 'If the change is already committed, pass an earlier commit with --since.'
      problems.push(warning('No suite has changed, so no solution was run.', { hint }))
    }

    const entries = [...new Set(found.flatMap(({ entry }) => entry ?? []))]
    const comparisons = await compareAll(workspace, entries, options)
    const solutions = found.map(({ slug, folder, entry }): SolutionImpact => ({
      slug,
      file: folder,
      ...(entry ? comparisons.get(entry)! : { status: 'not-run', failures: [] }),
    }))
    const covered = new Set(solutions.filter(passedBefore).map(({ slug }) => slug))
    return {
      root: track.root,
      since: commit,
      solutions,
      uncovered: changedSlugs.filter((slug) => !covered.has(slug)),
      problems: [...problems, ...problemsOf(solutions, top)],
    }
  })
}

const FOLDER_HINT =
  "Each solution's files must be in a folder named after its exercise, or in a subfolder of that folder."

function passedBefore({ status }: SolutionImpact): boolean {
  return status === 'passes' || status === 'broken' || status === 'fails-gained'
}

async function findSolutionsOf(
  workspace: Workspace,
  exercise: Exercise,
  folders: readonly SolutionFolder[],
  history: GitComparison,
): Promise<{ found: FoundSolution[]; hasChanged: boolean }> {
  const { track, target } = workspace
  const change = await changeOf(workspace, exercise, history)
  const own = folders.filter(({ slug }) => slug === exercise.slug)
  const hasChanged = change !== undefined
  if (own.length === 0) return { found: [], hasChanged }

  const { solution } = change?.before.files ?? filesOf(track, exercise, target.files ?? {})
  const names = withoutManifests(
    solution.map((file) => relativePath(exercise.folder, file)),
    target,
  )
  const entries = new Map<string, SolutionEntry>()
  const found = own
    .filter(({ folder }) => containsSolution(folder, names))
    .map((candidate): FoundSolution => {
      if (!change) return candidate
      const files = readSolution(candidate.folder, change, target)
      const key = createHash('sha256').update(JSON.stringify(files)).digest('hex')
      if (!entries.has(key)) entries.set(key, { change, files })
      return { ...candidate, entry: entries.get(key) }
    })
  return { found, hasChanged }
}
