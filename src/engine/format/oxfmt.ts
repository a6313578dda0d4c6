import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { parse, type ParseError } from 'jsonc-parser'
import type * as Oxfmt from 'oxfmt'
import picomatch from 'picomatch'
import { packagePath } from '../../support/package.ts'
import { TrackgenError } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { relativePath } from '../../support/files/paths.ts'
import { placeAt, readText } from '../../support/files/text.ts'
import { importModule } from '../../support/modules/import.ts'
import { prettierOptions } from './prettier-config.ts'
import { formatEach, type Formatted, type OnDone, type FormatInput } from './source.ts'

/**
 * Formats with oxfmt and the track's `.oxfmtrc.json`. Without that file, oxfmt gets prettier's
 * options, so that switching from prettier to oxfmt changes no suite.
 */
export async function formatWithOxfmt(
  root: string,
  sources: readonly FormatInput[],
  onDone?: OnDone,
): Promise<Formatted[]> {
  const { format } = await importOxfmt(root)
  const config = readOxfmtConfig(root)
  const prettierOptionsOf = prettierOptions(root)
  // oxfmt starts a thread for each waiting source, which costs more than formatting a suite, so
  // limit them.
  return formatEach(sources, { atOnce: 2, onDone }, async ({ path: file, text }) => {
    const options = config
      ? optionsFor(config, relativePath(root, file))
      : { printWidth: 80, ...(await prettierOptionsOf(file)) }
    const { code, errors } = await format(file, text, { ...options, endOfLine: 'lf' })
    const [error] = errors
    if (!error) return { text: code }
    const offset = error.labels[0]?.start
    if (offset === undefined) {
      const hint = "Check the track's .oxfmtrc.json, or choose another formatter in trackgen.toml."
      throw new TrackgenError(`oxfmt cannot run: ${error.message}`, { hint })
    }
    const line = Buffer.from(text).subarray(0, offset).toString().split('\n').length
    return { rejection: { message: error.message, line } }
  })
}

function readOxfmtConfig(root: string): Oxfmt.OxfmtConfig | undefined {
  const file =
    readText(path.join(root, '.oxfmtrc.json')) ?? readText(path.join(root, '.oxfmtrc.jsonc'))
  if (!file) return undefined
  const errors: ParseError[] = []
  const config: unknown = parse(file.text, errors, { allowTrailingComma: true })
  if (errors.length === 0 && isObject(config)) return config
  throw new TrackgenError("oxfmt's configuration is not a valid JSON object.", {
    ...placeAt(file, errors[0]?.offset ?? 0),
    hint: 'Fix the file, then run the command again.',
  })
}

/** oxfmt's API leaves `overrides` to its caller. */
function optionsFor({ overrides = [], ...options }: Oxfmt.OxfmtConfig, file: string): object {
  const matches = (globs: readonly string[] = []): boolean =>
    globs.some((glob) =>
      picomatch.isMatch(file, glob, { dot: true, basename: !glob.includes('/') }),
    )
  return overrides
    .filter(({ files, excludeFiles }) => matches(files) && !matches(excludeFiles))
    .reduce((merged, override) => ({ ...merged, ...override.options }), options)
}

/** oxfmt is an optional peer dependency. It may be installed in the track or next to trackgen. */
async function importOxfmt(root: string): Promise<typeof Oxfmt> {
  try {
    const file = createRequire(path.join(root, 'package.json')).resolve('oxfmt', {
      paths: [root, packagePath()],
    })
    return await importModule<typeof Oxfmt>(pathToFileURL(file).href)
  } catch (error) {
    const hint =
      'Install it with "npm install --save-dev oxfmt", or choose another formatter in trackgen.toml.'
    throw new TrackgenError('The formatter oxfmt cannot be loaded.', { hint }, error)
  }
}
