// Parses any language with tree-sitter, whose grammars are WASM files and so need no native build.
import fs from 'node:fs'
import path from 'node:path'
import type * as TreeSitter from 'web-tree-sitter'
import { packagePath } from './package.ts'
import { messageOf, rethrowMachineFault, TrackgenError } from './problem.ts'

/** A node of a tree-sitter syntax tree, copied to plain data so that it need not be freed. */
export interface SyntaxNode {
  /** The node's type in the grammar. For a keyword or punctuation, the type is its text. */
  type: string
  /** False for keywords and punctuation. */
  named: boolean
  /** The node's field name in its parent, such as `name` or `body`. */
  field: string | undefined
  /** Offsets into the source string. */
  start: number
  end: number
  text: string
  children: SyntaxNode[]
  /** Whether the node is a syntax error, or contains one. */
  broken: boolean
}

export type Parse = (source: string) => SyntaxNode

/**
 * The path of a grammar that ships with trackgen. Pass the file's path in its npm package as a
 * string literal: the build searches for those literals, and copies only those files.
 */
export const shippedGrammar = (file: string): string =>
  packagePath('dist', 'grammars', path.posix.basename(file))

/** In UTF-16 code units, like all offsets. */
const PIECE_LENGTH = 4096

let library: Promise<typeof TreeSitter> | undefined
const parsers = new Map<string, Promise<Parse>>()

/** Loads the grammar in a WASM file, once. Parsing is then synchronous. */
export function loadGrammar(file: string): Promise<Parse> {
  const parser = parsers.get(file) ?? createParser(file)
  parsers.set(file, parser)
  return parser
}

/** The child with this field name. */
export const fieldOf = (node: SyntaxNode | undefined, field: string): SyntaxNode | undefined =>
  node?.children.find((child) => child.field === field)

/** The outermost nodes of these types, in source order. */
export const findNodes = (node: SyntaxNode, ...types: string[]): SyntaxNode[] =>
  types.includes(node.type) ? [node] : node.children.flatMap((child) => findNodes(child, ...types))

async function createParser(file: string): Promise<Parse> {
  library ??= import('web-tree-sitter').then(async (loaded) => {
    await loaded.Parser.init()
    return loaded
  })
  const { Language, Parser } = await library
  const parser = new Parser()
  try {
    parser.setLanguage(await Language.load(fs.readFileSync(file)))
  } catch (cause) {
    rethrowMachineFault(cause)
    const hint = 'Name the .wasm file of a tree-sitter grammar.'
    throw new TrackgenError(
      `Cannot load this grammar. ${messageOf(cause)}`.trim(),
      { file, hint },
      cause,
    )
  }
  return (source) => {
    // `parse` returns null only if no language is set, or if it is cancelled.
    const tree = parser.parse((index) => pieceAt(source, index))!
    const cursor = tree.walk()
    try {
      return copyNode(cursor, source, true)
    } finally {
      cursor.delete()
      tree.delete()
    }
  }
}

/**
 * The next chunk for the parser. tree-sitter would cut a longer text at the end of its buffer, even
 * in the middle of a character.
 */
function pieceAt(source: string, index: number): string {
  const end = index + PIECE_LENGTH
  return source.slice(index, source.codePointAt(end - 1)! > 0xffff ? end + 1 : end)
}

/**
 * Copies the subtree at the cursor. A cursor skips missing tokens that have no name, so errors are
 * found with `hasError`.
 */
function copyNode(cursor: TreeSitter.TreeCursor, source: string, mayBeBroken: boolean): SyntaxNode {
  const { nodeType: type, startIndex: start, endIndex: end } = cursor
  const node: SyntaxNode = {
    type,
    named: cursor.nodeIsNamed,
    field: cursor.currentFieldName ?? undefined,
    start,
    end,
    text: source.slice(start, end),
    children: [],
    broken: mayBeBroken && (type === 'ERROR' || cursor.currentNode.hasError),
  }
  if (cursor.gotoFirstChild()) {
    do node.children.push(copyNode(cursor, source, node.broken))
    while (cursor.gotoNextSibling())
    cursor.gotoParent()
  }
  return node
}
