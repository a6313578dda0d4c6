/** What `adopt` needs from a language that has no grammar: a way to outline and cut hand-written suites. */
export interface Adoption {
  /** Accepted, and not used. */
  probe?: readonly string[]
  /** Accepted, and not used. */
  matchesPartOfMessage?: boolean
  /** Accepted, and not used. */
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
