import { count, quote } from '../../support/words.ts'
import type { Code } from '../code/code.ts'
import { Marked } from '../code/marked.ts'
import type { Scope } from '../map/scope.ts'
import { isExpression, node, type Argument, type Expression } from '../tree/tree.ts'
import type { Statement, Variable } from '../tree/tree.ts'
import { chooseOverload } from './arguments.ts'
import { builtinType } from './builtin-types.ts'
import { findNamed } from './fit-declared.ts'
import { converted, fit } from './fit.ts'
import type { Surroundings } from './fitted.ts'
import { Misfit } from './misfit.ts'
import { coreOf, substitute, UNKNOWN, unwrapped, type Signature, type Type } from './model.ts'
import type { Solution } from './solution.ts'

type Checked = Code & { type?: Type }

export const typeOf = (value: Checked): Type => value.type ?? UNKNOWN

/** Copies the expressions of one test, giving each its type, and fitting the data in them. */
export class ExpressionChecker implements Surroundings {
  /** The inputs that the expressions checked so far may put in variables. */
  given: Statement[] = []
  readonly variables = new Map<Variable, Variable>()
  readonly #scope: Scope
  readonly #solution: Solution
  readonly #stated: (name: string) => Type | undefined

  /** `stated` gives the type that the generator names for an input. */
  constructor(scope: Scope, solution: Solution, stated: (name: string) => Type | undefined) {
    this.#scope = scope
    this.#solution = solution
    this.#stated = stated
  }

  declaration: Surroundings['declaration'] = (name) => this.#solution.declaration(name)

  nameOf: Surroundings['nameOf'] = ({ name, path }) =>
    path === undefined
      ? this.#scope.reference(name)
      : node('export', { name: path, isModule: true })

  code(code: Code, wanted: Type): { code: Code; type: Type } {
    const checked = isExpression(code) ? this.#expression(code, wanted) : code
    return { code: checked, type: typeOf(checked) }
  }

  /** Any value as an expression. */
  check(value: unknown, wanted = UNKNOWN): Checked {
    if (isExpression(value)) return this.#expression(value, wanted)
    const fitted = fit(value, wanted, this)
    return node('value', { name: 'value', value: fitted, type: fitted.type })
  }

  /** An expression without the wrappers that `strip` takes off its type. */
  stripped(value: unknown, strip = unwrapped, wanted = UNKNOWN): Checked {
    const checked = this.check(value, wanted)
    const type = strip(typeOf(checked))
    if (type === typeOf(checked)) return checked
    return node('value', { name: 'value', value: converted(checked, typeOf(checked), type), type })
  }

  bind(variable: Variable, fields: Partial<Variable>): Variable {
    const copy = node('variable', { name: variable.name, local: variable.local, ...fields })
    this.variables.set(variable, copy)
    return copy
  }

