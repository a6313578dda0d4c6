import { findNodes, shippedGrammar, type Parse, type SyntaxNode } from '../../support/grammar.ts'

export const GRAMMAR = shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-rust.wasm')

/** The macros whose arguments are expressions. */
const CALL_LIKE_MACROS = /^(?:assert(?:_eq|_ne)?|vec|concat|format|panic)$/

/**
 * Parses a suite with common macros read as calls, whose callee has the text `assert_eq!` or
 * `vec!`. The grammar leaves a macro's arguments as plain tokens, and most of a test is inside
 * macros.
 */
export function parseSuite(source: string, parse: Parse): SyntaxNode {
  const plain = parse(source)
  const characters = source.split('')
  for (const macro of findNodes(plain, 'macro_invocation', 'macro_definition'))
    if (macro.type === 'macro_invocation') rewriteAsCall(macro, characters)
  const tree = parse(characters.join(''))
  return tree.broken ? plain : withTextOf(source, tree)
}

/** Turns `vec![1]` into `vec_(1)`, which keeps every offset. */
function rewriteAsCall(node: SyntaxNode, characters: string[]): void {
  for (const [index, tokens] of node.children.entries()) {
    if (tokens.type !== 'token_tree') continue
    const [name, bang] = [node.children[index - 2], node.children[index - 1]]
    if (name?.type === 'identifier' && bang?.text === '!') {
      const isRepetition = tokens.children.some(({ text }) => text === ';')
      if (!CALL_LIKE_MACROS.test(name.text) || isRepetition || name.end !== bang.start) continue
      characters[bang.start] = '_'
      characters[tokens.start] = '('
      characters[tokens.end - 1] = ')'
    }
    rewriteAsCall(tokens, characters)
  }
}

function withTextOf(source: string, node: SyntaxNode): SyntaxNode {
  const children = node.children.map((child) => withTextOf(source, child))
  return { ...node, text: source.slice(node.start, node.end), children }
}
