import luaparse, { type Expression, type Node as LuaNode } from 'luaparse'
import { descendantsOf, type Node, type Statement } from '../shared/outline/tree.ts'

const TEST = /^(?:it|test|spec|pending)$/
const GROUP = /^(?:describe|context|insulate|expose)$/
const LOADER = /^(?:require|dofile|loadfile)$/

/** Parses a busted suite. */
export function parseSuite(text: string): Statement[] {
  // luaparse knows Lua 5.3, which lacks only the attributes; and it reads bytes, as Lua does.
  const bytes = Buffer.from(text.replace(/(\blocal\s+\w+\s*)<(?:const|close)>/g, '$1'))
  const { body } = luaparse.parse(bytes.toString('latin1'), {
    luaVersion: '5.3',
    encodingMode: 'pseudo-latin1',
    locations: true,
    comments: false,
  })
  return body.map((node) => importOf(node) ?? statementOf(node))
}

function linesOf({ loc }: LuaNode): Pick<Statement, 'start' | 'end'> {
  return { start: loc!.start.line, end: loc!.end.line }
}

/** `local name = require('module')`, or the same with `dofile` or `loadfile`. */
function importOf(node: LuaNode): Statement | undefined {
  if (node.type !== 'LocalStatement' || node.variables.length !== 1) return undefined
  const [value] = node.init
  const isLoadfile = value?.type === 'CallExpression' && value.arguments.length === 0
  const call = value && argumentsOf(isLoadfile ? value.base : value)
  const [module] = call?.args ?? []
  if (!call || !LOADER.test(call.name) || module?.type !== 'StringLiteral') return undefined
  const local = node.variables[0]!.name
  const source = `local ${local} = ${call.name}(${module.raw.replaceAll('"', "'")})${isLoadfile ? '()' : ''}`
  const code: Node = { kind: 'name', name: local, children: [] }
  return { kind: 'import', ...linesOf(node), code, imports: [{ local, source }] }
}

function statementOf(node: LuaNode): Statement {
  const lines = linesOf(node)
  const call = node.type === 'CallStatement' ? argumentsOf(node.expression) : undefined
  const [title, block] = call?.args ?? []
  if (call && title?.type === 'StringLiteral' && block?.type === 'FunctionDeclaration') {
    const name = textOf(title.value)
    if (TEST.test(call.name)) return { kind: 'test', name, ...lines, code: convert(block) }
    if (GROUP.test(call.name))
      return { kind: 'group', name, ...lines, code: other([]), body: block.body.map(statementOf) }
  }
  const code = convert(node)
  const makesTests = descendantsOf(code).some(
    ({ kind, name = '', receiver }) => kind === 'call' && !receiver && TEST.test(name),
  )
  if (makesTests) return { kind: 'test', isDynamic: true, ...lines, code }
  // Only a local one is sure to serve this file alone.
  const isLocal = node.type === 'LocalStatement' || ('isLocal' in node && node.isLocal)
  return isLocal && code.kind === 'assign'
    ? { kind: 'helper', name: code.name, ...lines, code }
    : { kind: 'other', ...lines, code }
}

/** A call in any of its three forms; `name` is empty unless it is called by a plain name. */
function argumentsOf(
  node: LuaNode,
): { base: Expression; name: string; args: Expression[] } | undefined {
  if (!('base' in node) || !node.type.endsWith('CallExpression')) return undefined
  const args =
    'argument' in node ? [node.argument] : 'arguments' in node ? [node.arguments].flat() : []
  return { base: node.base, name: node.base.type === 'Identifier' ? node.base.name : '', args }
}

function textOf(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString()
}

function other(children: Node[]): Node {
  return { kind: 'other', children }
}

function scalar(value: Node['value']): Node {
  return { kind: 'value', value, children: [] }
}

function assign({ name }: { name: string }, ...children: Node[]): Node {
  return { kind: 'assign', name, children }
}

function convert(node: LuaNode): Node {
  const call = argumentsOf(node)
  if (call) {
    const { base, name, args } = call
    const children = LOADER.test(name) ? [] : args.map(convert)
    if (base.type === 'MemberExpression')
      return { kind: 'call', name: base.identifier.name, receiver: convert(base.base), children }
    return name ? { kind: 'call', name, children } : other([convert(base), ...children])
  }
  switch (node.type) {
    case 'StringLiteral':
      return scalar(textOf(node.value))
    case 'NumericLiteral':
    case 'BooleanLiteral':
    case 'NilLiteral':
      return scalar(node.value)
    case 'Identifier':
      return { kind: 'name', name: node.name, children: [] }
    case 'MemberExpression':
      return { kind: 'member', name: node.identifier.name, children: [convert(node.base)] }
    case 'UnaryExpression':
      if (node.operator !== '-' || node.argument.type !== 'NumericLiteral') break
      return scalar(-node.argument.value)
    case 'BinaryExpression': {
      const parts = [convert(node.left), convert(node.right)]
      const isText = node.operator === '..' && parts.every(({ value }) => typeof value === 'string')
      return isText ? scalar(parts.map(({ value }) => value).join('')) : other(parts)
    }
    case 'TableConstructorExpression': {
      const isList = node.fields.every(({ type }) => type === 'TableValue')
      return { kind: isList ? 'list' : 'object', children: node.fields.map(convert) }
    }
    case 'TableKey':
    case 'TableKeyString': {
      const key = convert(node.key)
      const name = key.kind === 'value' ? String(key.value) : key.name
      return { kind: 'field', name, children: [convert(node.value)] }
    }
    case 'TableValue':
      return convert(node.value)
    case 'LocalStatement': {
      const values = node.init.map(convert)
      const parts = node.variables.map((variable, index) =>
        assign(variable, ...values.slice(index, index + 1)),
      )
      return parts.length === 1 ? parts[0]! : other(parts)
    }
    case 'FunctionDeclaration': {
      const parameters = node.parameters.flatMap((item) => ('name' in item ? assign(item) : []))
      const body = other([...parameters, ...node.body.map(convert)])
      return node.identifier?.type === 'Identifier' ? assign(node.identifier, body) : body
    }
  }
  const children = Object.values(node).flat() as unknown[]
  return other(children.filter(isNode).map(convert))
}

function isNode(value: unknown): value is LuaNode {
  return typeof value === 'object' && value !== null && 'type' in value
}
