import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, isObject, getOwn, stringify } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import { Code } from '../code/code.ts'
import { mergeOptions } from '../generator/options.ts'
import type { Pattern, Shape, Steps, TestCase } from '../generator/types.ts'
import type { PrintOptions, Printer } from '../tree/print.ts'
import { isExpression, type Expectation } from '../tree/tree.ts'
import { convert } from './conversions.ts'
import { withThrowingStep } from './error-step.ts'
import { errorExpectation } from './expectation.ts'
import type { Evaluator } from './expression.ts'
import type { OptionName } from './option-uses.ts'
import { parsePattern, type ParsedPattern } from './pattern.ts'
import type { SuiteScope } from './scope.ts'
import { StatementBuilder, type Values } from './statement-builder.ts'
import { readSteps } from './steps.ts'

const DEFAULT_CALL = '$(...input)'

const PATTERN_OPTIONS = ['types', 'values', 'words'] as const
const ASSERTION_OPTIONS = ['types', 'error', 'tolerance', 'unordered'] as const

/**
 * If an assertion is longer than `LINE_WIDTH`, every value wider than `NARROW_INLINE_WIDTH` gets a
 * variable.
 */
const LINE_WIDTH = 76
const NARROW_INLINE_WIDTH = 24

/** Builds the tree of one case's test from the declarative options. */
export class TestBuilder {
  readonly #builder: StatementBuilder
  readonly #scope: SuiteScope
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #overrides: Shape | undefined
  #callees: string[] | undefined

  /** `overrides` has the options that `test()` changes for this case. */
  constructor(scope: SuiteScope, testCase: TestCase, shape: Shape, overrides?: Shape) {
    this.#shape = overrides ? mergeOptions(shape, overrides) : shape
    this.#overrides = overrides
    this.#builder = new StatementBuilder(scope, testCase, this.#shape)
    this.#scope = scope
    this.#case = testCase
  }

  /**
   * Writes the setup, the call and the assertion. `isWhole` says that no other code follows them in
   * the test.
   */
  body(isWhole = false): Code {
    this.#recordOptions()
    const builder = this.#builder
    const { repeat: times, steps, fields, error } = this.#shape
    const hasFields = fields && !steps && !errorExpectation(this.#case.expected, error)
    const body = builder.nested(() => {
      if (steps) this.#steps(steps)
      else if (this.#call().at(-1)!.verb) this.#runAll(this.#call(), builder.evaluator(true))
      else if (hasFields) this.#fields(fields)
      else {
        const check = (): void => builder.check(this.#result(), this.#expectation(), 'expected')
        this.#addAssertion(check, error?.call ? undefined : this.#case.property)
      }
    })
    builder.statements = times === undefined ? body : [{ kind: 'repeat', times, body }]
    const code = this.#print({ isWhole })
    const fitsLine = steps || hasFields || code.text.split('\n').at(-1)!.length <= LINE_WIDTH
    return fitsLine ? code : this.#print({ isWhole, inlineWidth: NARROW_INLINE_WIDTH })
  }

  /**
   * Writes one pattern as an expression, without setup. The default is the case's call. `values`
   * adds to the input.
   */
  expression(given?: string, values?: Values): Code {
    this.#recordOptions([...PATTERN_OPTIONS, ...(given === undefined ? (['call'] as const) : [])])
    const pattern = given ?? [this.#shape.call ?? DEFAULT_CALL].flat().at(-1)!
    if (pattern.includes('$')) this.#recordOptions(['names'])
    return this.#scope.printer().fragment(this.#evaluate(pattern, values))
  }

  /** Asserts that `actual` produces the case's expected value or error. */
  assert(actual: unknown): Code {
    this.#recordOptions([...ASSERTION_OPTIONS, ...PATTERN_OPTIONS, 'expected', 'as.expected'])
    this.#builder.check(actual, this.#expectation(), 'expected')
    return this.#print()
  }

  /** Asserts that `actual` produces a value or an error that the generator chose. */
  assertGives(actual: unknown, value: unknown): Code {
    this.#recordOptions(ASSERTION_OPTIONS)
    const expectation = this.#builder.expect(value, this.#case.input, () => value)
    this.#builder.check(actual, expectation)
    return this.#print()
  }

  /** Records that these options were applied to the case. The default is all options. */
  #recordOptions(options?: readonly OptionName[]): void {
    this.#scope.patternLog.options.note(this.#case, options, this.#overrides)
  }

  /**
   * Adds the statements of `check`, which end in an assertion. If that expects an error, the step
   * that throws is moved into it.
   */
  #addAssertion(check: () => void, property?: string): void {
    const test = { scope: this.#scope, types: this.#shape.types, property }
    const statements = withThrowingStep(this.#builder.nested(check), test)
    this.#builder.statements.push(...statements)
  }

  #printer(layout?: Partial<PrintOptions>): Printer {
    const called = (): string[] =>
      (this.#callees ??= calleesOf(this.#scope, this.#case, this.#shape))
    return this.#scope.printer(called, { types: this.#shape.types, ...layout })
  }

  /** The expression under test. The statements that prepare it are added to the test. */
  #result(): unknown {
    return this.#resultOf(this.#call(), this.#builder.evaluator(true))
  }

  #print(layout?: Partial<PrintOptions>): Code {
    return this.#printer(layout).block(this.#builder.statements)
  }

  #call(): ParsedPattern[] {
    const { call = DEFAULT_CALL, error } = this.#shape
    return parseAll(error?.call && errorExpectation(this.#case.expected, error) ? error.call : call)
  }

  #runAll(patterns: readonly ParsedPattern[], evaluator: Evaluator): void {
    for (const pattern of patterns) this.#builder.run(pattern, evaluator)
  }

  #resultOf(patterns: readonly ParsedPattern[], evaluator: Evaluator): unknown {
    const last = patterns.at(-1)!
    if (last.variable !== undefined || last.verb) {
      throw new TrackgenError(
        `The last pattern of "call" is the result to check, so it cannot ${last.verb ? 'be an assertion' : 'set a variable'}.`,
      )
    }
    this.#runAll(patterns.slice(0, -1), evaluator)
    if (!last.each) return evaluator.root(last.term)
    const items = this.#builder.listOf(last.each.list, evaluator)
    if (items instanceof Code || items.length === 0)
      throw new TrackgenError(
        'The list is empty, or is not data, so there is no last call whose result can be checked.',
      )
    this.#builder.loop(last, items.slice(0, -1), evaluator)
    return evaluator.inline({ [last.each.item]: items.at(-1) }).root(last.term)
  }

  #expectation(): Expectation {
    return this.#builder.expect(this.#case.expected, this.#case.input, () => this.#expectedValue())
  }

