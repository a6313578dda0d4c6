import type { Signatures } from './model.ts'

/** A language-independent type that is inferred from an exercise's data. */
export type StubType =
  | { kind: SimpleKind }
  | { kind: 'list' | 'set'; of: StubType }
  | { kind: 'tuple'; items: StubType[] }
  /** A `dictionary` is an object whose keys are data; a `map` comes from the `map` conversion. */
  | { kind: 'dictionary' | 'map'; key: StubType; value: StubType }
  | { kind: 'record'; fields: { name: string; type: StubType; isOptional: boolean }[] }
  | { kind: 'instance'; name: string }
  | { kind: 'union'; of: StubType[] }

/** `absent` is a missing value, such as `undefined`; `void` is a result that no test looks at. */
export type SimpleKind =
  | 'unknown'
  | 'void'
  | 'null'
  | 'absent'
  | 'boolean'
  | 'integer'
  | 'float'
  | 'bigint'
  | 'string'
  | 'symbol'
  | 'date'

export interface StubParameter {
  /** In the target's style, unique, and not a reserved word. */
  name: string
  /** For a rest parameter, the type of one item. */
  type: StubType
  /** True if some test leaves the argument out. */
  isOptional: boolean
  /** True if the parameter takes any number of arguments. */
  isRest: boolean
  /**
   * True for a keyword parameter. These come last, and occur only if the target's syntax has
   * `keywords`.
   */
  isKeyword: boolean
}

/** A function, a method, a getter or a constant. The last two have no parameters. */
export interface StubMember {
  name: string
  parameters: StubParameter[]
  returns: StubType
  /** True if the member is used on the class itself, not on an instance. */
  isStatic: boolean
}

export interface StubClass {
  name: string
  /** True if the tests expect the class to be thrown. */
  isError: boolean
  /** The constructor's parameters, or `undefined` if no test calls the constructor. */
  parameters: StubParameter[] | undefined
  methods: StubMember[]
  getters: StubMember[]
}

/** The parts of the solution that the tests use, in the order of their first use. */
export interface StubExports {
  functions: StubMember[]
  classes: StubClass[]
  constants: StubMember[]
  /** The names that are imported as types. */
  types: string[]
  /** Which of the names above is the default export. */
  defaultExport: string | undefined
}

/** What a stub's template gets as `it`. */
export interface StubData extends StubExports {
  slug: string
  title: string
  /** The slug in PascalCase. */
  className: string
  /**
   * The suite's name for the whole module, which then contains every export. A class may have the
   * same name.
   */
  namespace: string | undefined
  /** With `typing`: the same exports, with the exact types that the suite is written for. */
  signatures: Signatures
  /** The name of the file that is being written. */
  file: string
  /** The target's reserved words. An export may have one as its name. */
  reserved: readonly string[]
  /** The message of an unimplemented function. No test expects an error with this message. */
  message: string
  /**
   * False if some test accepts any error, and so would pass with a function that throws. Functions
   * must then return `message` instead (or an instance, if that is their type), and constructors
   * must do nothing.
   */
  mayThrow: boolean
}
