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
  // TOML accepts JSON's escapes, but it also forbids an unescaped DEL and a lone surrogate.
  return JSON.stringify(
    typeof value === 'string' ? replaceLoneSurrogates(value) : value,
  ).replaceAll('\x7f', '\\u007f')
}

export function replaceLoneSurrogates(text: string): string {
  return text.replace(/\p{Cs}/gu, '\uFFFD')
}

/** Edits a valid TOML file by position, which preserves its comments and formatting. */
export class TomlEditor {
  readonly #file: TextFile
  readonly #expected: Record<string, unknown>
  readonly #tables: AST.TOMLTable[]
  /** Every key-value pair that is not inside a list, with its full path. */
  readonly #pairs: { path: string[]; node: AST.TOMLKeyValue }[] = []
  /** The start offsets of the lines that contain only a comment. */
  readonly #commentLines: Set<number>
  readonly #edits: Edit[] = []
  readonly #newTables = new Map<number, string[]>()

  constructor(file: TextFile) {
    const { body, comments } = treeOf(file)
    this.#file = file
    this.#expected = parseToml(file).value
    this.#tables = body[0].body.filter((node) => node.type === 'TOMLTable')
    this.#collect(body[0].body, [])
    this.#commentLines = new Set(
      comments
        .filter(({ range, loc }) => marginAt(file.text, range[0]).length === loc.start.column)
        .map(({ range }) => lineStart(file.text, range[0])),
    )
  }

  /** Sets a key in an existing table, or at the top level. A new key goes after the key `after`. */
  set(table: string | undefined, key: string, given: TomlValue, after?: string): void {
    const value = typeof given === 'string' ? replaceLoneSurrogates(given) : given
    const parent = table === undefined ? [] : [table]
    const container = table === undefined ? this.#expected : this.#expected[table]
    ;(container as Record<string, unknown>)[key] = value
    const existing = this.#pairAt([...parent, key])
    if (existing) {
      const [start, end] = existing.value.range
      this.#edits.push({ start, end, text: tomlValue(value) })
    } else {
      const line = `${key} = ${tomlValue(value)}`
      this.#edits.push(
        table === undefined ? insertion(0, `${line}\n`) : this.#insertLine(table, line, after),
      )
    }
  }

  /** Sets a key in a table. If the table does not exist, it is added at the end. */
  put(table: string, key: string, value: TomlValue): void {
    if (Object.hasOwn(this.#expected, table)) this.set(table, key, value)
    else this.addTable(table, { [key]: value }, this.#tables.at(-1)?.resolvedKey[0] as string)
  }

  /** Adds a table after the table `after`. Without `after`, it becomes the first table. */
  addTable(name: string, fields: Record<string, TomlValue>, after?: string): void {
    const entries = Object.entries(fields)
    this.#expected[name] = Object.fromEntries(
      entries.map(([key, value]) => [
        key,
        typeof value === 'string' ? replaceLoneSurrogates(value) : value,
      ]),
    )
    const lines = entries.map(([key, value]) => `${key} = ${tomlValue(value)}\n`)
    const at = this.#offsetAfter(after)
    this.#newTables.set(at, [...(this.#newTables.get(at) ?? []), `[${name}]\n${lines.join('')}`])
  }

  /** Returns the edited text, after parsing it again to check that it has the intended data. */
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
      () => fingerprint(parseToml({ ...this.#file, text }).value) === fingerprint(this.#expected),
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

  /**
   * The edit that adds a line to a table. The table may be written with a header, inline, as dotted
   * keys, or only as the parent of another table.
   */
  #insertLine(table: string, line: string, after?: string): Edit {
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

  /** The offset for a new table: before the next table and the comment directly above it. */
  #offsetAfter(name: string | undefined): number {
    const { text } = this.#file
    const index = this.#tables.findLastIndex(({ resolvedKey }) => resolvedKey[0] === name)
    for (const next of this.#tables.slice(index + 1)) {
      const header = lineStart(text, next.range[0])
      let start = header
      while (start > 0 && this.#commentLines.has(lineStart(text, start - 1)))
        start = lineStart(text, start - 1)
      // A comment at the very top may describe the file or its first table. It must stay at the top
      // and next to that table, so nothing is inserted there.
      if (start > 0 || start === header) return start
    }
    return text.length
  }

  /** The line breaks needed to leave a blank line before a table that is added at the end. */
  #gap(): string {
    const { text } = this.#file
    if (text === '' || /\n\r?\n$/.test(text)) return ''
    return text.endsWith('\n') ? '\n' : '\n\n'
  }
}

/** This parser is stricter than the one that reads values, which accepts a malformed date. */
function treeOf(file: TextFile): AST.TOMLProgram {
  try {
    return parseTOML(file.text, { tomlVersion: '1.1' })
  } catch (error) {
    if (!(error instanceof ParseError)) throw error
    return refuseSyntax('TOML', file, error.index, error.message.toLowerCase())
  }
}

/** Serializes a value so that the order of its keys makes no difference. */
function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === 'bigint') return String(item)
    const isTable = typeof item === 'object' && item !== null && !Array.isArray(item)
    return isTable ? Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)) : item
  })
}
