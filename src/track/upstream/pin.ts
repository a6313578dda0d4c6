import path from 'node:path'
import { stringify } from 'smol-toml'
import { readCanonicalData, type CanonicalData } from '../cases/canonical-data.ts'
import type { FileChange } from '../../support/files/change.ts'
import { lineEndOf, readText, withLineEnds } from '../../support/files/text.ts'
import { readToml } from '../../support/files/toml.ts'
import type { Exercise } from '../exercise.ts'
import { upstreamPath, type Upstream } from './upstream.ts'

const HEADER = '# The commit of problem-specifications that each file here was copied from.\n'

/** Upstream's data for an exercise; `undefined` if it has none. */
export function readUpstreamData(upstream: Upstream, slug: string): CanonicalData | undefined {
  return readCanonicalData(upstreamPath(upstream, slug, 'canonical-data.json'))
}

/** The change that pins `data` as the exercise's. */
export function planPin({ dataPath }: Exercise, data: CanonicalData): FileChange {
  const before = readText(dataPath)
  return {
    path: dataPath,
    before,
    after: withLineEnds(data.file.text, lineEndOf(before?.text ?? '')),
  }
}

/** The change that records where the pins of `slugs` came from; none if there is nothing to record. */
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
