import { TrackgenError } from '../base/problem.ts'
import { own } from '../base/values.ts'
import { camel, isIdentifier } from '../base/words.ts'
import { Code } from '../code/code.ts'
import { required } from '../code/literal.ts'
import { isRows, Marked } from '../code/marked.ts'
import type { Shape, Steps, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { errorExpectation, writeAssertion, type Expectation } from './expectation.ts'
import { Evaluator, Instance, type Bindings } from './expression.ts'
import { parsePattern } from './pattern.ts'
import type { Scope } from './scope.ts'
import { fieldsOf, readSteps } from './parts.ts'

export const DEFAULT_CALL = '$(...input)'

/** A value that is wider than this gets a variable, to keep the assertion readable. */
const INLINE_WIDTH = 48
/** Where the assertion is still too long for a line, narrower values get a variable too. */
const LINE_WIDTH = 76
const CROWDED_WIDTH = 24

/** Writes one case's test from the declarative options. */
export class TestWriter {
  /** The statements that come before the assertion. */
  readonly setup: string[] = []
  readonly #scope: Scope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()
  readonly #locals = new Set<string>()
  readonly #inlineWidth: number

  constructor(scope: Scope, testCase: TestCase, shape: Shape, inlineWidth = INLINE_WIDTH) {
    this.#inlineWidth = inlineWidth
    this.#scope = scope
    this.#case = testCase
    this.#shape = shape
  }

  /** The whole body: setup, call and assertion. */
  body(): Code {
    const { steps, fields, error } = this.#shape
    if (steps) return this.#steps(steps)
    const isWhole = !fields || errorExpectation(this.#case.expected, error)
    if (!isWhole) return this.#fields(fields)
    const body = this.assert(this.actual())
    if (body.text.split('\n').at(-1)!.length <= LINE_WIDTH) return body
    const roomier = new TestWriter(this.#scope, this.#case, this.#shape, CROWDED_WIDTH)
    return roomier.assert(roomier.actual())
  }

  /** The expression under test. Its setup goes to `setup`. */
  actual(): string {
    return this.#scope.writer.literal(this.#result())
  }

  /** One pattern as an expression with no setup. `values` adds to the case's input. */
  expression(pattern: string, values: Record<string, unknown> = {}): Code {
    const value = this.#evaluate(pattern, values)
    return value instanceof Code ? value : new Code(this.#scope.writer.literal(value))
  }

  expectation(): Expectation {
    const { error, expected = 'expected' } = this.#shape
    return errorExpectation(this.#case.expected, error) ?? this.#equals(this.#evaluate(expected))
  }

  /** The setup so far, then the assertion that `actual` meets the case's expectation. */
  assert(actual: string): Code {
    const assertion = this.#assertion(actual, this.expectation(), 'expected')
    return new Code([...this.setup, assertion].join('\n'))
  }

  #result(): unknown {
    const { call = DEFAULT_CALL, error } = this.#shape
    const pattern =
      error?.call !== undefined && errorExpectation(this.#case.expected, error) ? error.call : call
    const statements = [pattern].flat().map(parsePattern)
    const last = statements.pop()!
    if (last.variable !== undefined)
      throw new TrackgenError(
        "A call's last pattern gives the result, so it cannot set a variable.",
      )
    const evaluator = new Evaluator(this.#scope, this.#bindings(true))
    for (const { variable, node } of statements) this.#prepare(variable, evaluator.root(node))
    return evaluator.root(last.node)
  }

  /** Adds a statement to the setup. */
  #prepare(variable: string | undefined, value: unknown): void {
    const text = this.#scope.writer.literal(value)
    if (variable === undefined) return void this.setup.push(text)
    const Kind = value instanceof Instance ? Instance : Code
    this.#variables.set(variable, new Kind(this.#declare(variable, text)))
  }

  /** Adds an assertion to the setup, for tests that have several. */
  #check(actual: unknown, expectation: Expectation, name = 'expected'): void {
    const text = this.#scope.writer.literal(actual)
    this.setup.push(this.#assertion(text, expectation, name))
  }

  /** A long expected value goes to the setup, as the variable `name`. */
  #assertion(actual: string, expectation: Expectation, name: string): string {
    return writeAssertion(this.#scope, actual, expectation, (text) =>
      expectation.kind === 'value' ? this.#named(name, expectation.value, text) : text,
    )
  }

  #fields(fields: true | Record<string, string>): Code {
    let result = this.#result()
    if (!this.#locals.has(String(result)) && this.#scope.writer.syntax.assign) {
      this.#prepare('result', result)
      result = this.#variables.get('result')
    }
    const wanted =
      fields === true
        ? fieldsOf(this.#evaluate(this.#shape.expected ?? 'expected'))
        : Object.entries(fields).map(([name, pattern]) => [name, this.#evaluate(pattern)] as const)
    for (const [name, value] of wanted)
      this.#check(this.#evaluate(`result.${name}`, { result }), this.#equals(value), name)
    return new Code(this.setup.join('\n'))
  }

  #steps(steps: Steps): Code {
    const evaluator = new Evaluator(this.#scope, this.#bindings(true))
    for (const { variable, node } of [steps.start ?? []].flat().map(parsePattern))
      this.#prepare(variable, evaluator.root(node))
    for (const { pattern, values, check } of readSteps(this.#case, steps, this.#shape.as)) {
      const actual = this.#evaluate(pattern, values)
      if (!check) this.#prepare(parsePattern(pattern).variable, actual)
      else
        this.#check(
          actual,
          errorExpectation(check.expected, this.#shape.error) ??
            this.#equals(convert(check.expected, own(this.#shape.as, 'expected'))),
        )
    }
    return new Code(this.setup.join('\n'))
  }

  #equals(value: unknown): Expectation {
    const { tolerance, unordered } = this.#shape
    return { kind: 'value', value, tolerance, unordered }
  }

  /** Works a pattern out with no setup. `values` adds to the case's input. */
  #evaluate(pattern: string, values: Record<string, unknown> = {}): unknown {
    return new Evaluator(this.#scope, this.#bindings(false, values)).root(
      parsePattern(pattern).node,
    )
  }

  #bindings(mayDeclare: boolean, values: Record<string, unknown> = {}): Bindings {
    const { property, input } = this.#case
    const named = new Map<string, unknown>()
    const value = (name: string): unknown => {
      if (Object.hasOwn(values, name)) return values[name]
      return this.#variables.has(name) ? this.#variables.get(name) : this.#data(name)
    }
    return {
      property,
      keys: this.#scope.orders.get(property) ?? Object.keys(input as object),
      has: (name) =>
        name === 'expected' ||
        Object.hasOwn(values, name) ||
        this.#variables.has(name) ||
        this.#scope.knownKeys.has(name),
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
    const isShort = text.length <= this.#inlineWidth && !text.includes('\n')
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
