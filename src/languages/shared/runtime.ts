import { packagePath } from '../../support/package.ts'

/** The path of code that runs beside a solution. It ships as it is, in its language's folder. */
export function runtimePath(language: string, ...segments: string[]): string {
  return packagePath('src', 'languages', language, 'runtime', ...segments)
}
