// Turns syntax nodes into terms: simplified trees that the learner and the equivalence check use.
import type { SyntaxNode } from '../support/grammar.ts'
import { own } from '../support/values.ts'
import type { CodeValue, SuiteFacts } from '../engine/suite-facts.ts'
import { createValueReader, isComment, keyOfValue } from './values.ts'

export interface Span {
  start: number
  end: number
}

/** A tree of code, without layout, comments, quoting style, commas and redundant parentheses. */
export interface Term extends Span {
  type: string
  children: readonly Term[]
  /** Set for a literal. A list or an object has `children` as well. */
  value?: CodeValue
  /** Equal for two terms if their code is the same. */
  key: string
  node: SyntaxNode
}

export function branchTerm(base: Omit<Term, 'key' | 'children'>, children: readonly Term[]): Term {
  const { type, start, end, node } = base
  const key = `${type}(${children.map((child) => child.key).join(' ')})`
  return { type, start, end, node, children, key }
}

/** The term and all its descendants, outermost first. */
export function termsIn(term: Term): Term[] {
  const terms: Term[] = []
  const visit = (inner: Term): void => {
    terms.push(inner)
    inner.children.forEach(visit)
  }
  visit(term)
  return terms
}

/** A key that is equal for code that differs only in its strings and numbers. */
export function shapeKeyOf(terms: readonly Term[]): string {
  return terms.map(({ key }) => key.replace(/(?<=[a-z])"(?:[^"\\]|\\.)*"/g, '')).join()
}

/** Creates a function that turns statements, or other sibling nodes, into terms. */
export function createTermReader(facts: SuiteFacts): (nodes: readonly SyntaxNode[]) => Term[] {
  const { wrappers = [], synonyms, directives, unorderedKeys } = facts
  const valueOf = createValueReader(facts)

  const leaf = (node: SyntaxNode, key: string): Term => ({ ...baseOf(node), children: [], key })
  const isSignificant = (node: SyntaxNode, index: number, all: readonly SyntaxNode[]): boolean => {
    if (isComment(node)) return directives?.test(node.text) ?? false
    // A comma matters only if no item precedes it, as in `[1, , 2]`.
    if (node.type === ',') return all[index - 1]?.named === false
    return node.type !== ';' || index < all.length - 1
  }
  const readAll = (nodes: readonly SyntaxNode[]): Term[] => nodes.filter(isSignificant).map(read)

  const read = (node: SyntaxNode): Term => {
    const value = valueOf(node)
    const synonym = node.text.length < 60 ? own(synonyms, node.text) : undefined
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

function baseOf(node: SyntaxNode): Omit<Term, 'key' | 'children'> {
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
