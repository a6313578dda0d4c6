import { TrackgenError } from '../../support/problem.ts'
import { getOwn, stringify } from '../../support/values.ts'
import { Code } from '../code/code.ts'
import { isRows, MarkedValue, withoutLayout } from '../code/marked-value.ts'
import type { Shape, TestCase } from '../generator/types.ts'
import { markJoinsInLambdas } from '../tree/joins.ts'
import {
  isExpression,
  node,
  type Expectation,
  type Expression,
  type Statement,
} from '../tree/tree.ts'
import { convert } from './conversions.ts'
import { errorExpectation } from './expectation.ts'
import { Evaluator, EXPECTED_INPUT, type Bindings } from './expression.ts'
import type { ParsedPattern, PatternNode } from './pattern.ts'
import { withResultFirst } from './comparison-order.ts'
import type { SuiteScope } from './scope.ts'

const MAX_WRITTEN_OUT = 3

export type Values = Record<string, unknown>

/** Turns patterns into the statements of one test, and knows the variables that they declare. */
export class StatementBuilder {
  statements: Statement[] = []
  readonly #scope: SuiteScope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()
  /**
   * The variables whose names come from the data. They are kept separately, so that they cannot
   * shadow an input.
   */
  readonly #named = new Map<string, unknown>()

  constructor(scope: SuiteScope, testCase: TestCase, shape: Shape) {
    this.#scope = scope
    this.#case = testCase
    this.#shape = shape
  }

