import { isUtf8 } from 'node:buffer'
import fs from 'node:fs'
import { codeOf, messageOf, rethrowMachineFault, TrackgenError, type Place } from '../problem.ts'
import { MAX_FILE_BYTES, TOO_LARGE } from './limits.ts'

export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be'

/** A decoded file. `text` keeps its line ends, and has no byte-order mark. */
export interface TextFile {
  path: string
  text: string
  encoding: Encoding
}

/** Matches a byte-order mark or a sign of invalid UTF-8. The file's bytes must then be checked. */
const NOT_PLAIN = /^\uFEFF|[\0\uFFFD]/

/** Reads a UTF-8 or UTF-16 text file. Returns `undefined` if there is no such file. */
export function readText(file: string): TextFile | undefined {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false })
    if (!stats) return undefined
    if (!stats.isFile()) throw new Error('it is not a regular file')
    if (stats.size > MAX_FILE_BYTES) throw new Error(`it is ${TOO_LARGE}`)
    const text = fs.readFileSync(file, 'utf8')
    return NOT_PLAIN.test(text)
      ? decode(file, fs.readFileSync(file))
      : { path: file, text, encoding: 'utf-8' }
  } catch (error) {
    if (error instanceof TrackgenError) throw error
    rethrowMachineFault(error)
    if (codeOf(error) === 'ENOTDIR') return undefined
    const hint = 'Check that this is the right file, and that you have permission to read it.'
    throw new TrackgenError(`Cannot read the file: ${messageOf(error)}.`, { file, hint }, error)
  }
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf-8') return Buffer.from(text)
  if (encoding === 'utf-8-bom') return Buffer.from(`\uFEFF${text}`)
  const bytes = Buffer.from(`\uFEFF${text}`, 'utf16le')
  return encoding === 'utf-16le' ? bytes : bytes.swap16()
}

/** The line end that a text uses, judged by its first line. */
export function lineEndOf(text: string): '\n' | '\r\n' {
  return text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n'
}

export function withLineEnds(text: string, lineEnd: string): string {
  return text.replace(lineEnd === '\n' ? /\r\n/g : /\r?\n/g, lineEnd)
}

export function placeAt(file: Pick<TextFile, 'path' | 'text'>, offset: number): Required<Place> {
  const lines = file.text.slice(0, offset).split(/\r\n?|\n/)
  return { file: file.path, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}

/** Throws if the file has merge-conflict markers, which would explain why it does not parse. */
export function refuseConflictMarkers(file: TextFile): void {
  const offset = file.text.search(/^(?:<{7}|>{7})(?: |$)/m)
  if (offset === -1) return
  throw new TrackgenError('The file has merge-conflict markers.', {
    ...placeAt(file, offset),
    hint: 'Resolve the conflict, then run the command again.',
  })
}

function encodingOf([first, second, third]: Buffer): Encoding {
  if (first === 0xff && second === 0xfe) return 'utf-16le'
  if (first === 0xfe && second === 0xff) return 'utf-16be'
  return first === 0xef && second === 0xbb && third === 0xbf ? 'utf-8-bom' : 'utf-8'
}

function decode(file: string, bytes: Buffer): TextFile {
  const encoding = encodingOf(bytes)
  const isWide = encoding.startsWith('utf-16')
  const label = isWide ? encoding : 'utf-8'
  const text = new TextDecoder(label).decode(bytes)
  const isValid = isWide ? encode(text, encoding).equals(bytes) : isUtf8(bytes)
  const offset = isValid ? text.indexOf('\0') : Math.max(0, text.indexOf('\uFFFD'))
  if (offset === -1) return { path: file, text, encoding }
  throw new TrackgenError(`The file has bytes that are not valid ${label.toUpperCase()} text.`, {
    ...placeAt({ path: file, text }, offset),
    hint: 'Save it as UTF-8. It may be in a legacy code page, or UTF-16 without a byte-order mark.',
  })
}
