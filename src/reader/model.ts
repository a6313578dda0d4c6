// A suite as the reader sees it: tests, groups and other statements.
import type { SyntaxNode } from '../support/grammar.ts'
import type { Span, Term } from './terms.ts'

interface Titled extends Span {
  /** The text of a string, or a name as it is. */
  title: string
  titleNode: SyntaxNode
  /** The name of a method or a class. It is `titleNode` too, unless an annotation gives a title. */
  nameNode?: SyntaxNode
  isPending: boolean
  conditions: readonly string[]
  /** From the generic reader. */
  places?: readonly Place[]
  surroundings?: Surroundings
}

/** A piece of a test that differs from test to test, and says nothing of what it checks. */
export interface Place extends Span {
  kind: 'title' | 'name' | 'number' | 'uuid'
  /** The quote of a title that is a string. The span includes it. */
  quote?: string
}

/** What shares its lines with a test that is an item of a list. */
export interface Surroundings {
  /** From the start of its first line. */
  before: string
  after: string
  /** The indentation that it counts as having. */
  margin: string
}

/** Lines that register the tests, or one line that counts them. */
export interface Listing {
  /** A line, with `{{name}}` or `{{count}}`. */
  form: string
  lines: ReadonlyMap<ReadTest, Span>
  count?: Span
}

export interface ReadTest extends Titled {
  kind: 'test'
  group: ReadGroup
  statements: Term[]
  /** Its statements, with only the names of its variables taken away. */
  written: Term[]
  /** Its statements, in the form that the gate compares. */
  normal: Term[]
  /** The statements of its groups that can bear on it. */
  reach: Set<Support>
  isOptional: boolean
  declaresErrors: boolean
  timeout: number | undefined
  /** The comments above it and in it. */
  comments: SyntaxNode[]
  /** Those that a template writes by itself. */
  routine: SyntaxNode[]
  /** If this is only an excerpt of a test: the statements that it leaves out. */
  omitted?: Span[]
  /** From the generic reader: what the gate compares, in place of `normal`. */
  code?: string
  /** Why no generated test can take its place. */
  obstacle?: string
}

/** A `describe`, a class, or the file itself. */
export interface ReadGroup extends Titled {
  kind: 'group'
  group: ReadGroup | undefined
  items: Item[]
}

/** Any other statement: an import, a helper, a hook, or a loop that makes tests. */
export interface Support extends Span {
  kind: 'support'
  terms: Term[]
  makesTests: boolean
  /** The constant that it declares. */
  constant: string | undefined
}

export type Item = ReadTest | ReadGroup | Support

export interface ReadSuite {
  text: string
  tree: SyntaxNode
  root: ReadGroup
  tests: ReadTest[]
  comments: SyntaxNode[]
  listings?: Listing[]
}

export function testsOf(item: Item): ReadTest[] {
  if (item.kind === 'support') return []
  return item.kind === 'test' ? [item] : item.items.flatMap(testsOf)
}

/** The loops, and other statements, that make tests which the reader cannot take one by one. */
export function loopsIn({ items }: ReadGroup): Support[] {
  return items.flatMap((item) =>
    item.kind === 'group' ? loopsIn(item) : item.kind === 'support' && item.makesTests ? item : [],
  )
}

export function supportOf({ items }: ReadGroup): Support[] {
  return items.filter((item) => item.kind === 'support')
}

/** The groups around an item, outermost first. The first is the file. */
export function groupsOf({ group }: ReadTest | ReadGroup): ReadGroup[] {
  return group ? [...groupsOf(group), group] : []
}
