import { fieldOf, shippedGrammar, type SyntaxNode } from '../../support/grammar.ts'
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { joinList, namedChildren, readAssignment, readConcatenation } from '../shared/nodes.ts'

/** The site lets a skipped test pass, even if the skip gives a reason. */
const SKIP = /^@(?:unittest\.)?skip(?:\(|$)/

export const facts: SuiteFacts = {
  grammar: shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm'),
  test(node) {
    const { definition, decorators } = splitDecorators(node)
    const title = fieldOf(definition, 'name')
    if (definition.type !== 'function_definition' || !title?.text.startsWith('test'))
      return undefined
    const parameters = namedChildren(fieldOf(definition, 'parameters'))
      .map(({ text }) => text)
      .join()
    const isPlain = parameters === 'self' && definition.text.startsWith('def')
    return {
      title,
      body: namedChildren(fieldOf(definition, 'body')),
      isOptional: decorators.some((text) => SKIP.test(text)),
      conditions: [
        ...decorators.filter((text) => !SKIP.test(text)),
        ...(isPlain ? [] : [`${definition.children[0]!.text}(${parameters})`]),
      ],
    }
  },
  group(node) {
    const { definition, decorators } = splitDecorators(node)
    const title = fieldOf(definition, 'name')
    if (definition.type !== 'class_definition' || !title) return undefined
    const bases = fieldOf(definition, 'superclasses')?.text ?? '()'
    const conditions = [...decorators, ...(bases === '(unittest.TestCase)' ? [] : [bases])]
    return { title, body: namedChildren(fieldOf(definition, 'body')), conditions }
  },
  literals: {
    string: 'string',
    concatenated_string: readConcatenation,
    call(node, read) {
      const callee = fieldOf(node, 'function')
      const [list, other] = namedChildren(fieldOf(node, 'arguments'))
      if (callee?.text === 'set' && !list) return { kind: 'set', items: [] }
      const isJoin = fieldOf(callee, 'attribute')?.text === 'join' && !other
      return isJoin ? joinList(read(list), read(fieldOf(callee, 'object'))) : undefined
    },
    integer: 'number',
    float: 'number',
    true: 'boolean',
    false: 'boolean',
    none: 'null',
    list: 'list',
    tuple: 'tuple',
    set: 'set',
    dictionary: 'object',
  },
  wrappers: ['parenthesized_expression'],
  ignoresKeyOrder: (_node, ancestors) =>
    ancestors.at(-1)?.type === 'argument_list' &&
    fieldOf(ancestors.at(-2), 'function')?.text === 'self.assertEqual',
  variables: {
    declaration: ({ type, children: [inner] }) =>
      type === 'expression_statement'
        ? readAssignment(inner, 'assignment', 'identifier')
        : undefined,
    isUse: ({ type, field = '' }) =>
      type === 'identifier' && !['attribute', 'name', 'left'].includes(field),
    eager: [
      'expression_statement',
      'assignment',
      'call',
      'argument_list',
      'keyword_argument',
      'attribute',
      'list',
      'tuple',
    ],
    calls: ['call'],
  },
}

function splitDecorators(node: SyntaxNode): { definition: SyntaxNode; decorators: string[] } {
  const decorators = node.children
    .filter(({ type }) => type === 'decorator')
    .map(({ text }) => text)
  return { definition: fieldOf(node, 'definition') ?? node, decorators }
}
