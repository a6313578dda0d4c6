import path from 'node:path'
import { stringify } from 'smol-toml'
import { readCanonicalData, type CanonicalData } from '../cases/canonical-data.ts'
import { TrackgenError, unlessInvalid, type Problem } from '../../support/problem.ts'
import { stringify as jsonLine } from '../../support/values.ts'
import { parseJson } from '../../support/files/json.ts'
import { writeChange, type FileChange } from '../../support/files/change.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { readToml } from '../../support/files/toml.ts'
import type { Exercise } from '../exercise.ts'
import type { Track } from '../track.ts'
import { openUpstream, upstreamPath, type Upstream, type UpstreamOptions } from './upstream.ts'

const HEADER = '# The commit of problem-specifications that each file here was copied from.\n'

/** Upstream's data for an exercise; `undefined` if it has none. */
export function readUpstreamData(upstream: Upstream, slug: string): CanonicalData | undefined {
  return readCanonicalData(upstreamPath(upstream, slug, 'canonical-data.json'))
}

/** Plans to pin `data` for the exercise. A pinned file that differs only in formatting is kept. */
export function planPin({ dataPath }: Exercise, { file }: CanonicalData): FileChange {
  const before = readText(dataPath)
  const after = withLineEnds(file.text, lineEndOf(before?.text ?? ''))
  if (!before || before.text === after) return { path: dataPath, before, after }
  const pinned = unlessInvalid(() => parseJson(before).value)
  return {
    path: dataPath,
    before,
    after: jsonLine(pinned) === jsonLine(file.value) ? before.text : after,
  }
}

/**
 * Plans to record the upstream commit of these exercises' pinned data, if there is any to record.
 */
export function planPinRecord(
  root: string,
  slugs: readonly string[],
  { commit }: Upstream,
): FileChange[] {
  const file = path.join(root, 'canonical-data', 'commits.toml')
  const before = readToml(file)
  if (slugs.length === 0 || (!before && commit === undefined)) return []
  const commits = { ...before?.value, ...Object.fromEntries(slugs.map((slug) => [slug, commit])) }
  const sorted = Object.entries(commits)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
  const after = `${HEADER}${stringify(Object.fromEntries(sorted)).trimEnd()}\n`
  return [{ path: file, before, after: withLineEnds(after, lineEndOf(before?.text ?? '')) }]
}

/** Copies the exercises' data from upstream. Returns the warnings from opening upstream. */
export async function pinMissing(
  { root, settings }: Track,
  exercises: readonly Exercise[],
  options: UpstreamOptions,
  onError: (slug: string, error: unknown) => void,
): Promise<Problem[]> {
  const opening = openUpstream(settings.upstream, options)
  for (const exercise of exercises) {
    try {
      const upstream = await opening
      const data = readUpstreamData(upstream, exercise.slug)
      if (!data) {
        throw new TrackgenError('The file is missing, and upstream has no canonical data to pin.', {
          file: exercise.dataPath,
          hint: 'Write that file yourself, or delete the generator to write the suite by hand.',
        })
      }
      // Write the record first. Existing pinned data is not looked at again, so a killed run must
      // not leave it without a record.
      for (const change of [
        ...planPinRecord(root, [exercise.slug], upstream),
        planPin(exercise, data),
      ])
        await writeChange(root, change)
    } catch (error) {
      onError(exercise.slug, error)
    }
  }
  return opening.then(
    ({ problems }) => problems,
    () => [],
  )
}
