import { format, type Options } from 'prettier'
import { messageOf, TrackgenError } from '../base/problem.ts'
import { prettierOptions } from './prettier-config.ts'
import { formatEach, type Formatted, type Source } from './source.ts'

export async function formatWithPrettier(
  root: string,
  sources: readonly Source[],
): Promise<Formatted[]> {
  const optionsOf = prettierOptions(root)
  return formatEach(sources, async (source) => formatOne(source, await optionsOf(source.path)))
}

async function formatOne({ path, text }: Source, options: Options): Promise<Formatted> {
  // Babel's parser prints the same as TypeScript's, and loads in a third of the time.
  const parser = /\.[cm]?tsx?$/.test(path) ? { parser: 'babel-ts' } : {}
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
