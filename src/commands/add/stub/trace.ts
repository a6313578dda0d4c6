import { entriesOf, isObject, objectOf, own } from '../../../support/values.ts'
import { Code } from '../../../engine/code/code.ts'
import { withoutLayout } from '../../../engine/code/marked.ts'
import type { Pattern, Shape, TestCase } from '../../../engine/generator/types.ts'
import { convert } from '../../../engine/map/conversions.ts'
import { errorExpectation } from '../../../engine/map/expectation.ts'
import { Evaluator } from '../../../engine/map/expression.ts'
import { fieldsOf, readSteps } from '../../../engine/map/parts.ts'
import { parsePattern, type Node } from '../../../engine/map/pattern.ts'
import type { Scope } from '../../../engine/map/scope.ts'
import { DEFAULT_CALL } from '../../../engine/map/test-writer.ts'
import { InstanceOf } from '../../../engine/types/infer.ts'
import { Member, memberIn, type Argument, type Usage } from './usage.ts'

export interface TraceContext {
  scope: Scope
  usage: Usage
  /** The name for a class that no pattern names, such as the one that a function returns. */
  className: string
}

/** A name that the solution exports, before its use shows what it is. */
class Export {
  readonly name: string

  constructor(name: string) {
    this.name = name
  }
}

/** What a member gives. If a test goes on to use a member of that, it is an instance of `owner`. */
class Result {
  readonly member: Member
  readonly owner: string

  constructor(member: Member, owner: string) {
    this.member = member
    this.owner = owner
  }
}

const OPAQUE = new Code('value')

/** Follows one case through its patterns, and notes how they use the solution. */
export class Tracer {
  readonly #context: TraceContext
  readonly #case: TestCase
  readonly #shape: Shape
  readonly #variables = new Map<string, unknown>()
  #values: Record<string, unknown> = {}

  constructor(context: TraceContext, testCase: TestCase, shape: Shape) {
    this.#context = context
    this.#case = testCase
    this.#shape = shape
  }

