import { TrackgenError } from '../../support/problem.ts'
import { Float, getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { OPERATOR_RANKS } from '../tree/tree.ts'
import { readInteger } from './arithmetic.ts'

// Parses patterns. They look like JavaScript, but a name may end in ? or ! as in Ruby, and a colon
// calls a method as in Lua, so a JavaScript parser cannot be used.

export type PatternNode =
  | { kind: 'value'; value: unknown }
  | { kind: 'name'; name: string }
  | { kind: 'spread'; of: PatternNode }
  | { kind: 'list'; items: PatternNode[] }
  | { kind: 'object'; fields: [string, PatternNode][] }
  | { kind: 'member'; of: PatternNode; name: PatternNode; onInstance: boolean }
  | { kind: 'index'; of: PatternNode; index: PatternNode }
  | { kind: 'call'; callee: PatternNode; args: PatternNode[] }
  | { kind: 'new'; callee: PatternNode; args: PatternNode[] }
  | { kind: 'operator'; left: PatternNode; operator: string; right: PatternNode }
  | { kind: 'group'; of: PatternNode }
  | { kind: 'lambda'; parameters: string[]; body: PatternNode }
  | { kind: 'builtin'; name: string; args: PatternNode[] }
  /** `#cell`: the variable whose name is the value of `cell`. */
  | { kind: 'named'; of: PatternNode }

export interface ParsedPattern {
  /** The variable that the pattern sets, if any: its name, or the data that contains its name. */
  variable?: string | PatternNode
  /** Set if the pattern is a condition that must be true, or a call that must fail. */
  verb?: 'assert' | 'fails'
  /**
   * Set if the pattern runs once for each item of a list: `for (pins of rolls) game.roll(pins)`.
   */
  each?: { item: string; list: PatternNode }
  term: PatternNode
}

const TOKEN =
  /\.\.\.|\*\*|[=!<>]=|=>|&&|\|\||[A-Za-z_$][\w$]*(?:\?|!(?!=[^=]))?|\d+(?:\.\d+)?|'[^']*'|"[^"]*"|\S/g
const NAME = /^[A-Za-z_$]/
const CONSTANTS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
])
const MAX_TOKENS = 500

const parsed = new Map<string, ParsedPattern>()

export function parsePattern(source: string): ParsedPattern {
  if (!parsed.has(source)) parsed.set(source, new Parser(source).statement())
  return parsed.get(source)!
}

class Parser {
  readonly #source: string
  readonly #tokens: string[]

