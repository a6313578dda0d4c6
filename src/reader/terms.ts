// Turns syntax nodes into terms: simplified trees that the learner and the equivalence check use.
import type { SyntaxNode } from '../support/grammar.ts'
import { getOwn } from '../support/values.ts'
import type { CodeValue, SuiteFacts } from '../engine/suite-facts.ts'
import { createValueReader, isComment, keyOfValue } from './values.ts'

export interface SourceSpan {
  start: number
  end: number
}

/** A tree of code, without layout, comments, quoting style, commas and redundant parentheses. */
export interface CodeTerm extends SourceSpan {
  type: string
  children: readonly CodeTerm[]
  /** Set for a literal. A list or an object has `children` as well. */
  value?: CodeValue
  /** Equal for two terms if their code is the same. */
  key: string
  node: SyntaxNode
}

export function branchTerm(
  base: Omit<CodeTerm, 'key' | 'children'>,
  children: readonly CodeTerm[],
): CodeTerm {
  const { type, start, end, node } = base
  const key = `${type}(${children.map((child) => child.key).join(' ')})`
  return { type, start, end, node, children, key }
}

/** The term and all its descendants, outermost first. */
export function termsIn(term: CodeTerm): CodeTerm[] {
  const terms: CodeTerm[] = []
  const visit = (inner: CodeTerm): void => {
    terms.push(inner)
    inner.children.forEach(visit)
  }
  visit(term)
  return terms
}

/** A key that is equal for code that differs only in its strings and numbers. */
export function shapeKeyOf(terms: readonly CodeTerm[]): string {
  return terms.map(({ key }) => key.replace(/(?<=[a-z])"(?:[^"\\]|\\.)*"/g, '')).join()
}

/** Creates a function that turns statements, or other sibling nodes, into terms. */
export function createTermReader(facts: SuiteFacts): (nodes: readonly SyntaxNode[]) => CodeTerm[] {
  const { wrappers = [], synonyms, directives, unorderedKeys } = facts
  const valueOf = createValueReader(facts)

  const leaf = (node: SyntaxNode, key: string): CodeTerm => ({ ...baseOf(node), children: [], key })
  const isSignificant = (node: SyntaxNode, index: number, all: readonly SyntaxNode[]): boolean => {
    if (isComment(node)) return directives?.test(node.text) ?? false
    // A comma matters only if no item precedes it, as in `[1, , 2]`.
    if (node.type === ',') return all[index - 1]?.named === false
    return node.type !== ';' || index < all.length - 1
  }
  const readAll = (nodes: readonly SyntaxNode[]): CodeTerm[] =>
    nodes.filter(isSignificant).map(read)

  const read = (node: SyntaxNode): CodeTerm => {
    const value = valueOf(node)
    const synonym = node.text.length < 60 ? getOwn(synonyms, node.text) : undefined
    if (synonym !== undefined) return leaf(node, JSON.stringify(synonym))
    if (value && !('items' in value || 'entries' in value))
      return { ...leaf(node, keyOfValue(value)), value }
    if (!value && (node.children.length === 0 || isComment(node) || hidesText(node)))
      return leaf(node, JSON.stringify(node.text))

    const essence = facts.essence?.(node)
    const isWrapper = wrappers.includes(node.type)
    const parts =
      essence ?? (isWrapper ? node.children.filter(({ named }) => named) : node.children)
    const children = readAll(parts)
    if (isWrapper && children.length === 1) return children[0]!
    const term = branchTerm(baseOf(node), children)
    return value ? { ...term, value, key: keyOfValue(value, unorderedKeys) } : term
  }
  return readAll
}

function baseOf(node: SyntaxNode): Omit<CodeTerm, 'key' | 'children'> {
  return { type: node.type, start: node.start, end: node.end, node }
}

/** Whether some of a node's text is in none of its children, as can happen inside a string. */
function hidesText({ type, text, start, children }: SyntaxNode): boolean {
  if (type.includes('content')) return true
  const edges = [
    start,
    ...children.flatMap((child) => [child.start, child.end]),
    start + text.length,
  ]
  return edges.some(
    (edge, index) =>
      index % 2 === 0 && /[^\s\\;]/.test(text.slice(edge - start, edges[index + 1]! - start)),
  )
}
