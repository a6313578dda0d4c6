import { ParseError, parseTOML, type AST } from 'toml-eslint-parser'
import { stringify } from '../values.ts'
import { refuseSyntax } from '../files/syntax-error.ts'
import type { TextFile } from '../files/text.ts'
import { parseToml } from '../files/toml.ts'
import {
  applyEdits,
  confirmEdit,
  insertion,
  lineEnd,
  lineStart,
  marginAt,
  type Edit,
} from './text.ts'

export type TomlValue = string | boolean | readonly string[]

export function tomlValue(value: TomlValue): string {
  if (typeof value === 'object') return `[${value.map(tomlValue).join(', ')}]`
  // JSON's escapes are TOML's too, but TOML also forbids a bare DEL and half a surrogate pair.
  return JSON.stringify(typeof value === 'string' ? wellFormed(value) : value).replaceAll(
    '\x7f',
    '\\u007f',
  )
}

export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD')
}

/** Edits a valid TOML file by position, so that its comments and its layout stay. */
export class TomlEditor {
  readonly #file: TextFile
  readonly #meant: Record<string, unknown>
  readonly #tables: AST.TOMLTable[]
  /** Every key and value outside lists, with its whole path. */
  readonly #pairs: { path: string[]; node: AST.TOMLKeyValue }[] = []
  /** Where the lines that hold only a comment start. */
  readonly #commentLines: Set<number>
  readonly #edits: Edit[] = []
  readonly #newTables = new Map<number, string[]>()

  constructor(file: TextFile) {
    const { body, comments } = treeOf(file)
    this.#file = file
    this.#meant = parseToml(file).value
    this.#tables = body[0].body.filter((node) => node.type === 'TOMLTable')
    this.#collect(body[0].body, [])
    this.#commentLines = new Set(
      comments
        .filter(({ range, loc }) => marginAt(file.text, range[0]).length === loc.start.column)
        .map(({ range }) => lineStart(file.text, range[0])),
    )
  }

  /** Sets a key of an existing table, or of the top level. A new one goes after the key `after`. */
  set(table: string | undefined, key: string, given: TomlValue, after?: string): void {
    const value = typeof given === 'string' ? wellFormed(given) : given
    const parent = table === undefined ? [] : [table]
    const holder = table === undefined ? this.#meant : this.#meant[table]
    ;(holder as Record<string, unknown>)[key] = value
    const existing = this.#pairAt([...parent, key])
    if (existing) {
      const [start, end] = existing.value.range
      this.#edits.push({ start, end, text: tomlValue(value) })
    } else {
      const line = `${key} = ${tomlValue(value)}`
      this.#edits.push(
        table === undefined ? insertion(0, `${line}\n`) : this.#addition(table, line, after),
      )
    }
  }

  /** Sets a key of a table, which is added at the end if it is not there. */
  put(table: string, key: string, value: TomlValue): void {
    if (Object.hasOwn(this.#meant, table)) this.set(table, key, value)
    else this.addTable(table, { [key]: value }, this.#tables.at(-1)?.resolvedKey[0] as string)
  }

  /** Adds a table after the table `after`, or without one, first. */
  addTable(name: string, fields: Record<string, TomlValue>, after?: string): void {
    const entries = Object.entries(fields)
    this.#meant[name] = Object.fromEntries(
      entries.map(([key, value]) => [key, typeof value === 'string' ? wellFormed(value) : value]),
    )
    const lines = entries.map(([key, value]) => `${key} = ${tomlValue(value)}\n`)
    const at = this.#placeAfter(after)
    this.#newTables.set(at, [...(this.#newTables.get(at) ?? []), `[${name}]\n${lines.join('')}`])
  }

  /** The edited text, once it has been parsed again and found to hold what was meant. */
  text(): string {
    const original = this.#file.text
    const tables = [...this.#newTables].map(([at, texts]) =>
      insertion(
        at,
        at < original.length ? `${texts.join('\n')}\n` : this.#gap() + texts.join('\n'),
      ),
    )
    const text = applyEdits(original, [...this.#edits, ...tables])
    confirmEdit(
      this.#file,
      () => fingerprint(parseToml({ ...this.#file, text }).value) === fingerprint(this.#meant),
    )
    return text
  }

  #collect(nodes: readonly (AST.TOMLKeyValue | AST.TOMLTable)[], parent: string[]): void {
    for (const node of nodes) {
      const keys = node.key.keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value))
      const path = [...parent, ...keys]
      if (node.type === 'TOMLTable') {
        this.#collect(node.body, path)
        continue
      }
      this.#pairs.push({ path, node })
      if (node.value.type === 'TOMLInlineTable') this.#collect(node.value.body, path)
    }
  }

  #pairAt(wanted: readonly string[]): AST.TOMLKeyValue | undefined {
    return this.#pairs.find(
      ({ path }) => path.length === wanted.length && path.every((key, at) => key === wanted[at]),
    )?.node
  }

  /** A table may be written with a header, inline, as dotted keys, or only as a table's parent. */
  #addition(table: string, line: string, after?: string): Edit {
    const { text } = this.#file
    const inline = this.#pairAt([table])?.value
    if (inline?.type === 'TOMLInlineTable') {
      const last = inline.body.at(-1)
      return last ? insertion(last.range[1], `, ${line}`) : insertion(inline.range[0] + 1, line)
    }
    const header = this.#tables.find(
      ({ resolvedKey }) => stringify(resolvedKey) === stringify([table]),
    )
    const pairs = this.#pairs
      .filter(
        ({ path, node }) =>
          path[0] === table && (header || node.parent.type === 'TOMLTopLevelTable'),
      )
      .map(({ node }) => node)
    const anchor =
      (after === undefined ? undefined : this.#pairAt([table, after])) ?? header?.key ?? pairs[0]
    if (!anchor) {
      const child = this.#tables.find(({ resolvedKey }) => resolvedKey[0] === table)!
      return insertion(lineStart(text, child.range[0]), `[${tomlValue(table)}]\n${line}\n`)
    }
    const { range } = anchor
    const margin = marginAt(text, (pairs[0]?.range ?? range)[0])
    const prefix = header ? '' : `${tomlValue(table)}.`
    return insertion(lineEnd(text, range[1]), `\n${margin}${prefix}${line}`)
  }

  /** Just before the next table, and before the comment that stands directly above that. */
  #placeAfter(name: string | undefined): number {
    const { text } = this.#file
    const index = this.#tables.findLastIndex(({ resolvedKey }) => resolvedKey[0] === name)
    for (const next of this.#tables.slice(index + 1)) {
      const header = lineStart(text, next.range[0])
      let start = header
      while (start > 0 && this.#commentLines.has(lineStart(text, start - 1)))
        start = lineStart(text, start - 1)
      // A comment at the very top may be about the file or about its first table. It keeps both.
      if (start > 0 || start === header) return start
    }
    return text.length
  }

  /** What must follow the text so that a blank line comes before a table at its end. */
  #gap(): string {
    const { text } = this.#file
    if (text === '' || /\n\r?\n$/.test(text)) return ''
    return text.endsWith('\n') ? '\n' : '\n\n'
  }
}

/** This parser is stricter than the one that reads values, which lets a malformed date pass. */
function treeOf(file: TextFile): AST.TOMLProgram {
  try {
    return parseTOML(file.text, { tomlVersion: '1.1' })
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    return refuseSyntax('TOML', file, error.index, error.message.toLowerCase())
  }
}

/** A value as text that does not depend on the order of keys. */
function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'bigint') return String(item)
    const isTable = typeof item === 'object' && item !== null && !Array.isArray(item)
    return isTable ? Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)) : item
  })
}
