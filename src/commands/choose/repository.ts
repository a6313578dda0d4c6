// What has changed in the whole repository that a track is in, and what git cannot see.
import fs from 'node:fs'
import path from 'node:path'
import { exists, isInside, realPath } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { TrackgenError, unlessInvalid } from '../../support/problem.ts'
import { changedFiles, repositoryOf, trackedFiles } from '../../track/history.ts'

export interface Repository {
  /** The files that differ from the commit, and the symbolic links that lead to one of them. */
  changed: string[]
  /** Whether a file exists where git would not notice a change: it is ignored, or lies outside. */
  isUnseen(file: string): boolean
}

const LINK_MODE = '120000'

/** `root` must be the track's real path. */
export async function readRepository(root: string, commit: string): Promise<Repository> {
  const top = exists(path.join(root, '.git')) ? root : await repositoryOf(root)
  const [differing, tracked] = await Promise.all([changedFiles(top, commit), trackedFiles(top)])
  const seen = new Set([...tracked.keys(), ...differing])
  const hasSeenFile = (place: string): boolean =>
    seen.has(place) || [...seen].some((file) => file.startsWith(place + path.sep))
  // A folder that an outer repository ignores would seem never to change.
  if (!hasSeenFile(root))
    throw new TrackgenError('Git keeps none of the files of this track.', {
      hint: 'Work in a git clone of the track.',
    })
  const isUnseen = (file: string): boolean => exists(file) && !hasSeenFile(realPath(file))

  const links = [...tracked].flatMap(([file, mode]) => (mode === LINK_MODE ? file : []))
  const changed = new Set([...differing, ...links.filter(isUnseen)])
  const targets = new Map(links.map((link) => [link, targetsOf(link)]))
  // A link that is added here is visited too, so a change passes along a chain of links.
  for (const file of changed)
    for (const [link, places] of targets)
      if (places.some((place) => isInside(place, file) || isInside(file, place))) changed.add(link)
  return { changed: [...changed], isUnseen }
}

/** Where a link points, as it is written and in the end. */
function targetsOf(link: string): string[] {
  if (!fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return []
  const written = path.resolve(path.dirname(link), fs.readlinkSync(link))
  return [written, unlessInvalid(() => realPath(link)) ?? written]
}

/** The `.editorconfig` files that apply to a folder: its own and those above, up to a root one. */
export function editorConfigsOf(folder: string): string[] {
  const file = path.join(folder, '.editorconfig')
  const isRoot = /^\s*root\s*=\s*true/im.test(unlessInvalid(() => readText(file))?.text ?? '')
  const parent = path.dirname(folder)
  return [file, ...(isRoot || parent === folder ? [] : editorConfigsOf(parent))]
}
