import path from 'node:path'
import { relativePath } from '../../support/files/paths.ts'
import type { Gap } from '../../support/gap.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { Exercise, ExerciseFiles } from '../../track/exercise.ts'
import type { FileLists } from '../../track/track.ts'
import type { Metadata } from '../../track/upstream/exercises.ts'
import { trackFormatter } from '../init/formatter.ts'
import type { ChosenGenerator } from './generator.ts'
import type { BoilerplateFile } from './boilerplate.ts'
import { SKELETON } from './skeleton.ts'

interface ScaffoldState {
  workspace: Workspace
  exercise: Exercise
  metadata: Metadata
  authors: readonly string[]
  canGenerate: boolean
  hasData: boolean
  hasCases: boolean
  isModelled: boolean
  lists: FileLists
  files: ExerciseFiles
  chosen: ChosenGenerator | undefined
  /** The files that have been given content. */
  written: readonly string[]
  /** The files that nearly all siblings have. */
  boilerplate: readonly BoilerplateFile[]
}

export function isUnfinished(chosen: ChosenGenerator | undefined): boolean {
  return chosen?.plan.draft.request.module.generator.unfinished === true
}

export function gapsOf(state: ScaffoldState): Gap[] {
  const { workspace, exercise, metadata, authors, lists, files, chosen, written, boilerplate } =
    state
  const { canGenerate, hasData, hasCases, isModelled } = state
  const { track, target } = workspace
  const usualFormatter = target.usualFormatter ?? target.linter
  const unusedFormatter = track.settings.formatter
    ? undefined
    : trackFormatter(track.root, { ...target, usualFormatter })
  const { slug, folder, configPath } = exercise
  const instructions = path.join(folder, '.docs', 'instructions.md')
  const listed = Object.values(lists).flatMap((names) =>
    names.map((name) => path.join(folder, name)),
  )
  const main = [files.solution[0], files.test[0], files.example[0]]
  const missing = boilerplate
    .filter((file) => ![...written, ...listed].includes(file.path))
    .map((file) => relativePath(folder, file.path))
  const hasStub = chosen && canGenerate && (target.stub !== undefined || isModelled)
  const obstacle = canGenerate
    ? 'no generated exercise can be used as its model'
    : "no target supports the track's language"
  const why = hasCases || (hasData && !canGenerate) ? obstacle : 'there is no canonical data'
  const gaps: (Gap | false)[] = [
    (chosen?.origin === 'starter' || chosen?.origin === 'model') &&
      !isUnfinished(chosen) && {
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
      .filter((file) => !main.includes(file) && !written.includes(file))
      .map((file) => ({ file, todo: 'Fill in this empty file.' })),
    unusedFormatter !== undefined && {
      todo: `${unusedFormatter.advice} Then run "generate-spec ${slug}", and format the stub and the example too.`,
    },
    !written.includes(instructions) && { file: instructions, todo: 'Write the instructions.' },
    !metadata.blurb && { file: configPath, todo: 'Write the blurb.' },
    authors.length === 0 && { file: configPath, todo: 'Add your GitHub username to the authors.' },
    missing.length > 0 && {
      file: folder,
      todo: `Add the files that nearly every other exercise has: ${missing.sort().join(', ')}. Every new exercise gets the files in ${SKELETON}/.`,
    },
  ]
  return gaps.filter((gap) => gap !== false)
}
