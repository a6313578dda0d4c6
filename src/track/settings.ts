import path from 'node:path'
import { readToml } from '../support/files/toml.ts'
import { validateToml } from '../support/files/validate.ts'
import type { LanguageSettings } from './language.ts'

/** Excludes the cases that match every field that is set. */
export interface Exclusion {
  /** The description of a group, at any depth. */
  group?: string
  property?: string
  scenario?: string
}

/** A formatter's name, or a command that formats the files given after it in place. */
export type Formatter = 'prettier' | 'oxfmt' | 'none' | readonly string[]

/** The content of `trackgen.toml`, with its defaults. */
export interface Settings {
  /** The version of trackgen that the track expects. */
  version?: string
  target?: string
  /** The style version of the suites. Their text stays the same until the track raises this. */
  style?: number
  formatter?: Formatter
  /** Which prettier formats the suites: the one that the track has installed, or trackgen's. */
  prettier?: 'track' | 'bundled'
  runner?: readonly string[]
  /**
   * The pattern of the test file to generate, in exercises that have that file. Default: the first
   * test file.
   */
  suite?: string
  /** The description of the track's language, for the derived target. */
  language?: LanguageSettings
  exclusions: Exclusion[]
  upstream: { url: string; ref: string }
  /** `timeout` is in seconds; `refactoring` lists the exercises whose stubs pass on purpose. */
  verify: {
    timeout: number
    refactoring: string[]
    libraries: string[]
    /** The exercises to skip: a reason for each slug. */
    skip: Record<string, string>
    /** The track's own command that checks one exercise. */
    script?: readonly string[]
  }
  lint: { off: string[] }
}

export function settingsPath(root: string): string {
  return path.join(root, 'trackgen.toml')
}

export function readSettings(root: string): Settings {
  const file = readToml(settingsPath(root))
  const given = file ? validateToml<Partial<Settings>>('trackgen', file) : {}
  return {
    exclusions: [],
    ...given,
    upstream: {
      url: 'https://github.com/exercism/problem-specifications.git',
      ref: 'main',
      ...given.upstream,
    },
    verify: { timeout: 60, refactoring: [], libraries: [], skip: {}, ...given.verify },
    lint: { off: [], ...given.lint },
  }
}
