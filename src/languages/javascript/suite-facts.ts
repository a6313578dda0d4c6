import { fieldOf, findNodes, shippedGrammar, type SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue, LiteralReader, SuiteFacts } from '../../engine/suite-facts.ts'
import { concatenationWith, joinList, namedChildren } from '../shared/nodes.ts'

const TYPESCRIPT = shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-typescript.wasm')
const JAVASCRIPT = shippedGrammar('@vscode/tree-sitter-wasm/wasm/tree-sitter-javascript.wasm')

/** The functions that declare tests and groups. */
const TEST_FUNCTIONS = ['describe', 'xdescribe', 'it', 'xit', 'test', 'xtest']

/**
 * With Jest, the site does not run a test with `.skip`, so that test is optional. Vitest has no
 * `xit`, so there `.skip` only means pending.
 */
export function suiteFactsFor(framework: 'jest' | 'vitest', isTyped = false): SuiteFacts {
  const optional = framework === 'jest' ? '.skip' : '.skipIf(true)'
  const isPending = ({ callee, modifier }: Block): boolean =>
    callee.startsWith('x') || modifier === '.skip'
  return {
    grammar: (suite) => (/\.[cm]?ts$/.test(suite) ? TYPESCRIPT : JAVASCRIPT),
    test(node) {
      const block = readBlock(node, /^(x?(?:it|test))(\W.*)?$/s)
      if (!block) return undefined
      const { title, body, modifier, parameters, rest } = block
      const limit = rest.length === 1 ? productOf(rest[0]!) : undefined
      const isKnown = ['', '.skip', optional].includes(modifier)
      const others = [
        isKnown ? '' : modifier,
        parameters,
        ...(limit ? [] : rest.map(({ text }) => text)),
      ]
      return {
        title,
        body,
        isPending: isPending(block),
        isOptional: modifier === optional,
        timeout: limit && limit / 1000,
        conditions: others.filter(Boolean),
      }
    },
    group(node) {
      const block = readBlock(node, /^(x?describe)(\W.*)?$/s)
      if (!block) return undefined
      const { title, body, modifier, parameters, rest } = block
      const isPlain = modifier === '.skip' && modifier !== optional
      const others = [isPlain ? '' : modifier, parameters, ...rest.map(({ text }) => text)]
      return { title, body, isPending: isPending(block), conditions: others.filter(Boolean) }
    },
    functions: ['arrow_function', 'function_expression'],
    directives: /@ts-|eslint-disable/,
    literals: {
      string: 'string',
      template_string: 'string',
      number,
      true: 'boolean',
      false: 'boolean',
      null: 'null',
      undefined: 'absent',
      array: 'list',
      object,
      binary_expression: concatenationWith('+'),
      call_expression: (node, read) =>
        memberCalled(node) === 'join'
          ? joinList(
              read(fieldOf(fieldOf(node, 'function'), 'object')),
              read(namedChildren(fieldOf(node, 'arguments'))[0]),
            )
          : undefined,
    },
    wrappers: ['parenthesized_expression'],
    essence,
    ignoresKeyOrder: (_node, ancestors) =>
      ancestors.at(-1)?.type === 'arguments' &&
      /^to(?:Strict)?Equal$/.test(memberCalled(ancestors.at(-2)) ?? ''),
    variables: {
      declaration(node) {
        const [only, other] = node.type === 'lexical_declaration' ? namedChildren(node) : []
        const [name, value] = [fieldOf(only, 'name'), fieldOf(only, 'value')]
        // The compiler checks a type annotation, so the annotation is part of the test.
        const isPlain = name?.type === 'identifier' && !other && !fieldOf(only, 'type')
        // The compiler cannot infer a type for a variable that is set to an empty list.
        const isUntyped = isTyped && value?.text === '[]'
        return isPlain && value && !isUntyped ? { name, value } : undefined
      },
      isConstant: ({ text }) => text.startsWith('const '),
      isUse: ({ type, field = '' }, parent) =>
        type === 'identifier' &&
        !['left', 'name', 'parameter'].includes(field) &&
        !/pattern|parameter/.test(parent.type),
      eager: [
        'expression_statement',
        'call_expression',
        'new_expression',
        'arguments',
        'member_expression',
        'lexical_declaration',
        'variable_declarator',
        'array',
        'object',
        'pair',
        'spread_element',
      ],
      calls: ['call_expression', 'new_expression', 'await_expression'],
    },
    tidy,
  }
}

interface Block {
  callee: string
  modifier: string
  title: SyntaxNode
  parameters: string
  body: SyntaxNode[]
  rest: SyntaxNode[]
}

