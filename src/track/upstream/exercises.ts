import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { exists, isFolder, listFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { placeInToml, readToml } from '../../support/files/toml.ts'
import { isSlug } from '../track.ts'
import { upstreamPath, type Upstream } from './upstream.ts'

const METADATA_KEYS = ['title', 'blurb', 'source', 'source_url'] as const

export type Metadata = Partial<Record<(typeof METADATA_KEYS)[number], string>>

export function upstreamSlugs(upstream: Upstream): string[] {
  return listFolder(path.join(upstream.folder, 'exercises')).filter((slug) =>
    isUpstream(upstream, slug),
  )
}

export function isUpstream({ folder }: Upstream, slug: string): boolean {
  return isSlug(slug) && isFolder(path.join(folder, 'exercises', slug))
}

export function hasUpstreamData(upstream: Upstream, slug: string): boolean {
  return exists(upstreamPath(upstream, slug, 'canonical-data.json'))
}

/** Upstream's note on why it has deprecated an exercise, which may be empty. */
export function deprecationOf(upstream: Upstream, slug: string): string | undefined {
  return readText(upstreamPath(upstream, slug, '.deprecated'))?.text.trim()
}

export function readMetadata(upstream: Upstream, slug: string): Metadata | undefined {
  const file = readToml(upstreamPath(upstream, slug, 'metadata.toml'))
  if (!file) return undefined
  const metadata: Metadata = {}
  for (const key of METADATA_KEYS) {
    const value = file.value[key]
    if (value !== undefined && typeof value !== 'string') {
      const hint = 'Fix it upstream, then run the command again.'
      throw new TrackgenError(`"${key}" must be a string.`, { ...placeInToml(file, [key]), hint })
    }
    if (value) metadata[key] = value
  }
  return metadata
}

/** The texts that a track copies into an exercise's `.docs`, by file name. */
export function readDocs(upstream: Upstream, slug: string): Map<string, string> {
  const read = (name: string): string | undefined =>
    readText(upstreamPath(upstream, slug, name))?.text
  const instructions =
    read('instructions.md') ??
    read('description.md')?.replace(/^# Description(?=\r?\n|$)/, '# Instructions')
  const docs = { 'instructions.md': instructions, 'introduction.md': read('introduction.md') }
  return new Map(
    Object.entries(docs).filter((doc): doc is [string, string] => doc[1] !== undefined),
  )
}