  #fields(fields: true | Record<string, string>): void {
    const builder = this.#builder
    let result = this.#result()
    const isVariable = isExpression(result) && result.kind === 'variable'
    if (!isVariable && this.#scope.writer.syntax.assign) result = builder.declare('result', result)
    const wanted =
      fields === true
        ? expectedFields(this.#expectedValue())
        : Object.entries(fields).map(
            ([name, pattern]) => [name, this.#expectedValue(pattern)] as const,
          )
    for (const [name, value] of wanted)
      builder.check(this.#evaluate(`result.${name}`, { result }), builder.equals(value), name)
  }

  #steps(steps: Steps): void {
    const builder = this.#builder
    const { as } = this.#shape
    this.#runAll(parseAll(steps.start ?? []), builder.evaluator(true))
    const list = builder.data(steps.list)
    for (const { kind, pattern, values, check } of readSteps(this.#case, list, steps, as)) {
      const [patterns, evaluator] = [parseAll(pattern), builder.evaluator(false, values)]
      if (!check) {
        this.#runAll(patterns, evaluator)
        continue
      }
      // A step that is checked sets no variable.
      const last = { ...patterns.at(-1)!, variable: undefined }
      this.#addAssertion(() => {
        const actual = this.#resultOf(patterns.with(-1, last), evaluator)
        const expectation =
          check === 'fails'
            ? builder.failure(kind, values)
            : builder.expect(check.expected, values, () =>
                convert(check.expected, getOwn(as, 'expected')),
              )
        builder.check(actual, expectation, 'expected')
      })
    }
    if (builder.statements.some(({ kind }) => kind === 'assert' || kind === 'compare')) return
    throw new TrackgenError('No step has "expected", so the test would check nothing.', {
      hint: 'Use steps.fails to say which steps fail, or add a pattern that begins with "assert".',
    })
  }

  /**
   * The value that the result is compared with. Here `expected` always means the case's expected
   * value, even if an input has that name.
   */
  #expectedValue(pattern = this.#shape.expected ?? 'expected'): unknown {
    const builder = this.#builder
    return this.#evaluate(pattern, {
      get expected() {
        return builder.expected()
      },
    })
  }

  /** Evaluates a pattern without adding any setup. `values` adds to the case's input. */
  #evaluate(pattern: string, values?: Values): unknown {
    const { each, verb, term } = parsePattern(pattern)
    if (!each && !verb) return this.#builder.evaluator(false, values).root(term)
    throw new TrackgenError(`A pattern with "${verb ?? 'for'}" can only be in call or in steps.`)
  }
}

function parseAll(pattern: Pattern): ParsedPattern[] {
  return typeof pattern === 'string' ? [parsePattern(pattern)] : pattern.map(parsePattern)
}

/** The members to check for `fields: true`. Their names come from the data, and become code. */
function expectedFields(expected: unknown): [string, unknown][] {
  const fields = isObject(expected) ? entriesOf(expected) : []
  if (fields.length > 0 && fields.every(([name]) => isIdentifier(name))) return fields
  throw new TrackgenError(`${stringify(expected)} is not an object of named fields.`, {
    hint: "Name each field with its pattern, as in fields: { real: 'expected[0]' }.",
  })
}

/** The functions that a case's patterns call. No variable may shadow them. */
function calleesOf(scope: SuiteScope, { property }: TestCase, shape: Shape): string[] {
  const patterns = [shape.call ?? DEFAULT_CALL, shape.expected ?? ''].flat().join(' ')
  return [...patterns.matchAll(/(?<![\w.:$@])([\w$]+)\s*\(/g)].map(([, callee = '']) =>
    scope.styled(callee === '$' ? scope.nameOf(property) : callee),
  )
}