  #expression(given: Expression, wanted: Type): Checked {
    switch (given.kind) {
      case 'value':
        return this.#input(given, wanted)
      case 'variable': {
        const variable = this.variables.get(given) ?? given
        // The items of a loop have the type that their first use asks for.
        if (variable !== given && wanted.kind !== 'unknown') variable.type ??= wanted
        if (variable !== given && wanted.kind === 'function' && variable.type?.kind === 'unknown')
          variable.type = wanted
        if (wanted.kind === 'pointer' && wanted.isMutable) variable.isChanged = true
        return variable
      }
      case 'export': {
        if (given.isModule) return given
        const [constant] = this.#solution.functions(given.name, given.namespace)
        return copy(given, { type: constant?.parameters ? undefined : constant?.returns })
      }
      case 'call':
        return this.#call(given)
      case 'new':
        return this.#construct(given)
      case 'member':
      case 'method':
        return this.#member(given)
      case 'index': {
        const of = this.stripped(given.of)
        const [key, type] = partsOf(coreOf(typeOf(of)), given.index)
        return copy(given, { of, index: fit(given.index, key, this), type })
      }
      case 'operator':
        return this.#operator(given)
      case 'negate':
      case 'group': {
        const of = this.stripped(given.of, coreOf)
        return copy(given, { of, type: of.type })
      }
      case 'conditional': {
        const [then, otherwise] = [given.then, given.otherwise].map((value) =>
          this.check(value, wanted),
        )
        return copy(given, {
          condition: this.check(given.condition),
          then,
          otherwise,
          type: then!.type,
        })
      }
      case 'builtin':
        return this.#builtin(given)
      case 'lambda': {
        const core = coreOf(wanted)
        const { parameters: types = [], returns = UNKNOWN } = core.kind === 'function' ? core : {}
        const parameters = given.parameters.map((item, index) =>
          this.bind(item, { type: types[index] }),
        )
        const body = fit(given.body, returns, this)
        const type: Type = {
          kind: 'function',
          parameters: parameters.map(typeOf),
          returns: body.type,
        }
        return copy(given, { parameters, body, type })
      }
    }
  }

  /** Each use of an input is a value of its own, since it may be of another type, or be moved. */
  #input({ name, value: data }: Expression<'value'>, wanted: Type): Checked {
    const fitted = fit(data, wanted, this)
    const value = node('value', { name, value: fitted, type: fitted.type })
    if (!(data instanceof Marked && data.mark === 'inline'))
      this.given.push({ kind: 'given', value })
    return value
  }

  #call(given: Expression<'call'>): Checked {
    const { callee } = given
    if (!isExpression(callee) || callee.kind !== 'export')
      return copy(given, { callee: this.check(callee), args: this.#arguments(given, '', []).args })
    const { name, namespace } = callee
    const { signature, args } = this.#arguments(
      given,
      name,
      this.#solution.functions(name, namespace),
    )
    const type = signature?.returns
    const isMethod = namespace && this.#solution.isInstanceMember(namespace, signature)
    if (!isMethod) return copy(given, { args, type })
    const of = this.#construct(node('new', { callee: this.#scope.reference(namespace), args: [] }))
    return node('method', { of, name, onInstance: true, isText: false, args, type })
  }

  #construct(given: Expression<'new'>): Checked {
    const name = isExpression(given.callee) && 'name' in given.callee ? given.callee.name : ''
    const { signature, args } = this.#arguments(given, name, this.#solution.members(name, 'new'))
    return copy(given, { args, type: signature?.returns ?? { kind: 'declared', name } })
  }

  #member(given: Expression<'member' | 'method'>): Checked {
    const owner = isExpression(given.of) && given.of.kind === 'export' ? given.of : undefined
    const isConstant =
      owner &&
      !owner.isModule &&
      !this.declaration(owner.name) &&
      typeOf(this.check(owner)).kind !== 'unknown'
    const of = owner && !isConstant ? owner : this.stripped(given.of)
    if (given.kind === 'method' && given.isText)
      return copy(given, { of, type: { kind: 'string' } })

    const type = of === owner ? { kind: 'declared' as const, name: owner.name } : coreOf(typeOf(of))
    const variant =
      of === owner && findNamed(this.declaration(owner.name)?.variants ?? [], given.name)
    if (variant) {
      const signature = { name: variant.name, parameters: variant.fields, returns: type }
      const args = given.kind === 'method' && this.#arguments(given, variant.name, [signature]).args
      return copy(given, { name: variant.name, type, ...(args && { args }) })
    }

    const members = this.#membersOf(type, given)
    const found =
      members.length === 0 && owner?.isModule ? this.#solution.functions(given.name) : members
    if (given.kind === 'member' && !found[0]?.parameters)
      return copy(given, { of, type: found[0]?.returns })
    const { signature, args } = this.#arguments(
      given.kind === 'method' ? given : { args: [] },
      given.name,
      found,
    )
    if (signature?.changes) markChanged(of)
    const rest = given.kind === 'method' ? given : { onInstance: of !== owner, isText: false }
    return node('method', {
      ...rest,
      of,
      name: signature?.name ?? given.name,
      args,
      type: signature?.returns,
    })
  }

  #membersOf(owner: Type, { kind, name }: Expression<'member' | 'method'>): Signature[] {
    if (owner.kind !== 'declared') return []
    const { typeParameters } = this.declaration(owner.name) ?? {}
    const fill = (type: Type): Type => substitute(type, typeParameters, owner.args)
    return this.#solution.members(owner.name, name, kind === 'member').map((member) => ({
      ...member,
      parameters: member.parameters?.map((field) => ({ ...field, type: fill(field.type) })),
      returns: fill(member.returns),
    }))
  }

  #arguments(
    call: { args: readonly Argument[]; keywords?: unknown },
    name: string,
    overloads: readonly Signature[],
  ): { signature?: Signature; args: Argument[] } {
    const before = this.given.length
    const fitAll = (pairs: [Argument, Type][]): Argument[] => {
      this.given.length = before
      return pairs.map(([argument, declared]) => {
        const stated = this.#stated(argument.name)
        const value = fit(argument.value, stated ? { ...stated, isStated: true } : declared, this)
        return { ...argument, value }
      })
    }
    const callable = call.keywords ? [] : overloads.filter(({ parameters }) => parameters)
    if (callable.length === 0)
      return {
        signature: overloads[0],
        args: fitAll(call.args.map((argument) => [argument, UNKNOWN])),
      }
    const chosen = chooseOverload(callable, call.args, fitAll)
    if (chosen) return chosen
    const takes = count(callable[0]!.parameters!.length, 'argument')
    throw new Misfit(
      `${quote(name)} takes ${takes}, but the pattern gives it ${call.args.length}.`,
      'Name its arguments in "call", or change its signature.',
    )
  }

  /** Data beside an expression has that expression's type. */
  #operator(given: Expression<'operator'>): Checked {
    const typed = [given.left, given.right].map((side) =>
      isExpression(side) ? this.stripped(side, coreOf) : undefined,
    )
    const known = typed.find((side) => side?.type)?.type ?? UNKNOWN
    const isNumber = known.kind === 'float' || known.kind === 'character'
    const [left, right] = [given.left, given.right].map(
      (side, index) => typed[index] ?? this.check(side, isNumber ? known : UNKNOWN),
    )
    const type: Type = /^[<>=!&|]/.test(given.operator) ? { kind: 'boolean' } : known
    return copy(given, { left, right, type })
  }

  #builtin(given: Expression<'builtin'>): Checked {
    const [first, ...others] = given.args
    if (given.args.length === 0) return copy(given, { type: builtinType(given.name) })
    const subject = this.stripped(first)
    if (given.name === 'sure') return subject
    const [, item] = partsOf(coreOf(typeOf(subject)), 0)
    const change: Type = { kind: 'function', parameters: [item], returns: UNKNOWN }
    const wanted = given.name === 'map' ? change : given.name === 'contains' ? item : UNKNOWN
    const rest = others.map((value) => this.check(value, wanted))
    const made = rest[0]?.type
    const type: Type | undefined =
      made?.kind === 'function' ? { kind: 'list', of: made.returns } : builtinType(given.name)
    return copy(given, { args: [subject, ...rest], type })
  }
}

/** The types of a collection's keys and of its items. */
function partsOf(type: Type, index: unknown): [key: Type, item: Type] {
  if (type.kind === 'map') return [type.key, type.value]
  if (type.kind === 'tuple') return [UNKNOWN, type.items[Number(index)] ?? UNKNOWN]
  return [UNKNOWN, type.kind === 'list' || type.kind === 'set' ? type.of : UNKNOWN]
}

function markChanged(receiver: unknown): void {
  if (!isExpression(receiver)) return
  if (receiver.kind === 'variable') receiver.isChanged = true
  else if (receiver.kind === 'member' || receiver.kind === 'index') markChanged(receiver.of)
}

function copy<E extends Expression>(given: E, fields: Partial<E>): Checked {
  return node(given.kind, { ...given, ...fields })
}
