import { toProblem, TrackgenError, type Problem } from '../../support/problem.ts'
import type { CanonicalData } from '../../track/cases/canonical-data.ts'
import { exists } from '../../support/files/paths.ts'
import type { SuiteRequest } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { openWorkspace } from '../workspace.ts'
import { loadGenerator } from '../../engine/generator/load.ts'
import { findLibraryGenerator } from '../../engine/generator/locate.ts'
import { detectTarget } from '../init/detect.ts'
import { exerciseOf } from '../../track/exercise.ts'
import { settingsPath } from '../../track/settings.ts'
import type { Track } from '../../track/track.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { DEFAULT_TARGET } from '../../languages/registry.ts'

/** The exercises to audit, and the reason for skipping each of the others. */
export interface AuditPlan {
  requests: (SuiteRequest & { data: CanonicalData })[]
  skipped: { slug: string; reason: string }[]
  /** One problem for each exercise whose data or generator cannot be read. */
  problems: Problem[]
}

/** Turns the formatter off: nobody reads these suites, and it may not be installed. */
export function auditWorkspace(track: Track, target = targetOf(track)): Workspace {
  // An audit needs the result of each test, which the track's test script does not report.
  const verify = { ...track.settings.verify, script: undefined }
  const settings = { ...track.settings, target, verify, formatter: 'none' as const }
  return openWorkspace({ ...track, settings })
}

/** If the track has no `trackgen.toml`, its target is detected from the names of its test files. */
function targetOf(track: Track): string {
  const name = exists(settingsPath(track.root))
    ? (track.settings.target ?? DEFAULT_TARGET)
    : detectTarget(track)?.name
  if (name !== undefined) return name
  throw new TrackgenError('No built-in target matches the test files of this track.', {
    hint: 'Pass --target with the name of a built-in target, or the path of a custom target.',
  })
}

export function planAudit(
  workspace: Workspace,
  upstream: Upstream,
  slugs: readonly string[],
): AuditPlan {
  const plan: AuditPlan = { requests: [], skipped: [], problems: [] }
  for (const slug of slugs) {
    const skip = (reason: string): number => plan.skipped.push({ slug, reason })
    try {
      const exercise = exerciseOf(workspace.track, slug)
      const data = readUpstreamData(upstream, slug)
      const file = findLibraryGenerator(slug)
      const module = file === undefined ? undefined : loadGenerator(workspace, file)
      if (!data) skip('no canonical data')
      else if (!exists(exercise.testsTomlPath)) skip('no tests.toml')
      else if (!module) skip('no library generator')
      else plan.requests.push({ exercise, data, module, isNew: true })
    } catch (error) {
      plan.problems.push(toProblem(error, { exercise: slug }))
    }
  }
  return plan
}
