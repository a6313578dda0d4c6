// Makes a copy of the track with only one exercise, for the track's test script to run in.
import fs from 'node:fs'
import path from 'node:path'
import { readJson } from '../support/files/json.ts'
import { exists, isInside, relativePath } from '../support/files/paths.ts'
import { writeScratch } from '../support/files/scratch.ts'
import { runProgram } from '../support/process.ts'
import { findProgram } from '../support/programs/find.ts'
import type { Target } from '../engine/target.ts'
import type { Exercise } from '../track/exercise.ts'
import { copyWithMode } from '../track/modes.ts'
import { exampleDestinations } from './example-destinations.ts'
import type { RunJob } from './job.ts'
import { CACHE_TAG, stageJob } from './stage.ts'

/** Also matches an exercise's build output, as in `build/exercises/practice/leap`. */
const NOT_NEEDED = /(?:^|\/)(?:\.git|node_modules|exercises\/(?:practice|concept)\/[^/]+)$/

const GIT_SECONDS = 300

/** Unsets the variables that would point a script's git at the real track, as in a git hook. */
export const UNSET_GIT_PATHS = Object.fromEntries(
  ['DIR', 'WORK_TREE', 'INDEX_FILE', 'COMMON_DIR', 'OBJECT_DIRECTORY'].map((name) => [
    `GIT_${name}`,
    undefined,
  ]),
)

/**
 * Most scripts copy the example solution over the stub, but some do not, so the job's code is put
 * in both locations. `target` must have no `stage`, since that prepares for the target's own
 * runner.
 */
export async function stageTrack(
  root: string,
  job: RunJob,
  target: Target,
  copy: string,
): Promise<void> {
  const { exercise, files, against } = job
  const copyOf = (file: string): string => path.join(copy, path.relative(root, file))
  copyTrack(root, root, copy)
  keepOnlyExercise(exercise, path.join(copy, 'config.json'))

  // If a solution file also contains the tests, only the script knows how to combine the two.
  const example = [...exampleDestinations(files)].filter(
    ([, destination]) => against !== 'example' || !files.test.includes(destination),
  )
  const isJoined = example.length < files.example.length
  stageJob(isJoined ? { ...job, against: 'stub' } : job, target, copyOf(exercise.folder))
  for (const [file, destination] of example) {
    const [from, to] = against === 'example' ? [file, destination] : [destination, file]
    if (exists(copyOf(from))) writeScratch(copyOf(to), fs.readFileSync(copyOf(from)))
  }

  // Some scripts restore the stub with git. Other scripts must still work if git is missing.
  if (findProgram('git') === undefined) return
  const cannotStart = (): Error => new Error('Git cannot be started.')
  const options = { cwd: copy, env: UNSET_GIT_PATHS, timeout: GIT_SECONDS, cannotStart }
  const { failure } = await runProgram(['git', 'init', '--quiet', '--template='], options)
  if (!failure) await runProgram(['git', 'add', '--', relativePath(root, exercise.folder)], options)
}

/** No link in the copy points outside it, so a script cannot write to the real track. */
function copyTrack(root: string, folder: string, copy: string): void {
  const copyOf = (file: string): string => path.join(copy, path.relative(root, file))
  fs.mkdirSync(copyOf(folder), { recursive: true })
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name)
    // The temporary folder itself may be inside the track.
    if (NOT_NEEDED.test(relativePath(root, file)) || isInside(file, copy) || !exists(file)) continue
    const stats = fs.statSync(file)
    if (stats.isFile()) copyWithMode(root, file, copyOf(file))
    else if (entry.isSymbolicLink()) {
      const inTrack = path.relative(fs.realpathSync(root), fs.realpathSync(file))
      const destination = path.resolve(copy, inTrack)
      if (isInside(copy, destination)) fs.symlinkSync(destination, copyOf(file), 'junction')
    } else if (stats.isDirectory() && !exists(path.join(file, CACHE_TAG)))
      copyTrack(root, file, copy)
  }
}

/** Removes the other exercises from `config.json`, for a script that checks every listed one. */
function keepOnlyExercise({ slug, kind }: Exercise, file: string): void {
  const text = readJson(file)?.text
  if (text === undefined) return
  const config = JSON.parse(text) as { exercises?: Record<string, { slug: string }[]> }
  const { exercises = {} } = config
  for (const list of ['practice', 'concept'].filter((name) => name in exercises))
    exercises[list] = exercises[list]!.filter((entry) => list === kind && entry.slug === slug)
  writeScratch(file, `${JSON.stringify(config, null, 2)}\n`)
}
