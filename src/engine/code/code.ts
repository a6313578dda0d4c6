import { memoize } from '../../support/collections.ts'
import type { Precedence } from './precedence.ts'

export interface Import {
  /** The name that the solution exports; `default` for a default export. */
  name: string
  /** The name that the suite uses for it. */
  local: string
  isType: boolean
}

/**
 * One of the things that a piece of code was made from. Imports and stubs are worked out from
 * these. `source` is the text that a generator wrote itself, without the interpolated data.
 */
export type CodePart =
  | { statements: readonly object[]; types?: Record<string, string> }
  | { value: unknown; types?: Record<string, string> }
  | { imported: Import }
  | { source: string }

/**
 * Text in the target language. Only a `Code` is written to a suite as it is. Every other value is
 * data, and is written as a literal.
 */
export class Code {
  text: string
  /** The operator precedence of the code, if the engine printed it from an expression. */
  declare precedence?: Precedence
  readonly parts: readonly CodePart[]

  constructor(text: string, parts: readonly CodePart[] = []) {
    this.text = text
    this.parts = parts
  }

  toJSON(): { text: string } {
    return { text: this.text }
  }

  toString(): string {
    return this.text
  }
}

/** An integer with a particular spelling, such as `0x7f`. */
export class SpelledInteger extends Code {}

/**
 * A placeholder that starts a line which must never be indented, as in a heredoc. Only targets with
 * the generic reader support it.
 */
export const FLUSH_LEFT = '{{left}}'

/** Puts `prefix` before every line that is not blank. */
export function indentText(text: string, prefix: string): string {
  return text.replace(/^(?=.)/gm, prefix)
}

/** Puts as many items on each line as fit in `width` columns, with a space between them. */
export function packLines(items: readonly string[], width: number): string[] {
  const lines: string[] = []
  for (const item of items) {
    const last = lines.at(-1)
    if (last !== undefined && last.length + item.length < width)
      lines[lines.length - 1] = `${last} ${item}`
    else lines.push(item)
  }
  return lines
}

/** Removes the blank lines around a block, and the indentation that its lines share. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.trimEnd().split(/\r?\n/)
  const margins = rest.filter((line) => line.trim()).map((line) => line.search(/\S/))
  // After a first line such as Python's `with x:`, the indentation is part of the code, so it
  // stays.
  const margin = first.trimEnd().endsWith(':')
    ? 0
    : margins.reduce((a, b) => Math.min(a, b), Infinity)
  return [first.trimStart(), ...rest.map((line) => line.slice(margin))]
    .join('\n')
    .replace(/^\n+/, '')
}

const SLOT = '\0'

/**
 * Joins the parts of a template literal, and removes their common indentation. A value of several
 * lines gets the indentation of the line that it is on. Backslashes stay as they were typed, so
 * `'\n'` reaches the suite as `'\n'`.
 */
export function interpolate(strings: TemplateStringsArray, values: readonly string[]): string {
  let next = 0
  const lines: string[] = []
  for (const { margin, pieces } of linesOf(strings)) {
    let filled = pieces[0]!
    for (let index = 1; index < pieces.length; index++) {
      const value = values[next++]!
      filled += (margin ? value.replace(/\n(?=.)/g, `\n${margin}`) : value) + pieces[index]!
    }
    if (pieces.length === 1 || filled.trim()) lines.push(filled)
  }
  return lines.join('\n')
}

/** The lines of a template literal without their common indentation, each split at its values. */
const linesOf = memoize((strings: TemplateStringsArray) => {
  const source = strings.raw
    .join(SLOT)
    .replace(/\\\\|\\(`|\$(?=\{))/g, (escape, char?: string) => char ?? escape)
  return dedent(source)
    .split('\n')
    .map((line) => ({ margin: /^[ \t]*/.exec(line)![0], pieces: line.split(SLOT) }))
})

/**
 * Whether `source` contains `name` as a whole word, not as a member, and followed by the regular
 * expression `next`.
 */
export function mentions(source: string, name: string, next = '(?![\\w$])'): boolean {
  if (!source.includes(name)) return false
  return new RegExp(`(?<![\\w$]|[^.]\\.)${name.replace(/[^\w]/g, '\\$&')}${next}`).test(source)
}
