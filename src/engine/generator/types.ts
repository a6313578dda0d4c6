import type { Code } from '../code/code.ts'
import type { CaseMark } from '../../track/cases/marks.ts'
import type { Exclusion } from '../../track/settings.ts'

/**
 * Canonical data has no static type. Each generator knows the structure of its own exercise's data.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Data = any

/**
 * The names of the conversions that change a value before it is written. The manual describes each.
 */
export type ConversionName =
  | 'joinLines'
  | 'endLines'
  | 'splitLines'
  | 'concat'
  | 'joinWords'
  | 'chars'
  | 'digits'
  | 'string'
  | 'number'
  | 'bigint'
  | 'float'
  | 'hex'
  | 'optional'
  | 'omitEmpty'
  | 'lower'
  | 'upper'
  | 'capitalize'
  | 'constant'
  | 'values'
  | 'camelKeys'
  | 'snakeKeys'
  | 'numberKeys'
  | 'symbolKeys'
  | 'map'
  | 'set'
  | 'tuple'
  | 'tuples'
  | 'symbol'
  | 'date'
  | 'localDate'
  | 'json'
  | 'grid'
  | 'inline'

/** A named conversion, or a function from data to data. */
export type Conversion = ConversionName | ((value: Data) => unknown)

/**
 * A call that is written once and works for every target: `'new Clock(hour,
 * minute).add(value).toString()'`. `$` is the name of the case's property, and each input key is
 * replaced by its value. In a list of patterns, the last one is the result to check, and the others
 * run before it: `['game = new Life(matrix)', 'game.tick()', 'game.state']`.
 */
export type Pattern = string | readonly string[]

/** How the solution reports an error. */
export interface ErrorShape {
  /**
   * The class of the error: one class for all errors, or a class for each of upstream's messages.
   */
  type?: string | Record<string, string>
  /**
   * The expected message: `false` to accept any, one string for all errors, or a table from
   * upstream's messages to the track's. In a message, `{key}` is replaced by the value of that
   * input.
   */
  message?: false | string | Record<string, string | false>
  /**
   * Whether the expected message must match the whole message or a part of it. Default: `whole`,
   * except for Jest and Vitest in style 1.
   */
  match?: 'whole' | 'part'
  /** A conversion that is applied to upstream's message, unless `message` replaces that message. */
  as?: Conversion
  /** The solution returns this instead of throwing. A function gets the message and the input. */
  returns?:
    | null
    | undefined
    | boolean
    | number
    | string
    | object
    | ((message: string, input: Data) => unknown)
  /** The call to use for error cases, if the normal call continues after the step that fails. */
  call?: Pattern
  /** Expected values that also mean an error, such as `null` or `-1`. */
  when?: readonly (null | boolean | number | string)[]
}

/** A case whose input is a list of steps. A step that has `expected` is an assertion. */
export interface Steps {
  /** The input key that contains the list. */
  list: string
  /** The key of a step that says what kind it is. */
  kind: string
  /** The pattern to run before the first step: `'list = new LinkedList()'`. */
  start?: Pattern
  /** A pattern for each kind of step. In it, the step's keys are replaced by their values. */
  calls: Record<string, Pattern>
  /** The key and value that mark a step as failing: `{ should_succeed: false }`. */
  fails?: Record<string, null | boolean | number | string>
}

