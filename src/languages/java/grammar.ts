import { shippedGrammar, type SyntaxNode } from '../../support/grammar.ts'
import { childOfType } from '../shared/nodes.ts'

export const GRAMMAR = shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-java.wasm')

/** A declaration's modifiers and annotations. */
export function modifiersOf(node: SyntaxNode): SyntaxNode[] {
  const all = childOfType(node, 'modifiers')?.children ?? []
  return all.filter(({ type }) => !type.includes('comment'))
}
