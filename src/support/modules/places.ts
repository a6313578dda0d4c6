// Finds the location of a field or a word in a module, for messages. Comments and parts of longer
// words never match.
import type { Node } from '@babel/types'
import type { KeyPath } from '../files/json.ts'
import { refuseBackslash } from '../files/paths.ts'
import { placeAt, readText } from '../files/text.ts'
import type { Place } from '../problem.ts'
import { descendantsOf, keyOf, parseModule } from './syntax-tree.ts'

/** The location of the key or item at `path` in the default export, or of its nearest ancestor. */
export function placeOfField(file: string, path: KeyPath): Place {
  return placeOf(file, (nodes) => {
    const exported = nodes.find((node) => node.type === 'ExportDefaultDeclaration')
    let value: Node | undefined = exported?.declaration
    let found: Node | undefined
    for (const key of path) {
      const member: Node | undefined = value && memberOf(literalOf(value, nodes), key)
      found = member ?? found
      value = member?.type === 'ObjectProperty' ? member.value : member
    }
    return found
  })
}

/**
 * The location of `word`: as a key, else as a whole string, else inside a string. The outermost
 * match wins.
 */
export function placeOfWord(file: string, word: string | undefined): Place {
  if (word === undefined) return { file }
  const textOf = (node: Node): string =>
    node.type === 'StringLiteral'
      ? node.value
      : node.type === 'TemplateElement'
        ? node.value.raw
        : ''
  return placeOf(
    file,
    (nodes) =>
      nodes.find((node) => keyOf(node) === word) ??
      nodes.find((node) => textOf(node) === word) ??
      nodes.find((node) => textOf(node).split(/\W+/).includes(word)),
  )
}

/**
 * Throws if a field's path has a backslash. Call it when the path matches no file. It reads the
 * source, because a backslash that starts an escape is not in the value.
 */
export function refuseBackslashIn(file: string, field: string): void {
  const place = placeOfWord(file, field)
  const line = readText(file)?.text.split(/\r\n?|\n/)[(place.line ?? 0) - 1] ?? ''
  refuseBackslash(
    /(['"`]).*?\1/.exec(line.slice(line.indexOf(':', place.column)))?.[0] ?? '',
    place,
  )
}

function placeOf(file: string, find: (nodes: Node[]) => Node | undefined): Place {
  try {
    const text = readText(file)
    const node = text && find(descendantsOf(parseModule(text.text).program))
    return node ? placeAt(text, node.start!) : { file }
  } catch {
    // Failing to find the location must not hide the message that needs it.
    return { file }
  }
}

/** Unwraps type assertions, and resolves the name of a constant to its value. */
function literalOf(node: Node, nodes: readonly Node[]): Node {
  if (node.type === 'TSSatisfiesExpression' || node.type === 'TSAsExpression')
    return literalOf(node.expression, nodes)
  if (node.type !== 'Identifier') return node
  const value = nodes
    .filter((other) => other.type === 'VariableDeclarator')
    .find(({ id }) => id.type === 'Identifier' && id.name === node.name)?.init
  return value ? literalOf(value, nodes) : node
}

function memberOf(node: Node, key: string | number): Node | undefined {
  if (node.type === 'ArrayExpression') return node.elements[Number(key)] ?? undefined
  if (node.type !== 'ObjectExpression') return undefined
  return node.properties.findLast((member) => keyOf(member) === String(key))
}
