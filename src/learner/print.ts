// Step 5 of the learner: prints the learned rules as the `test` functions of a generator.
import { printValue } from '../support/source-text.ts'
import type { Edit } from '../support/edit/text.ts'
import { camel } from '../support/words.ts'
import type { SourceSpan } from '../reader/terms.ts'
import { indentText } from '../engine/code/code.ts'
import { apply, DataExpressionPrinter } from './expression.ts'
import { unindent, layOutHole, type PrintContext } from './layout.ts'
import type { LearnedRule } from './learn.ts'
import { findBranchDifference } from './branch-difference.ts'
import { countExamples, type Hole, type Loop, type DecisionTree } from './model.ts'
import { hasRows } from './rows.ts'

/** The names that a `test` function can take from its first and its second parameter. */
const DATA = ['description', 'property', 'input', 'expected']
const HELPERS =
  'code setup raw args rows lines grid flat pinned verbatim word unescaped bare convert pick isError camel pascal snake kebab'.split(
    ' ',
  )

/** A conditional that is wider than this is easier to read as two branches than inline. */
const CHOICE_WIDTH = 110

export interface PrintedTests {
  /** The constants to declare before the generator. */
  constants: string[]
  /** The function for the properties that have none of their own. */
  test?: string
  /** For each property, its function, or the name of a constant that several properties share. */
  testsByProperty: Map<string, string>
}

