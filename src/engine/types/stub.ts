import type { Signatures } from './model.ts'

/** A type that is inferred from an exercise's data. It belongs to no one language. */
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
  /** Some test leaves it out. */
  isOptional: boolean
  /** It stands for any number of arguments. */
  isRest: boolean
  /** It is passed by name. Only a target whose syntax has `keywords` gets these, and they come last. */
  isKeyword: boolean
}

/** A function, a method, a getter or a constant. The last two have no parameters. */
export interface StubMember {
  name: string
  parameters: StubParameter[]
  returns: StubType
  /** It is used on the class itself, not on an instance. */
  isStatic: boolean
}

export interface StubClass {
  name: string
  /** The tests expect it to be thrown. */
  isError: boolean
  /** The constructor's; `undefined` if no test calls the constructor. */
  parameters: StubParameter[] | undefined
  methods: StubMember[]
  getters: StubMember[]
}

/** What the tests use of the solution, each in the order of its first use. */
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
  /** The suite's name for the whole module, which then holds every export. A class may share it. */
  namespace: string | undefined
  /** With `typing`: the same exports, with the exact types that the suite is written for. */
  signatures: Signatures
  /** The name of the file that is being written. */
  file: string
  /** The target's reserved words. An export may have one as its name. */
  reserved: readonly string[]
  /** What an unfinished body says. No test expects an error with this message. */
  message: string
  /**
   * False if some test accepts any error, so that it would pass on a body that throws. Bodies must
   * then return `message` instead, or an instance where they return one, and constructors do nothing.
   */
  mayThrow: boolean
}
