import type { CallExpression, Node } from '@babel/types'
import { childrenOf, descendantsOf, keyOf, parseModule } from '../../support/modules/syntax-tree.ts'
import type { Literal, OutlinedTest, SuiteOutline } from '../../engine/adoption.ts'
import { callOf, groupBody, isFromTable, testCall, wordsIn } from './suite-calls.ts'

/** What each name in scope was declared as. */
type Names = ReadonlyMap<string, Node>

const MATCHER_VALUES = new Map<string, Literal>([
  ['toBeTruthy', true],
  ['toBeFalsy', false],
  ['toBeNull', null],
  ['toBeUndefined', null],
])
const CLOSE_TO = /^(?:toBeCloseTo|closeTo)$/
const ORDERLESS = /^(?:sort|toSorted|arrayContaining|toContain|toContainEqual|Set)$/

export function readSuite(text: string): SuiteOutline {
  const { program } = parseModule(text)
  const nodes = descendantsOf(program)
  const titles = new Set<Node | undefined>(
    nodes.map((node) => (testCall(node) ?? (groupBody(node) && callOf(node)))?.arguments[0]),
  )
  const own = program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && node.source.value.startsWith('.') ? node.specifiers : [],
  )
  return {
    tests: testsIn(program.body, new Map()),
    words: [...new Set(wordsIn(program))],
    fields: [...new Set(nodes.flatMap((node) => keyOf(node) ?? []))],
    literals: nodes.flatMap((node) => (titles.has(node) ? [] : (scalarOf(node) ?? []))),
    moduleName: own.find(({ type }) => type === 'ImportDefaultSpecifier')?.local.name,
  }
}

function testsIn(statements: readonly Node[], outer: Names): OutlinedTest[] {
  const names = withNames(outer, statements)
  return statements.flatMap((statement) => {
    const group = groupBody(statement)
    if (group) return testsIn(group, names)
    const calls = descendantsOf(statement).flatMap((node) => testCall(node) ?? [])
    const [call] = calls
    if (!call) return []
    const [title] = call.arguments.flatMap((argument) => scalarOf(argument) ?? [])
    const isPlain =
      call === callOf(statement) &&
      calls.length === 1 &&
      !isFromTable(call) &&
      call.arguments.length > 1
    const facts = factsOf(isPlain ? call.arguments[1]! : statement, names)
    return {
      title: String(title ?? ''),
      start: statement.start!,
      end: statement.end!,
      isDynamic: !isPlain,
      ...facts,
    }
  })
}

function withNames(outer: Names, nodes: readonly Node[]): Names {
  const declared = nodes.flatMap((node): [string, Node][] => {
    if (node.type === 'FunctionDeclaration' && node.id) return [[node.id.name, node.body]]
    if (node.type !== 'VariableDeclaration') return []
    return node.declarations.flatMap(({ id, init }): [string, Node][] =>
      id.type === 'Identifier' && init ? [[id.name, init]] : [],
    )
  })
  return new Map([...outer, ...declared])
}

