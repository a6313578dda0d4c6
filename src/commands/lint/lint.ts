import path from 'node:path'
import { findTrackRoot } from '../../track/root.ts'
import { findLocalUpstream, openUpstream, type Upstream } from '../../track/upstream/upstream.ts'
import { checkCases } from './cases.ts'
import { checkConfigFile } from './config-file.ts'
import { checkDigDeeper } from './dig-deeper.ts'
import { checkEntries, checkUuids } from './entries.ts'
import type { JsonField } from './field.ts'
import { checkPatterns } from './file-lists.ts'
import { Findings, type Finding } from './findings.ts'
import { checkConcept, checkExercise, checkSiblings } from './folders.ts'
import { checkSitePages, matchFolders, requireFiles, SITE_PAGES } from './required-files.ts'
import { checkPages } from './pages.ts'
import { checkSettings, upstreamSettings } from './settings.ts'
import { checkSuites } from './suites.ts'
import { checkSyllabus } from './syllabus.ts'

export interface LintOptions {
  /** Default: the nearest track at or above the current folder. */
  trackDir?: string
  /** A local copy of problem-specifications, for exercises whose data the track has not pinned. */
  probSpecsDir?: string
}

export interface LintResult {
  root: string
  /** How many folders were checked. */
  checked: { exercises: number; concepts: number }
  /** The exercises whose `tests.toml` was not compared, because no canonical data was available. */
  uncompared: string[]
  problems: Finding[]
}

/** Checks a track's files. It writes nothing, stays offline and runs none of the track's code. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const root = findTrackRoot(options.trackDir)
  const upstream = await findUpstream(root, options)
  const findings = new Findings()
  const off = checkSettings(findings, root)
  const track = checkTrack(findings, root)

  const uuids = [['exercises', 'concept'], ['exercises', 'practice'], ['concepts']].flatMap(
    (list) => track?.get(...list).pluck('uuid') ?? [],
  )
  const checked = { exercises: 0, concepts: 0 }
  const uncompared: string[] = []
  const current: string[] = []
  const folders: string[] = []
  for (const kind of ['concept', 'practice'] as const) {
    const parent = path.join(root, 'exercises', kind)
    for (const slug of matchFolders(findings, parent, track?.get('exercises', kind))) {
      checkExercise(findings, path.join(parent, slug), kind, track)
      uuids.push(...checkDigDeeper(findings, path.join(parent, slug), track))
      folders.push(path.join(parent, slug))
      checked.exercises++
      if (kind === 'concept') continue
      const owner = { root, slug, isDeprecated: isDeprecated(track, slug) }
      if (checkCases(findings, owner, upstream)) uncompared.push(slug)
      if (!owner.isDeprecated) current.push(slug)
    }
  }
  checkSuites(findings, root, folders)
  await checkSiblings(findings, root, current)
  for (const slug of matchFolders(findings, path.join(root, 'concepts'), track?.get('concepts'))) {
    checkConcept(findings, path.join(root, 'concepts', slug))
    checked.concepts++
  }
  checkUuids(findings, root, uuids)
  return { root, checked, uncompared, problems: findings.list(off) }
}

/**
 * Lint works without upstream. It fails only if the user named a folder that is not a valid copy.
 */
async function findUpstream(
  root: string,
  { probSpecsDir }: LintOptions,
): Promise<Upstream | undefined> {
  const settings = upstreamSettings(root)
  const options = { trackDir: root, probSpecsDir, offline: true }
  const upstream = findLocalUpstream(settings, options)
  const isNamed = probSpecsDir || process.env.PROBLEM_SPECIFICATIONS
  // Opening the named folder throws the error that says what is wrong with it.
  return upstream ?? (isNamed ? openUpstream(settings, options) : undefined)
}

function isDeprecated(track: JsonField | undefined, slug: string): boolean {
  const entries = track?.get('exercises', 'practice').items() ?? []
  const entry = entries.find((item) => item.get('slug').value === slug)
  return entry?.get('status').value === 'deprecated'
}

/** Checks the track-wide files, and returns the track's config if it is readable. */
function checkTrack(findings: Findings, root: string): JsonField | undefined {
  const shared = path.join(root, 'exercises', 'shared', '.docs')
  requireFiles(findings, root, ['config.json'])
  requireFiles(findings, shared, ['help.md', 'tests.md'])
  checkPages(findings, shared)
  checkSitePages(findings, root)
  checkPages(findings, root, SITE_PAGES)

  const config = checkConfigFile(findings, path.join(root, 'config.json'), 'track')
  if (!config) return undefined
  checkEntries(findings, config)
  checkPatterns(findings, config)
  checkSyllabus(findings, config)
  return config
}
