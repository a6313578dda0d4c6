/**
 * What `adopt` needs from a language: a probe that runs the solution, and a way to read and cut
 * hand-written suites. The search itself knows no language.
 */
export interface Adoption {
  /**
   * A command that is run in a copy of the exercise, with the solution's path and the suite's name
   * for it (or an empty word) appended. It loads the solution and prints one `ProbeReply` whose
   * `members` are the exports. Then it answers each `ProbeRequest` on stdin. Each is one line of
   * JSON, and a reply's line starts with `@probe `, since the solution may print too.
   */
  probe: readonly string[]
  /** Whether `syntax.throws` accepts a message that merely contains the expected one. */
  matchesPartOfMessage?: boolean
  /** The class that `syntax.throws` demands where a generator names none. */
  defaultError?: string
  /** Reads suites, generated ones too. Throws if the text does not parse. */
  readSuite(text: string, file: string): SuiteOutline | Promise<SuiteOutline>
  /** What must stand around `generated` so that `kept` still run. Throws if that is not safe. */
  keep(old: KeepRequest): HandWritten | Promise<HandWritten>
}

export interface KeepRequest {
  file: string
  text: string
  outline: SuiteOutline
  /** The tests to keep, out of `outline.tests`; there may be none. */
  kept: readonly OutlinedTest[]
  generated: string
}

export interface HandWritten {
  above: string
  below: string
}

export type Literal = null | boolean | number | string | Literal[] | { [key: string]: Literal }

export interface OutlinedTest {
  /** Its own title or method name, without its groups. */
  title: string
  /** Where it starts and ends, in whatever unit `keep` likes. */
  start: number
  end: number
  /** It is made in a loop or from a table, so it may stand for many. */
  isDynamic?: boolean
  /** The data in its body, in order. An assertion such as `toBeNull` counts as its value. */
  literals: Literal[]
  /** The identifiers in its body. */
  words: string[]
  assertions: number
  /** Whether it expects an error: with `any` message, or with a `message` that it gives. */
  throws?: 'any' | 'message'
  /** The largest difference that it allows between numbers, if it allows one. */
  tolerance?: number
  /** It sorts the result, or compares it as a set. */
  ignoresOrder?: boolean
}

export interface SuiteOutline {
  tests: OutlinedTest[]
  /** Every identifier in the file, the names of members and fields included. */
  words: string[]
  /** The keys of its object literals, and its keyword arguments. */
  fields: string[]
  /** Every literal in the file, but for titles. */
  literals: Literal[]
  /** Its name for the whole module, or for the default export. */
  moduleName?: string
}

export interface ProbeRequest {
  /** Statements and then an expression, in the target's syntax, with the exports in scope. */
  setup: string[]
  code: string
  /** In seconds. */
  limit: number
  /** Whether the reply should list the result's `members`. */
  describe: boolean
}

export interface ProbeReply {
  /** The result, if it ran to its end. */
  value?: Encoded
  members?: Member[]
  /** The module is known by this name in `code`, so the generator needs it as its `namespace`. */
  namespace?: string
  error?: ProbeError
  timedOut?: boolean
}

export interface ProbeError {
  message: string
  /** Its class and the ones above it, as a generator would name them. */
  classes?: string[]
  /** The language raised it, as it does for a call of `null`; the solution did not choose to. */
  isAccident?: boolean
  /** It came from `setup`, where a test would not expect it. */
  inSetup?: boolean
}

export interface Member {
  name: string
  /**
   * A `method` takes its receiver as Lua's `:` passes it. A `value` is a field or a getter. An
   * `operator` is named by its sign. An `error` is a class of errors, which the search never calls.
   */
  kind: 'function' | 'method' | 'class' | 'value' | 'operator' | 'error'
  /** The fewest and the most arguments that it seems to take. */
  arity?: [number, number]
  /** The keyword arguments, or the fields of the one object, that it takes. */
  keywords?: string[]
  /** It is the module's default export. */
  isDefault?: boolean
}

/** A value as JSON. `opaque` is an instance or a function: `text` is equal where the values are. */
export type Encoded =
  | null
  | boolean
  | number
  | string
  | Encoded[]
  | { is: 'undefined' }
  | { is: 'bigint' | 'symbol' | 'opaque'; text: string }
  | { is: 'date'; utc: string; local: string }
  | { is: 'set' | 'tuple'; items: Encoded[] }
  | { is: 'object' | 'map'; entries: [Encoded, Encoded][] }
