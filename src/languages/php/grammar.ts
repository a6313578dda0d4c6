import { shippedGrammar } from '../../support/grammar.ts'

export const GRAMMAR = shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-php.wasm')
