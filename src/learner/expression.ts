// Expressions over a case's data, such as `input.words.length`. They fill holes, choose branches
// and produce titles. This file builds, evaluates and prints them.
import { memoize } from '../support/collections.ts'
import { printValue } from '../support/source-text.ts'
import { isObject } from '../support/values.ts'
import { snake } from '../support/words.ts'
import { withoutLayout } from '../engine/code/marked-value.ts'
import type { CasePath } from '../engine/accepts/case-path.ts'
import { OPERATORS, type Operand, type Operator, type OperatorName } from './operators.ts'

/** The variables that a generator's code can use: a case's fields, and each loop's current item. */
export type DataScope = Readonly<Record<string, unknown>>

export type DataExpression =
  | { kind: 'variable'; name: string }
  | { kind: 'constant'; value: unknown }
  | { kind: 'operation'; name: OperatorName; operands: readonly DataExpression[] }

/** The result of an expression if one of its operators does not accept its operands. */
export const NOTHING = Symbol('nothing')

export const variable = (name: string): DataExpression => ({ kind: 'variable', name })
export const constant = (value: unknown): DataExpression => ({ kind: 'constant', value })
export const apply = (name: OperatorName, ...operands: DataExpression[]): DataExpression => ({
  kind: 'operation',
  name,
  operands,
})

export function operatorOf(expression: DataExpression): Operator | undefined {
  return expression.kind === 'operation' ? OPERATORS[expression.name] : undefined
}

export function operandsOf(expression: DataExpression): readonly DataExpression[] {
  return expression.kind === 'operation' ? expression.operands : []
}

/** The expression and all its subexpressions, outermost first. */
export const nodesOf = memoize((expression: DataExpression): readonly DataExpression[] => [
  expression,
  ...operandsOf(expression).flatMap((inner) => nodesOf(inner)),
])

export function usesOperator(expression: DataExpression, name: OperatorName): boolean {
  return nodesOf(expression).some((node) => node.kind === 'operation' && node.name === name)
}

export function evaluate(expression: DataExpression, scope: DataScope): unknown {
  if (expression.kind === 'variable') return scope[expression.name]
  if (expression.kind === 'constant') return expression.value
  const operator = OPERATORS[expression.name]
  const values: unknown[] = []
  for (const inner of expression.operands) {
    const value = evaluate(inner, scope)
    if (value === NOTHING) return NOTHING
    values.push(withoutLayout(value))
  }
  const applies = operator.isConversion || operator.accepts(...values)
  return applies ? operator.evaluate(...values) : NOTHING
}

/** The paths of the data that an expression reads. Each is a variable's name followed by keys. */
export const pathsOf = memoize((expression: DataExpression): CasePath[] => {
  if (expression.kind !== 'operation')
    return expression.kind === 'variable' ? [[expression.name]] : []
  const { part } = OPERATORS[expression.name]
  if (part === undefined) return expression.operands.flatMap((inner) => pathsOf(inner))
  const [whole, key] = expression.operands
  const step = part === true ? (evaluate(key!, {}) as string | number) : part
  return pathsOf(whole!).map((path) => [...path, step])
})

/** The path of an expression that reads one part of the data. */
export function pathOf(expression: DataExpression): CasePath {
  return pathsOf(expression)[0]!
}

export function startsWith(path: CasePath, start: CasePath): boolean {
  return start.every((key, index) => path[index] === key)
}

export function overlap(first: CasePath, second: CasePath): boolean {
  return startsWith(first, second) || startsWith(second, first)
}

/** A lookup table that is wider than this is printed as a named constant. */
const INLINE_WIDTH = 60

/** Prints expressions as TypeScript, and records the variables, helpers and tables they use. */
export class DataExpressionPrinter {
  /** The variables and helpers that were used. */
  readonly used = new Set<string>()
  readonly #tables = new Map<string, string>()
  readonly #tablePrefix: string

  constructor(tablePrefix: string) {
    this.#tablePrefix = tablePrefix
  }

  /** The declarations of the named lookup tables. */
  get tables(): string[] {
    return [...this.#tables].map(
      ([code, name]) => `const ${name}: Record<string, string> = ${code}`,
    )
  }

  print(expression: DataExpression): string {
    if (expression.kind === 'constant') return printValue(expression.value)
    if (expression.kind === 'variable') return this.use(expression.name)
    const [inner] = expression.operands as [DataExpression]
    const { printNegated } = (expression.name === 'not' && operatorOf(inner)) || {}
    const { helper, print, isConversion } = OPERATORS[expression.name]
    if (helper) this.use(helper)
    const [notation, owner] = printNegated ? [printNegated, inner] : [print, expression]
    const operands = operandsOf(owner).map((operand) => this.#operand(operand, owner))
    // One call of `convert` takes any number of conversions.
    if (isConversion && operatorOf(inner)?.isConversion)
      return `${operands[0]!.code.slice(0, -1)}, '${expression.name}')`
    return typeof notation === 'string'
      ? notation.replace(/\$(\d)/g, (_, at: string) => operands[Number(at)]!.code)
      : notation(...operands)
  }

  /** Records that the code needs a variable or a helper. */
  use(name: string): string {
    this.used.add(name)
    return name
  }

  /** Prints a parameter that destructures those of `names` that were used. */
  parameter(names: readonly string[]): string {
    const used = names.filter((name) => this.used.has(name))
    return used.length > 0 ? `{ ${used.join(', ')} }` : '_'
  }

  #operand(operand: DataExpression, owner: DataExpression): Operand {
    const code = this.print(operand)
    if (operand.kind !== 'constant') {
      // The formatter drops the parentheses that are not needed.
      const { print = '' } = operatorOf(operand) ?? {}
      const hasOperator =
        typeof print === 'string' && /^[-!]| [-+/?=]+ /.test(print.replace(/\(.*?\)/g, ''))
      return { code: hasOperator && !operatorOf(owner)!.helper ? `(${code})` : code }
    }
    // TypeScript allows any string as a key only if the table has a declared type.
    const isInline = operatorOf(owner)!.helper && code.length <= INLINE_WIDTH
    if (!isObject(operand.value) || isInline) return { code, value: operand.value }
    const base = snake(`${this.#tablePrefix} ${pathOf(owner).at(-1)}`).toUpperCase()
    const { length } = [...this.#tables.values()].filter((name) => name.startsWith(base))
    if (!this.#tables.has(code)) this.#tables.set(code, length > 0 ? `${base}_${length + 1}` : base)
    return { code: this.#tables.get(code)! }
  }
}
