import { fieldOf, findNodes, type SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue, LiteralReader, SuiteFacts, TestParts } from '../../engine/suite-facts.ts'
import {
  childOfType,
  concatenationWith,
  joinList,
  namedChildren,
  readAssignment,
  readSingleQuoted,
} from '../shared/nodes.ts'
import { GRAMMAR } from './grammar.ts'

/**
 * A skip with any reason, or the skip that the template writes. The site does not run such tests.
 */
const SKIP = /^(?:if \(!getenv\('RUN_OPTIONAL'\)\) \{\s*)?\$this->markTestSkipped\(.*\);\s*\}?$/
const DEADLINE = /^\$this->deadline = microtime\(true\) \+ ([\d.]+);$/

/**
 * The PHPUnit tags in each method's doc comment. `group` collects them, because the comment is a
 * sibling of the method's node.
 */
const annotations = new WeakMap<SyntaxNode, string[]>()

export const facts: SuiteFacts = {
  grammar: GRAMMAR,
  test,
  group(node) {
    const [title, body] = [fieldOf(node, 'name'), fieldOf(node, 'body')?.children]
    if (node.type !== 'class_declaration' || !title || !body) return undefined
    for (const [index, { type, text }] of body.entries()) {
      const tags = type === 'comment' && text.match(/@(?!testdox|throws|see)\w+.*/g)
      if (tags && text.startsWith('/**')) annotations.set(body[index + 1]!, tags)
    }
    const base = childOfType(node, 'base_clause')?.text ?? ''
    return { title, body, conditions: /[ \\]TestCase$/.test(base) ? [] : [base] }
  },
  routineComments: /^\/\*\*[\s*]*uuid:? *[\w-]+[\s*]*\/$/i,
  functions: ['anonymous_function', 'arrow_function'],
  literals: {
    string: readSingleQuoted,
    encapsed_string: 'string',
    heredoc,
    nowdoc: heredoc,
    binary_expression: concatenationWith('.'),
    function_call_expression(node, read) {
      const [glue, items] = namedChildren(fieldOf(node, 'arguments'))
      return fieldOf(node, 'function')?.text === 'implode'
        ? joinList(read(items), read(glue))
        : undefined
    },
    integer: 'number',
    float: 'number',
    boolean: 'boolean',
    null: 'null',
    array_creation_expression: array,
  },
  wrappers: ['parenthesized_expression', 'argument'],
  // `new Clock` is `new Clock()`, and `array(1)` is `[1]`.
  essence(node) {
    if (node.type === 'array_creation_expression') return namedChildren(node)
    const isNew = node.type === 'object_creation_expression'
    return isNew ? node.children.filter(({ text }) => text !== '()') : undefined
  },
  ignoresKeyOrder: (_node, ancestors) =>
    ancestors.at(-1)?.type === 'arguments' &&
    fieldOf(ancestors.at(-2), 'name')?.text === 'assertEquals',
  variables: {
    declaration: ({ type, children: [inner] }) =>
      type === 'expression_statement'
        ? readAssignment(inner, 'assignment_expression', 'variable_name')
        : undefined,
    isUse: ({ field }, parent) => !(field === 'left' && parent.type.includes('assignment')),
    eager: [
      ...['expression_statement', 'assignment_expression', 'arguments', 'cast_expression'],
      ...['function_call_expression', 'member_call_expression', 'scoped_call_expression'],
      ...['object_creation_expression', 'array_creation_expression', 'array_element_initializer'],
      'member_access_expression',
    ],
    calls: [
      ...['function_call_expression', 'member_call_expression', 'scoped_call_expression'],
      ...['object_creation_expression', 'member_access_expression', 'cast_expression'],
    ],
  },
}

function test(node: SyntaxNode): TestParts | undefined {
  const name = fieldOf(node, 'name')
  if (node.type !== 'method_declaration' || !name?.text.startsWith('test')) return undefined
  const modifiers = node.children.filter(({ type }) => type.endsWith('_modifier'))
  if (modifiers.some(({ text }) => text !== 'public')) return undefined

  const attributes = findNodes(fieldOf(node, 'attributes') ?? name, 'attribute')
  const testDox = attributes.find(({ text }) => text.startsWith('TestDox('))
  const statements = namedChildren(fieldOf(node, 'body'))
  const isOptional = SKIP.test(statements[0]?.text ?? '')
  const seconds = DEADLINE.exec(statements[Number(isOptional)]?.text ?? '')?.[1]
  const others = [
    ...attributes.filter((item) => item !== testDox),
    ...namedChildren(fieldOf(node, 'parameters')),
  ]
  return {
    title: namedChildren(namedChildren(fieldOf(testDox, 'parameters'))[0])[0] ?? name,
    body: statements.slice(Number(isOptional) + Number(seconds !== undefined)),
    isOptional,
    timeout: seconds === undefined ? undefined : Number(seconds),
    conditions: [
      ...others.map(({ text }) => text),
      ...(annotations.get(node) ?? []),
      ...new Set(variableArgumentsIn(node)),
    ],
  }
}

/**
 * Describes each argument in which the solution gets a variable. The solution may take it by
 * reference, and would then refuse an inlined value.
 */
function variableArgumentsIn(node: SyntaxNode): string[] {
  const [callee, args] = namedChildren(node).slice(-2)
  const isCall = args?.type === 'arguments' && fieldOf(node, 'object')?.text !== '$this'
  const found = (isCall ? namedChildren(args) : []).flatMap(({ text }, index) =>
    /^\$\w+$/.test(text) ? `${callee?.text} gets a variable as argument ${index + 1}` : [],
  )
  return [...found, ...node.children.flatMap(variableArgumentsIn)].sort()
}

function array(...[node, read]: Parameters<LiteralReader>): CodeValue | undefined {
  const rows = namedChildren(node).map((element) =>
    namedChildren(element).map((part) => read(part)),
  )
  if (!rows.every((row): row is CodeValue[] => row.every(Boolean))) return undefined
  if (rows.every((row) => row.length === 1)) return { kind: 'list', items: rows.flat() }
  if (rows.some((row) => row.length !== 2)) return undefined
  return { kind: 'object', entries: rows.map(([key, item]) => [keyOf(key!), item!]) }
}

/** PHP treats the key "1" and the integer 1 as the same. Both are read as text, as in the data. */
function keyOf(key: CodeValue): CodeValue {
  return key.kind === 'integer' ? { kind: 'string', text: key.text } : key
}

/** Reads a heredoc. The indentation of its closing word is removed from every line. */
function heredoc({ text }: SyntaxNode): CodeValue | undefined {
  const lines = text.split('\n').slice(1)
  const margin = lines.pop()!.search(/\S/)
  if (/[\\$\r]/.test(text)) return undefined
  return { kind: 'string', text: lines.map((line) => line.slice(margin)).join('\n') }
}
