import path from 'node:path'
import type * as Prettier from 'prettier'
import { exists } from '../../support/files/paths.ts'
import { requireCached, type CachedModule } from '../../support/modules/code-cache.ts'
import type { Source } from './source.ts'

// The installed prettier's build for browsers prints the same as its build for Node. With only the
// plugins for JavaScript, and through the code cache, it loads several times faster.

const PARTS = ['standalone.js', 'plugins/babel.js', 'plugins/estree.js']
/** Words of which one stands near any template literal that prettier formats as another language. */
const EMBEDS =
  /\b(?:css|styled?|styles|extend|keyframes|createGlobalStyle|html|template|gql|graphql|md|markdown)\b/i

/** The parts of each prettier that has been used, by its folder. */
const loaded = new Map<string, CachedModule<unknown>[]>()

/** Whether `formatScript` has all that a source needs. Prettier 2 is made of other parts. */
export function canFormatAlone(
  folder: string,
  { path: file, text }: Source,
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
