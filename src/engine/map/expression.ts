import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { entriesOf, isObject, objectOf, own, stringify } from '../../support/values.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import { Code } from '../code/code.ts'
import { writeEntries } from '../code/literal.ts'
import { withoutLayout } from '../code/marked.ts'
import type { Node } from './pattern.ts'
import type { Scope } from './scope.ts'

/** Code that is known to give an instance, which matters where methods and functions differ. */
export class Instance extends Code {}

/** What the names in a pattern mean, for one case. */
export interface Bindings {
  property: string
  /** The property's input keys, in the order of their positions. */
  keys: readonly string[]
  has(name: string): boolean
  /** The value of an input key, of `expected` or of a variable. */
  value(name: string): unknown
  /** The same as an argument: a long value may be given a variable of its own. */
  argument(name: string): unknown
}

/** Evaluates a pattern: what it does to data happens now, and the rest becomes `Code`. */
export class Evaluator {
  readonly #scope: Scope
  readonly #bindings: Bindings

  constructor(scope: Scope, bindings: Bindings) {
    this.#scope = scope
    this.#bindings = bindings
  }

  /** A whole statement, or the start of a chain: here an unknown name is one of the solution's. */
  root(node: Node): unknown {
    if (node.kind !== 'name') return this.#evaluate(node)
    if (node.name === 'input') return objectOf(this.#input())
    return this.#bindings.has(node.name) ? this.#bindings.value(node.name) : this.#export(node.name)
  }

  #evaluate(node: Node): unknown {
    const { syntax, tools } = this.#scope.writer
    switch (node.kind) {
      case 'value':
        return node.value
      case 'name':
        return this.#argument(node.name)
      case 'spread':
        return this.root(node.of)
      case 'list':
        return this.#items(node.items)
      case 'object':
        return objectOf(this.#fields(node.fields))
      case 'member':
        return this.#member(node)
      case 'index':
        return this.#index(this.#data(node.of), this.#evaluate(node.index))
      case 'call':
        return this.#call(node.callee, node.args)
      case 'new':
        return new Instance(
          (syntax.construct ?? syntax.call)(
            this.#callee(node.callee),
            this.#args(node.args),
            tools(),
          ),
        )
      case 'operator':
        return this.#operator(this.#data(node.left), node.operator, this.#data(node.right))
    }
  }

  #data(node: Node): unknown {
    return withoutLayout(this.root(node))
  }

