import type * as Prettier from 'prettier'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { bundledPrettier, loadPrettier, trackPrettier } from './prettier-package.ts'
import { canFormatAlone, formatScript, saveBytecode } from './prettier-standalone.ts'
import { prettierOptions } from './prettier-config.ts'
import { formatEach, type Formatted, type OnDone, type FormatInput } from './source.ts'

/**
 * Formats with the track's installed prettier. Uses trackgen's copy if the track has none, or if
 * `which` is `bundled`.
 */
export async function formatWithPrettier(
  root: string,
  sources: readonly FormatInput[],
  onDone?: OnDone,
  which: 'track' | 'bundled' = 'track',
): Promise<Formatted[]> {
  const folder = (which === 'track' ? trackPrettier(root) : undefined) ?? bundledPrettier()
  const optionsOf = prettierOptions(root, folder)
  const results = await formatEach(sources, { atOnce: 1, onDone }, async (source) =>
    formatOne(folder, source, await optionsOf(source.path)),
  )
  saveBytecode()
  return results
}

async function formatOne(
  folder: string,
  source: FormatInput,
  options: Prettier.Options,
): Promise<Formatted> {
  const { path, text } = source
  // Babel's parser gives the same output as TypeScript's, and loads in a third of the time. But a
  // plugin, such as one that sorts imports, may work only with prettier's default parser.
  const parser = /\.[cm]?tsx?$/.test(path) && !options.plugins ? { parser: 'babel-ts' } : {}
  const all: Prettier.Options = { ...parser, ...options, filepath: path, endOfLine: 'lf' }
  const prettier = canFormatAlone(folder, source, options) ? undefined : await loadPrettier(folder)
  try {
    return { text: await (prettier?.format(text, all) ?? formatScript(folder, text, all)) }
  } catch (error) {
    const line = (error as { loc?: { start?: { line?: number } } }).loc?.start?.line
    const message = messageOf(error)
      .split('\n')[0]!
      .replace(/ \(\d+:\d+\)$/, '')
    if (line !== undefined) return { rejection: { message, line } }
    const hint =
      "Check the track's prettier configuration, or choose another formatter in trackgen.toml."
    throw new TrackgenError(`prettier cannot run: ${message}`, { hint }, error)
  }
}
