// Finds and loads prettier: either the track's installed copy, or the copy that comes with
// trackgen.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Prettier from 'prettier'
import { readJson } from '../../support/files/json.ts'
import { exists, listFolder } from '../../support/files/paths.ts'
import { readText } from '../../support/files/text.ts'
import { importModule } from '../../support/modules/import.ts'
import {
  messageOf,
  TrackgenError,
  unlessInvalid,
  warning,
  type Problem,
} from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'

export function bundledPrettier(): string {
  return path.dirname(createRequire(import.meta.url).resolve('prettier/package.json'))
}

/**
 * The folder of the track's installed prettier. A copy in a folder above the track does not count,
 * because CI would not have it.
 */
export function trackPrettier(root: string): string | undefined {
  const folder = [root, ...yarnFolders(root)]
    .map((parent) => path.join(parent, 'node_modules', 'prettier'))
    .find((candidate) => exists(path.join(candidate, 'package.json')))
  return folder && fs.realpathSync(folder)
}

/**
 * Yarn's Plug'n'Play creates no `node_modules`. It unpacks prettier into `.yarn/unplugged`, where
 * older versions may also remain.
 */
function yarnFolders(root: string): string[] {
  const unplugged = path.join(root, '.yarn', 'unplugged')
  const names = listFolder(unplugged).filter((name) => name.startsWith('prettier-npm-'))
  const loader = names.length > 1 ? readText(path.join(root, '.pnp.cjs'))?.text : undefined
  return names
    .filter((name) => loader?.includes(name) ?? true)
    .map((name) => path.join(unplugged, name))
}

export async function loadPrettier(folder: string): Promise<typeof Prettier> {
  try {
    const entry = createRequire(path.join(folder, 'package.json')).resolve('prettier')
    return (await importModule<{ default: typeof Prettier }>(pathToFileURL(entry).href)).default
  } catch (error) {
    const details = { file: folder, hint: "Install the track's packages again." }
    const cause = messageOf(error).split('\n')[0]!
    throw new TrackgenError(`prettier cannot be loaded: ${cause}`, details, error)
  }
}

/**
 * Warns if the track depends on prettier but has not installed it. CI will use the track's version,
 * which may format differently.
 */
export function missingPrettierWarnings(root: string): Problem[] {
  const file = path.join(root, 'package.json')
  const manifest = unlessInvalid(() => readJson(file))?.value
  const lists = isObject(manifest) ? [manifest.dependencies, manifest.devDependencies] : []
  if (!lists.some((list) => isObject(list) && 'prettier' in list) || trackPrettier(root)) return []
  return [
    warning(
      "The track's prettier is not installed, so the one that comes with trackgen was used.",
      {
        file,
        hint: 'The two may format a suite differently. Install the track\'s packages, then run "generate --all".',
      },
    ),
  ]
}
