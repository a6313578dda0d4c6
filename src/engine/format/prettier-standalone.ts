import { createRequire } from 'node:module'
import path from 'node:path'
import type * as Prettier from 'prettier'
import { requireCached, type CachedModule } from '../../support/modules/code-cache.ts'
import type { Source } from './source.ts'

// The installed prettier's build for browsers prints the same as its build for Node. With only the
// plugins for JavaScript, and through the code cache, it loads several times faster.

const PARTS = ['standalone.js', 'plugins/babel.js', 'plugins/estree.js']
/** Words of which one stands near any template literal that prettier formats as another language. */
const EMBEDS =
  /\b(?:css|styled?|styles|extend|keyframes|createGlobalStyle|html|template|gql|graphql|md|markdown)\b/i

let parts: CachedModule<unknown>[] | undefined

/** Whether `formatScript` has all that a source needs. */
export function isPlainScript({ path: file, text }: Source, options: Prettier.Options): boolean {
  return (
    /\.[cm]?[jt]sx?$/.test(file) &&
    options.parser === undefined &&
    options.plugins === undefined &&
    !(text.includes('`') && EMBEDS.test(text))
  )
}

export function formatScript(text: string, options: Prettier.Options): Promise<string> {
  parts ??= loadParts()
  const [core, ...plugins] = parts.map(({ exports }) => exports)
  return (core as typeof Prettier).format(text, {
    ...options,
    plugins: plugins as Prettier.Plugin[],
  })
}

export function saveBytecode(): void {
  for (const part of parts ?? []) part.save()
}

function loadParts(): CachedModule<unknown>[] {
  const folder = path.dirname(createRequire(import.meta.url).resolve('prettier/package.json'))
  return PARTS.map((name) => requireCached(path.join(folder, name)))
}
