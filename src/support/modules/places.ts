// Where a module says something, for messages. Comments, and parts of longer words, never count.
import type { Node } from '@babel/types'
import type { DataPath } from '../files/json.ts'
import { refuseBackslash } from '../files/paths.ts'
import { placeAt, readText } from '../files/text.ts'
import type { Place } from '../problem.ts'
import { descendantsOf, keyOf, parseModule } from './syntax-tree.ts'

/** Where the default export has the key or item at `path`; failing that, its nearest ancestor. */
export function placeOfField(file: string, path: DataPath): Place {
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

/** The outermost key that is `word`, else the outermost string that is, else one that has it. */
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

/** For a field whose path names no file. Only the source shows a backslash that began an escape. */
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
    // The message that needs the place matters more than a fault in finding it.
    return { file }
  }
}

/** Looks through type assertions, and from a constant's name to its value. */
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
