// Writes a tree of templates as a generator's `test`.
import { isIdentifier } from '../support/words.ts'
import { indentText } from '../engine/code/code.ts'
import type { Span, Term } from '../reader/terms.ts'
import { sizeOf } from './branches.ts'
import { layOut, type Habitat } from './layout.ts'
import { isRewording } from './serves.ts'
import type { Hole, Tree } from './template.ts'

const DATA = ['groups', 'description', 'property', 'input', 'expected']
const HELPERS =
  'code setup raw args lines grid flat pinned verbatim convert pick isError camel pascal snake'.split(
    ' ',
  )
/** A table that is wider than this gets a name. */
const INLINE_WIDTH = 50

export interface PrintedTest {
  /** Constants that stand before the generator. */
  tables: string[]
  /** The generator's field. */
  field: string
}

/** `dropped` is what stands in a template's text and belongs to one test only, such as a comment. */
export function printTest(tree: Tree, habitat: Habitat, dropped: readonly Span[]): PrintedTest {
  const printer = new Printer(habitat, dropped)
  const body = printer.statements(tree)
  const named = (names: readonly string[]): string =>
    `{ ${names.filter((name) => printer.used.has(name)).join(', ')} }`.replace('{  }', '_')
  const parameters = `(${named(DATA)}, ${named(HELPERS)})`
  const isOne = !('condition' in pruned(tree)) && body.startsWith('return ')
  const field = isOne
    ? `test: ${parameters} => ${body.slice('return '.length)}`
    : `test${parameters} {\n${indentText(body, '  ')}\n}`
  const tables = [...printer.tables].map(
    ([table, name]) => `const ${name}: Record<string, string> = ${table}`,
  )
  return { tables, field }
}

class Printer {
  readonly used = new Set(['code'])
  /** The names of the tables, by their text. */
  readonly tables = new Map<string, string>()
  readonly #habitat: Habitat
  readonly #dropped: readonly Span[]

  constructor(habitat: Habitat, dropped: readonly Span[]) {
    this.#habitat = habitat
    this.#dropped = dropped
  }

  /** Statements that return the code. The rarer side of a choice goes first. */
  statements(given: Tree): string {
    const tree = pruned(given)
    if (!('condition' in tree)) {
      const { holes, examples, assumptions = [] } = tree.template!
      const before = assumptions.map(
        ({ breach, path }) =>
          `if (${this.#use(breach)}) throw new Error(${stringOf(`No test is known for this ${path[1]}.`)})`,
      )
      const { setup = [] } = examples[0]!
      if (setup.length > 0)
        before.push(`${this.#use('setup')}(${this.#code(setup, holes, before)})`)
      const code = this.#code([tree.template!], holes, before)
      return [...before, `return ${code}`].join('\n')
    }
    const { condition, yes, no } = tree
    const isYesFirst =
      'condition' in pruned(no) || (!('condition' in pruned(yes)) && sizeOf(yes) <= sizeOf(no))
    const first = this.statements(isYesFirst ? yes : no)
    const head = `if (${this.#use(isYesFirst ? condition.code : condition.negation)})`
    const block = first.startsWith('return ')
      ? `\n${indentText(first, '  ')}`
      : ` {\n${indentText(first, '  ')}\n}`
    return `${head}${block}\n${this.statements(isYesFirst ? no : yes)}`
  }

