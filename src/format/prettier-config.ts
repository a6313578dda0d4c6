import path from 'node:path'
import { clearConfigCache, resolveConfig, resolveConfigFile, type Options } from 'prettier'
import { packagePath } from '../base/package.ts'
import { messageOf, TrackgenError } from '../base/problem.ts'
import { exists, isInside } from '../files/paths.ts'

/**
 * Finds prettier's options for the files of a track. A configuration file above the track is not
 * the track's own, and would make the output differ between machines, so it is ignored.
 */
export function prettierOptions(root: string): (file: string) => Promise<Options> {
  const editorconfig = exists(path.join(root, '.editorconfig'))
  const cleared = clearConfigCache()
  return async (file) => {
    await cleared
    const config = await resolveConfigFile(file)
    // A package.json with no "prettier" key stands for no configuration.
    const own = config !== null && isInside(root, config) ? config : packagePath('package.json')
    try {
      return (await resolveConfig(file, { config: own, editorconfig })) ?? {}
    } catch (error) {
      const details = { file: config ?? undefined, hint: 'Mend it, or install what it refers to.' }
      throw new TrackgenError(
        `Cannot read prettier's configuration: ${messageOf(error)}`,
        details,
        error,
      )
    }
  }
}
