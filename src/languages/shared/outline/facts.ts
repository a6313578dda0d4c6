import type { Literal, OutlinedTest } from '../../../engine/adoption.ts'
import { descendantsOf, wordsIn, type Node } from './tree.ts'

/** What a call of one of a framework's assertions says. */
export interface Assertion {
  /** Its arguments that hold what is compared. Those after them are options, or a text to show. */
  operands: Node[]
  /** The value that its name stands for, as null in `assert_nil`. */
  implies?: Literal
  throws?: 'any' | 'message'
  tolerance?: number
  ignoresOrder?: boolean
}

export interface Dialect {
  /** `constant` gives the value of a literal, or of a variable that holds one. */
  assertionOf(call: Node, constant: (node?: Node) => Node['value']): Assertion | undefined
  /** Whether the framework has the expected value before the actual one. */
  expectsFirst: boolean
  /** The names by which a test sorts a result. */
  orderless: RegExp
  /** The member of a caught error that holds its message. */
  messageMember?: string
  /** Words of the language and the framework, which say nothing of the solution. */
  noise: RegExp
}

export type Facts = Omit<OutlinedTest, 'title' | 'start' | 'end'>

/** Reads a test with each variable and helper put in where it is first used. */
export function factsOf(body: Node, helpers: ReadonlyMap<string, Node>, dialect: Dialect): Facts {
  const assigned = descendantsOf(body).filter(({ kind }) => kind === 'assign')
  // Of a variable that is set twice, the first value is put in and the second stays where it is.
  const firsts = new Map(assigned.toReversed().map((node) => [node.name!, node]))
  const definitionOf = (name = ''): Node | undefined => firsts.get(name) ?? helpers.get(name)
  const constant = (node?: Node): Node['value'] =>
    (node?.kind === 'value' ? node : definitionOf(node?.name)?.children[0])?.value

  const seen = new Set<string>()
  const words = new Set<string>()
  const assertions: Assertion[] = []
  let checksMessage = false

  const use = (name: string): Literal[] => {
    const definition = definitionOf(name)
    if (!definition) words.add(name)
    if (!definition || seen.has(name)) return []
    seen.add(name)
    return definition.children.flatMap(read)
  }
  const readAssertion = (call: Node, assertion: Assertion): Literal[] => {
    const { operands, implies } = assertion
    const mentioned = operands.flatMap(wordsIn)
    const isOfError = assertions.some(({ throws }) => throws) && !assertion.throws
    if (isOfError && mentioned.includes(dialect.messageMember ?? '')) checksMessage = true
    else assertions.push(assertion)
    const own = operands.flatMap(read)
    for (const name of call.children.flatMap(wordsIn)) if (firsts.has(name)) seen.add(name)
    if (implies === undefined) return own
    return dialect.expectsFirst ? [implies, ...own] : [...own, implies]
  }
  const read = (node: Node): Literal[] => {
    const { kind, name = '', receiver, children } = node
    const assertion = kind === 'call' && dialect.assertionOf(node, constant)
    if (assertion) return readAssertion(node, assertion)
    const inner = (): Literal[] => children.flatMap(read)
    switch (kind) {
      case 'value':
        return [node.value ?? null]
      case 'list':
        return [inner()]
      case 'object':
        return [Object.fromEntries(children.map(readField))]
      case 'name':
        return use(name)
      case 'assign':
        return firsts.get(name) === node ? [] : inner()
      case 'member':
      case 'call': {
        const owner = kind === 'call' ? receiver : children[0]
        const isOwn = !owner || owner.name === 'self'
        if (!isOwn) words.add(name)
        const before = owner ? read(owner) : []
        return [...before, ...(kind === 'call' ? inner() : []), ...(isOwn ? use(name) : [])]
      }
      default:
        return inner()
    }
  }
  const readField = (field: Node, index: number): [string, Literal] => {
    const values = read(field)
    return [field.name ?? String(index), values.length === 1 ? values[0]! : values]
  }

  // A variable that is never used may still be set for what its value does.
  const literals = [...read(body), ...[...firsts.keys()].toReversed().flatMap(use)]
  const thrown = assertions.find(({ throws }) => throws)?.throws
  const tolerances = assertions.flatMap(({ tolerance }) => tolerance ?? [])
  return {
    literals,
    words: [...words].filter((word) => !dialect.noise.test(word)),
    assertions: assertions.length,
    throws: thrown && checksMessage ? 'message' : thrown,
    tolerance: tolerances.length > 0 ? Math.max(...tolerances) : undefined,
    ignoresOrder:
      assertions.some(({ ignoresOrder }) => ignoresOrder) ||
      [...words].some((word) => dialect.orderless.test(word)),
  }
}

/** The value of the keyword argument, or of the field in a table of options, of that name. */
export function optionOf(call: Node, name: string): Node | undefined {
  const options = call.children.slice(2).flatMap(descendantsOf)
  return options.find((node) => node.kind === 'field' && node.name === name)?.children[0]
}
