import type { Syntax } from './code/syntax.ts'
import type { Formatter } from '../track/settings.ts'
import type { ReaderSettings } from '../track/language.ts'
import type { FileLists } from '../track/track.ts'
import type { Test } from './map/mapped-suite.ts'
import type { AnyRunner, StagedJob } from './runner.ts'
import type { Site } from './site.ts'
import type { Typing } from './types/model.ts'
import type { ReadingFacts, SuiteFacts } from './suite-facts.ts'
import type { Adoption } from './adoption.ts'

/**
 * The text that a new suite file has around its markers. After that, the maintainer owns this text.
 */
export interface Frame {
  /** Whole lines that must open the file. */
  before?: string
  /**
   * Whole lines that close what the template leaves open, such as a class. The last marker is then
   * inside the class, and hand-written tests can follow it there.
   */
  after?: string
  /**
   * The longest line that the language's linters allow. A marker that would be longer gets a
   * shorter text.
   */
  width?: number
}

export type TypeChecker = (jobs: readonly StagedJob[]) => string[][]

export type WorkflowStep = { name: string; when?: string } & (
  { run: string } | { uses: string; with?: Record<string, string> }
)

export interface WorkflowSetup {
  /**
   * Shell commands or actions that run after the packages are installed. A step with `when` is used
   * only if the track has that file. If several steps have the same name, the first that applies is
   * used.
   */
  steps?: readonly WorkflowStep[]
  /** The environment of every step. */
  env?: Record<string, string>
}

/** Everything that is specific to one language and test framework. A custom target exports one. */
export interface Target {
  name: string
  /** In lower case. It selects the entry in a generator's `languages`. */
  language: string
  /** The language as a new track's `config.json` names it. Default: `language`, capitalised. */
  title?: string
  /** What opens a line comment, or a block comment if the language has no other. */
  comment: string
  /** What closes that comment, if the end of the line does not. */
  commentEnd?: string
  syntax: Syntax
  /** For a language in which the way to write a value depends on its type. */
  typing?: Typing
  /** The suite's template: a name in `templates/`, or a path from the target's module. */
  template: string
  frame?: Frame
  /** The template of a new exercise's stub solution, named in the same way. */
  stub?: string
  /**
   * The other files that every exercise needs, and the template of each: `{ 'mix.exs': './mix.eta'
   * }`. They are used if neither the track's skeleton nor its other exercises provide the file.
   */
  skeleton?: Record<string, string>
  /** More values and functions that the target's templates find in `it`. */
  templateData?: object
  /** The patterns for a track whose `config.json` has none. */
  files?: FileLists
  /**
   * Matches a suite of this test framework. `init` uses it to choose among the targets of one
   * language.
   */
  hallmark?: RegExp
  /** Default: `none`. */
  formatter?: Formatter
  /** A formatter that only some tracks use. `init` sets it for one that has its `config` file. */
  usualFormatter?: { config: string; command: readonly string[] }
  /**
   * A linter whose rules differ from track to track, with the command that fixes a file. If the
   * track has `config`, `add-practice-exercise` suggests that command as the formatter.
   */
  linter?: { config: string; command: readonly string[] }
  /** The blank lines that the formatter wants between the code and the last marker. */
  blankLinesAfter?: number
  /** Changes the rendered text before it is formatted. */
  prepare?(text: string, file: string): string
  /** Enables a suite's required tests, as the site does. Line numbers must not change. */
  unskip?(text: string): string
  site?: Site
  /** The runner of the suites, or the name of a built-in target whose runner should be used. */
  runner?: AnyRunner | string
  /**
   * The name under which the runner reports a generated test, or its last parts: `test_leap_year`
   * matches `LeapTest -> test_leap_year`. Default: any name that has the description's words.
   */
  reportedName?(test: Test): string
  /**
   * Extra files and folders of the example solution, each with the path that it is copied to,
   * relative to the exercise's folder: `{ '.meta/Cargo-example.toml': 'Cargo.toml' }`. Missing
   * files are ignored.
   */
  exampleFiles?: Record<string, string>
  /**
   * If a solution's file or module cannot be loaded under its name, returns the reason and what to
   * do.
   */
  clash?(file: string, namespace: string | undefined): string | undefined
  /** Makes the last changes to a job's temporary copy. `root` is the track's folder. */
  stage?(job: StagedJob, root: string): void
  /** Loads what `adopt` needs to read suites. Without it, generators must be written by hand. */
  suiteFacts?(): SuiteFacts | Promise<SuiteFacts>
  /** Instead of `suiteFacts`: makes `adopt` read suites by their tokens, without a grammar. */
  reader?: ReaderSettings
  /** Another way to support `adopt` without a grammar. It adopts far fewer exercises. */
  adoption?(): Adoption | Promise<Adoption>
  /**
   * Where the track's previous generator kept an exercise's template, relative to the exercise's
   * folder. `adopt` removes it.
   */
  oldTemplates?: readonly string[]
  /**
   * Opens the type checker for `audit --types`. The checker returns the type errors of each staged
   * suite.
   */
  typeChecker?(root: string): Promise<TypeChecker>
  /** Matches test code that accepts any error, and so would pass with a stub that throws. */
  anyError?: RegExp
  /** The Debian packages that the workflows install. */
  packages?: readonly string[]
  /** What else the workflows need. A function gets the track's folder. */
  setup?: WorkflowSetup | ((root: string) => WorkflowSetup | Promise<WorkflowSetup>)
  /** What to install, by the name of each command that the target needs. */
  install?: Record<string, string>
}

/** Loads what the target knows about reading its suites, if anything. */
export async function loadSuiteFacts(target: Target): Promise<ReadingFacts | undefined> {
  return target.reader ? { tokens: target.reader } : target.suiteFacts?.()
}
