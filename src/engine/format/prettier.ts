import type * as Prettier from 'prettier'
import { messageOf, TrackgenError } from '../../support/problem.ts'
import { importModule } from '../../support/modules/import.ts'
import { formatScript, isPlainScript, saveBytecode } from './prettier-standalone.ts'
import { prettierOptions } from './prettier-config.ts'
import { formatEach, type Formatted, type OnDone, type Source } from './source.ts'

export async function formatWithPrettier(
  root: string,
  sources: readonly Source[],
  onDone?: OnDone,
): Promise<Formatted[]> {
  const optionsOf = prettierOptions(root)
  const results = await formatEach(sources, { atOnce: 1, onDone }, async (source) =>
    formatOne(source, await optionsOf(source.path)),
  )
  saveBytecode()
  return results
}

async function formatOne(source: Source, options: Prettier.Options): Promise<Formatted> {
  const { path, text } = source
  // Babel's parser prints the same as TypeScript's, and loads in a third of the time. But a plugin,
  // such as one that sorts imports, may work only with the parser that prettier would choose.
  const parser = /\.[cm]?tsx?$/.test(path) && !options.plugins ? { parser: 'babel-ts' } : {}
  const format = isPlainScript(source, options)
    ? formatScript
    : (await importModule<typeof Prettier>('prettier')).format
  try {
    return { text: await format(text, { ...parser, ...options, filepath: path, endOfLine: 'lf' }) }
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
