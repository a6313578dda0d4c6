// What the runners of several languages share.
import { packagePath } from '../../support/package.ts'
import type { Test } from '../../engine/map/mapped-suite.ts'

/** The time limit for compiling. */
export const BUILD_SECONDS = 300

/** The path of a file in a language's `runtime/` folder: code that runs next to a solution. */
export function runtimePath(language: string, ...segments: string[]): string {
  return packagePath('src', 'languages', language, 'runtime', ...segments)
}

/** A test's name as a framework with nested groups reports it, without the suite's title. */
export function nestedName({ groups, description }: Test): string {
  return [...groups, description].join(' -> ')
}

/** Returns a runner's `missing` function. The first pattern that matches the output decides. */
export function installHints(...rows: [pattern: RegExp, hint: string][]) {
  return (output: string): string | undefined => rows.find(([pattern]) => pattern.test(output))?.[1]
}