  constructor(source: string) {
    this.#source = source
    this.#tokens = source.match(TOKEN) ?? []
    if (this.#tokens.length > MAX_TOKENS) this.#fail(`at most ${MAX_TOKENS} tokens`)
  }

  statement(): ParsedPattern {
    const each = this.#tokens[0] === 'for' && this.#tokens[3] === 'of' ? this.#each() : undefined
    // `assert` and `fails` are keywords only before the start of a value. Elsewhere they are names.
    const hasVerb = /^[\w$@#]/.test(this.#tokens[1] ?? '')
    const verb = (['assert', 'fails'] as const).find((word) => hasVerb && this.#take(word))
    const variable = each || verb ? undefined : this.#variable()
    const term = this.#expression()
    if (this.#tokens.length > 0) this.#fail('the end')
    return { variable, each, verb, term }
  }

  #variable(): ParsedPattern['variable'] {
    const isNamed = this.#tokens[0] === '#'
    if (this.#tokens[isNamed ? 2 : 1] !== '=') return undefined
    this.#take('#')
    const name = this.#name()
    this.#expect('=')
    return isNamed ? { kind: 'name', name } : name
  }

  #each(): ParsedPattern['each'] {
    this.#expect('for')
    this.#expect('(')
    const item = this.#name()
    this.#expect('of')
    return { item, list: this.#enclosed(')') }
  }

  /** Parses an expression whose operators have at least the rank `least`. */
  #expression(least = 0): PatternNode {
    for (let left = this.#chain(); ;) {
      const rank = getOwn(OPERATOR_RANKS, this.#tokens[0] ?? '') ?? -1
      if (rank < least) return left
      const operator = this.#tokens.shift()!
      const right = this.#expression(operator === '**' ? rank : rank + 1)
      left = { kind: 'operator', left, operator, right }
    }
  }

  #chain(): PatternNode {
    let term = this.#primary()
    for (;;) {
      if (this.#take('.')) term = this.#member(term, false)
      else if (this.#take(':')) term = this.#member(term, true)
      else if (this.#take('(')) term = { kind: 'call', callee: term, args: this.#items(')') }
      else if (this.#take('[')) term = { kind: 'index', of: term, index: this.#enclosed(']') }
      else return term
    }
  }

  #member(of: PatternNode, onInstance: boolean): PatternNode {
    if (this.#take('[')) return { kind: 'member', of, name: this.#enclosed(']'), onInstance }
    const name = this.#name()
    return {
      kind: 'member',
      of,
      name: name === '$' ? { kind: 'name', name } : { kind: 'value', value: name },
      onInstance,
    }
  }

  #primary(): PatternNode {
    if (this.#take('new')) {
      let callee: PatternNode = { kind: 'name', name: this.#name() }
      while (this.#take('.')) callee = this.#member(callee, false)
      this.#expect('(')
      return { kind: 'new', callee, args: this.#items(')') }
    }
    if (this.#take('#')) return { kind: 'named', of: { kind: 'name', name: this.#name() } }
    if (this.#take('@')) {
      const name = this.#name()
      this.#expect('(')
      return { kind: 'builtin', name, args: this.#sequence(')', () => this.#expression()) }
    }
    if (this.#take('(')) {
      const isLambda = /^[\w$,]*\)=>/.test(this.#tokens.join(''))
      if (!isLambda) return { kind: 'group', of: this.#enclosed(')') }
      const parameters = this.#sequence(')', () => this.#name())
      this.#expect('=>')
      return { kind: 'lambda', parameters, body: this.#expression() }
    }
    if (this.#take('[')) return { kind: 'list', items: this.#items(']') }
    if (this.#take('{')) return { kind: 'object', fields: this.#sequence('}', () => this.#field()) }
    const sign = /^\d/.test(this.#tokens[1] ?? '') && this.#take('-') ? '-' : ''
    const token = this.#tokens[0] ?? ''
    if (/^\d/.test(token)) {
      const text = sign + this.#tokens.shift()!
      if (!token.includes('.')) return { kind: 'value', value: readInteger(text) }
      const value = Number(text)
      return { kind: 'value', value: Number.isInteger(value) ? new Float(value) : value }
    }
    if (/^['"]./s.test(token)) return { kind: 'value', value: this.#tokens.shift()!.slice(1, -1) }
    const name = this.#name()
    return CONSTANTS.has(name)
      ? { kind: 'value', value: CONSTANTS.get(name) }
      : { kind: 'name', name }
  }

  #field(): [string, PatternNode] {
    const name = this.#name()
    return [name, this.#take(':') ? this.#expression() : { kind: 'name', name }]
  }

  #items(close: string): PatternNode[] {
    return this.#sequence(close, () =>
      this.#take('...') ? { kind: 'spread', of: this.#chain() } : this.#expression(),
    )
  }

  #sequence<T>(close: string, item: () => T): T[] {
    const items: T[] = []
    while (!this.#take(close)) {
      items.push(item())
      if (this.#tokens[0] !== close && !this.#take(',')) this.#fail(`"," or "${close}"`)
    }
    return items
  }

  #enclosed(close: string): PatternNode {
    const term = this.#expression()
    this.#expect(close)
    return term
  }

  #name(): string {
    return NAME.test(this.#tokens[0] ?? '') ? this.#tokens.shift()! : this.#fail('a name')
  }

  #take(token: string): boolean {
    return this.#tokens[0] === token && this.#tokens.shift() !== undefined
  }

  #expect(token: string): void {
    if (!this.#take(token)) this.#fail(quote(token))
  }

  #fail(wanted: string): never {
    const found = this.#tokens[0] === undefined ? 'the end' : quote(this.#tokens[0])
    throw new TrackgenError(
      `Cannot parse the pattern ${quote(this.#source)}: expected ${wanted}, but found ${found}.`,
      {
        hint: "A pattern looks like 'new Clock(hour, minute).add(value)'. For anything that a pattern cannot express, use test().",
      },
    )
  }
}
