import type { Syntax } from './code/syntax.ts'
import type { Formatter } from '../track/settings.ts'
import type { ReaderSettings } from '../track/language.ts'
import type { FileLists } from '../track/track.ts'
import type { Test } from './map/map-suite.ts'
import type { AnyRunner, StagedJob } from './runner.ts'
import type { Site } from './site.ts'
import type { Typing } from './types/model.ts'
import type { ReadingFacts, SuiteFacts } from './suite-facts.ts'
import type { Adoption } from './adoption.ts'

/** What a new suite file has around its markers. From then on, that text is the maintainer's. */
export interface Frame {
  /** Whole lines that must open the file. */
  before?: string
  /**
   * Whole lines that close what the template leaves open, such as a class. The last marker then
   * stands inside it, and hand-written tests can follow there.
   */
  after?: string
  /** The longest line that the language's linters allow. A marker that exceeds it says less. */
  width?: number
}

export type TypeChecker = (jobs: readonly StagedJob[]) => string[][]

export type WorkflowStep = { name: string; when?: string } & (
  { run: string } | { uses: string; with?: Record<string, string> }
)

export interface WorkflowSetup {
  /**
   * Shell commands, or actions, that run after the packages are installed. One with `when` is for a
   * track that has that file. Of several with one name, the first that applies is taken.
   */
  steps?: readonly WorkflowStep[]
  /** The environment of every step. */
  env?: Record<string, string>
}

/** All that is specific to one language and test framework. A track's own target exports one. */
export interface Target {
  name: string
  /** In lower case. It chooses a generator's part in `languages`. */
  language: string
  /** The language as a new track's `config.json` names it. Default: `language`, capitalised. */
  title?: string
  /** What opens a line comment, or a block comment if the language has no other. */
  comment: string
  /** What closes that comment, if the end of the line does not. */
  commentEnd?: string
  syntax: Syntax
  /** For a language that writes a value by its type. */
  typing?: Typing
  /** The suite's template: a name in `templates/`, or a path from the target's module. */
  template: string
  frame?: Frame
  /** The template of a new exercise's stub solution, named in the same way. */
  stub?: string
  /**
   * The other files that every exercise needs, and the template of each: `{ 'mix.exs': './mix.eta' }`.
   * A new exercise gets those that neither the track's skeleton nor its siblings give it.
   */
  skeleton?: Record<string, string>
  /** More values and functions that the target's templates find in `it`. */
  templateData?: object
  /** The patterns for a track whose `config.json` has none. */
  files?: FileLists
  /** Matches a suite of this framework. By it, `init` tells apart the targets of one language. */
  hallmark?: RegExp
  /** Default: `none`. */
  formatter?: Formatter
  /** A formatter that only some tracks use. `init` sets it for one that has its `config` file. */
  usualFormatter?: { config: string; command: readonly string[] }
  /**
   * A linter whose rules differ from track to track, with the command that corrects a file.
   * `add-practice-exercise` suggests that command as the formatter of a track that has `config`.
   */
  linter?: { config: string; command: readonly string[] }
  /** The blank lines that the formatter wants between the code and the last marker. */
  blankLinesAfter?: number
  /** Changes the rendered text before it is formatted. */
  prepare?(text: string, file: string): string
  /** Makes a suite's required tests run, as the site does. It keeps each line in its place. */
  unskip?(text: string): string
  site?: Site
  /** What runs the suites, or the name of the built-in target whose runner does. */
  runner?: AnyRunner | string
  /**
   * The name under which the runner reports a generated test, or its last parts: `test_leap_year`
   * matches `LeapTest -> test_leap_year`. Default: any name that has the description's words.
   */
  reportedName?(test: Test): string
  /**
   * Files and folders of the example, and what each replaces or is copied into, as paths in the
   * exercise's folder: `{ '.meta/Cargo-example.toml': 'Cargo.toml' }`. One that is absent is ignored.
   */
  exampleFiles?: Record<string, string>
  /** Says why a solution's file or module cannot load under its name, and what to do, if that is so. */
  clash?(file: string, namespace: string | undefined): string | undefined
  /** Makes the last changes to a job's temporary copy. `root` is the track's folder. */
  stage?(job: StagedJob, root: string): void
  /** Loads what `adopt` needs. Without it, the target's generators are written by hand. */
  suiteFacts?(): SuiteFacts | Promise<SuiteFacts>
  /** In place of `suiteFacts`: has `adopt` read suites by their tokens, with no grammar. */
  reader?: ReaderSettings
  /** The way to offer `adopt` for a language that has no grammar. It adopts far less. */
  adoption?(): Adoption | Promise<Adoption>
  /** Where the track's former generator kept an exercise's template, from its folder. `adopt` removes it. */
  oldTemplates?: readonly string[]
  /** Opens the checker for `audit --types`, which gives the type errors in each staged suite. */
  typeChecker?(root: string): Promise<TypeChecker>
  /** Matches code that accepts any error at all, on which a stub that throws would pass. */
  anyError?: RegExp
  /** The Debian packages that the workflows install. */
  packages?: readonly string[]
  /** What else the workflows need. A function gets the track's folder. */
  setup?: WorkflowSetup | ((root: string) => WorkflowSetup | Promise<WorkflowSetup>)
  /** What to install, by the name of each command that the target needs. */
  install?: Record<string, string>
}

/** What the target knows of reading its suites, if anything. */
export async function factsOf(target: Target): Promise<ReadingFacts | undefined> {
  return target.reader ? { tokens: target.reader } : target.suiteFacts?.()
}
