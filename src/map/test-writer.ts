import { TrackgenError } from '../base/problem.ts'
import { own } from '../base/values.ts'
import { camel, isIdentifier } from '../base/words.ts'
import { Code } from '../code/code.ts'
import { required } from '../code/literal.ts'
import { isRows, Marked } from '../code/marked.ts'
import type { Shape, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { errorExpectation, writeAssertion, type Expectation } from './expectation.ts'
import { Evaluator, Instance, type Bindings } from './expression.ts'
import { parsePattern } from './pattern.ts'
import type { Scope } from './scope.ts'

export const DEFAULT_CALL = '$(...input)'

/** A value that is wider than this gets a variable, to keep the assertion readable. */
const INLINE_WIDTH = 48

/** Writes one case's test from the declarative options. */
export class TestWriter {
  /** The statements that come before the assertion. */
  readonly setup: string[] = []
  readonly #scope: Scope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()
  readonly #locals = new Set<string>()

  constructor(scope: Scope, testCase: TestCase, shape: Shape) {
    this.#scope = scope
    this.#case = testCase
    this.#shape = shape
  }

  /** The whole body: setup, call and assertion. */
  body(): Code {
    return this.assert(this.actual())
  }

  /** The expression under test. Its setup goes to `setup`. */
  actual(): string {
    const { writer } = this.#scope
    const statements = [this.#shape.call ?? DEFAULT_CALL].flat().map(parsePattern)
    const last = statements.pop()!
    if (last.variable !== undefined)
      throw new TrackgenError(
        "A call's last pattern gives the result, so it cannot set a variable.",
      )
    const evaluator = new Evaluator(this.#scope, this.#bindings(true))
    for (const { variable, node } of statements) {
      const value = evaluator.root(node)
      if (variable === undefined) this.setup.push(writer.literal(value))
      else
        this.#variables.set(
          variable,
          new (value instanceof Instance ? Instance : Code)(
            this.#declare(variable, writer.literal(value)),
          ),
        )
    }
    return writer.literal(evaluator.root(last.node))
  }

  /** One pattern as an expression with no setup. `values` adds to the case's input. */
  expression(pattern: string, values: Record<string, unknown> = {}): Code {
    for (const [name, value] of Object.entries(values)) this.#variables.set(name, value)
    const value = new Evaluator(this.#scope, this.#bindings(false)).root(parsePattern(pattern).node)
    return value instanceof Code ? value : new Code(this.#scope.writer.literal(value))
  }

  expectation(): Expectation {
    const { error, expected: pattern = 'expected', tolerance, unordered } = this.#shape
    const evaluate = (): unknown =>
      new Evaluator(this.#scope, this.#bindings(false)).root(parsePattern(pattern).node)
    return (
      errorExpectation(this.#case.expected, error) ?? {
        kind: 'value',
        value: evaluate(),
        tolerance,
        unordered,
      }
    )
  }

  /** The setup so far, then the assertion that `actual` meets the case's expectation. */
  assert(actual: string): Code {
    const expectation = this.expectation()
    const name = (text: string): string =>
      expectation.kind === 'value' ? this.#named('expected', expectation.value, text) : text
    const assertion = writeAssertion(this.#scope, actual, expectation, name)
    return new Code([...this.setup, assertion].join('\n'))
  }

  #bindings(mayDeclare: boolean): Bindings {
    const { property, input } = this.#case
    const named = new Map<string, unknown>()
    const value = (name: string): unknown =>
      this.#variables.has(name) ? this.#variables.get(name) : this.#data(name)
    return {
      property,
      keys: this.#scope.orders.get(property) ?? Object.keys(input as object),
      has: (name) =>
        name === 'expected' || this.#variables.has(name) || this.#scope.knownKeys.has(name),
      value,
      argument: (name) => {
        const data = value(name)
        if (!mayDeclare || data === undefined || data instanceof Code) return data
        if (!named.has(name))
          named.set(name, new Code(this.#named(name, data, this.#scope.writer.literal(data))))
        return named.get(name)
      },
    }
  }

  #data(name: string): unknown {
    const input = this.#case.input as Record<string, unknown>
    const isInput = Object.hasOwn(input, name)
    if (!isInput && name !== 'expected') return undefined
    const value = convert(isInput ? input[name] : this.#case.expected, own(this.#shape.as, name))
    return this.#scope.grids.has(name) && isRows(value) ? new Marked('grid', value) : value
  }

  /** `text`, or a variable that holds it if it is long. */
  #named(name: string, value: unknown, text: string): string {
    const isShort = text.length <= INLINE_WIDTH && !text.includes('\n')
    const isInline = value instanceof Marked && value.mark === 'inline'
    return isShort || isInline || !this.#scope.writer.syntax.assign
      ? text
      : this.#declare(name, text)
  }

  #declare(wanted: string, text: string): string {
    const scope = this.#scope
    const base = isIdentifier(camel(wanted)) ? camel(wanted) : 'value'
    let name = scope.styled(base)
    for (let attempt = 1; this.#isTaken(name); attempt++)
      name = scope.styled(`${base}Value${attempt > 1 ? attempt : ''}`)
    this.#locals.add(name)
    this.setup.push(required(scope.writer.syntax.assign, 'a variable')(name, text))
    return name
  }

  /** A variable must not hide a function that the test calls, before or after it. */
  #isTaken(name: string): boolean {
    const scope = this.#scope
    const patterns = [this.#shape.call ?? DEFAULT_CALL, this.#shape.expected ?? ''].flat().join(' ')
    const called = [...patterns.matchAll(/(?<![\w.:$])([\w$]+)\s*\(/g)].map(([, callee = '']) =>
      scope.styled(callee === '$' ? scope.nameOf(this.#case.property) : callee),
    )
    return (
      this.#locals.has(name) ||
      scope.isReserved(name) ||
      scope.isImported(name) ||
      called.includes(name)
    )
  }
}
