import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Oxfmt from 'oxfmt'
import { packagePath } from '../base/package.ts'
import { TrackgenError } from '../base/problem.ts'
import { prettierOptions } from './prettier-config.ts'
import type { Formatted, Source } from './source.ts'

/** oxfmt takes the track's prettier options, so that changing the formatter changes no suite. */
export async function formatWithOxfmt(
  root: string,
  sources: readonly Source[],
): Promise<Formatted[]> {
  const { format } = await importOxfmt(root)
  const optionsOf = prettierOptions(root)
  return Promise.all(
    sources.map(async ({ path: file, text }) => {
      const options = { printWidth: 80, ...(await optionsOf(file)), endOfLine: 'lf' }
      const { code, errors } = await format(file, text, options as Parameters<typeof format>[2])
      const [error] = errors
      if (!error) return { text: code }
      const offset = error.labels[0]?.start
      const line =
        offset === undefined
          ? undefined
          : Buffer.from(text).subarray(0, offset).toString().split('\n').length
      return { rejection: { message: error.message, line } }
    }),
  )
}

/** It is an optional peer dependency, which may be installed in the track or beside trackgen. */
async function importOxfmt(root: string): Promise<typeof Oxfmt> {
  try {
    const file = createRequire(path.join(root, 'package.json')).resolve('oxfmt', {
      paths: [root, packagePath()],
    })
    return (await import(pathToFileURL(file).href)) as typeof Oxfmt
  } catch (error) {
    const hint =
      'Install it with "npm install --save-dev oxfmt", or choose another formatter in trackgen.toml.'
    throw new TrackgenError('The formatter oxfmt cannot be loaded.', { hint }, error)
  }
}
