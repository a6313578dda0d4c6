import { TrackgenError } from '../../support/problem.ts'
import { own, stringify } from '../../support/values.ts'
import { Code } from '../code/code.ts'
import { isRows, Marked, withoutLayout } from '../code/marked.ts'
import type { Shape, Steps, TestCase } from '../generator/types.ts'
import type { Layout, Printer } from '../tree/print.ts'
import { isExpression, node, type Expectation, type Statement } from '../tree/tree.ts'
import { convert } from './conversions.ts'
import { errorExpectation } from './expectation.ts'
import { Evaluator, type Bindings } from './expression.ts'
import { expectedFields, readSteps } from './parts.ts'
import { parsePattern, type ParsedPattern, type Term } from './pattern.ts'
import type { Scope } from './scope.ts'

export const DEFAULT_CALL = '$(...input)'

/** Where an assertion is too long for a line, narrower values than usual get a variable. */
const LINE_WIDTH = 76
const CROWDED_WIDTH = 24
const MAX_WRITTEN_OUT = 3

type Values = Record<string, unknown>

/** Builds the tree of one case's test from the declarative options. */
export class TestBuilder {
  readonly statements: Statement[] = []
  readonly #scope: Scope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()
  #isWhole = false

  constructor(scope: Scope, testCase: TestCase, shape: Shape) {
    this.#scope = scope
    this.#case = testCase
    this.#shape = shape
  }

  /** Setup, call and assertion. With `isWhole`, the test will have nothing after them. */
  body(isWhole = false): Code {
    this.#isWhole = isWhole
    const { steps, fields, error } = this.#shape
    if (steps) this.#steps(steps)
    else if (fields && !errorExpectation(this.#case.expected, error)) this.#fields(fields)
    else {
      const body = this.assert(this.result())
      return body.text.split('\n').at(-1)!.length <= LINE_WIDTH
        ? body
        : this.#print({ inlineWidth: CROWDED_WIDTH })
    }
    return this.#print()
  }

  /** One pattern as an expression with no setup. `values` adds to the case's input. */
  expression(pattern: string, values?: Values): Code {
    return this.#scope.printer().fragment(this.#evaluate(pattern, values))
  }

  #expectation(): Expectation {
    return this.#expect(this.#case.expected, this.#case.input, () =>
      this.#evaluate(this.#shape.expected ?? 'expected'),
    )
  }

  /** The setup so far, then the assertion that `actual` meets the case's expectation. */
  assert(actual: unknown): Code {
    this.#check(actual, this.#expectation(), 'expected')
    return this.#print()
  }

