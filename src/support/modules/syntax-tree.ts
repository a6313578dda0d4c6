import { createRequire } from 'node:module'
import type * as Babel from '@babel/parser'
import type { File, Node } from '@babel/types'

/** Parses JavaScript or TypeScript, to read it or to edit it by position. */
export function parseModule(text: string): File {
  // The parser is loaded late, because most runs need it only to report an error.
  const { parse } = createRequire(import.meta.url)('@babel/parser') as typeof Babel
  return parse(text, {
    sourceType: 'module',
    plugins: ['typescript'],
    errorRecovery: true,
  }) as unknown as File
}

const NOT_CHILDREN = new Set([
  'loc',
  'extra',
  'leadingComments',
  'trailingComments',
  'innerComments',
  'comments',
  'errors',
])

/** A node's children, in the order of the source. */
export function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .flatMap(([key, value]) => (NOT_CHILDREN.has(key) ? [] : [value as unknown].flat()))
    .filter((child): child is Node => typeof (child as Node | null)?.type === 'string')
    .sort((a, b) => a.start! - b.start!)
}

/** A node and all its descendants, breadth first. */
export function descendantsOf(node: Node): Node[] {
  const found = [node]
  for (const next of found) found.push(...childrenOf(next))
  return found
}

export function keyOf(node: Node): string | undefined {
  if (node.type !== 'ObjectProperty' && node.type !== 'ObjectMethod') return undefined
  const { key, computed } = node
  if (key.type === 'Identifier' && !computed) return key.name
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral'
    ? String(key.value)
    : undefined
}
