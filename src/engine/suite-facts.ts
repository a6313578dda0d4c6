import type { Parse, SyntaxNode } from '../support/grammar.ts'
import type { ReaderSettings } from '../track/language.ts'

/**
 * What `adopt` must know of a language to read its suites. All names of nodes are the grammar's.
 * Whatever the facts do not explain is compared token by token, so a fact that is missing costs
 * adoptions, and only one that is wrong can change a test.
 */
export interface SuiteFacts {
  /** The path of a tree-sitter grammar's WASM file, or a function of the suite's path. */
  grammar: string | ((suite: string) => string)
  /** Parses in its own way, as when macros are to be read as calls. Every offset must stay. */
  parse?(source: string, parse: Parse): SyntaxNode
  /** Whether a node belongs to the statement after it, as an attribute may. */
  isPrefix?(node: SyntaxNode): boolean
  /** Reads a statement that is one test. `prefixes` are those that stand before it. */
  test(node: SyntaxNode, prefixes: readonly SyntaxNode[]): TestParts | undefined
  /** Reads a statement that can hold tests: a `describe`, a class or a module. */
  group(node: SyntaxNode, prefixes: readonly SyntaxNode[]): GroupParts | undefined
  /** Matches the comments that the suite's template writes by itself, such as `# skip`. */
  routineComments?: RegExp
  /** Matches the comments that a tool obeys. In a test, they count as code. */
  directives?: RegExp
  /** @deprecated It has no effect, since `adopt` moves no test. */
  sharedSetup?: RegExp
  /** @deprecated It has no effect, since `adopt` moves no test. */
  moduleLoad?: RegExp
  /** The types of node that are anonymous functions. Default: those that are named so, or lambda, or closure. */
  functions?: readonly string[]

  /** The literals, by type of node. A function returns `undefined` for a node that is none. */
  literals: Record<string, LiteralKind | LiteralReader>
  /** The types of node that mean just what their only child does, as parentheses mostly do. */
  wrappers?: readonly string[]
  /** The order of an object's keys cannot be observed. */
  unorderedKeys?: boolean
  /** Spellings that mean exactly the same: `{ 'assert.equals': 'assert.equal' }`. */
  synonyms?: Record<string, string>
  /** The parts of a node that count, where others do not, such as an optional pair of braces. */
  essence?(node: SyntaxNode): readonly SyntaxNode[] | undefined
  /** Whether the order of the keys in this literal is of no account, as in an expected value. */
  ignoresKeyOrder?(node: SyntaxNode, ancestors: readonly SyntaxNode[]): boolean

  /** Without these, two tests are the same only if their variables are. */
  variables?: VariableFacts
  /** Gives a suite that gains a test just those imports from the test framework that it now uses. */
  tidy?(suite: string, tree: SyntaxNode): string
}

/** What the generic reader goes by, in place of a grammar. */
export interface TokenFacts extends Partial<SuiteFacts> {
  tokens: ReaderSettings
}

export type ReadingFacts = SuiteFacts | TokenFacts

export interface TestParts {
  /** A string or a name. */
  title: SyntaxNode
  /** Its statements, without one that only skips it. Comments may be among them. */
  body: readonly SyntaxNode[]
  /** It is skipped until the student gets to it. The site runs it. */
  isPending?: boolean
  /** The site does not run it. */
  isOptional?: boolean
  /** It declares the errors that its code may throw, which a new test may then need too. */
  declaresErrors?: boolean
  /** Its own time limit, in seconds. */
  timeout?: number
  /** All else that bears on how it runs, as text: parameters, and attributes that are not known. */
  conditions?: readonly string[]
}

export interface GroupParts {
  /** A string or a name. */
  title: SyntaxNode
  /** Its statements. Comments may be among them. */
  body: readonly SyntaxNode[]
  /** Its tests are skipped until the student gets to them. */
  isPending?: boolean
  /** All that bears on how its tests run, as text: a superclass, or a skip that the site keeps. */
  conditions?: readonly string[]
}

/**
 * - `string`: text in quotes, with the grammar's `escape_sequence` nodes decoded as in C.
 * - `symbol`: the same, or a bare word, with a colon before or after it.
 * - `number`: in any base, with separators; one with a point or an exponent is a float.
 * - `boolean`: `true` in any case, or else false. `absent` is what `Syntax.absent` writes.
 * - `list`, `tuple`, `set`: its named children are the items.
 * - `object`: each named child is a pair, whose own two are a key and a value.
 */
export type LiteralKind =
  | 'string'
  | 'symbol'
  | 'number'
  | 'boolean'
  | 'null'
  | 'absent'
  | 'list'
  | 'tuple'
  | 'set'
  | 'object'

/** A value, in the form that the code gives it. */
export type CodeValue =
  | { kind: 'string' | 'symbol'; text: string }
  /** Text that stands as it is on lines of its own, as in a heredoc, without its margin and last line break. */
  | { kind: 'lines'; text: string }
  /** `text` is in decimal digits. */
  | { kind: 'integer' | 'float' | 'bigint'; text: string }
  | { kind: 'true' | 'false' | 'null' | 'absent' }
  | { kind: 'list' | 'tuple' | 'set'; items: CodeValue[] }
  | { kind: 'object'; entries: [key: CodeValue, value: CodeValue][] }

/** `read` gives the value of another node, or with `as`, that of any node taken as this kind. */
export type LiteralReader = (
  node: SyntaxNode,
  read: (node: SyntaxNode | undefined, as?: LiteralKind) => CodeValue | undefined,
) => CodeValue | undefined

export interface VariableFacts {
  /** Reads a statement that gives a new local variable its value, and converts nothing. */
  declaration(node: SyntaxNode): { name: SyntaxNode; value: SyntaxNode } | undefined
  /**
   * Whether such a statement, among a group's tests, declares a name that cannot be assigned again,
   * and that a test can reach only by writing it.
   */
  isConstant?(node: SyntaxNode): boolean
  /** Whether a node is a use of a variable, and not, say, the name of a member or of an argument. */
  isUse(node: SyntaxNode, parent: SyntaxNode): boolean
  /**
   * The types of node that evaluate each child once, from left to right, whatever happens: calls,
   * arguments, lists. A value is taken to stand in the place of its variable only through these.
   */
  eager: readonly string[]
  /** The types of node that may run the solution's code. */
  calls: readonly string[]
  /**
   * Where a call can give several values and a variable holds one: whether that makes no difference
   * to a use. `path` leads from the statement down to the use.
   */
  keepsValues?(path: readonly SyntaxNode[]): boolean
}
