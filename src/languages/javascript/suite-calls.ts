import type { CallExpression, Node } from '@babel/types'
import { descendantsOf } from '../../support/modules/syntax-tree.ts'

/** `it` for `it(...)`, `it.skip(...)` and `it.each(table)(...)` alike. */
function rootName(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name
  if (node.type === 'MemberExpression') return rootName(node.object)
  if (node.type === 'TaggedTemplateExpression') return rootName(node.tag)
  return node.type === 'CallExpression' ? rootName(node.callee) : undefined
}

export function testCall(node: Node): CallExpression | undefined {
  return node.type === 'CallExpression' && /^[xf]?(?:it|test)$/.test(rootName(node.callee) ?? '')
    ? node
    : undefined
}

/** The call of a statement such as `it('title', ...)` or `describe('title', ...)`. */
export function callOf(statement: Node): CallExpression | undefined {
  return statement.type === 'ExpressionStatement' && statement.expression.type === 'CallExpression'
    ? statement.expression
    : undefined
}

/** The statements of a plain `describe`; `undefined` for any other statement. */
export function groupBody(statement: Node): Node[] | undefined {
  const call = callOf(statement)
  if (!call || !/^[xf]?describe$/.test(rootName(call.callee) ?? '') || isFromTable(call))
    return undefined
  const body = call.arguments.at(-1)
  const isFunction = body?.type === 'ArrowFunctionExpression' || body?.type === 'FunctionExpression'
  return isFunction && body.body.type === 'BlockStatement' ? body.body.body : undefined
}

export function isFromTable({ callee }: CallExpression): boolean {
  return callee.type === 'CallExpression' || callee.type === 'TaggedTemplateExpression'
}

/** The names that a statement declares. */
export function declaredBy(statement: Node): string[] {
  if (statement.type === 'ImportDeclaration')
    return statement.specifiers.map(({ local }) => local.name)
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id }) =>
      wordsIn(id.type === 'Identifier' ? { ...id, typeAnnotation: null } : id),
    )
  const isNamed = /^(?:Function|Class|TSTypeAlias|TSInterface|TSEnum)Declaration$/.test(
    statement.type,
  )
  return isNamed ? [(statement as { id: { name: string } }).id.name] : []
}

export function wordsIn(node: Node): string[] {
  return descendantsOf(node).flatMap((child) => (child.type === 'Identifier' ? child.name : []))
}
