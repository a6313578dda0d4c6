// Walks the trees of a suite's tests, and records how they use the solution.
import { mapLeaves } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import { Code, type CodePart } from '../code/code.ts'
import {
  isExpression,
  isInstance,
  statementsIn,
  type Arguments,
  type Expression,
  type Statement,
  type Variable,
} from '../tree/tree.ts'
import { BUILTIN_SAMPLES } from './builtin-types.ts'
import { expandSamples, InstanceSample, FunctionSample, DeferredSamples } from './infer.ts'
import { MemberUsage, usesIn, type PassedValue, type Usage } from './usage.ts'

/** A name that the solution exports, before it is known to be a function, a class or a constant. */
class Export {
  readonly name: string
  readonly isModule: boolean

  constructor(name: string, isModule = false) {
    this.name = name
    this.isModule = isModule
  }
}

/**
 * The result of a member. If a test uses a member of that result, the result is an instance of
 * `owner`.
 */
class Result {
  readonly uses: MemberUsage
  readonly owner: string

  constructor(uses: MemberUsage, owner: string) {
    this.uses = uses
    this.owner = owner
  }
}

const OPAQUE = new Code('value')

/** A value that is not the result of a member, such as a parameter. Only its uses show its type. */
const unnamed = (): Result => new Result(new MemberUsage(), '')

/**
 * The samples of a result. Deferred samples are left out, so that a result cannot depend on itself.
 */
const samplesOf = ({ uses }: Result): DeferredSamples =>
  new DeferredSamples(() => uses.results.filter((item) => !(item instanceof DeferredSamples)))

/**
 * Records in `usage` how the trees use the solution. A class that they never name is called
 * `className`. With `isModuleClass`, anything reached through the module's name is a static member.
 */
