import { fieldOf, findNodes, shippedGrammar, type SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue, LiteralReader, SuiteFacts } from '../../engine/suite-facts.ts'
import {
  joinList,
  namedChildren,
  readAssignment,
  readConcatenation,
  readSingleQuoted,
} from '../shared/nodes.ts'

export const facts: SuiteFacts = {
  grammar: shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-ruby.wasm'),
  test(node) {
    const title = fieldOf(node, 'name')
    if (node.type !== 'method' || !title?.text.startsWith('test_')) return undefined
    const statements = namedChildren(fieldOf(node, 'body'))
    // The site disables a plain `skip`. A skip with a reason or a condition stays part of the code.
    const isPending = statements[0]?.text === 'skip'
    // Without the tilde, a heredoc's indentation is part of its text.
    const keepsMargins = findNodes(node, 'heredoc_beginning').some(
      ({ text }) => !/^<<~\w/.test(text),
    )
    // `f(name:)` uses a variable that has no node, so the variable names in such a test must match.
    const hasShorthand = findNodes(node, 'pair').some((pair) => !fieldOf(pair, 'value'))
    const conditions = [
      ...(keepsMargins ? findNodes(node, 'heredoc_body') : []),
      ...(hasShorthand
        ? findNodes(node, 'assignment').flatMap((item) => fieldOf(item, 'left') ?? [])
        : []),
    ].map(({ text }) => text)
    return { title, body: statements.slice(isPending ? 1 : 0), isPending, conditions }
  },
  group(node) {
    const title = fieldOf(node, 'name')
    if (node.type !== 'class' || !title) return undefined
    const base = namedChildren(fieldOf(node, 'superclass'))[0]?.text ?? 'Object'
    return {
      title,
      body: namedChildren(fieldOf(node, 'body')),
      conditions: base === 'Minitest::Test' ? [] : [base],
    }
  },
  routineComments: /^#\s*skip\s*$/,
  functions: ['lambda', 'block'],
  literals: {
    string: (node, read) =>
      node.text.startsWith("'") ? readSingleQuoted(node) : read(node, 'string'),
    chained_string: readConcatenation,
    heredoc_body: heredoc,
    call(node, read) {
      const isJoin = fieldOf(node, 'method')?.text === 'join' && !fieldOf(node, 'block')
      const glue = isJoin ? read(namedChildren(fieldOf(node, 'arguments'))[0]) : undefined
      return glue && joinList(read(fieldOf(node, 'receiver')), glue)
    },
    simple_symbol: 'symbol',
    delimited_symbol: 'symbol',
    hash_key_symbol: 'symbol',
    bare_string: (node) => word(node, 'string'),
    bare_symbol: (node) => word(node, 'symbol'),
    integer: 'number',
    float: 'number',
    true: 'boolean',
    false: 'boolean',
    nil: 'null',
    array: 'list',
    string_array: 'list',
    symbol_array: 'list',
    hash,
  },
  wrappers: ['parenthesized_statements'],
  essence: (node) => (node.type === 'argument_list' ? namedChildren(node) : undefined),
  ignoresKeyOrder: (_node, ancestors) =>
    ancestors.at(-1)?.type === 'argument_list' &&
    fieldOf(ancestors.at(-2), 'method')?.text === 'assert_equal',
  variables: {
    declaration: (node) => readAssignment(node, 'assignment', 'identifier'),
    isUse: ({ type, field }) => type === 'identifier' && field !== 'method' && field !== 'left',
    eager: ['assignment', 'call', 'argument_list', 'array', 'pair'],
    calls: ['call'],
  },
}

function word({ text }: SyntaxNode, kind: 'string' | 'symbol'): CodeValue | undefined {
  return /\\|#[{$@]/.test(text) ? undefined : { kind, text }
}

/** Reads a hash. A string key before a colon is a symbol. */
function hash(...[node, read]: Parameters<LiteralReader>): CodeValue | undefined {
  const value = read(node, 'object')
  if (value?.kind !== 'object') return undefined
  const pairs = namedChildren(node)
  const entries = value.entries.map(([key, item], index): [CodeValue, CodeValue] => {
    const isSymbol = key.kind === 'string' && pairs[index]!.children[1]?.type === ':'
    return [isSymbol ? { ...key, kind: 'symbol' } : key, item]
  })
  return { kind: 'object', entries }
}

function heredoc({ text }: SyntaxNode): CodeValue | undefined {
  const lines = text.split('\n').slice(1, -1)
  if (lines.length === 0 || /[\\\t]|#[{$@]/.test(text)) return undefined
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)))
  return { kind: 'lines', text: lines.map((line) => line.slice(margin)).join('\n') }
}
