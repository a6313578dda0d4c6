import path from 'node:path'
import type * as Prettier from 'prettier'
import { packagePath } from '../../support/package.ts'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { isInside } from '../../support/files/paths.ts'
import { bundledPrettier, loadPrettier } from './prettier-package.ts'
import { configFinder } from './prettier-search.ts'

/**
 * Finds prettier's options for the files of a track. A configuration file in a folder above the
 * track is ignored, because it would make the output differ between machines.
 */
export function prettierOptions(
  root: string,
  prettier = bundledPrettier(),
): (file: string) => Promise<Prettier.Options> {
  const nearestConfig = configFinder(root)
  const searches = new Map<string, Promise<string | null>>()
  let loading: Promise<typeof Prettier> | undefined
  return async (file) => {
    const { folder, options, editorconfig } = nearestConfig(path.dirname(file))
    if (options && !editorconfig) return options

    const { resolveConfig, resolveConfigFile } = await (loading ??= freshPrettier(prettier))
    if (!searches.has(folder)) searches.set(folder, resolveConfigFile(file))
    const config = await searches.get(folder)!
    // trackgen's own package.json has no "prettier" key, so naming it means "no configuration".
    const own = config !== null && isInside(root, config) ? config : packagePath('package.json')
    try {
      return (await resolveConfig(file, { config: own, editorconfig })) ?? {}
    } catch (error) {
      const details = {
        file: config ?? undefined,
        hint: 'Fix the file, or install the plugins and packages that it refers to.',
      }
      throw new TrackgenError(
        `Cannot read prettier's configuration: ${messageOf(error)}`,
        details,
        error,
      )
    }
  }
}

/** Clears prettier's cache, so that `--watch` sees changes to the configuration. */
async function freshPrettier(folder: string): Promise<typeof Prettier> {
  const prettier = await loadPrettier(folder)
  await prettier.clearConfigCache()
  return prettier
}
