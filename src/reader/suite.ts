// Reads a suite into tests, groups and support statements. It uses the target's grammar, or the
// generic reader if the target has none.
import { fieldOf, loadGrammar, type SyntaxNode } from '../support/grammar.ts'
import { TrackgenError } from '../support/problem.ts'
import { lineNumberAt } from '../support/edit/text.ts'
import type { ReadingFacts } from '../engine/suite-facts.ts'
import {
  constantName,
  constantsIn,
  visibleSupportOf,
  inlineConstants,
  type Constants,
} from './constants.ts'
import { readByTokens } from './generic/suite.ts'
import {
  enclosingGroups,
  supportOf,
  testsOf,
  type SuiteItem,
  type ReadGroup,
  type ReadSuite,
  type ReadTest,
  type SupportStatement,
} from './model.ts'
import { normalForm, numberVariables } from './normal-form.ts'
import { createTermReader } from './terms.ts'
import { createValueReader, isComment } from './values.ts'

export type SuiteReader = (text: string) => ReadSuite

/** Creates a reader for suites at the path `file`. The reader throws if a text does not parse. */
export async function createSuiteReader(facts: ReadingFacts, file: string): Promise<SuiteReader> {
  if ('tokens' in facts) return (text) => readByTokens(text, facts.tokens)
  const parse = await loadGrammar(
    typeof facts.grammar === 'string' ? facts.grammar : facts.grammar(file),
  )
  const readTerms = createTermReader(facts)
  const valueOf = createValueReader(facts)
  const containsTest = (node: SyntaxNode): boolean =>
    node.children.some((child) => child.named && (facts.test(child, []) ?? containsTest(child)))

  const { variables } = facts

  const readItems = (
    nodes: readonly SyntaxNode[],
    group: ReadGroup,
    outer: Constants,
  ): SuiteItem[] => {
    const statements = nodes.filter((child) => child.named && !isComment(child))
    const others = variables?.isConstant
      ? statements.filter((node) => !facts.test(node, []) && !facts.group(node, []))
      : []
    const constants = constantsIn(readTerms(others), outer, variables)
    const items: SuiteItem[] = []
    let prefixes: SyntaxNode[] = []
    for (const node of statements) {
      if (facts.isPrefix?.(node)) prefixes.push(node)
      else {
        items.push(readItem(node, prefixes, group, constants))
        prefixes = []
      }
    }
    return items
  }

  const readItem = (
    node: SyntaxNode,
    prefixes: readonly SyntaxNode[],
    group: ReadGroup,
    constants: Constants,
  ): SuiteItem => {
    const span = { start: (prefixes[0] ?? node).start, end: node.end }
    const test = facts.test(node, prefixes)
    const parts = test ?? facts.group(node, prefixes)
    const support = (): SupportStatement => ({
      kind: 'support',
      ...span,
      terms: inlineConstants(readTerms([...prefixes, node]), constants, variables),
      definesTests: containsTest(node),
      constant: constantName(node, variables),
    })
    if (!parts) return support()
    const value = valueOf(parts.title)
    const titled = {
      ...span,
      group,
      title: value && 'text' in value ? value.text : parts.title.text,
      titleNode: parts.title,
      nameNode: nameOf(node, parts.title),
      isPending: group.isPending || (parts.isPending ?? false),
      conditions: parts.conditions ?? [],
    }
    if (!test) {
      const inner: ReadGroup = { kind: 'group', ...titled, items: [] }
      inner.items = readItems(parts.body, inner, constants)
      return testsOf(inner).length > 0 ? inner : support()
    }
    const statements = inlineConstants(readTerms(test.body), constants, variables)
    return {
      kind: 'test',
      ...titled,
      statements,
      written: numberVariables(statements, variables),
      normal: normalForm(statements, facts),
      visibleSupport: new Set(),
      isOptional: test.isOptional ?? false,
      declaresErrors: test.declaresErrors ?? false,
      timeout: test.timeout,
      comments: [],
      templateComments: [],
    }
  }

  return (text) => {
    const tree = facts.parse?.(text, parse) ?? parse(text)
    if (tree.broken) {
      const line = lineNumberAt(text, firstError(tree).start)
      throw new TrackgenError(`Line ${line} has a syntax error.`, { file, line })
    }
    const root: ReadGroup = {
      kind: 'group',
      start: 0,
      end: text.length,
      title: '',
      titleNode: tree,
      isPending: false,
      conditions: [],
      group: undefined,
      items: [],
    }
    root.items = readItems(tree.children, root, new Map())
    const tests = testsOf(root)
    for (const test of tests)
      test.visibleSupport = visibleSupportOf(test.written, enclosingGroups(test).map(supportOf))
    const comments = commentsIn(tree)
    for (const comment of comments) {
      const kind = facts.routineComments?.test(comment.text) ? 'templateComments' : 'comments'
      ownerOf(comment, root, text)?.[kind].push(comment)
    }
    return { text, tree, root, tests, comments }
  }
}

/** The name of a method or a class. If an annotation has the title, the name comes after it. */
function nameOf(node: SyntaxNode, title: SyntaxNode): SyntaxNode | undefined {
  const name = title.field === 'name' ? title : fieldOf(node, 'name')
  return name && name.start >= title.start ? name : undefined
}

function firstError(node: SyntaxNode): SyntaxNode {
  const inner = node.children.find(({ broken }) => broken)
  return inner ? firstError(inner) : node
}

function commentsIn(node: SyntaxNode): SyntaxNode[] {
  return isComment(node) ? [node] : node.children.flatMap(commentsIn)
}

/** The test that a comment is in, beside or above. A group's comment belongs to its first test. */
function ownerOf(comment: SyntaxNode, group: ReadGroup, text: string): ReadTest | undefined {
  const item = group.items.find(
    ({ end }) => end > comment.start || !text.slice(end, comment.start).includes('\n'),
  )
  if (item?.kind === 'group') return ownerOf(comment, item, text)
  return item?.kind === 'test' ? item : undefined
}
