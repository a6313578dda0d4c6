import { fieldOf, shippedGrammar, type SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue, GroupParts, LiteralReader, SuiteFacts } from '../../engine/suite-facts.ts'
import { concatenationWith, joinList, namedChildren } from '../shared/nodes.ts'

/**
 * luassert ignores `is`, `are` and `has`, treats `_` as a dot, and has two names for some
 * assertions.
 */
const SPELLINGS = {
  equal: ['equal', 'equals'],
  same: ['same'],
  error: ['error', 'errors'],
  true: ['true'],
  false: ['false'],
  nil: ['nil'],
}
const FILLERS = ['', 'are.', 'are_', 'is.', 'is_', 'has.', 'has_']
const synonyms = Object.fromEntries(
  Object.entries(SPELLINGS).flatMap(([meaning, names]) =>
    names.flatMap((name) =>
      FILLERS.map((filler) => [`assert.${filler}${name}`, `assert.${meaning}`]),
    ),
  ),
)

export const facts: SuiteFacts = {
  grammar: shippedGrammar('@tree-sitter-grammars/tree-sitter-lua/tree-sitter-lua.wasm'),
  test(node) {
    const pending = readBlock(node, 'pending')
    return readBlock(node, 'it') ?? (pending && { ...pending, conditions: ['pending'] })
  },
  group: (node) => readBlock(node, 'describe'),
  functions: ['function_definition'],
  literals: {
    string(node, read) {
      const [, , text] = /^\[(=*)\[\n?(.*)\]\1\]$/s.exec(node.text) ?? []
      return text === undefined ? read(node, 'string') : { kind: 'string', text }
    },
    binary_expression: concatenationWith('..'),
    function_call(node, read) {
      const [list, glue, other] = namedChildren(fieldOf(node, 'arguments'))
      const isConcat = fieldOf(node, 'name')?.text === 'table.concat' && !other
      return isConcat ? joinList(read(list), read(glue)) : undefined
    },
    // Parentheses keep only a call's first result, so they can be ignored only around a literal.
    parenthesized_expression: (node, read) => read(namedChildren(node)[0]),
    number: 'number',
    true: 'boolean',
    false: 'boolean',
    nil: 'null',
    table_constructor: table,
    field: (node, read) => (fieldOf(node, 'name') ? undefined : read(fieldOf(node, 'value'))),
  },
  wrappers: ['field'],
  unorderedKeys: true,
  synonyms,
  essence(node) {
    if (node.type === 'field') return node.children
    return node.type === 'arguments' ? namedChildren(node) : undefined
  },
  variables: {
    declaration(node) {
      const sides =
        node.type === 'variable_declaration' ? namedChildren(namedChildren(node)[0]) : []
      const [[name, otherName] = [], [value, otherValue] = []] = sides.map(namedChildren)
      return name && value && !otherName && !otherValue ? { name, value } : undefined
    },
    isUse: ({ type, field }, parent) =>
      type === 'identifier' &&
      (field === 'name'
        ? parent.type === 'function_call'
        : field !== 'method' && (field !== 'field' || parent.type === 'bracket_index_expression')),
    eager: [
      'variable_declaration',
      'assignment_statement',
      'expression_list',
      'function_call',
      'arguments',
      'dot_index_expression',
      'method_index_expression',
      'table_constructor',
    ],
    calls: ['function_call'],
    keepsValues(path) {
      const [parent, use] = path.slice(-2)
      return (
        parent!.type.endsWith('index_expression') ||
        namedChildren(parent).at(-1)!.start > use!.start
      )
    },
  },
}

/** Reads `name(title, function() ... end)`. */
function readBlock(node: SyntaxNode, name: string): GroupParts | undefined {
  if (node.type !== 'function_call' || fieldOf(node, 'name')?.text !== name) return undefined
  const [title, action] = namedChildren(fieldOf(node, 'arguments'))
  if (!title || action?.type !== 'function_definition') return undefined
  return {
    title,
    body: namedChildren(fieldOf(action, 'body')).filter(({ type }) => type !== 'empty_statement'),
  }
}

function table(...[node, read]: Parameters<LiteralReader>): CodeValue | undefined {
  const items: CodeValue[] = []
  const entries: [CodeValue, CodeValue][] = []
  for (const field of namedChildren(node)) {
    const [name, value] = [fieldOf(field, 'name'), read(fieldOf(field, 'value'))]
    const key = field.text.startsWith('[')
      ? read(name)
      : name && { kind: 'string' as const, text: name.text }
    if (!value || (name && !key)) return undefined
    if (key) entries.push([key, value])
    else items.push(value)
  }
  if (entries.length === 0) return { kind: 'list', items }
  return items.length === 0 ? { kind: 'object', entries } : undefined
}
