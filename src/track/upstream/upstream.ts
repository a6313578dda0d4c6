import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { exists, isFolder, isInside } from '../../support/files/paths.ts'
import { findTrackRoot } from '../root.ts'
import type { Settings } from '../settings.ts'
import type { TrackOptions } from '../track.ts'
import { cachedClone, configletCache, fetchClone, type Remote } from './cache.ts'
import { cleanCommitOf } from './git.ts'

export interface UpstreamOptions extends TrackOptions {
  /** A local copy of problem-specifications. Default: the variable `PROBLEM_SPECIFICATIONS`. */
  probSpecsDir?: string
  /** Never use the network. */
  offline?: boolean
}

/** A local copy of problem-specifications. */
export interface Upstream {
  folder: string
  /** The commit that is checked out, if the folder is the root of a git clone with no changes. */
  commit?: string
  /** Warnings from opening the copy, such as a failed fetch. */
  problems: Problem[]
}

const NAME_A_COPY = 'name a copy of exercism/problem-specifications with --prob-specs-dir.'

/**
 * Opens the folder that the user named. Otherwise it fetches trackgen's own clone, and falls back
 * to a cached copy (trackgen's or configlet's).
 */
export async function openUpstream(
  settings: Settings['upstream'],
  options: UpstreamOptions,
): Promise<Upstream> {
  const given = namedFolder(options)
  if (given !== undefined) {
    if (hasExercises(given))
      return { folder: given, commit: await cleanCommitOf(given), problems: [] }
    const failure = isFolder(given) ? 'has no exercises folder' : 'is not a folder'
    throw new TrackgenError(`${given} ${failure}.`, {
      hint: `Check the path in ${options.probSpecsDir ? '--prob-specs-dir' : 'PROBLEM_SPECIFICATIONS'}: it must be a copy of exercism/problem-specifications.`,
    })
  }

  const remote = remoteOf(settings, options)
  let failure: string | undefined
  if (!options.offline) {
    try {
      return { ...(await fetchClone(remote)), problems: [] }
    } catch (error) {
      failure = withoutSecrets(`Cannot fetch ${remote.ref} of ${remote.url}: ${messageOf(error)}.`)
    }
  }

  const ours = cachedClone(remote)
  const folder = ours?.folder ?? configletCache()
  if (!hasExercises(folder)) {
    throw new TrackgenError(failure ?? 'There is no cached copy of problem-specifications.', {
      hint: failure
        ? `There is no cached copy either. Check the network and [upstream] in trackgen.toml, or ${NAME_A_COPY}`
        : `Run once without --offline, or ${NAME_A_COPY}`,
    })
  }
  const copy = ours ? `the cached copy, at ${ours.commit.slice(0, 12)}` : "configlet's cached copy"
  const notice = warning(`${failure ? `${failure} ` : ''}Using ${copy}, which may be out of date.`)
  return { folder, commit: await cleanCommitOf(folder), problems: ours && !failure ? [] : [notice] }
}

/** A copy that is already on this machine, if any. It never fetches, runs git or throws. */
export function findLocalUpstream(
  settings: Settings['upstream'],
  options: UpstreamOptions,
): Upstream | undefined {
  try {
    const folder =
      namedFolder(options) ?? cachedClone(remoteOf(settings, options))?.folder ?? configletCache()
    return hasExercises(folder) ? { folder, problems: [] } : undefined
  } catch {
    return undefined
  }
}

/** The path of one of an exercise's files upstream, such as `canonical-data.json`. */
export function upstreamPath({ folder }: Upstream, slug: string, name: string): string {
  const file = path.join(folder, 'exercises', slug, name)
  // Upstream's files are copied into the track, so a link must not point to a file outside
  // upstream.
  const home = fs.realpathSync(path.join(folder, 'exercises'))
  if (
    !exists(file) ||
    [home, fs.realpathSync(folder)].some((at) => isInside(at, fs.realpathSync(file)))
  )
    return file
  throw new TrackgenError('This path leads out of problem-specifications.', {
    file,
    hint: 'Replace the symbolic link with a real file or folder.',
  })
}

/** The folder that the user named with the option or the environment variable. */
export function namedFolder({ probSpecsDir }: UpstreamOptions): string | undefined {
  const given = probSpecsDir || process.env.PROBLEM_SPECIFICATIONS
  return given ? path.resolve(given) : undefined
}

function hasExercises(folder: string): boolean {
  return isFolder(path.join(folder, 'exercises'))
}

function remoteOf(settings: Settings['upstream'], { trackDir }: UpstreamOptions): Remote {
  const { url } = settings
  const isRelative = !url.includes(':') && !path.isAbsolute(url)
  return {
    timeout: 120,
    ...settings,
    url: isRelative ? path.resolve(findTrackRoot(trackDir), url) : url,
  }
}

function withoutSecrets(text: string): string {
  return text.replace(/(?<=:\/\/)[^/\s]*@/g, '')
}
