// The result of reading a suite: its tests, its groups and its other statements.
import type { SyntaxNode } from '../support/grammar.ts'
import type { SourceSpan, CodeTerm } from './terms.ts'

interface Titled extends SourceSpan {
  /** The text of the title string, or else the name of the method or class. */
  title: string
  titleNode: SyntaxNode
  /** The name of a method or a class. It equals `titleNode`, unless an annotation has the title. */
  nameNode?: SyntaxNode
  isPending: boolean
  /** Anything else in the declaration that may affect the outcome, such as an annotation. */
  conditions: readonly string[]
  /** Only the generic reader sets this and `lineContext`. */
  placeholders?: readonly PlaceholderSpan[]
  lineContext?: LineContext
}

/** A part of a test that differs from test to test, but says nothing about what the test checks. */
export interface PlaceholderSpan extends SourceSpan {
  kind: 'title' | 'name' | 'number' | 'uuid'
  /** The quote character, if the title is a string. The span includes the quotes. */
  quote?: string
}

/** The text that shares a test's first and last line, as when the test is an item of a list. */
export interface LineContext {
  /** The text from the start of the first line up to the test. */
  before: string
  after: string
  /** The test's effective indentation. */
  margin: string
}

/** Lines that register the tests, or one line that counts them. */
export interface Listing {
  /** The text of one line, with `{{name}}` or `{{count}}` in it. */
  form: string
  lines: ReadonlyMap<ReadTest, SourceSpan>
  count?: SourceSpan
}

export interface ReadTest extends Titled {
  kind: 'test'
  group: ReadGroup
  statements: CodeTerm[]
  /** The statements as they are written, except that variables are numbered instead of named. */
  written: CodeTerm[]
  /** The statements in normal form, which the equivalence check compares. See normal-form.ts. */
  normal: CodeTerm[]
  /** The statements of the enclosing groups that can affect this test. */
  visibleSupport: Set<SupportStatement>
  isOptional: boolean
  declaresErrors: boolean
  timeout: number | undefined
  /** The comments above and inside the test, except for `templateComments`. */
  comments: SyntaxNode[]
  /** The comments that the target's template writes by itself. */
  templateComments: SyntaxNode[]
  /** Set if this is an excerpt of a longer test: the statements that the excerpt omits. */
  omitted?: SourceSpan[]
  /** Set by the generic reader: the key that the equivalence check compares instead of `normal`. */
  code?: string
  /** Why this test cannot be replaced by a generated test. */
  obstacle?: string
}

/** A `describe`, a class, or the file itself. */
export interface ReadGroup extends Titled {
  kind: 'group'
  group: ReadGroup | undefined
  items: SuiteItem[]
}

/** Any other statement: an import, a helper, a hook, or a loop that defines tests. */
export interface SupportStatement extends SourceSpan {
  kind: 'support'
  terms: CodeTerm[]
  definesTests: boolean
  /** The name of the constant that the statement declares. */
  constant: string | undefined
}

export type SuiteItem = ReadTest | ReadGroup | SupportStatement

export interface ReadSuite {
  text: string
  tree: SyntaxNode
  root: ReadGroup
  tests: ReadTest[]
  comments: SyntaxNode[]
  listings?: Listing[]
}

export function testsOf(item: SuiteItem): ReadTest[] {
  if (item.kind === 'support') return []
  return item.kind === 'test' ? [item] : item.items.flatMap(testsOf)
}

/** The loops and other statements that define tests which the reader cannot read individually. */
export function loopsIn({ items }: ReadGroup): SupportStatement[] {
  return items.flatMap((item) =>
    item.kind === 'group'
      ? loopsIn(item)
      : item.kind === 'support' && item.definesTests
        ? item
        : [],
  )
}

export function supportOf({ items }: ReadGroup): SupportStatement[] {
  return items.filter((item) => item.kind === 'support')
}

/** The groups around an item, outermost first. The first is the file. */
export function enclosingGroups({ group }: ReadTest | ReadGroup): ReadGroup[] {
  return group ? [...enclosingGroups(group), group] : []
}
