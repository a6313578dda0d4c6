import { fieldOf, type SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue, LiteralReader, VariableFacts } from '../../engine/suite-facts.ts'

/** A node's children, without keywords, punctuation and comments. */
export function namedChildren(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.children.filter(({ named, type }) => named && !type.includes('comment')) ?? []
}

export function childOfType(node: SyntaxNode, type: string): SyntaxNode | undefined {
  return node.children.find((child) => child.type === type)
}

/** Concatenates string literals. Returns `undefined` if any value is not a string. */
function concatenate(values: readonly (CodeValue | undefined)[], glue = ''): CodeValue | undefined {
  const texts = values.flatMap((value) => (value?.kind === 'string' ? value.text : []))
  return texts.length === values.length ? { kind: 'string', text: texts.join(glue) } : undefined
}

/** Evaluates a call such as `['a', 'b'].join('\n')`, if the list and the glue are literals. */
export function joinList(
  list: CodeValue | undefined,
  glue: CodeValue | undefined,
): CodeValue | undefined {
  return list?.kind === 'list' && glue?.kind === 'string'
    ? concatenate(list.items, glue.text)
    : undefined
}

/** Reads a node whose children are string literals as one string. */
export const readConcatenation: LiteralReader = (node, read) =>
  concatenate(namedChildren(node).map((part) => read(part)))

/** Returns a reader for a binary expression that concatenates strings with `operator`. */
export function concatenationWith(operator: string): LiteralReader {
  return (node, read) => (childOfType(node, operator) ? readConcatenation(node, read) : undefined)
}

/** Reads a string in single quotes, in which only a quote or a backslash can be escaped. */
export function readSingleQuoted({ text }: SyntaxNode): CodeValue {
  return { kind: 'string', text: text.slice(1, -1).replace(/\\([\\'])/g, '$1') }
}

/** Reads `name = value`, if the node and its left side have these types. */
export function readAssignment(
  node: SyntaxNode | undefined,
  nodeType: string,
  nameType: string,
): ReturnType<VariableFacts['declaration']> {
  const [name, value] = [fieldOf(node, 'left'), fieldOf(node, 'right')]
  return node?.type === nodeType && name?.type === nameType && value ? { name, value } : undefined
}