/** The declarative options. They mean the same in every target. */
export interface Shape {
  /** Default: `'$(...input)'`. */
  call?: Pattern
  /** What the result is compared with: `'new Rational(...expected)'`, or `'expected.value'`. */
  expected?: string
  /**
   * Checks the result's members one by one. Give a pattern for each member's expected value, or
   * `true` to check every member that `expected` has.
   */
  fields?: boolean | Record<string, string>
  /** Used instead of `call`, for a case that is a list of steps. */
  steps?: Steps
  /** Conversions, by input key or for `expected`. A list applies them in order. */
  as?: Record<string, Conversion | readonly Conversion[]>
  /**
   * Types in the target's language, by input key or for `expected`. They override the stub's types.
   */
  types?: Record<string, string>
  error?: ErrorShape
  /** The largest difference allowed between numbers. */
  tolerance?: number
  /**
   * If true, the order of the result does not matter. With `'deep'`, the order of nested lists does
   * not matter either.
   */
  unordered?: boolean | 'deep'
  /**
   * The data that the tests deliberately do not use: input keys, `'expected'`, or parts such as
   * `'expected.error'`.
   */
  ignore?: readonly string[]
  /**
   * Extra values for the patterns, by name. They override an input or `expected` of the same name.
   */
  values?: Record<string, unknown>
  /** A pattern for each name in the pseudo-code that `@code()` reads: `{ ln: '(x) => @ln(x)' }`. */
  words?: Record<string, string>
  /** Runs the test's body this many times, for a random result. */
  repeat?: number
}

/** A case as a generator sees it. */
export interface TestCase<Input = Data, Expected = Data> {
  uuid?: string
  description: string
  /** The descriptions of the case's groups, outermost first. */
  groups: readonly string[]
  scenarios: readonly string[]
  comments: readonly string[]
  property: string
  input: Input
  expected: Expected
}

/**
 * Statements. A string is used as code unchanged. `undefined` and `false` in a list are left out.
 */
export type Body = Code | string | readonly (Body | undefined | false)[]

/** What the names in pseudo-code mean: a value or a fragment, or a function of the arguments. */
export type Vocabulary = Record<string, Code | number | ((...args: Code[]) => Code)>

/** The helpers for writing code. */
export interface CodeHelpers {
  /**
   * A template for code. An interpolated value is written as a literal, and an interpolated
   * fragment as code.
   */
  code(strings: TemplateStringsArray, ...values: unknown[]): Code
  /**
   * Uses text as code without any check. Never pass it data that the generator has not validated.
   */
  raw(text: string): Code
  literal(value: unknown): Code
  /** Statements, one to a line. */
  lines(...statements: (Body | undefined | false)[]): Code
  /** Values or fragments with commas between them, or with another separator. */
  args(values: readonly unknown[], separator?: string): Code
  /** Like `args`, but puts each value on its own line, aligned under the first. */
  rows(values: readonly unknown[]): Code
  /**
   * Writes a literal for each line of a string, and joins them with an operator such as `' +'`.
   * Include a line break, as in `'\n  + '`, to start each line with the operator.
   */
  rows(text: string, sign: string): Code
  indent(body: Body, levels?: number): Code
  /** A line comment. */
  comment(text: string): Code
  /** A list with one row on each line. */
  grid(rows: readonly unknown[]): Code
  /** A literal on one line, however long it is. */
  flat(value: unknown): Code
  /**
   * A list with one item on each line. Each line ends in an empty comment, so that a formatter
   * cannot join the lines.
   */
  pinned(rows: readonly unknown[]): Code
  /** Text for the inside of a heredoc. It is an error if the heredoc would change the text. */
  verbatim(text: unknown): Code
  /**
   * Text without escapes, for quotes that support none. It is an error if the text has a character
   * other than a letter, a digit, `_` or one of `signs`.
   */
  unescaped(text: unknown, signs?: string): Code
  /** Like `unescaped`, for a word without quotes. An empty string is an error too. */
  word(text: unknown, signs?: string): Code
  /**
   * For a language in which a bare word is a string: writes a word without quotes, and returns any
   * other value unchanged.
   */
  bare(value: unknown): unknown
  convert(value: unknown, ...conversions: Conversion[]): Data
  /**
   * Looks `key` up in `table`. An unknown key is an error, so new data cannot slip through
   * unnoticed.
   */
  pick<T>(table: Record<string, T>, key: string): T
  /**
   * Translates upstream's pseudo-code to the target's language. A name that is not in `vocabulary`
   * is an error.
   */
  translate(text: string, vocabulary?: Vocabulary): Code
  /** The `comments` at the top of the exercise's canonical data. */
  dataComments(): readonly string[]
  /** Whether a value is `{ error: 'text' }`. */
  isError(value: unknown): value is { error: string }
  camel(text: string): string
  pascal(text: string): string
  snake(text: string): string
  kebab(text: string): string
}