/** Reads a test with each variable and helper put in where it is first used. */
function factsOf(body: Node, outer: Names): Omit<OutlinedTest, 'title' | 'start' | 'end'> {
  const names = withNames(outer, descendantsOf(body))
  const seen = new Set<string>()
  const words = new Set<string>()
  const calls: CallExpression[] = []

  const literalsOf = (node: Node): Literal[] => {
    if (node.type === 'CallExpression') calls.push(node)
    if (node.type === 'Identifier' && !names.has(node.name)) words.add(node.name)
    const scalar = scalarOf(node)
    if (scalar) return scalar
    switch (node.type) {
      case 'CallExpression': {
        // Neither a precision nor the body of a generated helper is a test's data.
        if (CLOSE_TO.test(calleeName(node.callee)))
          return [node.callee, ...node.arguments.slice(0, 1)].flatMap(literalsOf)
        const name = node.callee.type === 'Identifier' ? node.callee.name : ''
        if (!/^(?:listOf|inAnyOrder|inAnyOrderDeep)$/.test(name)) break
        const values = node.arguments.flatMap(literalsOf)
        if (name === 'listOf')
          return values.map((text) => (typeof text === 'string' ? text.trim().split(/\s+/) : text))
        words.add('sort')
        return values
      }
      case 'Identifier': {
        const value = seen.has(node.name) ? undefined : names.get(node.name)
        seen.add(node.name)
        return value ? literalsOf(value) : []
      }
      case 'VariableDeclarator':
        return node.id.type === 'Identifier' || !node.init ? [] : literalsOf(node.init)
      case 'MemberExpression':
        if (node.computed || node.property.type !== 'Identifier') break
        words.add(node.property.name)
        return [...literalsOf(node.object), ...(scalarOf(node.property) ?? [])]
      case 'ArrayExpression':
        return [childrenOf(node).flatMap(literalsOf)]
      case 'ObjectExpression':
        return [
          Object.fromEntries(
            node.properties.map((field, index) => {
              const values = literalsOf(field.type === 'ObjectProperty' ? field.value : field)
              return [keyOf(field) ?? index, values.length === 1 ? values[0]! : values]
            }),
          ),
        ]
    }
    return childrenOf(node).flatMap(literalsOf)
  }
  const literals = literalsOf(body)
  // A variable that is never used may still be declared for what its value does.
  for (const node of descendantsOf(body)) {
    if (
      node.type === 'VariableDeclarator' &&
      node.id.type === 'Identifier' &&
      !seen.has(node.id.name)
    )
      literals.push(...literalsOf(node.id))
  }

  const named = (pattern: RegExp): CallExpression[] =>
    calls.filter(({ callee }) => pattern.test(calleeName(callee)))
  const [thrown] = named(/^toThrow(?:Error)?$/).filter(({ callee }) => !isNegated(callee))
  const givesMessage = thrown?.arguments.some(
    (argument) => argument.type !== 'Identifier' || names.has(argument.name),
  )
  const digits = named(CLOSE_TO).map((call) =>
    Number((call.arguments[1] && scalarOf(call.arguments[1])?.[0]) ?? 2),
  )
  return {
    literals,
    words: [...words],
    assertions: named(/^expect$/).length,
    throws: thrown && (givesMessage ? 'message' : 'any'),
    tolerance: digits.length > 0 ? Number(`5e${-Math.round(Math.min(...digits)) - 1}`) : undefined,
    ignoresOrder: [...words].some((word) => ORDERLESS.test(word)),
  }
}

function calleeName(callee: Node): string {
  const name = callee.type === 'MemberExpression' ? callee.property : callee
  return name.type === 'Identifier' ? name.name : ''
}

function isNegated(callee: Node): boolean {
  return (
    callee.type === 'MemberExpression' &&
    callee.object.type === 'MemberExpression' &&
    calleeName(callee.object) === 'not'
  )
}

/** The value of a node that is a literal, in a list of one, since the value may be `null`. */
function scalarOf(node: Node): [Literal] | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return [node.value]
    case 'BigIntLiteral':
      return [String(BigInt(node.value))]
    case 'NullLiteral':
      return [null]
    case 'RegExpLiteral':
      return [node.pattern.replace(/^\^|\$$/g, '').replace(/\\(\W)/g, '$1')]
    case 'TemplateElement':
      return [node.value.cooked ?? node.value.raw]
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? scalarOf(node.quasis[0]!) : undefined
    case 'UnaryExpression':
      return node.operator === '-' && node.argument.type === 'NumericLiteral'
        ? [-node.argument.value]
        : undefined
    case 'BinaryExpression': {
      const [[left] = [], [right] = []] =
        node.operator === '+' ? [scalarOf(node.left), scalarOf(node.right)] : []
      return typeof left === 'string' && typeof right === 'string' ? [left + right] : undefined
    }
    case 'Identifier':
      if (node.name === 'undefined') return [null]
      return MATCHER_VALUES.has(node.name) ? [MATCHER_VALUES.get(node.name)!] : undefined
    default:
      return undefined
  }
}