/** Reads `name.modifier(title, () => { ... }, ...rest)`. */
function readBlock(statement: SyntaxNode, pattern: RegExp): Block | undefined {
  const call = statement.type === 'expression_statement' ? statement.children[0] : undefined
  const [, callee, modifier = ''] = pattern.exec(fieldOf(call, 'function')?.text ?? '') ?? []
  const [title, action, ...rest] = namedChildren(fieldOf(call, 'arguments'))
  const block = fieldOf(action, 'body')
  if (callee === undefined || !title || !block) return undefined
  const parameters = (fieldOf(action, 'parameters') ?? fieldOf(action, 'parameter'))?.text ?? ''
  const body = block.type === 'statement_block' ? block.children.slice(1, -1) : [statementOf(block)]
  return { callee, modifier, title, parameters: parameters.replace('()', ''), body, rest }
}

/**
 * Converts the body of an arrow function without braces to a statement. That its value is returned
 * matters only if the value may be a promise.
 */
function statementOf(expression: SyntaxNode): SyntaxNode {
  const isAssertion =
    expression.text.startsWith('expect(') && !/\.(?:resolves|rejects)\b/.test(expression.text)
  return {
    ...expression,
    type: isAssertion ? 'expression_statement' : 'returned',
    children: [expression],
  }
}

function productOf({ text }: SyntaxNode): number | undefined {
  const factors = text.replaceAll('_', '').split('*').map(Number)
  return factors.reduce((product, factor) => product * factor) || undefined
}

function memberCalled(call: SyntaxNode | undefined): string | undefined {
  return fieldOf(fieldOf(call, 'function'), 'property')?.text
}

/**
 * Treats `expect(() => { f() })` and `expect(() => f())` as equal. Only `toThrow` calls the
 * function, and it ignores the result.
 */
function essence(node: SyntaxNode): SyntaxNode[] | undefined {
  const isExpect = node.type === 'call_expression' && fieldOf(node, 'function')?.text === 'expect'
  const [action, other] = isExpect ? namedChildren(fieldOf(node, 'arguments')) : []
  const body = /^\(\)\s*=>/.test(action?.text ?? '') && !other ? fieldOf(action, 'body') : undefined
  if (!body) return undefined
  const statements = body.type === 'statement_block' ? namedChildren(body) : []
  const isOne = statements.length === 1 && statements[0]!.type === 'expression_statement'
  const code = isOne ? statements[0]!.children[0]! : body
  return [node.children[0]!, { ...code, type: 'deferred', children: [code] }]
}

/** Reads a number. JavaScript has one number type, so `1.0` equals `1`. */
function number(...[node, read]: Parameters<LiteralReader>): CodeValue | undefined {
  const value = read({ ...node, text: node.text.replace(/n$/, '') }, 'number')
  if (!value || !('text' in value)) return undefined
  if (node.text.endsWith('n')) return { kind: 'bigint', text: value.text }
  return {
    kind: Number.isSafeInteger(Number(value.text)) ? 'integer' : 'float',
    text: String(Number(value.text)),
  }
}

function object(...[node, read]: Parameters<LiteralReader>): CodeValue | undefined {
  const entries: [CodeValue, CodeValue][] = []
  for (const pair of namedChildren(node)) {
    const [name, value] = [fieldOf(pair, 'key'), read(fieldOf(pair, 'value'))]
    const key = name?.type === 'property_identifier' ? name : read(name)
    if (!value || !key || !('text' in key) || key.text === '__proto__') return undefined
    entries.push([{ kind: 'string', text: key.text }, value])
  }
  return { kind: 'object', entries }
}

/**
 * Updates the import from the test framework. A linter refuses an unused name, such as `xdescribe`,
 * and the compiler refuses a missing one.
 */
function tidy(suite: string, tree: SyntaxNode): string {
  const imports = findNodes(tree, 'import_statement')
  const statement = imports.find(
    ({ text }) => /['"](?:@jest\/globals|vitest)['"]/.test(text) && !/^import type/.test(text),
  )
  const [list] = statement ? findNodes(statement, 'named_imports') : []
  if (!statement || !list) return suite
  const used = new Set(
    findNodes(tree, 'identifier')
      .filter(({ start }) => start > statement.end)
      .map(({ text }) => text),
  )
  const before = namedChildren(list).map(({ text }) => text)
  const kept = before.filter((name) => !TEST_FUNCTIONS.includes(name) || used.has(name))
  const isMissing = (word: string): boolean =>
    used.has(word) &&
    !imports.some((other) => findNodes(other, 'identifier').some(({ text }) => text === word))
  const names = [...kept, ...TEST_FUNCTIONS.filter(isMissing)]
  if (names.join() === before.join()) return suite
  const flat = `{ ${names.join(', ')} }`
  const fits = statement.text.length - list.text.length + flat.length <= 80
  const text = fits ? flat : `{\n${names.map((name) => `  ${name},\n`).join('')}}`
  return suite.slice(0, list.start) + text + suite.slice(list.end)
}
