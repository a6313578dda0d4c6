// Writes the learned rules as the `test` functions of a generator.
import { printValue } from '../support/source-text.ts'
import { camel } from '../support/words.ts'
import type { Span } from '../reader/terms.ts'
import { indentText } from '../engine/code/code.ts'
import { apply, ExpressionPrinter } from './expression.ts'
import { flush, layOut, type PrintContext } from './layout.ts'
import type { Rule } from './learn.ts'
import { sizeOf, type Hole, type Tree } from './model.ts'
import { hasRows } from './rows.ts'

const DATA = ['description', 'property', 'input', 'expected']
const HELPERS =
  'code setup raw args rows lines grid flat pinned verbatim convert pick isError camel pascal snake'.split(
    ' ',
  )

export interface PrintedTests {
  /** Constants that stand before the generator. */
  constants: string[]
  /** The function for the properties that have none of their own. */
  test?: string
  /** By property, its function, or the name of a constant that several share. */
  testsByProperty: Map<string, string>
}

/** `dropped` is what stands in a template's text and belongs to one test only, such as a comment. */
export function printTests(
  rules: readonly Rule[],
  dropped: readonly Span[],
  context: PrintContext,
): PrintedTests {
  const printer = new TestPrinter(context, dropped)
  const widest = rules.reduce((best, rule) =>
    rule.properties.length > best.properties.length ? rule : best,
  )
  const general = rules.length === 1 || widest.properties.length > 1 ? widest : undefined
  const shared: string[] = []
  const testsByProperty = new Map<string, string>()
  for (const rule of rules.filter((other) => other !== general)) {
    const name = camel(`test ${rule.properties.join(' or ')}`)
    const test = printer.function(rule)
    if (rule.properties.length > 1) shared.push(`const ${name}: Generator['test'] = ${test}`)
    for (const property of rule.properties)
      testsByProperty.set(property, rule.properties.length > 1 ? name : test)
  }
  const test = general && printer.function(general)
  return { constants: [...printer.expressions.tables, ...shared], test, testsByProperty }
}

/** Statements that end by returning code. */
interface Block {
  statements: string[]
  result: string
}

class TestPrinter {
  readonly expressions = new ExpressionPrinter('by')
  readonly #context: PrintContext
  readonly #dropped: readonly Span[]

  constructor(context: PrintContext, dropped: readonly Span[]) {
    this.#context = context
    this.#dropped = dropped
  }

  function({ tree }: Rule): string {
    this.expressions.used.clear()
    const body = bodyOf(this.#block(tree))
    return `(${this.expressions.parameter(DATA)}, ${this.expressions.parameter(HELPERS)}) => ${body}`
  }

  /** The rarer side of a choice goes first. */
  #block(tree: Tree): Block {
    if (!('condition' in tree)) {
      const { holes, examples } = tree.template!
      const { setup = [] } = examples[0]!
      const statements: string[] = []
      if (setup.length > 0)
        statements.push(`${this.expressions.use('setup')}(${this.#code(setup, holes, statements)})`)
      return { result: this.#code([tree.template!], holes, statements), statements }
    }
    const { condition, yes, no } = tree
    const isYesFirst = 'condition' in no || (!('condition' in yes) && sizeOf(yes) <= sizeOf(no))
    const head = `if (${this.expressions.print(isYesFirst ? condition : apply('not', condition))})`
    const [first, rest] = (isYesFirst ? [yes, no] : [no, yes]).map((side) => this.#block(side)) as [
      Block,
      Block,
    ]
    const branch =
      first.statements.length > 0
        ? ` ${bodyOf(first)}`
        : `\n${indentText(`return ${first.result}`, '  ')}`
    return { statements: [head + branch, ...rest.statements], result: rest.result }
  }

  /** `statements` gets those that the code needs before it. */
  #code(spans: readonly Span[], holes: readonly Hole[], statements: string[]): string {
    const { text } = this.#context
    const fillings: string[] = []
    const dropped = this.#dropped.filter(
      (span) => !holes.some((hole) => hole.start <= span.start && hole.end >= span.end),
    )
    const textOf = ({ start, end }: Span): string => {
      let body = ''
      let at = start
      for (const span of [...holes, ...dropped].sort((a, b) => a.start - b.start)) {
        if (span.start < at || span.end > end) continue
        body += text.slice(at, span.start)
        if ('expression' in span)
          body += `\0${fillings.push(this.#hole(span as Hole, statements)) - 1}\0`
        else body = body.trimEnd()
        at = span.end
      }
      return flush(body + text.slice(at, end), text, start)
    }
    // In a `code` template, a backslash means itself.
    const lines = spans
      .map(textOf)
      .join('\n')
      .replace(/`|\$(?=\{)/g, '\\$&')
    const body = lines.includes('\n') ? `\n${indentText(lines, '  ')}\n` : lines
    return `${this.expressions.use('code')}\`${body.replace(/\0(\d+)\0/g, (_, index: string) => `\${${fillings[Number(index)]}}`)}\``
  }

  #hole(hole: Hole, statements: string[]): string {
    const { text, isFormatted } = this.#context
    const { expression, sign } = layOut(hole, this.#context)
    const code = this.expressions.print(expression)
    if (sign !== undefined) return `${this.expressions.use('rows')}(${code}, ${printValue(sign)})`
    if (!hole.loop) return code
    const { variable, isStatements, body } = hole.loop
    const join = this.expressions.use(
      isStatements ? 'lines' : hasRows(hole.loop, text, isFormatted) ? 'rows' : 'args',
    )
    const block = this.#block(body)
    // Canonical data has no type from which an item's would follow.
    const each = `${code}.map((${variable}: any) => ${bodyOf(block)})`
    if (block.statements.length === 0 && !block.result.includes('\n'))
      return `${join}(${block.result === `code\`\${${variable}}\`` && !isStatements ? code : each})`
    const name = `${variable}s${statements.length > 0 ? statements.length + 1 : ''}`
    statements.push(`const ${name} = ${each}`)
    return `${join}(${name})`
  }
}

/** The body of an arrow function. */
function bodyOf({ statements, result }: Block): string {
  return statements.length > 0
    ? `{\n${indentText([...statements, `return ${result}`].join('\n'), '  ')}\n}`
    : result
}
