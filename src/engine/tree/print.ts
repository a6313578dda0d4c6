import { TrackgenError } from '../../support/problem.ts'
import { Code, type CodePart } from '../code/code.ts'
import {
  writeKeyword,
  printLiteral,
  requireSyntax,
  toolsFor,
  writeLiteral,
  type LiteralContext,
} from '../code/literal.ts'
import { MarkedValue, withoutLayout } from '../code/marked-value.ts'
import { printed } from '../code/precedence.ts'
import type { SyntaxTools } from '../code/syntax-tools.ts'
import type { Writer } from '../code/writer.ts'
import type { TestChecker } from '../types/check-test.ts'
import type { Type } from '../types/model.ts'
import { markJoins } from './joins.ts'
import { ExpressionPrinter } from './print-expression.ts'
import { isExpression, type Expression, type Statement, type Variable } from './tree.ts'

/**
 * A formatter breaks a wider assertion into lines, and the site may show only the first lines of a
 * test's last statement.
 */
const ASSERTION_WIDTH = 80

export interface PrintOptions {
  /** Returns a name based on `wanted` that is not in `locals` and not otherwise in use. */
  freeName(wanted: string, locals: ReadonlySet<string>): string
  /** A value that is wider than this gets a variable. */
  inlineWidth: number
  /** Returns a call to use instead of a value that other tests share. */
  share?: (name: string, text: string, tools: SyntaxTools) => string | undefined
  /** If true, the result gets a variable when the last assertion would not fit on a line. */
  namesResult?: boolean
  /** True if no other code follows the statements in the test. */
  isWhole?: boolean
  /** The generator's `types`. */
  types?: Record<string, string>
  /** For a target with `typing`. The checked copy of a tree is printed instead of the original. */
  checker?: TestChecker
}

/** Prints one test, or one fragment of it, in the writer's language. */
export class Printer {
  readonly #writer: Writer
  readonly #options: PrintOptions
  readonly #context: LiteralContext
  readonly #expressions: ExpressionPrinter
  readonly #parts: CodePart[] = []
  readonly #locals = new Set<string>()
  /** The code that refers to each variable and to each input value. */
  readonly #texts = new Map<Expression, string>()
  #lines: string[] = []
  #last: Statement | undefined

