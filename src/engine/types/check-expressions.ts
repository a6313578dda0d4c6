import type { Code } from '../code/code.ts'
import { MarkedValue } from '../code/marked-value.ts'
import { isExpression, node, type Expression, type Statement, type Variable } from '../tree/tree.ts'
import { builtinType } from './builtin-types.ts'
import { CallChecker } from './check-calls.ts'
import { copyNode, typeOf, type CheckedCode } from './checked.ts'
import { convertCode, checkValue } from './check-value.ts'
import type { CheckerScope, TypeContext } from './type-context.ts'
import { innermostType, UNKNOWN, unwrapped, type Type } from './model.ts'
import type { Solution } from './solution.ts'

/**
 * Copies the expressions of one test, adding a type to each and checking the data in them against
 * those types.
 */
export class ExpressionChecker implements TypeContext {
  /** The inputs that the expressions checked so far may put in variables. */
  given: Statement[] = []
  readonly variables = new Map<Variable, Variable>()
  readonly #scope: CheckerScope
  readonly #solution: Solution
  readonly #calls: CallChecker

  /** `stated` returns the type that the generator's `types` option sets for an input. */
  constructor(scope: CheckerScope, solution: Solution, stated: (name: string) => Type | undefined) {
    this.#scope = scope
    this.#solution = solution
    this.#calls = new CallChecker(this, { scope, solution, stated })
  }

  declaration: TypeContext['declaration'] = (name) => this.#solution.declaration(name)

  nameOf: TypeContext['nameOf'] = ({ name, path }) =>
    path === undefined
      ? this.#scope.reference(name)
      : node('export', { name: path, isModule: true })

  value: TypeContext['value'] = (value, wanted) => checkValue(value, wanted, this)

  code(code: Code, wanted: Type): { code: Code; type: Type } {
    const checked = isExpression(code) ? this.#expression(code, wanted) : code
    return { code: checked, type: typeOf(checked) }
  }

  /** Checks any value, and returns it as an expression. */
  check(value: unknown, wanted = UNKNOWN): CheckedCode {
    if (isExpression(value)) return this.#expression(value, wanted)
    const typed = checkValue(value, wanted, this)
    return node('value', { name: 'value', value: typed, type: typed.type })
  }

  /** Checks a value, and removes the wrappers that `strip` removes from its type. */
  stripped(value: unknown, strip = unwrapped, wanted = UNKNOWN): CheckedCode {
    const checked = this.check(value, wanted)
    const type = strip(typeOf(checked))
    if (type === typeOf(checked)) return checked
    return node('value', {
      name: 'value',
      value: convertCode(checked, typeOf(checked), type),
      type,
    })
  }

  bind(variable: Variable, fields: Partial<Variable>): Variable {
    const copy = node('variable', { name: variable.name, local: variable.local, ...fields })
    this.variables.set(variable, copy)
    return copy
  }

