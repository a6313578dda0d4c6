import { fieldOf, type SyntaxNode } from '../../support/grammar.ts'
import { getOwn } from '../../support/values.ts'
import type { CodeValue, SuiteFacts } from '../../engine/suite-facts.ts'
import { namedChildren, readConcatenation } from '../shared/nodes.ts'
import { GRAMMAR, parseSuite } from './parse.ts'

/** The site runs an ignored test, even if the attribute gives a reason. */
const IGNORE = /^#\[ignore\b/
const NEVER = '#[cfg(any())]'
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', '0': '\0' }

export const facts: SuiteFacts = {
  grammar: GRAMMAR,
  parse: parseSuite,
  isPrefix: ({ type }) => type === 'attribute_item',
  test(node, prefixes) {
    const attributes = prefixes.map(({ text }) => text)
    if (node.type !== 'function_item' || !attributes.includes('#[test]')) return undefined
    const signature = node.children.filter(
      ({ field, text }) => !['name', 'body'].includes(field ?? '') && !['fn', '()'].includes(text),
    )
    const isKnown = (text: string): boolean =>
      ['#[test]', NEVER].includes(text) || IGNORE.test(text) || text.startsWith('#[allow(')
    return {
      title: fieldOf(node, 'name')!,
      body: namedChildren(fieldOf(node, 'body')).map(asStatement),
      isPending: attributes.some((text) => IGNORE.test(text)),
      isOptional: attributes.some((text) => text === NEVER || text.startsWith('#[cfg(feature')),
      conditions: [
        ...attributes.filter((text) => !isKnown(text)),
        ...signature.map(({ text }) => text),
      ],
    }
  },
  group(node, prefixes) {
    const body = fieldOf(node, 'body')
    if (node.type !== 'mod_item' || !body) return undefined
    return {
      title: fieldOf(node, 'name')!,
      body: namedChildren(body),
      conditions: prefixes.map(({ text }) => text),
    }
  },
  routineComments: /^\/\/ Optional: remove the next line/,
  literals: {
    string_literal: (node) => textOf(node, 'string'),
    raw_string_literal: ({ text }) => {
      const inside = /^r(#*)"(.*)"\1$/s.exec(text)?.[2]
      return inside === undefined ? undefined : { kind: 'string', text: inside }
    },
    char_literal: (node) => textOf(node, 'symbol'),
    integer_literal: 'number',
    float_literal: 'number',
    boolean_literal: 'boolean',
    array_expression: 'list',
    tuple_expression: 'tuple',
    // In `vec![...]`, the brackets are read as a list, and `vec!` stays code.
    arguments: (node, read) => (node.text.startsWith('[') ? read(node, 'list') : undefined),
    call_expression(node, read) {
      if (fieldOf(node, 'function')?.text !== 'concat!') return undefined
      return readConcatenation(fieldOf(node, 'arguments')!, read)
    },
  },
  wrappers: ['parenthesized_expression'],
  variables: {
    declaration(node) {
      const [name, value] = [fieldOf(node, 'pattern'), fieldOf(node, 'value')]
      // A type can convert the value, and `mut` lets a use change it.
      const isPlain = node.type === 'let_declaration' && namedChildren(node).length === 2
      return isPlain && name?.type === 'identifier' && value ? { name, value } : undefined
    },
    isUse: ({ type, field = '' }) =>
      type === 'identifier' && !['pattern', 'name', 'path', 'left'].includes(field),
    eager: `expression_statement let_declaration call_expression arguments field_expression
      reference_expression unary_expression array_expression tuple_expression`.split(/\s+/),
    calls: ['call_expression', 'macro_invocation'],
  },
}

/** The last expression of a test means the same with a semicolon and without. */
function asStatement(node: SyntaxNode): SyntaxNode {
  const isBare = node.type.endsWith('_expression') || node.type === 'macro_invocation'
  return isBare ? { ...node, type: 'expression_statement', children: [node] } : node
}

/**
 * Decodes a literal's escapes. A backslash at the end of a line also removes the white space after
 * it.
 */
function textOf({ text }: SyntaxNode, kind: 'string' | 'symbol'): CodeValue | undefined {
  if (!/^["']/.test(text)) return undefined
  const decode = (escape: string, point?: string, byte?: string): string => {
    if (point ?? byte)
      return String.fromCodePoint(parseInt((point ?? byte)!.replaceAll('_', ''), 16))
    return /\n/.test(escape) ? '' : (getOwn(ESCAPES, escape[1]!) ?? escape[1]!)
  }
  const inside = text.slice(1, -1).replaceAll('\r\n', '\n')
  return {
    kind,
    text: inside.replace(/\\(?:u\{([\da-f_]+)\}|x([\da-f]{2})|\n[ \t\n\r]*|.)/gi, decode),
  }
}
