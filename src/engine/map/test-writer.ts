import { TrackgenError } from '../../support/problem.ts'
import { own, stringify } from '../../support/values.ts'
import { Code } from '../code/code.ts'
import { isRows, Marked, withoutLayout } from '../code/marked.ts'
import type { Shape, Steps, TestCase } from '../generator/types.ts'
import { convert } from './conversions.ts'
import { errorExpectation, writeAssertion, type Expectation } from './expectation.ts'
import { Evaluator, Instance, type Bindings } from './expression.ts'
import { fieldsOf, readSteps } from './parts.ts'
import { parsePattern, type Node, type Statement } from './pattern.ts'
import type { Scope } from './scope.ts'
import { Setup } from './setup.ts'

export const DEFAULT_CALL = '$(...input)'

/** A value that is wider than this gets a variable, to keep the assertion readable. */
const INLINE_WIDTH = 48
/** Where the assertion is still too long for a line, narrower values get a variable too. */
const LINE_WIDTH = 76
const CROWDED_WIDTH = 24
const MAX_WRITTEN_OUT = 3

/** Writes one case's test from the declarative options. */
export class TestWriter {
  readonly setup: Setup
  readonly #scope: Scope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()

  constructor(scope: Scope, testCase: TestCase, shape: Shape, inlineWidth = INLINE_WIDTH) {
    this.setup = new Setup(scope, () => calleesOf(scope, testCase, shape), inlineWidth)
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
    return (
      errorExpectation(this.#case.expected, error, this.#case.input) ??
      this.#equals(this.#evaluate(expected))
    )
  }

  /** The setup so far, then the assertion that `actual` meets the case's expectation. */
  assert(actual: string): Code {
    const assertion = this.#assertion(actual, this.expectation(), 'expected')
    return new Code([...this.setup.statements, assertion].join('\n'))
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
    for (const statement of statements) this.#run(statement, evaluator)
    if (!last.each) return evaluator.root(last.node)
    const items = this.#itemsOf(last.each.list)
    if (items.length === 0) throw new TrackgenError('The list is empty, so no call gives a result.')
    this.#repeat(last, items.slice(0, -1))
    return this.#evaluateNode(last.node, { [last.each.item]: items.at(-1) })
  }

  #run(statement: Statement, evaluator: Evaluator): void {
    if (statement.each) this.#repeat(statement, this.#itemsOf(statement.each.list))
    else this.#prepare(statement.variable, evaluator.root(statement.node))
  }

  #itemsOf(list: Node): unknown[] {
    const items = withoutLayout(this.#evaluateNode(list)) ?? []
    if (Array.isArray(items)) return items
    throw new TrackgenError(`A pattern's "for" needs a list, not ${stringify(items)}.`)
  }

  /** A loop for many plain values. Few are clearer written out, and others may be taken apart. */
  #repeat({ each, node }: Statement, items: readonly unknown[]): void {
    const { writer } = this.#scope
    const write = (value: unknown): string =>
      writer.literal(this.#evaluateNode(node, { [each!.item]: value }))
    const isPlain = items.every((item) => typeof item !== 'object')
    if (!writer.syntax.loop || !isPlain || items.length <= MAX_WRITTEN_OUT)
      return void this.setup.add(...items.map(write))
    const given = each!.list.kind === 'name' ? each!.list.name : 'items'
    const list = this.setup.named(given, items, writer.literal(items))
    const item = this.setup.claim(each!.item)
    this.setup.add(writer.syntax.loop({ item, list, body: write(new Code(item)) }, writer.tools()))
  }

  /** Adds a statement to the setup. */
  #prepare(variable: string | undefined, value: unknown): void {
    const text = this.#scope.writer.literal(value)
    if (variable === undefined) return void this.setup.add(text)
    const Kind = value instanceof Instance ? Instance : Code
    this.#variables.set(variable, new Kind(this.setup.declare(variable, text)))
  }

  /** Adds an assertion to the setup, for tests that have several. */
  #check(actual: unknown, expectation: Expectation, name = 'expected'): void {
    const text = this.#scope.writer.literal(actual)
    this.setup.add(this.#assertion(text, expectation, name))
  }

  /** A long expected value goes to the setup, as the variable `name`. */
  #assertion(actual: string, expectation: Expectation, name: string): string {
    return writeAssertion(this.#scope, actual, expectation, (text) =>
      expectation.kind === 'value' ? this.setup.named(name, expectation.value, text) : text,
    )
  }

  #fields(fields: true | Record<string, string>): Code {
    let result = this.#result()
    if (!this.setup.isLocal(String(result)) && this.#scope.writer.syntax.assign) {
      this.#prepare('result', result)
      result = this.#variables.get('result')
    }
    const wanted =
      fields === true
        ? fieldsOf(this.#evaluate(this.#shape.expected ?? 'expected'))
        : Object.entries(fields).map(([name, pattern]) => [name, this.#evaluate(pattern)] as const)
    for (const [name, value] of wanted)
      this.#check(this.#evaluate(`result.${name}`, { result }), this.#equals(value), name)
    return new Code(this.setup.statements.join('\n'))
  }

  #steps(steps: Steps): Code {
    const evaluator = new Evaluator(this.#scope, this.#bindings(true))
    for (const statement of [steps.start ?? []].flat().map(parsePattern))
      this.#run(statement, evaluator)
    for (const { pattern, values, check } of readSteps(this.#case, steps, this.#shape.as)) {
      const actual = this.#evaluate(pattern, values)
      if (!check) this.#prepare(parsePattern(pattern).variable, actual)
      else
        this.#check(
          actual,
          errorExpectation(check.expected, this.#shape.error, values) ??
            this.#equals(convert(check.expected, own(this.#shape.as, 'expected'))),
        )
    }
    return new Code(this.setup.statements.join('\n'))
  }

  #equals(value: unknown): Expectation {
    const { tolerance, unordered } = this.#shape
    return { kind: 'value', value, tolerance, unordered }
  }

  /** Works a pattern out with no setup. `values` adds to the case's input. */
  #evaluate(pattern: string, values: Record<string, unknown> = {}): unknown {
    const { each, node } = parsePattern(pattern)
    if (each) throw new TrackgenError('A pattern with "for" can only be in call or steps.start.')
    return this.#evaluateNode(node, values)
  }

  #evaluateNode(node: Node, values: Record<string, unknown> = {}): unknown {
    return new Evaluator(this.#scope, this.#bindings(false, values)).root(node)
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
          named.set(name, new Code(this.setup.named(name, data, this.#scope.writer.literal(data))))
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
}

/** The functions that a case's patterns call. */
function calleesOf(scope: Scope, { property }: TestCase, shape: Shape): string[] {
  const patterns = [shape.call ?? DEFAULT_CALL, shape.expected ?? ''].flat().join(' ')
  return [...patterns.matchAll(/(?<![\w.:$])([\w$]+)\s*\(/g)].map(([, callee = '']) =>
    scope.styled(callee === '$' ? scope.nameOf(property) : callee),
  )
}