  /** The assertion that `actual` gives a value or an error of the generator's choice. */
  assertGives(actual: unknown, value: unknown): Code {
    this.#check(
      actual,
      this.#expect(value, this.#case.input, () => value),
    )
    return this.#print()
  }

  printer(layout?: Partial<Layout>): Printer {
    const called = (): string[] => calleesOf(this.#scope, this.#case, this.#shape)
    return this.#scope.printer(called, {
      isWhole: this.#isWhole,
      types: this.#shape.types,
      ...layout,
    })
  }

  #print(layout?: Partial<Layout>): Code {
    return this.printer(layout).block(this.statements)
  }

  /** The expression under test. What prepares it is added to the statements. */
  result(): unknown {
    const { call = DEFAULT_CALL, error } = this.#shape
    const pattern =
      error?.call !== undefined && errorExpectation(this.#case.expected, error) ? error.call : call
    const patterns = [pattern].flat().map(parsePattern)
    const last = patterns.pop()!
    if (last.variable !== undefined)
      throw new TrackgenError(
        "A call's last pattern gives the result, so it cannot set a variable.",
      )
    const evaluator = this.#prepareAll(patterns)
    if (!last.each) return evaluator.root(last.term)
    const items = this.#itemsOf(last.each.list)
    if (items.length === 0) throw new TrackgenError('The list is empty, so no call gives a result.')
    this.#repeat(last, items.slice(0, -1))
    return this.#evaluateTerm(last.term, { [last.each.item]: items.at(-1) })
  }

  #prepareAll(patterns: readonly ParsedPattern[]): Evaluator {
    const evaluator = new Evaluator(this.#scope, this.#bindings(true))
    for (const pattern of patterns) {
      if (pattern.each) this.#repeat(pattern, this.#itemsOf(pattern.each.list))
      else this.#prepare(pattern.variable, evaluator.root(pattern.term))
    }
    return evaluator
  }

  #itemsOf(list: Term): unknown[] {
    const items = withoutLayout(this.#evaluateTerm(list)) ?? []
    if (Array.isArray(items)) return items
    throw new TrackgenError(`A pattern's "for" needs a list, not ${stringify(items)}.`)
  }

  /** A loop for many plain values. Few are clearer written out, and others may be taken apart. */
  #repeat({ each, term }: ParsedPattern, items: readonly unknown[]): void {
    const run = (value: unknown): Statement => ({
      kind: 'run',
      value: this.#evaluateTerm(term, { [each!.item]: value }),
    })
    const isPlain = items.every((item) => typeof item !== 'object')
    if (!this.#scope.writer.syntax.loop || !isPlain || items.length <= MAX_WRITTEN_OUT)
      return void this.statements.push(...items.map(run))
    const list = this.#given(each!.list.kind === 'name' ? each!.list.name : 'items', items)
    const item = node('variable', { name: each!.item })
    this.statements.push({ kind: 'loop', item, list, body: [run(item)] })
  }

  #given(name: string, data: unknown): Code {
    const value = node('value', { name, value: data })
    this.statements.push({ kind: 'given', value })
    return value
  }

  #prepare(name: string | undefined, value: unknown): void {
    if (name === undefined) return void this.statements.push({ kind: 'run', value })
    const variable = node('variable', { name, value })
    this.statements.push({ kind: 'declare', variable })
    this.#variables.set(name, variable)
  }

  #check(actual: unknown, expectation: Expectation, name?: string): void {
    this.statements.push({ kind: 'assert', actual, expectation, name })
  }

  #fields(fields: true | Record<string, string>): void {
    let result = this.result()
    const isVariable = isExpression(result) && result.kind === 'variable'
    if (!isVariable && this.#scope.writer.syntax.assign) {
      this.#prepare('result', result)
      result = this.#variables.get('result')
    }
    const wanted =
      fields === true
        ? expectedFields(this.#evaluate(this.#shape.expected ?? 'expected'))
        : Object.entries(fields).map(([name, pattern]) => [name, this.#evaluate(pattern)] as const)
    for (const [name, value] of wanted)
      this.#check(this.#evaluate(`result.${name}`, { result }), this.#equals(value), name)
  }

  #steps(steps: Steps): void {
    const { as } = this.#shape
    this.#prepareAll([steps.start ?? []].flat().map(parsePattern))
    for (const { pattern, values, check } of readSteps(this.#case, steps, as)) {
      const actual = this.#evaluate(pattern, values)
      const expected = (): unknown => convert(check?.expected, own(as, 'expected'))
      if (check) this.#check(actual, this.#expect(check.expected, values, expected), 'expected')
      else this.#prepare(parsePattern(pattern).variable, actual)
    }
  }

  /** The error that `given` means, else the value. */
  #expect(given: unknown, input: unknown, value: () => unknown): Expectation {
    const error = errorExpectation(given, this.#shape.error, input)
    if (error?.kind !== 'throws') return error ?? this.#equals(value())
    // The language's own error classes are among its reserved words; any other is the solution's.
    const [, first = '', type] = /^(\w+)(.*)$/.exec(error.type ?? '') ?? []
    if (!first || this.#scope.isReserved(first)) return error
    return { ...error, owner: this.#scope.reference(first), type }
  }

  #equals(value: unknown): Expectation {
    const { tolerance, unordered } = this.#shape
    return { kind: 'value', value, tolerance, unordered }
  }

  /** Works a pattern out with no setup. `values` adds to the case's input. */
  #evaluate(pattern: string, values?: Values): unknown {
    const { each, term } = parsePattern(pattern)
    if (each) throw new TrackgenError('A pattern with "for" can only be in call or steps.start.')
    return this.#evaluateTerm(term, values)
  }

  #evaluateTerm(term: Term, values?: Values): unknown {
    return new Evaluator(this.#scope, this.#bindings(false, values)).root(term)
  }

  #bindings(mayDeclare: boolean, values: Values = {}): Bindings {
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
        if (!named.has(name)) named.set(name, this.#given(name, data))
        return named.get(name)
      },
    }
  }

  #data(name: string): unknown {
    const input = this.#case.input as Values
    const isInput = Object.hasOwn(input, name)
    if (!isInput && name !== 'expected') return undefined
    const value = convert(isInput ? input[name] : this.#case.expected, own(this.#shape.as, name))
    return this.#scope.grids.has(name) && isRows(value) ? new Marked('grid', value) : value
  }
}

/** The functions that a case's patterns call, which no variable may hide. */
function calleesOf(scope: Scope, { property }: TestCase, shape: Shape): string[] {
  const patterns = [shape.call ?? DEFAULT_CALL, shape.expected ?? ''].flat().join(' ')
  return [...patterns.matchAll(/(?<![\w.:$])([\w$]+)\s*\(/g)].map(([, callee = '']) =>
    scope.styled(callee === '$' ? scope.nameOf(property) : callee),
  )
}
