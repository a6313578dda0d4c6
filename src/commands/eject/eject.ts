// Makes generated suites hand-written again.
import fs from 'node:fs'
import { writeChange } from '../../support/files/change.ts'
import { exists, refuseOutside, relativePath } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { messageOf, toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import { exerciseOf, filesOf } from '../../track/exercise.ts'
import { matchSlugs, openTrack, slugsOf, type TrackOptions } from '../../track/track.ts'
import { generatorPaths } from '../../engine/generator/locate.ts'
import { layoutPathOf } from '../../engine/layout/file.ts'
import { bonusMarker, findRegions, withoutMarkers } from '../../engine/markers.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { inputsOf } from '../choose/inputs.ts'
import { requireExercises } from '../choose/choose.ts'
import { openWorkspace } from '../workspace.ts'

export interface EjectOptions extends TrackOptions {
  /** Slugs or globs. */
  exercises?: readonly string[]
  all?: boolean
  /** Change the files. Without this, the result only says what would change. */
  update?: boolean
}

export interface EjectedExercise {
  slug: string
  /** The suite's path, if it had markers. */
  file?: string
  /** The generator and its layout file. */
  removed: { file: string }[]
}

export interface EjectResult {
  root: string
  /** Only the exercises that had markers or a generator. */
  exercises: EjectedExercise[]
  problems: Problem[]
}

/** Removes the markers from suites and deletes their generators. The tests are not changed. */
export async function eject(options: EjectOptions): Promise<EjectResult> {
  const { exercises = [], all, update = false } = options
  requireExercises(options)
  const track = openTrack(options)
  const workspace = openWorkspace(track)
  const named = matchSlugs(exercises, slugsOf(track))
  const slugs = all ? slugsOf(track) : named.slugs
  const remaining = slugsOf(track).filter((slug) => !slugs.includes(slug))
  const { files: needed } = inputsOf(
    remaining.flatMap((slug) => generatorPaths(track.root, slug)).filter(exists),
  )

  const result: EjectResult = { root: track.root, exercises: [], problems: named.problems }
  for (const slug of slugs) {
    try {
      const ejected = await ejectOne(workspace, slug, needed, update)
      if (ejected.file ?? ejected.removed.length > 0) result.exercises.push(ejected)
    } catch (error) {
      result.problems.push(toProblem(error, { exercise: slug }))
    }
  }
  return result
}

/** The suite is changed first, so that running again finishes an interrupted run. */
async function ejectOne(
  { track, target }: Workspace,
  slug: string,
  needed: ReadonlySet<string>,
  update: boolean,
): Promise<EjectedExercise> {
  const removed = generatorPaths(track.root, slug)
    .flatMap((file) => [layoutPathOf(file), file])
    .filter(exists)
  const shared = removed.find((file) => needed.has(file))
  if (shared)
    throw new TrackgenError('Another generator imports this one, so it cannot be deleted.', {
      file: shared,
      hint: 'Move the shared code to a separate file, or eject both exercises.',
    })
  const [path] = filesOf(track, exerciseOf(track, slug), target.files ?? {}).test
  const before = readText(path)
  if (!before && removed.length > 0)
    throw new TrackgenError('The suite is missing, so the exercise would be left without tests.', {
      file: path,
      hint: `Run "generate-spec ${slug}" first.`,
    })
  const hasMarkers = before !== undefined && findRegions(before, target.comment) !== undefined
  if (update && hasMarkers)
    await writeChange(track.root, {
      path,
      before,
      after: stripMarkers(before.text, target.comment),
    })
  for (const file of update ? removed : []) {
    refuseOutside(track.root, file)
    try {
      fs.rmSync(file)
    } catch (error) {
      throw new TrackgenError(
        `Cannot delete ${relativePath(track.root, file)}: ${messageOf(error)}`,
        { file, hint: 'Delete it yourself.' },
        error,
      )
    }
  }
  return { slug, ...(hasMarkers && { file: path }), removed: removed.map((file) => ({ file })) }
}

/** Removes the markers, and the blank lines next to them that a formatter would reject. */
function stripMarkers(text: string, comment: string): string {
  const lines = withoutMarkers(text, comment).split(/(?<=\n)/)
  const bonus = lines.findIndex((line) => line.trim().startsWith(bonusMarker({ comment })))
  if (bonus >= 0) lines.splice(bonus, lines[bonus + 1]?.trim() === '' ? 2 : 1)
  const ending = /\s*$/.exec(text)![0]
  return lines.join('').trimEnd() + ending
}
