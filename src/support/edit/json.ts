import { isDeepStrictEqual } from 'node:util'
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser'
import { own } from '../values.ts'
import type { DataPath } from '../files/json.ts'
import type { TextFile } from '../files/text.ts'
import { applyEdits, confirmEdit, insertion, marginAt, type Edit } from './text.ts'

// jsonc-parser's own `modify` lays out the neighbouring lines anew, so only its tree is used.

export interface JsonEdit {
  /** An index one past the end of a list appends to it. Missing parents are made. */
  path: DataPath
  /** `undefined` removes the key or the item. */
  value: unknown
  /** The usual order of the object's keys, which decides where a new one goes. Default: last. */
  order?: readonly string[]
  /** Puts the value before the list's item at `path`, instead of replacing that item. */
  insert?: boolean
}

/** A new file, in the layout of Exercism's own. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}

/** The text of a valid JSON file with some values changed, and every other byte as it was. */
export function editJson(file: TextFile, edits: readonly JsonEdit[]): string {
  const meant = JSON.parse(file.text) as unknown
  let { text } = file
  for (const edit of edits) {
    text = applyEdits(text, editsFor(text, edit))
    assign(meant, edit)
  }
  confirmEdit(file, () => isDeepStrictEqual(JSON.parse(text), meant))
  return text
}

function assign(holder: unknown, edit: JsonEdit): void {
  const {
    path: [key = '', ...rest],
    value,
    insert,
  } = edit
  const object = holder as Record<string | number, unknown>
  const old = own(object, String(key))
  // Plain assignment would not do for the key __proto__.
  const put = (item: unknown): unknown => {
    const member = { value: item, enumerable: true, writable: true, configurable: true }
    return Object.defineProperty(object, key, member)[key]
  }
  if (old === undefined && value === undefined) return
  if (rest.length > 0)
    assign(old ?? put(typeof rest[0] === 'number' ? [] : {}), { ...edit, path: rest })
  else if (insert && Array.isArray(holder)) holder.splice(Number(key), 0, value)
  else if (value !== undefined) put(JSON.parse(JSON.stringify(value)))
  else if (Array.isArray(holder)) holder.splice(Number(key), 1)
  else delete object[key]
}

function editsFor(text: string, { path, value, order, insert }: JsonEdit): Edit[] {
  const tree = parseTree(text)!
  const node = findNodeAtLocation(tree, [...path])
  if (value === undefined)
    return node ? [removal(node.parent!.type === 'property' ? node.parent! : node)] : []
  const layout = new Layout(text, tree)
  if (node && insert)
    return [insertion(node.offset, `${layout.write(value, node)},${layout.gapBefore(node)}`)]
  if (node) return [{ start: node.offset, end: endOf(node), text: layout.write(value, node) }]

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
  const member = `${typeof key === 'number' ? '' : `${JSON.stringify(key)}: `}${layout.write(value, beside)}`
  const gap = layout.gapBefore(beside)
  return [
    previous
      ? insertion(endOf(previous), `,${gap}${member}`)
      : insertion(beside.offset, `${member},${gap}`),
  ]
}

function removal(member: Node): Edit {
  const holder = member.parent!
  const index = holder.children!.indexOf(member)
  const [previous, next] = [holder.children![index - 1], holder.children![index + 1]]
  if (previous) return { start: endOf(previous), end: endOf(member), text: '' }
  if (next) return { start: member.offset, end: next.offset, text: '' }
  return { start: holder.offset + 1, end: endOf(holder) - 1, text: '' }
}

function endOf(node: Node): number {
  return node.offset + node.length
}

/** Writes values with a file's own indentation. */
class Layout {
  readonly #text: string
  readonly #indent: string

  constructor(text: string, tree: Node) {
    this.#text = text
    this.#indent = marginAt(text, tree.children?.[0]?.offset ?? 0) || '  '
  }

  isOnOneLine(node: Node): boolean {
    return !this.#text.slice(node.offset, endOf(node)).includes('\n')
  }

  /** The white space that sets a member apart from the one before it. */
  gapBefore(member: Node): string {
    return this.isOnOneLine(member.parent!) ? ' ' : `\n${marginAt(this.#text, member.offset)}`
  }

  /** A value that is to stand at, or next to, `node`. */
  write(value: unknown, node: Node): string {
    const container = node.parent?.type === 'property' ? node.parent.parent : node.parent
    if (container && this.isOnOneLine(container)) return JSON.stringify(value)
    const margin = marginAt(this.#text, node.offset)
    return JSON.stringify(value, null, this.#indent).replaceAll('\n', `\n${margin}`)
  }
}
