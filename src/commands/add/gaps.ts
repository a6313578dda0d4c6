import path from 'node:path'
import type { Gap } from '../../support/gap.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Exercise, ExerciseFiles } from '../../track/exercise.ts'
import type { FileLists } from '../../track/track.ts'
import type { Metadata } from '../../track/upstream/exercises.ts'
import type { ChosenGenerator } from './generator.ts'
import { boilerplateLacking, SKELETON } from './skeleton.ts'

interface Scaffolded {
  workspace: Workspace
  exercise: Exercise
  metadata: Metadata
  authors: readonly string[]
  canGenerate: boolean
  hasData: boolean
  lists: FileLists
  files: ExerciseFiles
  chosen: ChosenGenerator | undefined
  /** The files that have got some content. */
  made: readonly string[]
}

export function gapsOf(state: Scaffolded): Gap[] {
  const {
    workspace,
    exercise,
    metadata,
    authors,
    canGenerate,
    lists,
    files,
    chosen,
    made,
    hasData,
  } = state
  const { track, target } = workspace
  const { slug, folder, configPath } = exercise
  const instructions = path.join(folder, '.docs', 'instructions.md')
  const listed = Object.values(lists).flatMap((names) =>
    names.map((name) => path.join(folder, name)),
  )
  const main = [files.solution[0], files.test[0], files.example[0]]
  const lacking = boilerplateLacking(track, exercise, [...made, ...listed, instructions])
  const hasStub = chosen && canGenerate && target.stub !== undefined
  const why =
    hasData && !canGenerate ? "no target serves the track's language" : 'there is no canonical data'
  const gaps: (Gap | false)[] = [
    chosen?.origin === 'starter' && {
      file: chosen.path,
      todo: `Check that the suite reads well. After a change here, run "generate-spec ${slug}".`,
    },
    !chosen && { file: files.test[0], todo: `Write the suite by hand: ${why}.` },
    !hasStub && { file: files.solution[0], todo: 'Write the stub that students start from.' },
    files.example[0] === undefined
      ? { file: configPath, todo: 'Name an example solution in files.example, and write it.' }
      : {
          file: files.example[0],
          todo: `Write the example solution, then run "trackgen verify ${slug}".`,
        },
    ...listed
      .filter((file) => !main.includes(file) && !made.includes(file))
      .map((file) => ({ file, todo: 'Fill in this empty file.' })),
    !made.includes(instructions) && { file: instructions, todo: 'Write the instructions.' },
    !metadata.blurb && { file: configPath, todo: 'Write the blurb.' },
    authors.length === 0 && { file: configPath, todo: 'Add your GitHub username to the authors.' },
    lacking.length > 0 && {
      file: folder,
      todo: `Add what every other exercise has: ${lacking.join(', ')}. New exercises get what is in ${SKELETON}/.`,
    },
  ]
  return gaps.filter((gap) => gap !== false)
}