  /** `before` gets the statements that the expression needs. */
  #code(spans: readonly Span[], holes: readonly Hole[], before: string[]): string {
    const { text } = this.#habitat
    const expressions: string[] = []
    const textOf = ({ start, end }: Span): string => {
      const dropped = this.#dropped.filter(
        (span) => !holes.some((hole) => hole.start <= span.start && hole.end >= span.end),
      )
      let body = ''
      let at = start
      for (const span of [...holes, ...dropped].sort((a, b) => a.start - b.start)) {
        if (span.start < at || span.end > end) continue
        body += text.slice(at, span.start)
        if ('kind' in span) body += `\0${expressions.push(this.#hole(span as Hole, before)) - 1}\0`
        else body = body.trimEnd()
        at = span.end
      }
      return flush(body + text.slice(at, end), text, start)
    }
    const lines = escapeTemplate(spans.map(textOf).join('\n'), true)
    const filled = (code: string): string =>
      code.replace(/\0(\d+)\0/g, (_, index: string) => `\${${expressions[Number(index)]}}`)
    return lines.includes('\n')
      ? `code\`\n${filled(indentText(lines, '  '))}\n\``
      : `code\`${filled(lines)}\``
  }

  #hole(hole: Hole, before: string[]): string {
    switch (hole.kind) {
      case 'value':
        return this.#use(layOut(hole, this.#habitat))
      case 'name':
        return this.#use(`raw(${hole.style.replace('$', () => hole.source.code)})`)
      case 'text':
        return `\`${hole.parts.map((part) => (typeof part === 'string' ? escapeTemplate(part, false) : `\${${this.#use(part.code)}}`)).join('')}\``
      case 'table':
        return this.#table(hole)
      case 'list':
        return this.#list(hole, before)
    }
  }

  #table(hole: Extract<Hole, { kind: 'table' }>): string {
    const { text } = this.#habitat
    const word = this.#use(hole.source.code)
    const isData = [...hole.entries.values()].every(({ value }) => value?.kind === 'string')
    const entryOf = ({ value, start, end }: Term): string =>
      isData && value && 'text' in value ? value.text : flush(text.slice(start, end), text, start)
    const entries = new Map([...hole.entries].map(([key, term]) => [key, entryOf(term)]))
    const asCode = (expression: string): string =>
      isData ? expression : `${this.#use('raw')}(${expression})`
    if (entries.has('true') && entries.has('false'))
      return asCode(
        `${word} ? ${stringOf(entries.get('true')!)} : ${stringOf(entries.get('false')!)}`,
      )

    const keepsOthers = isRewording(hole)
    const fields = [...entries]
      .filter(([key, entry]) => !keepsOthers || key !== entry)
      .map(
        ([key, entry]) =>
          `${isIdentifier(key) && key !== '__proto__' ? key : stringOf(key)}: ${stringOf(entry)}`,
      )
    let table = `{ ${fields.join(', ')} }`
    if (table.length > INLINE_WIDTH || keepsOthers) {
      const number = this.tables.size > 0 ? `_${this.tables.size + 1}` : ''
      if (!this.tables.has(table)) this.tables.set(table, (isData ? 'WORDING' : 'CODE') + number)
      table = this.tables.get(table)!
    }
    return keepsOthers
      ? `${table}[${word}] ?? ${word}`
      : asCode(`${this.#use('pick')}(${table}, ${word})`)
  }

  #list(
    { source, variable, isStatements, tree }: Extract<Hole, { kind: 'list' }>,
    before: string[],
  ): string {
    const join = this.#use(isStatements ? 'lines' : 'args')
    const list = this.#use(source.code)
    const body = this.statements(tree)
    if (body === `return code\`\${${variable}}\`` && !isStatements) return `${join}(${list})`
    if (/^return [^\n]*$/.test(body))
      return `${join}(${list}.map((${variable}) => ${body.slice('return '.length)}))`
    const name = `${variable}s${before.length > 0 ? before.length + 1 : ''}`
    before.push(`const ${name} = ${list}.map((${variable}) => {\n${indentText(body, '  ')}\n})`)
    return `${join}(${name})`
  }

  /** Notes the variables and helpers in an expression. */
  #use(expression: string): string {
    for (const [word] of expression.replace(/(["']).*?\1/g, '').matchAll(/(?<![\w.])\w+/g))
      this.used.add(word)
    return expression
  }
}

/** The tree without the choices of which one side has no template. */
function pruned(tree: Tree): Tree {
  if (!('condition' in tree)) return tree
  if (sizeOf(tree.yes) === 0) return pruned(tree.no)
  return sizeOf(tree.no) === 0 ? pruned(tree.yes) : tree
}

/** Takes from each later line of some code the indentation of the line on which it starts. */
function flush(code: string, text: string, start: number): string {
  const [margin] = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1))!
  return code.replaceAll(`\n${margin}`, '\n')
}

/** In a `code` template, a backslash means itself. */
function escapeTemplate(text: string, isCode: boolean): string {
  const plain = isCode ? text : JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')
  return plain.replace(/`|\$(?=\{|\0)/g, (char, at: number) =>
    plain[at + 1] === '\0' ? char : `\\${char}`,
  )
}

export function stringOf(text: string): string {
  const double = JSON.stringify(text)
  return text.includes("'") ? double : `'${double.slice(1, -1).replaceAll('\\"', '"')}'`
}
