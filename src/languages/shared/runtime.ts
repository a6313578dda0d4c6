import { packagePath } from '../../support/package.ts'

/** The path of a file in a language's `runtime/` folder: code that runs next to a solution. */
export function runtimePath(language: string, ...segments: string[]): string {
  return packagePath('src', 'languages', language, 'runtime', ...segments)
}
