import type { Parse, SyntaxNode } from '../support/grammar.ts'
import type { ReaderSettings } from '../track/language.ts'

/**
 * What `adopt` needs to know about a language to read its suites. Node types are those of the
 * grammar. Code that the facts do not explain is compared token by token. So a missing fact only
 * means that fewer suites are adopted, but a wrong fact can change a test.
 */
export interface SuiteFacts {
  /** The path of a tree-sitter grammar's WASM file, or a function of the suite's path. */
  grammar: string | ((suite: string) => string)
  /** A custom parser, for example to read macros as calls. It must keep every offset. */
  parse?(source: string, parse: Parse): SyntaxNode
  /** Whether a node belongs to the statement after it, as an attribute may. */
  isPrefix?(node: SyntaxNode): boolean
  /** Reads a statement that is one test. `prefixes` are the nodes before it that belong to it. */
  test(node: SyntaxNode, prefixes: readonly SyntaxNode[]): TestParts | undefined
  /** Reads a statement that can contain tests: a `describe`, a class or a module. */
  group(node: SyntaxNode, prefixes: readonly SyntaxNode[]): GroupParts | undefined
  /** Matches the comments that the suite's template writes by itself, such as `# skip`. */
  routineComments?: RegExp
  /** Matches the comments that are instructions to a tool. In a test, they count as code. */
  directives?: RegExp
  /** @deprecated It has no effect, since `adopt` moves no test. */
  sharedSetup?: RegExp
  /** @deprecated It has no effect, since `adopt` moves no test. */
  moduleLoad?: RegExp
  /**
   * The node types of anonymous functions. Default: types whose name says anonymous function,
   * lambda or closure.
   */
  functions?: readonly string[]

  /** The literals, by node type. A function returns `undefined` if the node is not a literal. */
  literals: Record<string, LiteralKind | LiteralReader>
  /** The node types that mean the same as their only child, as parentheses usually do. */
  wrappers?: readonly string[]
  /** True if a program cannot observe the order of an object's keys. */
  unorderedKeys?: boolean
  /** Spellings that mean exactly the same: `{ 'assert.equals': 'assert.equal' }`. */
  synonyms?: Record<string, string>
  /** The children of a node that matter, if others do not, such as an optional pair of braces. */
  essence?(node: SyntaxNode): readonly SyntaxNode[] | undefined
  /** Whether the order of the keys in this literal does not matter, as in an expected value. */
  ignoresKeyOrder?(node: SyntaxNode, ancestors: readonly SyntaxNode[]): boolean

  /**
   * Without these facts, two tests are equivalent only if they use the same variables in the same
   * way.
   */
  variables?: VariableFacts
  /** Updates a suite's imports from the test framework after a test has been added to it. */
  tidy?(suite: string, tree: SyntaxNode): string
}

/** The settings that the generic reader uses instead of a grammar. */
export interface TokenFacts extends Partial<SuiteFacts> {
  tokens: ReaderSettings
}

export type ReadingFacts = SuiteFacts | TokenFacts

export interface TestParts {
  /** A string or a name. */
  title: SyntaxNode
  /** The test's statements, without a statement that only skips it. They may include comments. */
  body: readonly SyntaxNode[]
  /** True if the test is skipped until the student enables it. The site runs it. */
  isPending?: boolean
  /** True if the site does not run the test. */
  isOptional?: boolean
  /**
   * True if the test declares the errors that it may throw. A new test may need the same
   * declaration.
   */
  declaresErrors?: boolean
  /** The test's own time limit, in seconds. */
  timeout?: number
  /** Anything else that affects how the test runs, as text: parameters and unknown attributes. */
  conditions?: readonly string[]
}

export interface GroupParts {
  /** A string or a name. */
  title: SyntaxNode
  /** The group's statements. They may include comments. */
  body: readonly SyntaxNode[]
  /** True if the group's tests are skipped until the student enables them. */
  isPending?: boolean
  /**
   * Anything that affects how the group's tests run, as text: a superclass, or a skip that the site
   * keeps.
   */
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

/** The value of a literal in a suite, with the kind of literal that it is written as. */
export type CodeValue =
  | { kind: 'string' | 'symbol'; text: string }
  /**
   * Unescaped text on its own lines, as in a heredoc, without its indentation and last line break.
   */
  | { kind: 'lines'; text: string }
  /** `text` is in decimal digits. */
  | { kind: 'integer' | 'float' | 'bigint'; text: string }
  | { kind: 'true' | 'false' | 'null' | 'absent' }
  | { kind: 'list' | 'tuple' | 'set'; items: CodeValue[] }
  | { kind: 'object'; entries: [key: CodeValue, value: CodeValue][] }

/**
 * `read` returns the value of another node. With `as`, it reads any node as that kind of literal.
 */
export type LiteralReader = (
  node: SyntaxNode,
  read: (node: SyntaxNode | undefined, as?: LiteralKind) => CodeValue | undefined,
) => CodeValue | undefined

export interface VariableFacts {
  /**
   * Reads a statement that declares a local variable with a value, without converting the value.
   */
  declaration(node: SyntaxNode): { name: SyntaxNode; value: SyntaxNode } | undefined
  /**
   * Whether such a declaration, when it is next to a group's tests, declares a name that cannot be
   * assigned again, and that a test can use only by writing that name.
   */
  isConstant?(node: SyntaxNode): boolean
  /**
   * Whether a node is a use of a variable, and not, say, the name of a member or of an argument.
   */
  isUse(node: SyntaxNode, parent: SyntaxNode): boolean
  /**
   * The node types that always evaluate each child once, from left to right: calls, arguments,
   * lists. A variable counts as equal to its inlined value only if it is used inside these.
   */
  eager: readonly string[]
  /** The types of node that may run the solution's code. */
  calls: readonly string[]
  /**
   * For a language in which a call can return several values but a variable keeps only one: whether
   * that makes no difference to this use of the variable. `path` leads from the statement down to
   * the use.
   */
  keepsValues?(path: readonly SyntaxNode[]): boolean
}
