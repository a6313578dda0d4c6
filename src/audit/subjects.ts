import { toProblem, TrackgenError, type Problem } from '../base/problem.ts'
import { quote } from '../base/words.ts'
import type { CanonicalData } from '../cases/canonical-data.ts'
import { exists } from '../files/paths.ts'
import { readText } from '../files/text.ts'
import type { SuiteRequest } from '../generate/draft.ts'
import { openWorkspace, type Workspace } from '../generate/workspace.ts'
import { isDeclarative, loadGenerator } from '../generator/load.ts'
import { findLibraryGenerator } from '../generator/locate.ts'
import { BUILT_IN_TARGETS } from '../targets/load.ts'
import { exerciseOf, expandPattern } from '../track/exercise.ts'
import { settingsPath } from '../track/settings.ts'
import { slugsOf, type Track } from '../track/track.ts'
import { readUpstreamData } from '../upstream/pin.ts'
import type { Upstream } from '../upstream/upstream.ts'

/** The exercises that an audit takes on, and the reason why it passes over each of the others. */
export interface Subjects {
  requests: (SuiteRequest & { data: CanonicalData })[]
  skipped: { slug: string; reason: string }[]
  /** One for each exercise whose data or module cannot be read. */
  problems: Problem[]
}

/** Nobody reads an audit's suites, so they need no formatter, and the track need not have one. */
export function auditWorkspace(track: Track, target = targetOf(track)): Workspace {
  return openWorkspace({ ...track, settings: { ...track.settings, target, formatter: 'none' } })
}

/** A track that is not set up for trackgen shows its target in the names of its test files. */
function targetOf(track: Track): string {
  const pattern = track.config.files?.test?.[0]
  if (exists(settingsPath(track.root)) || pattern === undefined) return track.settings.target
  const fitting = Object.values(BUILT_IN_TARGETS)
    .filter(({ files }) => files?.test?.[0]?.split('.').at(-1) === pattern.split('.').at(-1))
    .map(({ name }) => name)
  const usesJest = (): boolean =>
    slugsOf(track).some((slug) => {
      const suite = `${exerciseOf(track, slug).folder}/${expandPattern(pattern, slug)}`
      return readText(suite)?.text.includes('@jest/globals')
    })
  if (fitting.includes('jest-typescript') && usesJest()) return 'jest-typescript'
  if (fitting[0] !== undefined) return fitting[0]
  throw new TrackgenError(`No built-in target writes test files like ${quote(pattern)}.`, {
    hint: "Name the path of the track's own target module with --target.",
  })
}

export function subjectsOf(
  { track, target, loader }: Workspace,
  upstream: Upstream,
  slugs: readonly string[],
): Subjects {
  const subjects: Subjects = { requests: [], skipped: [], problems: [] }
  for (const slug of slugs) {
    const skip = (reason: string): number => subjects.skipped.push({ slug, reason })
    try {
      const exercise = exerciseOf(track, slug)
      const data = readUpstreamData(upstream, slug)
      const file = findLibraryGenerator(slug)
      const module = file === undefined ? undefined : loadGenerator(loader, file)
      if (!data) skip('no canonical data')
      else if (!exists(exercise.testsTomlPath)) skip('no tests.toml')
      else if (!module) skip('no module in the library')
      else if (target.language !== 'javascript' && !isDeclarative(module.generator))
        skip("the library's module is for JavaScript only")
      else {
        const handWritten = { above: '', below: '' }
        subjects.requests.push({ exercise, data, module, handWritten, force: true })
      }
    } catch (error) {
      subjects.problems.push(toProblem(error, { exercise: slug }))
    }
  }
  return subjects
}
