import type { Code } from '../code/code.ts'
import type { CaseMark } from '../../track/cases/marks.ts'
import type { Exclusion } from '../../track/settings.ts'

/** Canonical data has no static type; a generator knows the shape of its own exercise. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Data = any

/** The named ways to change a value before it is written; docs/generators.md describes each. */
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
 * A call, written once for every target: `'new Clock(hour, minute).add(value).toString()'`.
 * `$` is the property's name, and input keys stand for their values. In a list, the last item
 * gives the result and the others prepare it: `['game = new Life(matrix)', 'game.tick()', 'game.state']`.
 */
export type Pattern = string | readonly string[]

/** How the solution shows an error. */
export interface ErrorShape {
  /** The class of the error: one for all, or one for each of upstream's messages. */
  type?: string | Record<string, string>
  /**
   * `false` for any message, one message for all, or the track's wording for each of upstream's.
   * In a wording, `{key}` stands for that input's value.
   */
  message?: false | string | Record<string, string | false>
  /** Whether that is the whole message, or a part of it. Default: `whole`, but in Jest and Vitest in style 1. */
  match?: 'whole' | 'part'
  /** A conversion of upstream's wording, for the messages that `message` does not give. */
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
  /** The call of the error cases, where the usual one goes on past the point of the error. */
  call?: Pattern
  /** Expected values that also mean an error, such as `null` or `-1`. */
  when?: readonly (null | boolean | number | string)[]
}

/** A case whose input is a list of steps. A step that has `expected` is an assertion. */
export interface Steps {
  /** The input key that holds the list. */
  list: string
  /** The key of a step that says what kind it is. */
  kind: string
  /** What comes before the first step: `'list = new LinkedList()'`. */
  start?: Pattern
  /** A pattern for each kind of step, in which the step's keys stand for their values. */
  calls: Record<string, Pattern>
  /** The key and value by which a step says that it fails: `{ should_succeed: false }`. */
  fails?: Record<string, null | boolean | number | string>
}

/** The declarative options. They mean the same in every target. */
export interface Shape {
  /** Default: `'$(...input)'`. */
  call?: Pattern
  /** What the result is compared with: `'new Rational(...expected)'`, or `'expected.value'`. */
  expected?: string
  /**
   * Checks the result's members one by one: each against a pattern, or with `true`, each that
   * `expected` has.
   */
  fields?: boolean | Record<string, string>
  /** Takes the place of `call`. */
  steps?: Steps
  /** Conversions, by input key or for `expected`. A list applies them in order. */
  as?: Record<string, Conversion | readonly Conversion[]>
  /** Types in the target's language, by input key or for `expected`, over those of the stub. */
  types?: Record<string, string>
  error?: ErrorShape
  /** The largest difference allowed between numbers. */
  tolerance?: number
  /** The order of the result does not matter; with `'deep'`, nor does that of lists inside it. */
  unordered?: boolean | 'deep'
  /** What is left unread on purpose: input keys, `'expected'`, or parts such as `'expected.error'`. */
  ignore?: readonly string[]
  /** More data for the patterns, by name. It takes the place of an input or of `expected` of that name. */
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
  /** The descriptions of its groups, outermost first. */
  groups: readonly string[]
  scenarios: readonly string[]
  comments: readonly string[]
  property: string
  input: Input
  expected: Expected
}

/** Statements. Strings are code as they stand; `undefined` and `false` in a list are dropped. */
export type Body = Code | string | readonly (Body | undefined | false)[]

/** What the names in pseudo-code mean: a value or a fragment, or a function of the arguments. */
export type Vocabulary = Record<string, Code | number | ((...args: Code[]) => Code)>

