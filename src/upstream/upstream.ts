import path from 'node:path'
import { TrackgenError, type Problem } from '../base/problem.ts'
import { isFolder } from '../files/paths.ts'
import type { Settings } from '../track/settings.ts'

export interface UpstreamOptions {
  /** A local folder in upstream's layout. By default, `PROBLEM_SPECIFICATIONS`. */
  probSpecsDir?: string
  /** Never touch the network. */
  offline?: boolean
}

/** A local copy of problem-specifications. */
export interface Upstream {
  folder: string
  /** The commit that the folder holds, if it is a git clone. */
  commit?: string
  /** Warnings from getting it, such as a failed fetch. */
  problems: Problem[]
}

export async function openUpstream(
  _settings: Settings['upstream'],
  options: UpstreamOptions,
): Promise<Upstream> {
  const given = options.probSpecsDir ?? process.env.PROBLEM_SPECIFICATIONS
  const hint = 'Name a copy of exercism/problem-specifications with --prob-specs-dir.'
  if (!given) throw new TrackgenError('There is no copy of problem-specifications.', { hint })
  const folder = path.resolve(given)
  if (!isFolder(path.join(folder, 'exercises')))
    throw new TrackgenError(`${folder} has no exercises folder.`, { hint })
  return { folder, problems: [] }
}

/** The path of one of an exercise's files upstream, such as `canonical-data.json`. */
export function upstreamPath({ folder }: Upstream, slug: string, name: string): string {
  return path.join(folder, 'exercises', slug, name)
}
