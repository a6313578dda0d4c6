import path from 'node:path'
import { warning, type Problem } from '../../support/problem.ts'
import type { Exercise } from '../../track/exercise.ts'
import type { Track } from '../../track/track.ts'
import { deprecationOf } from '../../track/upstream/exercises.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'

/** The warning for a practice exercise that upstream has deprecated but the track has not. */
export function deprecationWarning(
  { root }: Track,
  { slug, kind, isDeprecated }: Exercise,
  upstream: Upstream,
): Problem | undefined {
  const note = kind === 'practice' && !isDeprecated ? deprecationOf(upstream, slug) : undefined
  if (note === undefined) return undefined
  return warning('Upstream has deprecated this exercise, but it is active in the track.', {
    exercise: slug,
    file: path.join(root, 'config.json'),
    detail: note || undefined,
    hint: 'To deprecate it too, set its "status" to "deprecated".',
  })
}
