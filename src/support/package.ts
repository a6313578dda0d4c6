import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

// Resolving the package's own name works from the source, the compiled library and the bundle.
const root = path.dirname(createRequire(import.meta.url).resolve('trackgen/package.json'))

/** The path of something that ships with trackgen, such as `templates` or `generators`. */
export function packagePath(...segments: string[]): string {
  return path.join(root, ...segments)
}

/** The fields that trackgen uses from its own `package.json`. */
export function readManifest(): { version: string; files: string[]; bin: Record<string, string> } {
  return JSON.parse(fs.readFileSync(packagePath('package.json'), 'utf8')) as never
}
