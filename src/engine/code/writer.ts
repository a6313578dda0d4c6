import { Code, indentText, packLines, interpolate, type CodePart } from './code.ts'
import { escapeKeepingMarks, escapeText } from './escape.ts'
import { writeLiteral, type LiteralContext } from './literal.ts'
import { loosestBetween, operandTools } from './parentheses.ts'
import { isLooser } from './precedence.ts'
import type { Solution } from '../types/solution.ts'
import { styleOptionsOf, type StyleOptions } from './style.ts'
import type { Syntax } from './syntax.ts'
import type { SyntaxTools } from './syntax-tools.ts'

/** A list or an object that is wider than this is broken into lines. */
const WIDTH = 64

/** Writes the code of one suite in one language, and records which features that code needs. */
export class Writer implements LiteralContext {
  readonly syntax: Syntax
  readonly style: number
  readonly styleOptions: StyleOptions
  /** The features that the syntax asked the template for. */
  readonly uses = new Set<string>()
  /** All code that a generator wrote itself, without the data in it. */
  readonly sources = new Set<string>()

  readonly solution: Solution | undefined
  readonly #tools: Partial<Record<'plain' | 'grid' | 'rows', SyntaxTools>> = {}

  constructor(syntax: Syntax, solution?: Solution) {
    this.syntax = syntax
    this.style = syntax.style ?? 1
    this.styleOptions = styleOptionsOf(this.style)
    this.solution = solution
  }

  readonly tools = (layout?: 'grid' | 'rows'): SyntaxTools =>
    (this.#tools[layout ?? 'plain'] ??= this.#toolsFor(layout))

  literal(value: unknown): string {
    return writeLiteral(value, this)
  }

  /**
   * Returns `undefined` if the language has no literal for the value, which a syntax reports by
   * throwing.
   */
  literalIfAny(value: () => unknown): string | undefined {
    try {
      return this.literal(value())
    } catch {
      return undefined
    }
  }

  /**
   * Writes each value as a literal, and combines the literals with `join`. `source` is the text
   * that the generator wrote itself.
   */
  compose(values: readonly unknown[], join: (texts: string[]) => string, source?: string): Code {
    const parts: CodePart[] = source === undefined ? [] : [{ source }]
    if (source !== undefined) this.sources.add(source)
    const embed = (inner: Code): string => {
      parts.push(...inner.parts)
      return inner.text
    }
    const context = { syntax: this.syntax, tools: this.tools, embed }
    return new Code(join(values.map((value) => writeLiteral(value, context))), parts)
  }

  code(strings: TemplateStringsArray, values: readonly unknown[]): Code {
    const { loosestReceiver } = this.syntax
    // A fragment without a precedence may be a statement or half an expression, so it gets no
    // parentheses.
    const grouped = (text: string, index: number): string => {
      const value = values[index]
      const precedence =
        value instanceof Code ? value.precedence : /^-\d/.test(text) && 'negativeNumber'
      if (!loosestReceiver || !precedence) return text
      const before = strings.raw.slice(0, index + 1).join('_')
      const loosest = loosestBetween(before, strings.raw[index + 1]!, loosestReceiver)
      return isLooser(precedence, loosest) ? `(${text})` : text
    }
    const join = (texts: string[]): string => interpolate(strings, texts.map(grouped))
    return this.compose(values, join, strings.join(' '))
  }

  raw(text: string): Code {
    return this.compose([], () => text, text)
  }

  indent(text: string, levels = 1): string {
    return indentText(text, this.syntax.indent.repeat(levels))
  }

  #toolsFor(layout?: 'grid' | 'rows'): SyntaxTools {
    return {
      wrap: (open, items, close) => this.#wrap(open, items, close, layout !== undefined),
      isGrid: layout === 'grid',
      style: this.style,
      styleOptions: this.styleOptions,
      indent: (text) => this.indent(text),
      escape: this.styleOptions.readableUnicode ? escapeKeepingMarks : escapeText,
      declaration: (name) => this.solution?.declaration(name),
      use: (feature) => void this.uses.add(feature),
      ...operandTools(this.syntax.loosestReceiver),
    }
  }

  #wrap(open: string, items: readonly string[], close: string, hasRows: boolean): string {
    if (items.length === 0) return open.trimEnd() + close.trimStart()
    const flat = `${open}${items.join(', ')}${close}`
    if (!hasRows && flat.length <= WIDTH && !flat.includes('\n')) return flat
    const isPacked = !hasRows && items.every((item) => item.length <= 6)
    const withCommas = items.map((item) => `${item},`)
    const lines = isPacked ? packLines(withCommas, WIDTH + 1) : withCommas
    return `${open.trimEnd()}\n${this.indent(lines.join('\n'))}\n${close.trimStart()}`
  }
}
