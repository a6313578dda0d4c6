import fs from 'node:fs'
import path from 'node:path'
import { TrackgenError } from '../support/problem.ts'
import { exists } from '../support/files/paths.ts'
import { writeScratch } from '../support/files/scratch.ts'
import { readText } from '../support/files/text.ts'
import { splitAtBonus } from '../engine/markers.ts'
import type { Target } from '../engine/target.ts'
import type { ExerciseFiles } from '../track/exercise.ts'
import type { StagedJob } from '../engine/runner.ts'
import type { RunJob } from './job.ts'

const NOT_NEEDED =
  /^(?:node_modules|\.git|\.yarn|\.docs|\.approaches|\.articles|\.vscode|__pycache__|yarn\.lock)$/

/** Copies an exercise to `folder`, with its tests un-skipped and the chosen solution in place. */
export function stageJob(job: RunJob, target: Target, folder: string): StagedJob {
  const { exercise, files, against, suite } = job
  const copyOf = (file: string): string => path.join(folder, path.relative(exercise.folder, file))
  copyFolder(exercise.folder, folder)

  const tests = files.test.map((file, index) => {
    const text = (index === 0 ? suite : undefined) ?? requiredText(file, 'test file')
    writeScratch(copyOf(file), unskipRequired(text, target))
    return copyOf(file)
  })
  if (against === 'stub') requiredText(files.solution[0], 'stub')
  else
    for (const [example, solution] of pairExamples(files, exercise.configPath))
      writeScratch(copyOf(solution), requiredText(example, 'example solution'))
  return { folder, tests }
}

/** A link to a file becomes a copy, so that nothing a run writes can reach the track. */
function copyFolder(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true })
  for (const entry of exists(from) ? fs.readdirSync(from, { withFileTypes: true }) : []) {
    if (NOT_NEEDED.test(entry.name)) continue
    const source = path.join(from, entry.name)
    const stats = entry.isSymbolicLink() ? fs.statSync(source, { throwIfNoEntry: false }) : entry
    if (stats?.isFile()) fs.copyFileSync(source, path.join(to, entry.name))
    else if (entry.isDirectory()) copyFolder(source, path.join(to, entry.name))
  }
}

function unskipRequired(text: string, { comment, unskip }: Target): string {
  if (!unskip) return text
  const [before, bonus, after] = splitAtBonus(text, comment)
  // One call sees the whole file, since what counts as a skip may depend on its imports.
  const slot = `${comment} trackgen: the bonus tests stand here\n`
  return bonus === '' ? unskip(text) : unskip(before + slot + after).replace(slot, () => bonus)
}

/** Each example replaces the solution file of the same name, else the one in the same position. */
function pairExamples(
  { example, solution }: ExerciseFiles,
  configPath: string,
): [string, string][] {
  if (example.length === 0) {
    throw new TrackgenError('The exercise has no example solution.', {
      file: configPath,
      hint: 'Name one in files.example.',
    })
  }
  return example.map((file, index) => {
    const name = path.basename(file)
    const namesake = solution.find((candidate) => path.basename(candidate) === name)
    return [file, namesake ?? solution[index] ?? path.join(path.dirname(solution[0]), name)]
  })
}

function requiredText(file: string, what: string): string {
  const text = readText(file)?.text
  if (text !== undefined) return text
  throw new TrackgenError(`The ${what} is missing.`, {
    file,
    hint: 'Write it, or correct "files" in .meta/config.json.',
  })
}
