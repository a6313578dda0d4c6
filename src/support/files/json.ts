import { findNodeAtLocation, parseTree, printParseErrorCode, visit, type Node } from 'jsonc-parser'
import type { Place } from '../problem.ts'
import { Float, objectOf, type Json } from '../values.ts'
import { quote } from '../words.ts'
import { MAX_DEPTH, TOO_DEEP } from './limits.ts'
import { parsePlainJson } from './plain-json.ts'
import { refuseSyntax } from './syntax-error.ts'
import { placeAt, readText, type TextFile } from './text.ts'

/** The keys and indexes that lead to a value. */
export type KeyPath = readonly (string | number)[]

export interface JsonFile extends TextFile {
  value: Json
}

export interface JsonOptions {
  /** Called when an object has a key twice. Without this option, a duplicate key is an error. */
  onDuplicateKey?: (key: string, place: Required<Place>) => void
}

const CAUSES: Record<string, string> = {
  InvalidSymbol: 'unexpected text; strings and keys need double quotes',
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected',
  ValueExpected: 'a value is expected',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing brace is missing',
  CloseBracketExpected: 'a closing bracket is missing',
  EndOfFileExpected: 'there is text after the end of the value',
  InvalidCommentToken: 'comments are not allowed',
  UnexpectedEndOfComment: 'comments are not allowed',
  UnexpectedEndOfString: 'this string is not closed',
  UnexpectedEndOfNumber: 'this number is incomplete',
  InvalidUnicode: 'this string has a malformed \\u escape',
  InvalidEscapeCharacter: 'this string has an unknown escape',
  InvalidCharacter: 'this string has a control character that must be escaped',
}

/**
 * Reads strict JSON, keeping exact numbers and key order. Returns `undefined` for a missing file.
 */
export function readJson(path: string, options: JsonOptions = {}): JsonFile | undefined {
  const file = readText(path)
  return file && parseJson(file, options)
}

export function parseJson(file: TextFile, { onDuplicateKey }: JsonOptions = {}): JsonFile {
  const plain = parsePlainJson(file.text)
  if (plain !== undefined) return { ...file, value: plain }

  const open: { items: Json[]; keys: string[]; seen?: Set<string> }[] = [{ items: [], keys: [] }]
  const add = (value: Json): void => void open.at(-1)?.items.push(value)
  const refuse = (cause: string, offset: number): never => refuseSyntax('JSON', file, offset, cause)
  const begin = (offset: number): void => {
    if (open.length > MAX_DEPTH) refuse(TOO_DEEP, offset)
    open.push({ items: [], keys: [] })
  }

  visit(
    file.text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectProperty(key, offset) {
        const object = open.at(-1)!
        if ((object.seen ??= new Set()).has(key)) {
          if (!onDuplicateKey) refuse(`the key ${quote(key)} appears twice in one object`, offset)
          onDuplicateKey?.(key, placeAt(file, offset))
        }
        object.seen.add(key)
        object.keys.push(key)
      },
      onObjectEnd() {
        const { keys, items } = open.pop()!
        add(objectOf(keys.map((key, index) => [key, items[index] as Json])))
      },
      onArrayEnd: () => add(open.pop()!.items),
      onLiteralValue(value: Json, offset, length) {
        if (typeof value !== 'number') return add(value)
        add(
          exactNumber(file.text.slice(offset, offset + length)) ??
            refuse('this number is out of range', offset),
        )
      },
      onError(code, offset) {
        if (/^[ \t\r\n]*$/.test(file.text)) refuse('the file is empty', 0)
        const word = /^-?(?:NaN|Infinity|None|undefined)\b/.exec(file.text.slice(offset))?.[0]
        if (word) refuse(`${word} is not a JSON value`, offset)
        const before = file.text.slice(0, offset).trimEnd()
        if (before.endsWith(',') && /[\]}]/.test(file.text.charAt(offset))) {
          refuse('a trailing comma is not allowed', before.length - 1)
        }
        refuse(CAUSES[printParseErrorCode(code)] ?? 'unexpected text', offset)
      },
    },
    { disallowComments: true },
  )
  return { ...file, value: open[0]!.items[0] as Json }
}

const trees = new WeakMap<TextFile, Node | undefined>()

/**
 * The location of the value at `path`, or of its key. A missing value is located at its nearest
 * ancestor.
 */
export function placeInJson(
  file: TextFile,
  path: KeyPath,
  part: 'value' | 'key' = 'value',
): Required<Place> {
  if (!trees.has(file)) trees.set(file, parseTree(file.text))
  const tree = trees.get(file)
  for (let length = path.length; tree && length >= 0; length--) {
    const node = findNodeAtLocation(tree, path.slice(0, length))
    if (!node) continue
    const atKey = part === 'key' && node.parent?.type === 'property'
    return placeAt(file, atKey ? node.parent!.offset : node.offset)
  }
  return placeAt(file, 0)
}

function exactNumber(text: string): number | bigint | Float | undefined {
  const value = Number(text)
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(value) ? value : BigInt(text)
  if (!Number.isFinite(value) || (value === 0 && /^[^e]*[1-9]/i.test(text))) return undefined
  return Number.isInteger(value) ? new Float(value) : value
}