  constructor(writer: Writer, options: PrintOptions) {
    this.#writer = writer
    this.#options = options
    this.#context = {
      syntax: writer.syntax,
      tools: writer.tools,
      embed: (code) => this.#code(code),
    }
    this.#expressions = new ExpressionPrinter(this.#context, {
      use: (name) => this.#use(name),
      within: (parameters, body) => this.#within(parameters, body),
      onImport: (imported) => this.#parts.push({ imported }),
    })
  }

  /** Prints statements. */
  block(statements: readonly Statement[]): Code {
    const { checker, types } = this.#options
    const checked = checker?.statements(statements) ?? statements
    this.#last = checked.at(-1)
    return new Code(this.#block(checked), [...this.#parts, { statements, types }])
  }

  /**
   * Prints a value. An expression is returned as an expression, so that it can be part of another
   * tree.
   */
  fragment(value: unknown): Code {
    const { checker, types } = this.#options
    const { text, precedence } = printLiteral(checker?.value(value) ?? value, this.#context)
    const parts = [...this.#parts, { value, types }]
    return isExpression(value)
      ? Object.assign(value, { text, precedence, parts })
      : new Code(text, parts)
  }

  #tools(type: Type | undefined): SyntaxTools {
    return toolsFor(this.#context, type)
  }

  #print(value: unknown): string {
    return writeLiteral(value, this.#context)
  }

  #code(code: Code): string {
    if (isExpression(code)) {
      const named = this.#texts.get(code)
      const { text, precedence } =
        named === undefined ? this.#expressions.print(code) : printed(named)
      Object.assign(code, { text, precedence })
    } else this.#parts.push(...code.parts)
    return code.text
  }

  #block(statements: readonly Statement[]): string {
    const outer = this.#lines
    const lines: string[] = (this.#lines = [])
    for (const statement of statements) this.#statement(statement)
    this.#lines = outer
    return lines.join('\n')
  }

  #statement(statement: Statement): unknown {
    const { syntax, tools } = this.#writer
    switch (statement.kind) {
      case 'given': {
        const { name, value, type } = statement.value
        return this.#texts.set(
          statement.value,
          this.#inlineOrDeclare(name, value, this.#print(value), type),
        )
      }
      case 'declare': {
        const { variable } = statement
        return this.#texts.set(variable, this.#declare(variable, this.#print(variable.value)))
      }
      case 'run': {
        const text = this.#print(statement.value)
        return this.#lines.push(syntax.statement?.(text) ?? text)
      }
      case 'loop': {
        const [list, item] = [this.#print(statement.list), this.#bind(statement.item)]
        const body = this.#block(statement.body)
        return this.#lines.push(
          requireSyntax(syntax.loop, 'a loop')(
            { item, list, body },
            this.#tools(statement.item.type),
          ),
        )
      }
      case 'repeat': {
        const [counter, body] = [this.#reserveName('attempt'), this.#block(statement.body)]
        const write = requireSyntax(syntax.repeat, 'a repetition')
        return this.#lines.push(write({ counter, times: statement.times, body }, tools()))
      }
      case 'compare':
        return this.#lines.push(this.#comparison(statement.comparison))
      case 'assert':
        return this.#lines.push(this.#assertion(statement))
    }
  }

  #comparison(comparison: Expression<'operator'>): string {
    const { syntax, tools } = this.#writer
    if (!syntax.compare)
      return requireSyntax(syntax.equal, 'an assertion')(
        this.#print(comparison),
        writeKeyword(syntax, 'true'),
        { value: true },
        tools(),
      )
    const left = printLiteral(markJoins(comparison.left, comparison.right), this.#context)
    const right = printLiteral(markJoins(comparison.right, comparison.left), this.#context)
    const sides = this.#expressions.operatorTools(comparison, [left, right])
    return syntax.compare(left.text, comparison.operator, right.text, { ...sides, type: undefined })
  }

  #assertion(statement: Statement & { kind: 'assert' }): string {
    const { actual: given, expectation, name } = statement
    const { syntax } = this.#writer
    const { typed } = expectation
    const wanted = expectation.kind === 'value' ? expectation.value : undefined
    const result = printLiteral(markJoins(given, wanted), this.#context)
    const tools = (): SyntaxTools => toolsFor(this.#context, statement.type, [result])
    const actual = result.text
    if (expectation.kind === 'throws') {
      const { owner, type, message } = expectation
      const thrown = {
        type: owner ? this.#print(owner) + type : type,
        message: message === undefined ? undefined : syntax.string(message, tools()),
        text: message,
        match: expectation.match,
        value: typed && this.#print(typed),
        variant: expectation.variant && this.#print(expectation.variant),
        isLast: this.#options.isWhole && statement === this.#last,
      }
      return requireSyntax(syntax.throws, 'a test for an error')(actual, thrown, tools())
    }

    const { tolerance, unordered } = expectation
    if (tolerance !== undefined && unordered) {
      throw new TrackgenError('A tolerance cannot be combined with unordered.', {
        hint: 'Sort the result in test(), then compare.',
      })
    }
    const value = withoutLayout(expectation.value)
    const isNested = typeof value === 'object' && !(value instanceof Number)
    const { approximately } = syntax
    const context: LiteralContext =
      tolerance !== undefined && isNested && approximately
        ? { ...this.#context, aroundNumber: (text) => approximately(text, tolerance, tools()) }
        : this.#context
    const text = writeLiteral(typed ?? markJoins(expectation.value, given), context)
    const expected =
      name === undefined ? text : this.#inlineOrDeclare(name, expectation.value, text, typed?.type)
    const comparison =
      value instanceof Code ? { tolerance, unordered } : { value, tolerance, unordered }
    const assertion = requireSyntax(syntax.equal, 'an assertion')(
      actual,
      expected,
      comparison,
      tools(),
    )
    const { namesResult, isWhole } = this.#options
    const isLong = assertion.length > ASSERTION_WIDTH || assertion.includes('\n')
    const mayName = namesResult && isWhole && statement === this.#last && syntax.assign
    if (!isLong || !mayName || this.#locals.has(actual)) return assertion
    return requireSyntax(syntax.equal, 'an assertion')(
      this.#declare({ name: 'result' }, actual),
      expected,
      comparison,
      tools(),
    )
  }

  /**
   * Returns `text` if it is short. Otherwise declares a variable for it, and returns the variable.
   */
  #inlineOrDeclare(name: string, value: unknown, text: string, type?: Type): string {
    const isShort = text.length <= this.#options.inlineWidth && !text.includes('\n')
    const isInline = value instanceof MarkedValue && value.mark === 'inline'
    if (isShort || isInline || !this.#writer.syntax.assign) return text
    const usesLocal = (): boolean => text.split(/\W+/).some((word) => this.#locals.has(word))
    const { share } = this.#options
    const call = share && !usesLocal() ? share(name, text, this.#tools(type)) : undefined
    return this.#declare({ name, type }, call ?? text)
  }

  #declare(variable: Pick<Variable, 'name' | 'type' | 'isChanged'>, text: string): string {
    const name = this.#reserveName(variable.name)
    const tools = { isChanged: variable.isChanged, ...this.#tools(variable.type) }
    this.#lines.push(requireSyntax(this.#writer.syntax.assign, 'a variable')(name, text, tools))
    return this.#use(name)
  }

  #within(parameters: readonly Variable[], print: () => string): [string[], string] {
    const outside = new Set(this.#locals)
    const names = parameters.map((parameter) => this.#bind(parameter))
    const body = print()
    for (const name of this.#locals) if (!outside.has(name)) this.#locals.delete(name)
    return [names, body]
  }

  /** Names the variable of a loop or of a function. */
  #bind(variable: Variable): string {
    const name = variable.local ?? this.#reserveName(variable.name)
    this.#texts.set(variable, this.#use(name))
    return name
  }

  #use(name: string): string {
    return this.#writer.syntax.variable?.(name) ?? name
  }

  #reserveName(wanted: string): string {
    const name = this.#options.freeName(wanted, this.#locals)
    this.#locals.add(name)
    return name
  }
}
