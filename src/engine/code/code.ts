import { memoize } from '../../support/collections.ts'
import type { Statement } from '../tree/tree.ts'
import type { Precedence } from './precedence.ts'

export interface Import {
  /** The name that the solution exports; `default` for a default export. */
  name: string
  /** The name that the suite knows it by. */
  local: string
  isType: boolean
}

/** What went into some code. `source` is a generator's own text, without the data in it. */
export type Part =
  | { statements: readonly Statement[]; types?: Record<string, string> }
  | { value: unknown; types?: Record<string, string> }
  | { imported: Import }
  | { source: string }

/** Text in the target language. Only a `Code` is ever written as it is; all else is data. */
export class Code {
  text: string
  /** How tightly it binds, if the engine printed it from an expression. */
  declare precedence?: Precedence
  readonly parts: readonly Part[]

  constructor(text: string, parts: readonly Part[] = []) {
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

/** An integer in a spelling of its own, such as `0x7f`. */
export class Digits extends Code {}

/** For a target with the generic reader: starts a line that is never indented, as in a heredoc. */
export const LEFT = '{{left}}'

/** Puts `prefix` before every line that is not blank. */
export function indentText(text: string, prefix: string): string {
  return text.replace(/^(?=.)/gm, prefix)
}

/** Removes the blank lines around a block, and the indentation that its lines share. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.trimEnd().split(/\r?\n/)
  const margins = rest.filter((line) => line.trim()).map((line) => line.search(/\S/))
  // Under a first line such as Python's `with x:`, the indentation is the code's own.
  const margin = first.trimEnd().endsWith(':')
    ? 0
    : margins.reduce((a, b) => Math.min(a, b), Infinity)
  return [first.trimStart(), ...rest.map((line) => line.slice(margin))]
    .join('\n')
    .replace(/^\n+/, '')
}

const SLOT = '\0'

/**
 * Joins the parts of a template literal, dedented. A value of several lines is indented to the
 * line that it stands on. Backslashes stay as they were typed, so `'\n'` reaches the suite as `'\n'`.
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

/** The lines of a template literal, dedented, each cut at its values. */
const linesOf = memoize((strings: TemplateStringsArray) => {
  const source = strings.raw
    .join(SLOT)
    .replace(/\\\\|\\(`|\$(?=\{))/g, (escape, char?: string) => char ?? escape)
  return dedent(source)
    .split('\n')
    .map((line) => ({ margin: /^[ \t]*/.exec(line)![0], pieces: line.split(SLOT) }))
})

/** Whether `name` occurs in `source` as a word of its own, not as a member, and before `next`. */
export function mentions(source: string, name: string, next = '(?![\\w$])'): boolean {
  if (!source.includes(name)) return false
  return new RegExp(`(?<![\\w$]|[^.]\\.)${name.replace(/[^\w]/g, '\\$&')}${next}`).test(source)
}