/** `dropped` is text inside the templates that belongs to only one test, such as a comment. */
export function printTests(
  rules: readonly LearnedRule[],
  dropped: readonly SourceSpan[],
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

/** TypeScript statements, followed by a `return` of `result`. */
interface Block {
  statements: string[]
  result: string
  /** The result's text with numbered holes, if it is one piece of code without statements. */
  text?: string
  /** The block as one conditional expression, if it only chooses between two pieces of code. */
  conditional?: string
}

class TestPrinter {
  readonly expressions = new DataExpressionPrinter('by')
  readonly #context: PrintContext
  readonly #dropped: readonly SourceSpan[]
  /** The code of each hole. The same code has the same number in every text. */
  readonly #fillings: string[] = []

  constructor(context: PrintContext, dropped: readonly SourceSpan[]) {
    this.#context = context
    this.#dropped = dropped
  }

  function({ tree }: LearnedRule): string {
    this.expressions.used.clear()
    const block = this.#block(tree)
    const body = block.conditional ?? ` ${bodyOf(block)}`
    return `(${this.expressions.parameter(DATA)}, ${this.expressions.parameter(HELPERS)}) =>${body}`
  }

  /** Prints a tree. The branch with fewer examples comes first. */
  #block(tree: DecisionTree): Block {
    if (!('condition' in tree)) {
      const { holes, examples } = tree.template!
      const { setup = [] } = examples[0]!
      const statements: string[] = []
      if (setup.length > 0)
        statements.push(
          `${this.expressions.use('setup')}(${this.#code(this.#text(setup, holes, statements))})`,
        )
      const text = this.#text([tree.template!], holes, statements)
      return { result: this.#code(text), statements, ...(statements.length === 0 && { text }) }
    }
    const { condition, yes, no } = tree
    const isYesFirst =
      'condition' in no || (!('condition' in yes) && countExamples(yes) <= countExamples(no))
    const test = this.expressions.print(isYesFirst ? condition : apply('not', condition))
    const [first, rest] = (isYesFirst ? [yes, no] : [no, yes]).map((side) => this.#block(side)) as [
      Block,
      Block,
    ]
    const areTexts = first.text !== undefined && rest.text !== undefined
    const merged = areTexts ? this.#mergeTexts(test, first.text!, rest.text!) : undefined
    if (merged) return { statements: [], result: this.#code(merged), text: merged }
    const branch =
      first.statements.length > 0
        ? ` ${bodyOf(first)}`
        : `\n${indentText(`return ${first.result}`, '  ')}`
    return {
      statements: [`if (${test})${branch}`, ...rest.statements],
      result: rest.result,
      conditional: areTexts ? conditionalOf(test, first.result, rest.result) : undefined,
    }
  }

  /** Merges two texts that differ in one short piece, with a conditional for that piece. */
  #mergeTexts(test: string, first: string, second: string): string | undefined {
    const { before = '', pieces, after = '' } = findBranchDifference(first, second) ?? {}
    if (!pieces || !(before + after).trim()) return undefined
    const choice = `${test} ? ${this.#code(pieces[0])} : ${this.#code(pieces[1])}`
    const isSimple = choice.length <= CHOICE_WIDTH && choice.split(' ? code`').length === 2
    // Rows line up only within their own piece of code.
    return isSimple && !choice.includes('${rows(') ? before + this.#slot(choice) + after : undefined
  }

  /** Returns the numbered marker for a hole's code. `#code` turns it into `${...}`. */
  #slot(filling: string): string {
    if (!this.#fillings.includes(filling)) this.#fillings.push(filling)
    return `\0${this.#fillings.indexOf(filling)}\0`
  }

  /** The text of the spans with numbered holes. Declarations that it needs go into `statements`. */
  #text(spans: readonly SourceSpan[], holes: readonly Hole[], statements: string[]): string {
    const { text, masks } = this.#context
    const dropped = this.#dropped.filter(
      (span) => !holes.some((hole) => hole.start <= span.start && hole.end >= span.end),
    )
    const textOf = ({ start, end }: SourceSpan): string => {
      let body = ''
      let at = start
      for (const span of [...holes, ...dropped, ...(masks ?? [])].sort(
        (a, b) => a.start - b.start,
      )) {
        if (span.start < at || span.end > end) continue
        body += text.slice(at, span.start)
        if ('expression' in span) body += this.#hole(span as Hole, statements)
        else
          body = 'text' in span && masks?.includes(span as Edit) ? body + span.text : body.trimEnd()
        at = span.end
      }
      return unindent(body + text.slice(at, end), text, start, masks !== undefined)
    }
    // In a `code` template a backslash is literal, unless it would escape what follows.
    return spans
      .map(textOf)
      .join('\n')
      .replace(/\\+(?=[`\0]|\$\{|$)/g, (run) =>
        this.#slot(`${this.expressions.use('raw')}(${printValue(run)})`),
      )
      .replace(/`|\$(?=\{)/g, '\\$&')
  }

  #code(lines: string): string {
    const body = lines.includes('\n') ? `\n${indentText(lines, '  ')}\n` : lines
    return `${this.expressions.use('code')}\`${body.replace(/\0(\d+)\0/g, (_, index: string) => `\${${this.#fillings[Number(index)]}}`)}\``
  }

  /** The text that replaces a hole. */
  #hole(hole: Hole, statements: string[]): string {
    const { expression, concatenation } = layOutHole(hole, this.#context)
    const code = this.expressions.print(expression)
    if (!concatenation)
      return this.#slot(hole.loop ? this.#loop(hole.loop, code, statements) : code)
    const rows = `${this.expressions.use('rows')}(${code}, ${printValue(concatenation.sign)})`
    return concatenation.open + this.#slot(rows) + concatenation.close
  }

  #loop(loop: Loop, code: string, statements: string[]): string {
    const { text, isFormatted } = this.#context
    const { variable, isStatements, separator, body } = loop
    const more = separator ? `, ${printValue(separator)}` : ''
    const join = this.expressions.use(
      isStatements ? 'lines' : !separator && hasRows(loop, text, isFormatted) ? 'rows' : 'args',
    )
    const block = this.#block(body)
    // Canonical data is untyped, so the item needs an explicit `any`.
    const each = `${code}.map((${variable}: any) => ${bodyOf(block)})`
    if (block.statements.length === 0 && !block.result.includes('\n'))
      return `${join}(${block.result === `code\`\${${variable}}\`` && !isStatements ? code : each}${more})`
    const name = `${variable}s${statements.length > 0 ? statements.length + 1 : ''}`
    statements.push(`const ${name} = ${each}`)
    return `${join}(${name}${more})`
  }
}

/** Formats a conditional as prettier would, because prettier does not reindent template strings. */
function conditionalOf(test: string, yes: string, no: string): string {
  const sides = [`? ${yes}`, `: ${no}`].map((side) => indentText(side, '  ').trimStart())
  return `\n${indentText(`${test}\n${indentText(sides.join('\n'), '  ')}`, '  ')}`
}

/** The body of an arrow function. */
function bodyOf({ statements, result }: Block): string {
  return statements.length > 0
    ? `{\n${indentText([...statements, `return ${result}`].join('\n'), '  ')}\n}`
    : result
}