export function noteUses(
  usage: Usage,
  parts: readonly CodePart[],
  className: string,
  isModuleClass = false,
): void {
  const variables = new Map<Variable, unknown>()
  /** The method that was last called on each variable. */
  const lastCalls = new Map<unknown, { uses: MemberUsage; statement?: Statement }>()
  let current: Statement | undefined
  let types: Record<string, string> = {}

  /** An export that is used as a value is a constant, or else a function. */
  const read = (value: unknown): unknown =>
    value instanceof Export ? new Result(usesIn(usage.exports, value.name), className) : value

  /** Converts a value to a sample from which a type can be inferred. */
  const sample = (value: unknown): unknown => {
    const data = mapLeaves(value, (leaf) => {
      const result = read(visit(leaf))
      if (!(result instanceof Result)) return result
      result.uses.isResultUsed = result.uses.isValueUsed = true
      return result.uses.results.find((item) => item instanceof InstanceSample) ?? samplesOf(result)
    })
    usage.values.push(data)
    return data
  }

  /**
   * If `value` is a result of the solution, records that its type is that of `like`. Returns
   * `value` as a sample.
   */
  function imply(value: unknown, like?: unknown): unknown {
    const visited = read(visit(value))
    if (visited instanceof Result && like !== undefined)
      visited.uses.results.push(new DeferredSamples(() => [like]))
    return sample(visited)
  }

  function lambda({ parameters, body }: Expression<'lambda'>): FunctionSample {
    const slots = parameters.map((parameter) => {
      const slot = unnamed()
      variables.set(parameter, slot)
      return slot.uses.results
    })
    return new FunctionSample(slots, sample(body))
  }

  function builtin({ name, args }: Expression<'builtin'>): unknown {
    const [first, second] = args
    if (name === 'sure' || name === 'logged') return visit(first)
    if (name === 'log') return unnamed()
    if (name === 'callback') {
      const log = sample(first)
      return new FunctionSample([[new DeferredSamples(() => expandSamples([log]).flat())]])
    }
    const other = second === undefined ? undefined : sample(second)
    const change = other instanceof FunctionSample ? other : undefined
    const { takes, gives } = BUILTIN_SAMPLES[name] ?? {}
    const items = change ? new DeferredSamples(() => change.parameters[0] ?? []) : other
    if (first !== undefined) imply(first, takes ?? (items === undefined ? [] : [items]))
    return new DeferredSamples(() => [change ? [change.result] : gives])
  }

  function operator({ left, operator: sign, right }: Expression<'operator'>): DeferredSamples {
    const numberOf = (side: unknown): unknown =>
      typeof side === 'number' || typeof side === 'bigint' ? side : undefined
    const sides = [imply(left, numberOf(right)), imply(right, numberOf(left))]
    return new DeferredSamples(() => (/^[<>=!&|]/.test(sign) ? [true] : sides))
  }

  function noteCall(uses: MemberUsage, args: PassedValue[]): void {
    uses.calls.push(args)
    for (const { name } of args) if (Object.hasOwn(types, name)) uses.stated.set(name, types[name]!)
  }

  /**
   * Returns `result`. If an earlier statement called a method on the same variable, records that
   * the method may change the instance.
   */
  function noteMemberUse(receiver: unknown, result: unknown, isCall: boolean): unknown {
    if (!isExpression(receiver) || receiver.kind !== 'variable') return result
    const last = lastCalls.get(receiver)
    if (last && last.statement !== current) last.uses.changes = true
    if (isCall && result instanceof Result)
      lastCalls.set(receiver, { uses: result.uses, statement: current })
    return result
  }

  function passed({ args, keywords = [] }: Arguments): PassedValue[] {
    const positional = args.map(({ name, value: given, isRest }) => {
      const value = sample(given)
      // A class constant that is only passed as an argument is assumed to be an instance of that
      // class.
      const owner = isExpression(given) && given.kind === 'member' && given.of
      if (isExpression(owner) && owner.kind === 'export' && !owner.isModule)
        return { name, value: new DeferredSamples(() => [new InstanceSample(owner.name)]), isRest }
      return { name: value instanceof InstanceSample ? 'other' : name, value, isRest }
    })
    // A function that is passed together with a list is assumed to take the list's items, unless
    // its body shows otherwise.
    const items = positional.flatMap(({ value }) => (Array.isArray(value) ? value : []))
    for (const { value } of positional)
      if (value instanceof FunctionSample)
        for (const slot of value.parameters) if (slot.length === 0) slot.push(...items)
    const named = keywords.map(([name, value]) => ({ name, value: sample(value), isKeyword: true }))
    return [...positional, ...named]
  }

  function member(of: unknown, name: string): unknown {
    if (of instanceof Export) {
      if (of.isModule && !isModuleClass && !usage.classes.has(of.name)) return new Export(name)
      return new Result(usesIn(usage.classNamed(of.name).statics, name), of.name)
    }
    if (of instanceof Result && of.owner) {
      of.uses.isResultUsed = true
      of.uses.results.push(new InstanceSample(of.owner))
    }
    const owner = of instanceof Result ? of.owner : of instanceof InstanceSample && of.name
    return owner ? new Result(usesIn(usage.classNamed(owner).members, name), owner) : OPAQUE
  }

  function call(callee: unknown, node: Arguments): unknown {
    const args = passed(node)
    const result = read(callee)
    if (!(result instanceof Result)) return OPAQUE
    noteCall(result.uses, args)
    return result
  }

  function visit(node: unknown): unknown {
    if (!isExpression(node)) return node
    switch (node.kind) {
      case 'value':
        return node.value
      case 'variable':
        return variables.has(node) ? variables.get(node) : OPAQUE
      case 'export':
        return new Export(node.name, node.isModule)
      case 'member':
        return noteMemberUse(node.of, member(visit(node.of), node.name), false)
      case 'call':
        return call(visit(node.callee), node)
      case 'method':
        return noteMemberUse(node.of, call(member(visit(node.of), node.name), node), true)
      case 'new': {
        const callee = visit(node.callee)
        if (!(callee instanceof Export)) return OPAQUE
        noteCall(usage.classNamed(callee.name).construct, passed(node))
        return new InstanceSample(callee.name)
      }
      case 'builtin':
        return builtin(node)
      case 'lambda':
        return lambda(node)
      case 'operator':
        return operator(node)
      case 'index': {
        // A pattern can also name a member of an instance in brackets.
        if (isInstance(node.of) && typeof node.index === 'string' && isIdentifier(node.index))
          return member(visit(node.of), node.index)
        const item = unnamed()
        const isListed = typeof sample(node.index) === 'number'
        imply(node.of, isListed ? [new DeferredSamples(() => item.uses.results)] : undefined)
        return item
      }
      case 'conditional': {
        const [, ...values] = [node.condition, node.then, node.otherwise].map(sample)
        return new DeferredSamples(() => values)
      }
      default:
        return sample(node.of)
    }
  }

  function run(statement: Statement): void {
    current = statement
    const done = statement.kind === 'run' && visit(statement.value)
    if (done instanceof Result) done.uses.changes = true
    if (statement.kind === 'declare')
      variables.set(statement.variable, visit(statement.variable.value))
    if (statement.kind === 'loop') {
      variables.set(statement.item, [sample(statement.list)].flat()[0])
      statement.body.forEach(run)
    }
    if (statement.kind === 'repeat') statement.body.forEach(run)
    if (statement.kind === 'compare') {
      const { left: actual, right: value } = statement.comparison
      run({ kind: 'assert', actual, expectation: { kind: 'value', value } })
    }
    if (statement.kind !== 'assert') return
    const { actual, expectation } = statement
    const visited = visit(actual)
    const expected = expectation.kind === 'value' ? [sample(expectation.value)] : []
    mapLeaves(expected, (leaf) => {
      if (leaf instanceof InstanceSample) usage.classNamed(leaf.name).isCompared = true
    })
    const result = read(visited)
    if (result instanceof Result) {
      result.uses.isResultUsed = true
      result.uses.results.push(...expected)
      if (types.expected !== undefined) result.uses.stated.set('expected', types.expected)
    } else if (!isExpression(actual)) sample(actual)
    if (expectation.kind === 'value') return
    usage.errors.push(expectation)
    if (result instanceof Result) result.uses.errors.push(expectation)
    if (result instanceof InstanceSample)
      usage.classNamed(result.name).construct.errors.push(expectation)
    const { owner, type = '' } = expectation
    if (owner) usage.classNamed(/\w+$/.exec(type)?.[0] ?? owner.name).isError = true
  }

  for (const part of parts) {
    types = ('types' in part && part.types) || {}
    statementsIn([part]).forEach(run)
    if ('value' in part) sample(part.value)
  }
}
