import path from 'node:path'
import type * as Prettier from 'prettier'
import { exists } from '../../support/files/paths.ts'
import { requireCached, type CachedModule } from '../../support/modules/code-cache.ts'
import type { FormatInput } from './source.ts'

// Formats with prettier's browser build, which prints the same as its Node build. It loads several
// times faster, because it needs only the JavaScript plugins and can use the bytecode cache.

const PARTS = ['standalone.js', 'plugins/babel.js', 'plugins/estree.js']
/**
 * Prettier formats a template literal as another language only if one of these words is near it.
 */
const EMBEDS =
  /\b(?:css|styled?|styles|extend|keyframes|createGlobalStyle|html|template|gql|graphql|md|markdown)\b/i

/** The loaded modules of each copy of prettier, by its folder. */
const loaded = new Map<string, CachedModule<unknown>[]>()

/**
 * Whether `formatScript` can format this source. It cannot with prettier 2, which has different
 * files.
 */
export function canFormatAlone(
  folder: string,
  { path: file, text }: FormatInput,
  options: Prettier.Options,
): boolean {
  return (
    /\.[cm]?[jt]sx?$/.test(file) &&
    options.parser === undefined &&
    options.plugins === undefined &&
    !(text.includes('`') && EMBEDS.test(text)) &&
    (loaded.has(folder) || PARTS.every((name) => exists(path.join(folder, name))))
  )
}

export function formatScript(
  folder: string,
  text: string,
  options: Prettier.Options,
): Promise<string> {
  const parts = loaded.get(folder) ?? PARTS.map((name) => requireCached(path.join(folder, name)))
  loaded.set(folder, parts)
  const [core, ...plugins] = parts.map(({ exports }) => exports)
  return (core as typeof Prettier).format(text, {
    ...options,
    plugins: plugins as Prettier.Plugin[],
  })
}

export function saveBytecode(): void {
  for (const part of [...loaded.values()].flat()) part.save()
}
