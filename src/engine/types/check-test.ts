import { getOwn } from '../../support/values.ts'
import { Code } from '../code/code.ts'
import { withoutLayout, itemsOf } from '../code/marked-value.ts'
import {
  isExpression,
  node,
  type Expectation,
  type Expression,
  type Statement,
} from '../tree/tree.ts'
import { ExpressionChecker } from './check-expressions.ts'
import { typeOf } from './checked.ts'
import { checkError } from './errors.ts'
import { convertCode, checkValue, wrapValue } from './check-value.ts'
import type { CheckerScope } from './type-context.ts'
import { innermostType, UNKNOWN, unwrapped, type Type } from './model.ts'
import type { Solution } from './solution.ts'

type Assertion = Statement & { kind: 'assert' }

/** Copies the tree of one test, checking its data against the solution's types. */
export class TestChecker {
  readonly #scope: CheckerScope
  readonly #expressions: ExpressionChecker
  readonly #stated: (name: string) => Type | undefined

  /** `types` is the generator's option of that name. */
  constructor(scope: CheckerScope, solution: Solution, types: Record<string, string> | undefined) {
    this.#scope = scope
    this.#stated = (name) => {
      const text = getOwn(types, name)
      return text === undefined ? undefined : solution.typeNamed(text)
    }
    this.#expressions = new ExpressionChecker(scope, solution, this.#stated)
  }

  value(value: unknown): Code {
    return this.#expressions.check(value)
  }

  statements(statements: readonly Statement[]): Statement[] {
    const expressions = this.#expressions
    const outer = expressions.given
    const checked = statements.flatMap((statement) => {
      // An input's variable is declared where the input is used, because only there is its type
      // known.
      if (statement.kind === 'given') return []
      expressions.given = []
      const made = this.#statement(statement, statements)
      return [...expressions.given, made]
    })
    expressions.given = outer
    return checked
  }

  #statement(
    statement: Exclude<Statement, { kind: 'given' }>,
    all: readonly Statement[],
  ): Statement {
    const expressions = this.#expressions
    switch (statement.kind) {
      case 'declare': {
        const { variable } = statement
        const isAsserted = all.some((other) => other.kind === 'assert' && other.actual === variable)
        const value = expressions.stripped(variable.value, isAsserted ? (type) => type : unwrapped)
        return {
          kind: 'declare',
          variable: expressions.bind(variable, { value, type: typeOf(value) }),
        }
      }
      case 'run': {
        const value = expressions.check(statement.value)
        return { kind: 'run', value: convertCode(value, typeOf(value), { kind: 'void' }) }
      }
      case 'loop': {
        const isData = !isExpression(statement.list) || statement.list.kind === 'value'
        const made = isData ? undefined : expressions.stripped(statement.list)
        const listType = made && innermostType(typeOf(made))
        const item = expressions.bind(statement.item, {
          type: listType && 'of' in listType ? listType.of : undefined,
        })
        const body = this.statements(statement.body)
        const length = itemsOf(
          isExpression(statement.list) && 'value' in statement.list
            ? statement.list.value
            : statement.list,
        )?.length
        const list =
          made ?? expressions.check(statement.list, { kind: 'list', of: typeOf(item), length })
        return { kind: 'loop', item, list, body }
      }
      case 'repeat':
        return { ...statement, body: this.statements(statement.body) }
      case 'compare':
        return {
          kind: 'compare',
          comparison: expressions.check(statement.comparison) as Expression<'operator'>,
        }
      case 'assert':
        return this.#assertion(statement)
    }
  }

  #assertion(statement: Assertion): Assertion {
    const { syntax } = this.#scope.writer
    const { expectation } = statement
    const [actual, inferred] = this.#actual(statement.actual)
    const type = this.#stated('expected') ?? inferred
    if (expectation.kind === 'throws') {
      const value =
        type.kind === 'result' ? checkError(expectation, type.error, this.#expressions) : undefined
      return { ...statement, actual, type, expectation: { ...expectation, ...value } }
    }
    if (expectation.isError && type.kind === 'result') {
      const typed = wrapValue(
        checkValue(expectation.value, type.error, this.#expressions),
        type,
        true,
      )
      return {
        ...statement,
        actual,
        type,
        expectation: { kind: 'value', value: expectation.value, typed },
      }
    }

    const value = withoutLayout(expectation.value)
    // A comparison with a tolerance, or in any order, needs the values inside an option or a
    // result.
    const opens = syntax.convert && isLoose(expectation) && value !== null && value !== undefined
    const compared = opens ? unwrapped(type) : type
    const written =
      value instanceof Code ? compared : (syntax.comparedAs?.(compared, value) ?? compared)
    return {
      ...statement,
      actual: compared === type ? actual : convertCode(actual, type, compared),
      type: compared,
      expectation: {
        ...expectation,
        typed: checkValue(expectation.value, written, this.#expressions),
      },
    }
  }

  /** A pattern may put several results in a list. */
  #actual(given: unknown): [Code, Type] {
    if (!Array.isArray(given) || !given.every(isExpression)) {
      const actual = this.#expressions.check(given)
      return [actual, typeOf(actual)]
    }
    const items = given.map((item) => this.#expressions.check(item))
    const type: Type = { kind: 'list', of: items[0] ? typeOf(items[0]) : UNKNOWN }
    return [node('value', { name: 'value', value: items, type }), type]
  }
}

function isLoose({ tolerance, unordered }: Expectation & { kind: 'value' }): boolean {
  return tolerance !== undefined || !!unordered
}