  /** The declarative test. What it checks has the type of what is expected. */
  test(): void {
    const { call = DEFAULT_CALL, expected = 'expected', error, steps, fields, as } = this.#shape
    if (steps) {
      this.#run(steps.start ?? [])
      for (const { pattern, values, check } of readSteps(this.#case, steps, as)) {
        const actual = this.#run(pattern, values)
        if (check)
          this.#check(actual, check.expected, () => convert(check.expected, own(as, 'expected')))
      }
      return
    }
    const result = this.#run(call)
    if (!fields || errorExpectation(this.#case.expected, error))
      return this.#check(result, this.#case.expected, () => this.#run(expected))
    const wanted =
      fields === true
        ? fieldsOf(this.#run(expected))
        : Object.entries(fields).map(([name, pattern]) => [name, this.#run(pattern)] as const)
    for (const [name, value] of wanted)
      this.#check(this.#run(`result.${name}`, { result }), undefined, () => value)
  }

  /** A pattern in a generator's own code, where what becomes of its result cannot be known. */
  expression(pattern: string, values: Record<string, unknown> = {}): void {
    this.#sample(this.#run(pattern, values))
  }

  /** Returns what the last statement gives. `values` adds to the input for these statements alone. */
  #run(pattern: Pattern, values: Record<string, unknown> = {}): unknown {
    this.#values = values
    let last: unknown
    for (const { variable, each, node } of [pattern].flat().map(parsePattern)) {
      if (each) {
        const [first] = [this.#sample(this.#evaluate(each.list))].flat()
        if (first === undefined) continue
        this.#values = { ...values, [each.item]: first }
      }
      last = this.#evaluate(node)
      if (variable !== undefined) this.#variables.set(variable, last)
    }
    return last
  }

  /** `given` is the data's own expected value, which may mean an error. */
  #check(actual: unknown, given: unknown, expected: () => unknown): void {
    const expectation = errorExpectation(given, this.#shape.error) ?? {
      kind: 'value',
      value: this.#sample(expected()),
    }
    const result = this.#read(actual)
    if (!(result instanceof Result)) return
    result.member.isResultUsed = true
    if (expectation.kind === 'value') result.member.results.push(expectation.value)
  }

  #evaluate(node: Node): unknown {
    const { scope, usage, className } = this.#context
    switch (node.kind) {
      case 'name':
        if (this.#has(node.name)) return this.#value(node.name)
        if (node.name === 'input') return this.#data(node)
        if (node.name === scope.namespace) return new Export(node.name)
        return new Export(scope.styled(node.name === '$' ? this.#ownName() : node.name))
      case 'new': {
        const callee = this.#evaluate(node.callee)
        if (!(callee instanceof Export)) return OPAQUE
        usage.classNamed(callee.name).construct.calls.push(this.#arguments(node.args))
        return new InstanceOf(callee.name)
      }
      case 'call': {
        const callee = this.#evaluate(node.callee)
        const args = this.#arguments(node.args)
        const result = callee instanceof Export ? this.#exported(callee, className) : callee
        if (!(result instanceof Result)) return OPAQUE
        result.member.calls.push(args)
        return result
      }
      case 'member':
        return this.#member(node)
      case 'list':
        return this.#items(node.items).map(({ value }) => value)
      case 'object':
        return objectOf(
          node.fields
            .map(([name, field]) => [name, this.#sample(this.#evaluate(field))] as const)
            .filter(([, value]) => value !== undefined),
        )
      case 'index':
      case 'operator': {
        const parts = node.kind === 'index' ? [node.of, node.index] : [node.left, node.right]
        const values = parts.map((part) => this.#sample(this.#evaluate(part)))
        return values.some(isFromSolution) ? OPAQUE : this.#data(node)
      }
      default:
        return this.#data(node)
    }
  }

  #member(node: Node & { kind: 'member' }): unknown {
    const { scope, usage } = this.#context
    const of = this.#evaluate(node.of)
    if (of instanceof Code) return OPAQUE
    if (!isFromSolution(of)) return this.#data(node)
    const isOwnName = node.name.kind === 'name' && node.name.name === '$'
    const name = scope.styled(isOwnName ? this.#ownName() : String(this.#data(node.name)))
    if (of instanceof Export) {
      if (of.name === scope.namespace && !usage.classes.has(of.name)) return new Export(name)
      return new Result(memberIn(usage.classNamed(of.name).statics, name), of.name)
    }
    const owner = of instanceof Result ? of.owner : (of as InstanceOf).name
    if (of instanceof Result) {
      of.member.isResultUsed = true
      of.member.results.push(new InstanceOf(owner))
    }
    return new Result(memberIn(usage.classNamed(owner).members, name), owner)
  }

  #arguments(nodes: readonly Node[]): Argument[] {
    const items = this.#items(nodes)
    if (nodes.at(-1)?.kind !== 'object' || !this.#context.scope.writer.syntax.keywords) return items
    const fields = entriesOf(items.pop()!.value as Record<string, unknown>)
    return [...items, ...fields.map(([name, value]) => ({ name, value, isKeyword: true }))]
  }

  #items(nodes: readonly Node[]): Argument[] {
    return nodes.flatMap((node): Argument[] => {
      if (node.kind !== 'spread') {
        const value = this.#sample(this.#evaluate(node))
        return [{ name: value instanceof InstanceOf ? 'other' : this.#nameOf(node), value }]
      }
      if (node.of.kind === 'name' && node.of.name === 'input')
        return this.#keys().map((name) => ({ name, value: this.#value(name) }))
      const value = withoutLayout(this.#evaluate(node.of))
      if (isObject(value)) return entriesOf(value).map(([name, item]) => ({ name, value: item }))
      const name = this.#nameOf(node.of)
      return Array.isArray(value) ? value.map((item) => ({ name, value: item, isRest: true })) : []
    })
  }

  #nameOf(node: Node): string {
    if (node.kind === 'name') return node.name
    if (node.kind === 'member' && node.name.kind === 'value') return String(node.name.value)
    if (node.kind === 'index') return this.#nameOf(node.of)
    return node.kind === 'object' ? 'options' : node.kind === 'list' ? 'items' : 'value'
  }

  /** A value as data to infer a type from. */
  #sample(value: unknown): unknown {
    const read = this.#read(value)
    if (!(read instanceof Result)) return read
    read.member.isResultUsed = true
    return read.member.results.find((result) => result instanceof InstanceOf) ?? OPAQUE
  }

  /** An export that is used without a call is a constant. */
  #read(value: unknown): unknown {
    return value instanceof Export ? this.#exported(value, this.#context.className) : value
  }

  #exported({ name }: Export, owner: string): Result {
    return new Result(memberIn(this.#context.usage.exports, name), owner)
  }

  /** What a pattern does to data alone is the engine's to work out. */
  #data(node: Node): unknown {
    const value = (name: string): unknown => this.#value(name)
    const has = (name: string): boolean => this.#has(name)
    const { property } = this.#case
    const bindings = { property, keys: this.#keys(), has, value, argument: value }
    return new Evaluator(this.#context.scope, bindings).root(node)
  }

  #has(name: string): boolean {
    const { knownKeys } = this.#context.scope
    return (
      name === 'expected' ||
      Object.hasOwn(this.#values, name) ||
      this.#variables.has(name) ||
      knownKeys.has(name)
    )
  }

  #value(name: string): unknown {
    if (Object.hasOwn(this.#values, name)) return this.#values[name]
    if (this.#variables.has(name)) return this.#variables.get(name)
    const input = this.#case.input as Record<string, unknown>
    const isInput = Object.hasOwn(input, name)
    if (!isInput && name !== 'expected') return undefined
    return convert(isInput ? input[name] : this.#case.expected, own(this.#shape.as, name))
  }

  #keys(): readonly string[] {
    const { property, input } = this.#case
    return this.#context.scope.orders.get(property) ?? Object.keys(input as object)
  }

  #ownName(): string {
    return this.#context.scope.nameOf(this.#case.property)
  }
}

function isFromSolution(value: unknown): boolean {
  return [Export, Result, InstanceOf, Code].some((type) => value instanceof type)
}