/** The helpers that `choose` receives. None of them writes code. */
export type DataHelpers = Pick<CodeHelpers, 'pick' | 'convert' | 'dataComments' | 'isError'>

/** The helpers that `test` receives. They know the current case and the generator's options. */
export interface Helpers extends CodeHelpers {
  /** The body that the case would get without `test`. `shape` overrides some of the options. */
  fallback(shape?: Shape): Code
  /**
   * Adds code to the top of the test's group. Tests that add the same code share one copy of it.
   */
  setup(body: Body): void
  /**
   * Writes a pattern as an expression. The default is the case's call. `values` adds to the input.
   */
  call(pattern?: string, values?: Record<string, unknown>): Code
  /** Asserts that `actual` produces the case's expected value or error. */
  check(actual: Code): Code
  /** Asserts that `actual` produces this value or error. */
  check(actual: Code, expected: unknown, shape?: Shape): Code
}

export type Snippet = string | ((helpers: CodeHelpers) => Body)

/** An optional test: either an ordinary case, or a description with its own body. */
export type BonusTest =
  | { description: string; property: string; input: Record<string, unknown>; expected: unknown }
  | { description: string; body: Snippet }

/** A generator module's default export. Every field is optional. */
export interface Generator<Input = Data, Expected = Data> extends Omit<Shape, 'call'> {
  /** The solution's name for each canonical property. */
  names?: Record<string, string>
  /** Write names as they are given, instead of in the target's style. */
  exactNames?: boolean
  /**
   * Marks a starter generator that still has to be written. While it is set, `status` and `verify`
   * fail.
   */
  unfinished?: boolean
  /**
   * Names to import in addition to those that patterns call: `'Clock'`, `'type Color'`, `'default
   * as Bob'`.
   */
  imports?: readonly string[]
  /** The name under which the suite imports the whole solution. */
  namespace?: string
  /** One pattern, or one for each property. Default: `'$(...input)'`. */
  call?: Pattern | Record<string, Pattern>
  /**
   * For each property, the types of case that the generator handles, such as `'{ year: integer } ->
   * boolean | error'`. Generating fails on any other case.
   */
  accepts?: Record<string, string | readonly string[]>
  /** Options, or a `test` function, for one property. They override the generator's options. */
  properties?: Record<string, Shape & Pick<Generator<Input, Expected>, 'test'>>
  /** Chooses options for one case from its data. They override the options of its property. */
  choose?(testCase: TestCase<Input, Expected>, helpers: DataHelpers): Shape | undefined | false
  /** For each language, the fields that replace the generator's fields in that language. */
  languages?: Record<string, Omit<Generator<Input, Expected>, 'languages'>>
  /** The body of one test. Return `undefined` for the default. */
  test?(testCase: TestCase<Input, Expected>, helpers: Helpers): Body | undefined
  /**
   * Returns a test's title, or a list of its groups and then its title. Default: the case's
   * description.
   */
  title?(testCase: TestCase<Input, Expected>): string | readonly string[]
  /**
   * Changes the order of the tests. Each entry is a case's UUID, or the start of one. That case is
   * followed by the cases that come after it in the data, up to the next listed case.
   */
  order?: readonly string[]
  /** Skips the first generated test too. Use it if a hand-written test comes first. */
  skipFirst?: boolean
  /**
   * Code to put before the tests. If it is an object, each entry is included only if a test uses
   * its name.
   */
  helpers?: Snippet | Record<string, Snippet>
  exclusions?: readonly Exclusion[]
  /**
   * Makes cases optional, adds a time limit or a comment to them, or leaves them to hand-written
   * tests.
   */
  marks?: readonly CaseMark[]
  /**
   * Extra tests at the end of the suite. They are always skipped, and `verify` does not require
   * them.
   */
  bonus?: readonly BonusTest[]
  /** An Eta template for this exercise only: its text, or a path that ends in `.eta`. */
  template?: string
}
