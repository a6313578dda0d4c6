import { count, quote } from '../../support/words.ts'
import { isExpression, node, type Argument, type Expression, type Statement } from '../tree/tree.ts'
import { chooseOverload, withItemTypes } from './arguments.ts'
import { copyNode, typeOf, type CheckedCode } from './checked.ts'
import { findNamed } from './check-declared.ts'
import type { CheckerScope, TypeContext } from './type-context.ts'
import { TypeMismatch } from './type-mismatch.ts'
import { innermostType, substitute, UNKNOWN, type Signature, type Type } from './model.ts'
import type { Solution } from './solution.ts'

/** The part of the expression checker that checks a call's receiver and arguments. */
interface OperandChecker extends TypeContext {
  given: Statement[]
  check(value: unknown): CheckedCode
  stripped(value: unknown): CheckedCode
}

interface Context {
  scope: CheckerScope
  solution: Solution
  stated(name: string): Type | undefined
}

/** Finds the signature that a call or a member refers to, and checks the arguments against it. */
export class CallChecker {
  readonly #expressions: OperandChecker
  readonly #context: Context

  constructor(expressions: OperandChecker, context: Context) {
    this.#expressions = expressions
    this.#context = context
  }

  call(given: Expression<'call'>): CheckedCode {
    const { callee } = given
    if (!isExpression(callee) || callee.kind !== 'export')
      return copyNode(given, {
        callee: this.#expressions.check(callee),
        args: this.#arguments(given, '', []).args,
      })
    const { name, namespace } = callee
    const { signature, args } = this.#arguments(
      given,
      name,
      this.#context.solution.functions(name, namespace),
    )
    const type = signature?.returns
    const isMethod = namespace && this.#context.solution.isInstanceMember(namespace, signature)
    if (!isMethod) return copyNode(given, { args, type })
    const of = this.construct(
      node('new', { callee: this.#context.scope.reference(namespace), args: [] }),
    )
    return node('method', { of, name, onInstance: true, isText: false, args, type })
  }

  construct(given: Expression<'new'>): CheckedCode {
    const name = isExpression(given.callee) && 'name' in given.callee ? given.callee.name : ''
    const { signature, args } = this.#arguments(
      given,
      name,
      this.#context.solution.members(name, 'new'),
    )
    return copyNode(given, { args, type: signature?.returns ?? { kind: 'declared', name } })
  }

  member(given: Expression<'member' | 'method'>): CheckedCode {
    const owner = isExpression(given.of) && given.of.kind === 'export' ? given.of : undefined
    const isConstant =
      owner &&
      !owner.isModule &&
      !this.#expressions.declaration(owner.name) &&
      typeOf(this.#expressions.check(owner)).kind !== 'unknown'
    const of = owner && !isConstant ? owner : this.#expressions.stripped(given.of)
    if (given.kind === 'method' && given.isText)
      return copyNode(given, { of, type: { kind: 'string' } })

    const type =
      of === owner ? { kind: 'declared' as const, name: owner.name } : innermostType(typeOf(of))
    const variant =
      of === owner &&
      findNamed(this.#expressions.declaration(owner.name)?.variants ?? [], given.name)
    if (variant) {
      const signature = { name: variant.name, parameters: variant.fields, returns: type }
      const args = given.kind === 'method' && this.#arguments(given, variant.name, [signature]).args
      return copyNode(given, { name: variant.name, type, ...(args && { args }) })
    }

    const members = this.#membersOf(type, given)
    const found =
      members.length === 0 && owner?.isModule
        ? this.#context.solution.functions(given.name)
        : members
    if (given.kind === 'member' && !found[0]?.parameters)
      return copyNode(given, { of, type: found[0]?.returns })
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
    const { typeParameters } = this.#expressions.declaration(owner.name) ?? {}
    const fill = (type: Type): Type => substitute(type, typeParameters, owner.args)
    return this.#context.solution.members(owner.name, name, kind === 'member').map((member) => ({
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
    const before = this.#expressions.given.length
    const checkAll = (pairs: [Argument, Type][]): Argument[] => {
      this.#expressions.given.length = before
      const wanted = pairs.map(([argument, declared]): [Argument, Type] => {
        const stated = this.#context.stated(argument.name)
        return [argument, stated ? { ...stated, isStated: true } : declared]
      })
      return withItemTypes(wanted).map(([argument, type]) => ({
        ...argument,
        value: this.#expressions.value(argument.value, type),
      }))
    }
    const callable = call.keywords ? [] : overloads.filter(({ parameters }) => parameters)
    if (callable.length === 0)
      return {
        signature: overloads[0],
        args: checkAll(call.args.map((argument) => [argument, UNKNOWN])),
      }
    const chosen = chooseOverload(callable, call.args, checkAll)
    if (chosen) return chosen
    const takes = count(callable[0]!.parameters!.length, 'argument')
    throw new TypeMismatch(
      `${quote(name)} takes ${takes}, but the pattern passes ${call.args.length}.`,
      'List the arguments in "call", or change the signature in the stub.',
    )
  }
}

function markChanged(receiver: unknown): void {
  if (!isExpression(receiver)) return
  if (receiver.kind === 'variable') receiver.isChanged = true
  else if (receiver.kind === 'member' || receiver.kind === 'index') markChanged(receiver.of)
}