/** The helpers for writing code. */
export interface CodeHelpers {
  /** Code in which every interpolated value becomes a literal, and every fragment stays code. */
  code(strings: TemplateStringsArray, ...values: unknown[]): Code
  /** Text as code, unchecked. Never pass it data that the generator has not recognised. */
  raw(text: string): Code
  literal(value: unknown): Code
  /** Statements, one to a line. */
  lines(...statements: (Body | undefined | false)[]): Code
  /** Values or fragments with commas between them, or with another separator. */
  args(values: readonly unknown[], separator?: string): Code
  /** As `args`, but one on each line, under the first. */
  rows(values: readonly unknown[]): Code
  /** A literal for each line of a text, joined by a sign such as `' +'`, or `'\n  + '` with its own line break. */
  rows(text: string, sign: string): Code
  indent(body: Body, levels?: number): Code
  /** A line comment. */
  comment(text: string): Code
  /** A list with one row on each line. */
  grid(rows: readonly unknown[]): Code
  /** A literal on one line, however long it is. */
  flat(value: unknown): Code
  /** A list with each item on a line that ends in an empty comment, which no formatter joins. */
  pinned(rows: readonly unknown[]): Code
  /** Text for the inside of a heredoc. Text that would not stay text there is an error. */
  verbatim(text: unknown): Code
  /** Text as it is, for quotes that have no escapes. Any character but a letter, a digit, `_` or one of `signs` is an error. */
  unescaped(text: unknown, signs?: string): Code
  /** As `unescaped`, for a word without quotes. An empty text is an error too. */
  word(text: unknown, signs?: string): Code
  /** A word without quotes if the value is one, and else the value, for a language in which a word is a string. */
  bare(value: unknown): unknown
  convert(value: unknown, ...conversions: Conversion[]): Data
  /** Looks data up in a table of what the generator recognises; anything else is an error. */
  pick<T>(table: Record<string, T>, key: string): T
  /** Upstream's pseudo-code in the target's language. A name that `vocabulary` lacks is an error. */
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

/** The helpers of `choose`, which write no code. */
export type DataHelpers = Pick<CodeHelpers, 'pick' | 'convert' | 'dataComments' | 'isError'>

/** The helpers of `test`, which know the case and the generator's options. */
export interface Helpers extends CodeHelpers {
  /** The body that the case would get without `test`, with some options changed. */
  fallback(shape?: Shape): Code
  /** Code for the top of the test's group, where it stands once for all the tests that give the same. */
  setup(body: Body): void
  /** A pattern as an expression; by default the case's own call. `values` adds to the input. */
  call(pattern?: string, values?: Record<string, unknown>): Code
  /** Asserts that `actual` gives the case's expected value or error. */
  check(actual: Code): Code
  /** Asserts that `actual` gives this value or error. */
  check(actual: Code, expected: unknown, shape?: Shape): Code
}

export type Snippet = string | ((helpers: CodeHelpers) => Body)

/** An optional test: a case like any other, or a body of its own. */
export type BonusTest =
  | { description: string; property: string; input: Record<string, unknown>; expected: unknown }
  | { description: string; body: Snippet }

/** A generator module's default export. Every field is optional. */
export interface Generator<Input = Data, Expected = Data> extends Omit<Shape, 'call'> {
  /** Canonical property to the solution's name for it. */
  names?: Record<string, string>
  /** Write names as they are given, instead of in the target's style. */
  exactNames?: boolean
  /** The module is a starter whose suite means nothing yet, so `status` and `verify` fail. */
  unfinished?: boolean
  /** Names to import besides those called: `'Clock'`, `'type Color'`, `'default as Bob'`. */
  imports?: readonly string[]
  /** One name for the whole module. */
  namespace?: string
  /** One pattern, or one for each property. Default: `'$(...input)'`. */
  call?: Pattern | Record<string, Pattern>
  /**
   * By property, the kinds of case that the generator is right for, such as
   * `'{ year: integer } -> boolean | error'`. Generating fails on any other case.
   */
  accepts?: Record<string, string | readonly string[]>
  /** Options, or a `test`, for single properties, over the generator's own. */
  properties?: Record<string, Shape & Pick<Generator<Input, Expected>, 'test'>>
  /** Options for one case, chosen from its data, over those of its property. */
  choose?(testCase: TestCase<Input, Expected>, helpers: DataHelpers): Shape | undefined | false
  /** By language, the fields that replace the module's own there. */
  languages?: Record<string, Omit<Generator<Input, Expected>, 'languages'>>
  /** The body of one test. Return `undefined` for the default. */
  test?(testCase: TestCase<Input, Expected>, helpers: Helpers): Body | undefined
  /** A test's title, or its groups and then its title. Default: the case's. */
  title?(testCase: TestCase<Input, Expected>): string | readonly string[]
  /**
   * Another order than the data's, as UUIDs or their beginnings. Each of these cases is followed by
   * those after it in the data, up to the next that is listed.
   */
  order?: readonly string[]
  /** Skips the first test like the others, since a hand-written one stands before it. */
  skipFirst?: boolean
  /** Code before the tests. Given by name, each piece appears only if its name is used. */
  helpers?: Snippet | Record<string, Snippet>
  exclusions?: readonly Exclusion[]
  /** Makes cases optional, gives them a time limit or a comment, or leaves them to hand-written tests. */
  marks?: readonly CaseMark[]
  /** Tests at the end, always skipped, which `verify` does not require. */
  bonus?: readonly BonusTest[]
  /** An Eta template for this exercise alone: its text, or a path that ends in `.eta`. */
  template?: string
}