  /** With `mayDeclare`, a long input gets a variable. `values` adds to the case's input. */
  evaluator(mayDeclare: boolean, values: Values = {}): Evaluator {
    return new Evaluator(this.#scope, this.#bindings(mayDeclare, values))
  }

  run(pattern: ParsedPattern, evaluator: Evaluator): void {
    const { each, verb, variable, term } = pattern
    if (each) return this.loop(pattern, this.listOf(each.list, evaluator), evaluator)
    const value = evaluator.root(term)
    if (verb === 'assert') this.#assertCondition(value)
    else if (verb === 'fails') this.check(value, this.failure(), 'expected')
    else if (variable === undefined) this.statements.push({ kind: 'run', value })
    else if (typeof variable === 'string') this.declare(variable, value)
    else this.declare(evaluator.text(variable), value, this.#named)
  }

  /** The items of a loop: either data, or code that returns a list when the test runs. */
  listOf(term: PatternNode, evaluator: Evaluator): unknown[] | Code {
    const list = withoutLayout(evaluator.inline().root(term)) ?? []
    if (Array.isArray(list) || list instanceof Code) return list
    throw new TrackgenError(`A pattern's "for" needs a list, not ${stringify(list)}.`)
  }

  /**
   * Writes a loop for many scalar items. Otherwise it repeats the statement for each item, which is
   * clearer for a few items, and lets a pattern read the fields of an object.
   */
  loop({ each, ...body }: ParsedPattern, items: unknown[] | Code, evaluator: Evaluator): void {
    const run = (value: unknown): void => this.run(body, evaluator.inline({ [each!.item]: value }))
    const isWrittenOut = (list: unknown[]): boolean =>
      !this.#scope.writer.syntax.loop ||
      list.length <= MAX_WRITTEN_OUT ||
      body.verb !== undefined ||
      list.some((item) => typeof item === 'object')
    if (Array.isArray(items) && isWrittenOut(items)) return items.forEach(run)
    const name = each!.list.kind === 'name' ? each!.list.name : 'items'
    const list = items instanceof Code ? items : this.#inputValue(name, items)
    // The first item serves as the variable's sample value, which shows whether it is a string.
    const item = node('variable', { name: each!.item, value: Array.isArray(items) && items[0] })
    const statements = this.nested(() => run(item))
    if (statements.length > 1 || body.verb === 'fails') {
      throw new TrackgenError('A loop over a result can contain only one call or one assertion.', {
        hint: 'Give each its own "for".',
      })
    }
    this.statements.push({ kind: 'loop', item, list, body: statements })
  }

  /** Runs `work` and returns the statements that it adds, instead of adding them to the test. */
  nested(work: () => void): Statement[] {
    const outer = this.statements
    const inner: Statement[] = (this.statements = [])
    work()
    this.statements = outer
    return inner
  }

  declare(name: string, value: unknown, variables = this.#variables): Code {
    const variable = node('variable', { name, value })
    this.statements.push({ kind: 'declare', variable })
    variables.set(name, variable)
    return variable
  }

  check(given: unknown, expectation: Expectation, name?: string): void {
    const actual =
      expectation.kind === 'value' ? markJoinsInLambdas(given, expectation.value) : given
    this.statements.push({ kind: 'assert', actual, expectation, name })
  }

  /** The expectation of an error if `given` means one, or else the expectation of `value()`. */
  expect(given: unknown, input: unknown, value: () => unknown): Expectation {
    const error = errorExpectation(given, this.#shape.error, input)
    return error ? this.#importErrorClass(error) : this.equals(value())
  }

  /**
   * The expectation of an error that has no message in the data. `key` is looked up in the
   * generator's tables instead.
   */
  failure(key = '', input: unknown = this.#case.input): Expectation {
    const { message = false, ...error } = this.#shape.error ?? {}
    const wording = typeof message === 'object' ? (getOwn(message, key) ?? false) : message
    return this.#importErrorClass(
      errorExpectation({ error: key }, { ...error, message: wording }, input)!,
    )
  }

  equals(value: unknown): Expectation {
    const { tolerance, unordered } = this.#shape
    return { kind: 'value', value, tolerance, unordered }
  }

  /**
   * The converted value of an input. `expected` is the case's expected value, unless an input has
   * that name.
   */
  data(name: string): unknown {
    const input = this.#case.input as Values
    if (name === EXPECTED_INPUT) return this.#converted(input.expected, name)
    if (name === 'expected') {
      const isInput = this.#scope.argumentOrders.get(this.#case.property)?.includes(name)
      return isInput ? this.data(EXPECTED_INPUT) : this.expected()
    }
    const source = [this.#shape.values ?? {}, input].find((item) => Object.hasOwn(item, name))
    return source && this.#converted(source[name], name)
  }

  /** The converted expected value of the case. The `values` option can override it. */
  expected(): unknown {
    const { values = {} } = this.#shape
    const source = Object.hasOwn(values, 'expected') ? values : this.#case
    return this.#converted(source.expected, 'expected')
  }

  #converted(given: unknown, name: string): unknown {
    this.#scope.patternLog.options.note(this.#case, [`as.${name}`])
    const conversions = getOwn(this.#shape.as, name)
    const value = conversions === undefined ? given : convert(given, conversions)
    return this.#scope.gridKeys.has(name) && isRows(value) ? new MarkedValue('grid', value) : value
  }

  /**
   * Imports the error's class from the solution, unless it is one of the language's reserved words,
   * which include the built-in error classes.
   */
  #importErrorClass(error: Expectation): Expectation {
    this.#scope.patternLog.options.note(this.#case, ['error.expected'])
    if (error.kind !== 'throws') return error
    const [, first = '', type] = /^(\w+)(.*)$/.exec(error.type ?? '') ?? []
    if (!first || this.#scope.isReserved(first)) return error
    return { ...error, owner: this.#scope.reference(first), type }
  }

  /**
   * Adds an `assert` pattern. Each side of `&&` becomes its own assertion, so that a failure shows
   * the values.
   */
  #assertCondition(condition: unknown): void {
    if (!(condition instanceof Code)) {
      throw new TrackgenError(
        `A pattern asserts ${stringify(condition)}, which does not depend on the solution.`,
        {
          hint: 'Assert something about a call or a variable.',
        },
      )
    }
    if (
      !isExpression(condition) ||
      condition.kind !== 'operator' ||
      !/^[&=!<>]/.test(condition.operator)
    )
      this.check(condition, { kind: 'value', value: true })
    else if (condition.operator === '&&')
      [condition.left, condition.right].forEach((side) => this.#assertCondition(side))
    else this.#compare(condition)
  }

  #compare(given: Expression<'operator'>): void {
    // If the language has no assertion for this comparison, it is asserted to be true and keeps its
    // order.
    const hasActual = given.operator === '==' || this.#scope.writer.syntax.compare !== undefined
    const comparison = hasActual ? withResultFirst(given) : given
    if (comparison.operator === '==') this.check(comparison.left, this.equals(comparison.right))
    else this.statements.push({ kind: 'compare', comparison })
  }

  #inputValue(name: string, data: unknown): Code {
    const value = node('value', { name, value: data })
    this.statements.push({ kind: 'given', value })
    return value
  }

  #bindings(mayDeclare: boolean, values: Values): Bindings {
    const { property, input } = this.#case
    const given = new Map<string, unknown>()
    const value = (name: string): unknown => {
      if (Object.hasOwn(values, name)) return values[name]
      return this.#variables.has(name) ? this.#variables.get(name) : this.data(name)
    }
    return {
      property,
      keys: this.#scope.argumentOrders.get(property) ?? Object.keys(input as object),
      words: this.#shape.words ?? {},
      named: this.#named,
      has: (name) =>
        name === 'expected' ||
        Object.hasOwn(values, name) ||
        Object.hasOwn(this.#shape.values ?? {}, name) ||
        this.#variables.has(name) ||
        this.#scope.knownKeys.has(name),
      value,
      argument: (name) => {
        const data = value(name)
        if (!mayDeclare || data === undefined || data instanceof Code) return data
        if (!given.has(name)) given.set(name, this.#inputValue(name, data))
        return given.get(name)
      },
    }
  }
}