  #expression(given: Expression, wanted: Type): CheckedCode {
    switch (given.kind) {
      case 'value':
        return this.#input(given, wanted)
      case 'variable': {
        const variable = this.variables.get(given) ?? given
        // A loop variable gets the type that its first use requires.
        if (variable !== given && wanted.kind !== 'unknown') variable.type ??= wanted
        if (variable !== given && wanted.kind === 'function' && variable.type?.kind === 'unknown')
          variable.type = wanted
        if (wanted.kind === 'pointer' && wanted.isMutable) variable.isChanged = true
        return variable
      }
      case 'export': {
        if (given.isModule) return given
        const [constant] = this.#solution.functions(given.name, given.namespace)
        return copyNode(given, { type: constant?.parameters ? undefined : constant?.returns })
      }
      case 'call':
        return this.#calls.call(given)
      case 'new':
        return this.#calls.construct(given)
      case 'member':
      case 'method':
        return this.#calls.member(given)
      case 'index': {
        const of = this.stripped(given.of)
        const [key, type] = partsOf(innermostType(typeOf(of)), given.index)
        return copyNode(given, { of, index: checkValue(given.index, key, this), type })
      }
      case 'operator':
        return this.#operator(given)
      case 'negate':
      case 'group': {
        const of = this.stripped(given.of, innermostType)
        return copyNode(given, { of, type: of.type })
      }
      case 'conditional': {
        const [then, otherwise] = [given.then, given.otherwise].map((value) =>
          this.check(value, wanted),
        )
        return copyNode(given, {
          condition: this.check(given.condition),
          then,
          otherwise,
          type: then!.type,
        })
      }
      case 'builtin':
        return this.#builtin(given)
      case 'lambda': {
        const core = innermostType(wanted)
        const { parameters: types = [], returns = UNKNOWN } = core.kind === 'function' ? core : {}
        const parameters = given.parameters.map((item, index) =>
          this.bind(item, { type: types[index] }),
        )
        const body = checkValue(given.body, returns, this)
        const type: Type = {
          kind: 'function',
          parameters: parameters.map(typeOf),
          returns: body.type,
        }
        return copyNode(given, { parameters, body, type })
      }
    }
  }

  /**
   * Each use of an input gets its own value, because it may need another type, or an earlier use
   * may have moved it.
   */
  #input({ name, value: data }: Expression<'value'>, wanted: Type): CheckedCode {
    const typed = checkValue(data, wanted, this)
    const value = node('value', { name, value: typed, type: typed.type })
    if (!(data instanceof MarkedValue && data.mark === 'inline'))
      this.given.push({ kind: 'given', value })
    return value
  }

  /** If one operand is data and the other is an expression, the data gets the expression's type. */
  #operator(given: Expression<'operator'>): CheckedCode {
    const typed = [given.left, given.right].map((side) =>
      isExpression(side) ? this.stripped(side, innermostType) : undefined,
    )
    const known = typed.find((side) => side?.type)?.type ?? UNKNOWN
    const isNumber = known.kind === 'float' || known.kind === 'character'
    const [left, right] = [given.left, given.right].map(
      (side, index) => typed[index] ?? this.check(side, isNumber ? known : UNKNOWN),
    )
    const { quotientType, joinType } = this.#scope.writer.syntax
    // In a language that does not mix integers and floats, the syntax converts both operands to
    // floats.
    const float = [left, right].find((side) => side?.type?.kind === 'float')?.type
    const widened = quotientType && (float ?? (given.isExact ? quotientType : undefined))
    const isJoin = given.operator === '+' && (given.isJoin || known.kind === 'string')
    const made = (isJoin ? joinType : widened) ?? known
    const type: Type = /^[<>=!&|]/.test(given.operator) ? { kind: 'boolean' } : made
    return copyNode(given, { left, right, type })
  }

  #builtin(given: Expression<'builtin'>): CheckedCode {
    const [first, ...others] = given.args
    if (given.args.length === 0) return copyNode(given, { type: builtinType(given.name) })
    const subject = this.stripped(first)
    if (given.name === 'sure') return subject
    const [, item] = partsOf(innermostType(typeOf(subject)), 0)
    const change: Type = { kind: 'function', parameters: [item], returns: UNKNOWN }
    const wanted = given.name === 'map' ? change : given.name === 'contains' ? item : UNKNOWN
    const rest = others.map((value) => this.check(value, wanted))
    const made = rest[0]?.type
    const type: Type | undefined =
      made?.kind === 'function' ? { kind: 'list', of: made.returns } : builtinType(given.name)
    return copyNode(given, { args: [subject, ...rest], type })
  }
}

/** The types of a collection's keys and of its items. */
function partsOf(type: Type, index: unknown): [key: Type, item: Type] {
  if (type.kind === 'map') return [type.key, type.value]
  if (type.kind === 'tuple') return [UNKNOWN, type.items[Number(index)] ?? UNKNOWN]
  return [UNKNOWN, type.kind === 'list' || type.kind === 'set' ? type.of : UNKNOWN]
}
