/**
 * What `adopt` needs from a target that has no grammar: functions that outline a hand-written suite
 * and keep some of its tests.
 */
export interface Adoption {
  /** Has no effect. Older targets may still set it. */
  probe?: readonly string[]
  /** Has no effect. Older targets may still set it. */
  matchesPartOfMessage?: boolean
  /** Has no effect. Older targets may still set it. */
  defaultError?: string
  /** Outlines a hand-written or generated suite. Throws if the text does not parse. */
  readSuite(text: string, file: string): SuiteOutline | Promise<SuiteOutline>
  /**
   * Returns the text to put around `generated` so that the `kept` tests still run. Throws if they
   * cannot be kept safely.
   */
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
  /** The test's title or method name, without its groups. */
  title: string
  /** Where the test starts and ends. Only `keep` reads these, so any unit will do. */
  start: number
  end: number
  /** True if a loop or a table creates the test, so that it may be several tests. */
  isDynamic?: boolean
  /**
   * The literals in the test's body, in order. An assertion such as `toBeNull` counts as its value.
   */
  literals: Literal[]
  /** The identifiers in the test's body. */
  words: string[]
  assertions: number
  /** Set if the test expects an error: `any` error, or one with a specific `message`. */
  throws?: 'any' | 'message'
  /** The largest difference that the test allows between numbers, if it allows one. */
  tolerance?: number
  /** True if the test sorts the result, or compares it as a set. */
  ignoresOrder?: boolean
}

export interface SuiteOutline {
  tests: OutlinedTest[]
  /** Every identifier in the file, including the names of members and fields. */
  words: string[]
  /** The keys of the file's object literals, and its keyword arguments. */
  fields: string[]
  /** Every literal in the file except the titles. */
  literals: Literal[]
  /** The name under which the suite imports the whole solution, or its default export. */
  moduleName?: string
}
