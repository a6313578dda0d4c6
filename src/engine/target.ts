import type { Syntax } from './code/syntax.ts'
import type { Formatter } from '../track/settings.ts'
import type { FileLists } from '../track/track.ts'
import type { Runner, StagedJob } from './runner.ts'
import type { Adoption } from './adoption.ts'

export type TypeChecker = (jobs: readonly StagedJob[]) => string[][]

/** All that is specific to one language and test framework. A track's own target exports one. */
export interface Target {
  name: string
  /** In lower case. A library module that holds code is offered only in the language of that code. */
  language: string
  /** The language as a new track's `config.json` names it. Default: `language`, capitalised. */
  title?: string
  /** What opens a line comment. */
  comment: string
  syntax: Syntax
  /** The suite's template: a name in `templates/`, or a path from the target's module. */
  template: string
  /** The template of a new exercise's stub solution, named in the same way. */
  stub?: string
  /** The patterns for a track whose `config.json` has none. */
  files?: FileLists
  /** Matches a suite of this framework. By it, `init` tells apart the targets of one language. */
  hallmark?: RegExp
  /** Default: `none`. */
  formatter?: Formatter
  /** The blank lines that the formatter wants between the code and the last marker. */
  blankLinesAfter?: number
  /** Changes the rendered text before it is formatted. */
  prepare?(text: string, file: string): string
  /** Makes every test of a suite run, hand-written ones too. */
  unskip?(text: string): string
  /** A command that runs the test files given after it and prints TAP, or a built-in runner's name. */
  runner?: Runner | readonly string[] | string
  /** Loads what `adopt` needs. Without it, the target's generators are written by hand. */
  adoption?(): Adoption | Promise<Adoption>
  /** Opens the checker for `audit --types`, which gives the type errors in each staged suite. */
  typeChecker?(root: string): Promise<TypeChecker>
  /** Matches code that accepts any error at all, on which a stub that throws would pass. */
  anyError?: RegExp
  /** The Debian packages that the workflows install. */
  packages?: readonly string[]
  /** What to install, by the name of each command that the target needs. */
  install?: Record<string, string>
}