  #write(value: unknown): string {
    return this.#scope.writer.literal(value)
  }

  #export(name: string): Code {
    const scope = this.#scope
    return new Code(
      name === '$' ? scope.referenceTo(this.#bindings.property) : scope.reference(name),
    )
  }

  #callee(node: Node): string {
    return node.kind === 'name' ? this.#export(node.name).text : this.#write(this.#evaluate(node))
  }

  #input(): [string, unknown][] {
    return this.#fields(
      this.#bindings.keys.map((key) => [
        key,
        { kind: 'value', value: this.#bindings.argument(key) },
      ]),
    )
  }

  #argument(name: string): unknown {
    if (this.#bindings.has(name)) return this.#bindings.argument(name)
    if (name === 'input') return objectOf(this.#input())
    if (/^[A-Z$]/.test(name)) return this.#export(name)
    const keys = [...this.#scope.knownKeys]
    throw new TrackgenError(`The pattern names ${quote(name)}, but no case has such an input.`, {
      hint: didYouMean(name, keys) ?? `The inputs are ${keys.map(quote).join(', ') || 'empty'}.`,
    })
  }

  /** A field whose input the case lacks is left out. */
  #fields(fields: readonly [string, Node][]): [string, unknown][] {
    return fields
      .map(([name, node]): [string, unknown] => [name, this.#evaluate(node)])
      .filter(([, value]) => value !== undefined)
  }

  #items(nodes: readonly Node[]): unknown[] {
    return nodes.flatMap((node) => {
      if (node.kind !== 'spread') return [this.#evaluate(node)]
      if (node.of.kind === 'name' && node.of.name === 'input') {
        return this.#bindings.keys.map((key) => this.#bindings.argument(key))
      }
      const value = this.#data(node.of)
      if (isObject(value)) return entriesOf(value).map(([, item]) => item)
      if (Array.isArray(value) || value === undefined) return (value ?? []) as unknown[]
      throw new TrackgenError(`Only a list or an object can be spread, not ${this.#write(value)}.`)
    })
  }

  #args(nodes: readonly Node[]): string[] {
    const { writer } = this.#scope
    const values = this.#items(nodes)
    if (nodes.at(-1)?.kind === 'object' && writer.syntax.keywords) {
      const fields = entriesOf(values.pop() as Record<string, unknown>)
      const entries = writeEntries(
        fields.map(([name, value]) => [this.#scope.styled(name), value]),
        writer,
      )
      return [
        ...values.map((value) => this.#write(value)),
        ...writer.syntax.keywords(entries, writer.tools()),
      ]
    }
    while (values.length > 0 && withoutLayout(values.at(-1)) === undefined) values.pop()
    return values.map((value) => this.#write(value))
  }

  #call(callee: Node, args: readonly Node[]): Code {
    const { syntax, tools } = this.#scope.writer
    if (callee.kind !== 'member')
      return new Code(syntax.call(this.#callee(callee), this.#args(args), tools()))
    const of =
      callee.of.kind === 'name' && this.#bindings.has(callee.of.name)
        ? this.#evaluate(callee.of)
        : this.root(callee.of)
    const receiver = this.#write(of)
    const given = this.#memberName(callee.name)
    if (given === 'toString' && args.length === 0 && syntax.text)
      return new Code(syntax.text(receiver))
    const onInstance = callee.onInstance || of instanceof Instance
    const call = { receiver, name: this.#styledMember(given), args: this.#args(args), onInstance }
    const text =
      syntax.method?.(call, tools()) ??
      syntax.call(this.#access(receiver, call.name), call.args, tools())
    return onInstance ? new Instance(text) : new Code(text)
  }

  #member({ of, name }: Node & { kind: 'member' }): unknown {
    const value = this.#data(of)
    const given = this.#memberName(name)
    if (value instanceof Code) return new Code(this.#access(value.text, this.#styledMember(given)))
    if (Array.isArray(value) && given === 'length') return value.length
    if (isObject(value)) return own(value, given)
    return value === undefined || value === null
      ? value
      : new Code(this.#access(this.#write(value), this.#styledMember(given)))
  }

  #memberName(node: Node): string {
    if (node.kind === 'name' && node.name === '$')
      return this.#scope.nameOf(this.#bindings.property)
    return String(this.#data(node))
  }

  /** A member's name may come from the data, so it must be a plain name before it becomes code. */
  #styledMember(name: string): string {
    if (isIdentifier(name.replace(/[?!]$/, '').replaceAll('$', '_')))
      return this.#scope.styled(name)
    throw new TrackgenError(`${quote(name)} cannot be the name of a member.`)
  }

  #access(receiver: string, name: string): string {
    return this.#scope.writer.syntax.member?.(receiver, name) ?? `${receiver}.${name}`
  }

  #index(value: unknown, index: unknown): unknown {
    if (value instanceof Code || index instanceof Code) {
      const [receiver, key] = [this.#write(value), this.#write(index)]
      return new Code(this.#scope.writer.syntax.index?.(receiver, key) ?? `${receiver}[${key}]`)
    }
    return typeof value === 'object' && value !== null
      ? own(value as Record<string, unknown>, String(index))
      : undefined
  }

  #operator(left: unknown, operator: string, right: unknown): unknown {
    if (left instanceof Code || right instanceof Code) {
      const [a, b] = [this.#write(left), this.#write(right)]
      return new Code(
        this.#scope.writer.syntax.operator?.(a, operator, b) ?? `${a} ${operator} ${b}`,
      )
    }
    if (typeof left === 'string' && typeof right === 'string' && operator === '+')
      return left + right
    if (typeof left === 'number' && typeof right === 'number' && operator !== '==') {
      return {
        '+': left + right,
        '-': left - right,
        '*': left * right,
        '/': left / right,
        '**': left ** right,
      }[operator]
    }
    throw new TrackgenError(
      `A pattern cannot work out ${stringify(left)} ${operator} ${stringify(right)}.`,
    )
  }
}
