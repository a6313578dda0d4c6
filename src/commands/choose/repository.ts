// Finds the changes in the whole git repository around a track, and the files that git cannot see.
import fs from 'node:fs'
import path from 'node:path'
import { exists, isInside, realPath } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { TrackgenError, unlessInvalid } from '../../support/problem.ts'
import { changedFiles, repositoryOf, trackedFiles } from '../../track/history.ts'

export interface RepositoryChanges {
  /** The files that differ from the commit, and the symbolic links that lead to one of them. */
  changed: string[]
  /**
   * Whether a file exists but git would not notice a change: it is ignored or outside the clone.
   */
  isUnseen(file: string): boolean
}

const LINK_MODE = '120000'

/** `root` must be the track's real path. */
export async function readRepositoryChanges(
  root: string,
  commit: string,
): Promise<RepositoryChanges> {
  const top = repositoryOf(root)
  const [differing, tracked] = await Promise.all([changedFiles(top, commit), trackedFiles(top)])
  const differs = new Set(differing)
  const seen = new Set([...tracked.keys(), ...differing])
  const hasSeenFile = (location: string): boolean =>
    seen.has(location) || [...seen].some((file) => file.startsWith(location + path.sep))
  // If an outer repository ignores the track's folder, the track would never seem to change.
  if (!hasSeenFile(root))
    throw new TrackgenError("None of this track's files are tracked by git.", {
      hint: 'Work in a git clone of the track.',
    })
  // An unchanged regular file is reached through no link, so its real path need not be looked up.
  const isPlain = (file: string): boolean =>
    tracked.has(file) && tracked.get(file) !== LINK_MODE && !differs.has(file)
  const isUnseen = (file: string): boolean =>
    !isPlain(file) && exists(file) && !hasSeenFile(realPath(file))

  const links = [...tracked].flatMap(([file, mode]) => (mode === LINK_MODE ? file : []))
  const changed = new Set([...differing, ...links.filter(isUnseen)])
  const targets = new Map(links.map((link) => [link, targetsOf(link)]))
  // The loop also visits the links that it adds, so a change follows a chain of links.
  for (const file of changed)
    for (const [link, destinations] of targets)
      if (destinations.some((location) => isInside(location, file) || isInside(file, location)))
        changed.add(link)
  return { changed: [...changed], isUnseen }
}

/** A link's direct target and its final target. */
function targetsOf(link: string): string[] {
  if (!fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return []
  const written = path.resolve(path.dirname(link), fs.readlinkSync(link))
  return [written, unlessInvalid(() => realPath(link)) ?? written]
}

/**
 * The `.editorconfig` files that apply to a folder: its own and its parents', up to a root file.
 */
export function editorConfigsOf(folder: string): string[] {
  const file = path.join(folder, '.editorconfig')
  const isRoot = /^\s*root\s*=\s*true/im.test(unlessInvalid(() => readText(file))?.text ?? '')
  const parent = path.dirname(folder)
  return [file, ...(isRoot || parent === folder ? [] : editorConfigsOf(parent))]
}
