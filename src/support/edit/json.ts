import { isDeepStrictEqual } from 'node:util'
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser'
import { getOwn } from '../values.ts'
import type { KeyPath } from '../files/json.ts'
import type { TextFile } from '../files/text.ts'
import { applyEdits, confirmEdit, insertion, marginAt, type Edit } from './text.ts'

// Edits JSON by position. jsonc-parser's `modify` would reformat the neighbouring lines, so only
// its syntax tree is used.

export interface JsonEdit {
  /** An index one past the end of a list appends to the list. Missing parents are created. */
  path: KeyPath
  /** `undefined` removes the key or the item. */
  value: unknown
  /**
   * The preferred order of the object's keys, which decides where a new key goes. Default: last.
   */
  order?: readonly string[]
  /** Inserts the value before the list item at `path`, instead of replacing that item. */
  insert?: boolean
}

/** The text of a new JSON file, formatted like Exercism's own files. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

/** Applies edits to a valid JSON file, and returns its new text. All other bytes stay the same. */
export function editJson(file: TextFile, edits: readonly JsonEdit[]): string {
  const expected = JSON.parse(file.text) as unknown
  let { text } = file
  for (const edit of edits) {
    text = applyEdits(text, editsFor(text, edit))
    applyToValue(expected, edit)
  }
  confirmEdit(file, () => isDeepStrictEqual(JSON.parse(text), expected))
  return text
}

function applyToValue(container: unknown, edit: JsonEdit): void {
  const {
    path: [key = '', ...rest],
    value,
    insert,
  } = edit
  const object = container as Record<string | number, unknown>
  const old = getOwn(object, String(key))
  // Plain assignment does not work for the key __proto__.
  const put = (item: unknown): unknown => {
    const member = { value: item, enumerable: true, writable: true, configurable: true }
    return Object.defineProperty(object, key, member)[key]
  }
  if (old === undefined && value === undefined) return
  if (rest.length > 0)
    applyToValue(old ?? put(typeof rest[0] === 'number' ? [] : {}), { ...edit, path: rest })
  else if (insert && Array.isArray(container)) container.splice(Number(key), 0, value)
  else if (value !== undefined) put(JSON.parse(JSON.stringify(value)))
  else if (Array.isArray(container)) container.splice(Number(key), 1)
  else delete object[key]
}

function editsFor(text: string, { path, value, order, insert }: JsonEdit): Edit[] {
  const tree = parseTree(text)!
  const node = findNodeAtLocation(tree, [...path])
  if (value === undefined)
    return node ? [removeMember(node.parent!.type === 'property' ? node.parent! : node)] : []
  const style = new JsonStyle(text, tree)
  if (node && insert)
    return [insertion(node.offset, `${style.write(value, node)},${style.gapBefore(node)}`)]
  if (node) return [{ start: node.offset, end: endOf(node), text: style.write(value, node) }]

  const key = path.at(-1)!
  const parent = findNodeAtLocation(tree, path.slice(0, -1))
  const wrapped = typeof key === 'number' ? [value] : { [key]: value }
  if (!parent?.children?.length) return editsFor(text, { path: path.slice(0, -1), value: wrapped })

  const { children } = parent
  const earlier = typeof key === 'string' && order?.slice(0, order.indexOf(key))
  const previous = earlier
    ? children.findLast((child) => earlier.includes(child.children![0]!.value as string))
    : children.at(-1)
  const beside = previous ?? children[0]!
  const member = `${typeof key === 'number' ? '' : `${JSON.stringify(key)}: `}${style.write(value, beside)}`
  const gap = style.gapBefore(beside)
  return [
    previous
      ? insertion(endOf(previous), `,${gap}${member}`)
      : insertion(beside.offset, `${member},${gap}`),
  ]
}

function removeMember(member: Node): Edit {
  const container = member.parent!
  const index = container.children!.indexOf(member)
  const [previous, next] = [container.children![index - 1], container.children![index + 1]]
  if (previous) return { start: endOf(previous), end: endOf(member), text: '' }
  if (next) return { start: member.offset, end: next.offset, text: '' }
  return { start: container.offset + 1, end: endOf(container) - 1, text: '' }
}

function endOf(node: Node): number {
  return node.offset + node.length
}

/** Writes values with a file's own indentation. */
class JsonStyle {
  readonly #text: string
  readonly #indent: string

  constructor(text: string, tree: Node) {
    this.#text = text
    this.#indent = marginAt(text, tree.children?.[0]?.offset ?? 0) || '  '
  }

  isOnOneLine(node: Node): boolean {
    return !this.#text.slice(node.offset, endOf(node)).includes('\n')
  }

  /** The white space that separates a member from the previous member. */
  gapBefore(member: Node): string {
    return this.isOnOneLine(member.parent!) ? ' ' : `\n${marginAt(this.#text, member.offset)}`
  }

  /** Prints a value that will replace `node`, or be inserted next to it. */
  write(value: unknown, node: Node): string {
    const container = node.parent?.type === 'property' ? node.parent.parent : node.parent
    if (container && this.isOnOneLine(container)) return JSON.stringify(value)
    const margin = marginAt(this.#text, node.offset)
    return JSON.stringify(value, null, this.#indent).replaceAll('\n', `\n${margin}`)
  }
}
