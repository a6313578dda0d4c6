import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { entriesOf, isObject, mapLeaves, objectOf, getOwn } from '../../support/values.ts'
import { isIdentifier, quote } from '../../support/words.ts'
import { checkBuiltin } from '../code/builtins.ts'
import { Code } from '../code/code.ts'
import { withoutLayout } from '../code/marked-value.ts'
import { isString } from '../tree/joins.ts'
import { isInstance, node, type Argument, type Arguments } from '../tree/tree.ts'
import { asData, calculate } from './arithmetic.ts'
import { noteSpread } from './pattern-log.ts'
import { parsePattern, type PatternNode } from './pattern.ts'
import { pick } from './pick.ts'
import { readPseudoCode } from './pseudo-code.ts'
import type { SuiteScope } from './scope.ts'

/**
 * The name of an input whose key is `expected`, to tell it apart from the case's expected value.
 */
export const EXPECTED_INPUT = 'input.expected'

/** What the names in a pattern mean, for one case. */
export interface Bindings {
  property: string
  /** The property's input keys, in the order of their positions. */
  keys: readonly string[]
  /** What the names in pseudo-code mean, as patterns. */
  words: Record<string, string>
  /** The variables whose names come from the data. */
  named: ReadonlyMap<string, unknown>
  has(name: string): boolean
  /** The value of an input key, of `expected` or of a variable. */
  value(name: string): unknown
  /** The same value for use as an argument, where a long value may get its own variable. */
  argument(name: string): unknown
}

/**
 * Evaluates a pattern. Operations on data are calculated now, and the rest becomes an expression
 * tree.
 */
export class Evaluator {
  readonly #scope: SuiteScope
  readonly #bindings: Bindings

  constructor(scope: SuiteScope, bindings: Bindings) {
    this.#scope = scope
    this.#bindings = bindings
  }

  /**
   * Evaluates a whole statement, or the start of a chain. Here an unknown name is an export of the
   * solution.
   */
  root(term: PatternNode): unknown {
    if (term.kind !== 'name') return this.#evaluate(term)
    if (term.name === 'input') return this.#input()
    if (this.#bindings.has(term.name)) return this.#bindings.value(term.name)
    return this.#export(term.name, 'value')
  }

  /** Returns an evaluator that knows some more names, and never moves a value into a variable. */
  inline(values: Record<string, unknown> = {}): Evaluator {
    const outer = this.#bindings
    const value = (name: string): unknown =>
      Object.hasOwn(values, name) ? values[name] : outer.value(name)
    const has = (name: string): boolean => Object.hasOwn(values, name) || outer.has(name)
    return new Evaluator(this.#scope, { ...outer, has, value, argument: value })
  }

  /** Evaluates data that is used as a name. */
  text(term: PatternNode): string {
    const name = this.#data(term)
    return String(name instanceof Code ? this.#scope.printer().fragment(name) : name)
  }

  #evaluate(term: PatternNode): unknown {
    switch (term.kind) {
      case 'value':
      case 'operator':
        return this.#asData(this.#operand(term))
      case 'name':
        return this.#argument(term.name)
      case 'spread':
        return this.root(term.of)
      case 'list':
        return this.#items(term.items).map(({ value }) => value)
      case 'object':
        return objectOfPresent(term.fields.map(([name, field]) => [name, this.#evaluate(field)]))
      case 'member':
        return this.#member(this.#data(term.of), this.#memberName(term.name))
      case 'index':
        return this.#index(this.#data(term.of), this.#evaluate(term.index))
      case 'call':
        return term.callee.kind === 'member'
          ? this.#method(term.callee, term.args)
          : node('call', { callee: this.#callee(term.callee), ...this.#args(term.args) })
      case 'new':
        return node('new', { callee: this.#callee(term.callee), ...this.#args(term.args) })
      case 'group':
        return this.root(term.of)
      case 'lambda': {
        const parameters = term.parameters.map((name) => node('variable', { name }))
        return node('lambda', { parameters, body: this.#apply(term, parameters) })
      }
      case 'named':
        return mapLeaves(this.#data(term.of), (name) => this.#variable(String(name)))
      case 'builtin':
        return this.#builtin(term)
    }
  }

  /**
   * Evaluates one operand. A large integer is converted to data only after all the arithmetic is
   * done.
   */
  #operand(term: PatternNode): unknown {
    if (term.kind === 'value') return term.value
    if (term.kind === 'group') return this.#operand(term.of)
    if (term.kind !== 'operator') return this.#data(term)
    const { operator } = term
    const [left, right] = [this.#operand(term.left), this.#operand(term.right)]
    if (!(left instanceof Code || right instanceof Code)) return calculate(left, operator, right)
    const isJoin = operator === '+' && [left, right].some(isString)
    return node('operator', {
      left: this.#asData(left),
      operator,
      right: this.#asData(right),
      isJoin,
    })
  }

  #asData(value: unknown): unknown {
    return asData(value, this.#scope.writer.syntax)
  }

  #apply(
    { parameters, body }: PatternNode & { kind: 'lambda' },
    args: readonly unknown[],
  ): unknown {
    return this.inline(objectOf(parameters.map((name, index) => [name, args[index]]))).root(body)
  }

  #variable(name: string): unknown {
    return pick(objectOf([...this.#bindings.named]), name)
  }

  #builtin({ name, args }: PatternNode & { kind: 'builtin' }): unknown {
    checkBuiltin(name, args.length)
    if (name !== 'code') return node('builtin', { name, args: args.map((arg) => this.root(arg)) })
    const meanings = {
      of: (word: string): unknown => this.#meaning(word),
      parameter: (word: string) => node('variable', { name: word }),
    }
    return mapLeaves(this.#data(args[0]!), (text) =>
      typeof text === 'string' ? readPseudoCode(text, meanings, this.#scope.writer.syntax) : text,
    )
  }

  /**
   * The meaning of a name in pseudo-code. If its pattern is a function, each call is replaced by
   * the function's body.
   */
  #meaning(word: string): unknown {
    const { words, named } = this.#bindings
    if (named.has(word)) return named.get(word)
    const { term } = parsePattern(pick(words, word))
    if (term.kind !== 'lambda') return this.inline().root(term)
    const apply = (...args: unknown[]): unknown => this.#apply(term, args)
    return Object.defineProperty(apply, 'length', { value: term.parameters.length })
  }

  #data(term: PatternNode): unknown {
    return withoutLayout(this.root(term))
  }

  #export(name: string, use: 'callee' | 'value'): Code {
    const scope = this.#scope
    if (name === '$') return scope.referenceTo(this.#bindings.property)
    if (scope.patternLog.names.get(name) !== 'callee') scope.patternLog.names.set(name, use)
    return scope.reference(name)
  }

  #callee(term: PatternNode): unknown {
    return term.kind === 'name' ? this.#export(term.name, 'callee') : this.#evaluate(term)
  }

  #input(): Record<string, unknown> {
    return objectOfPresent(this.#bindings.keys.map((key) => [key, this.#inputAt(key)]))
  }

  #inputAt(key: string): unknown {
    return this.#bindings.argument(key === 'expected' ? EXPECTED_INPUT : key)
  }

  #argument(name: string): unknown {
    if (this.#bindings.has(name)) return this.#bindings.argument(name)
    if (name === 'input') return this.#input()
    if (/^[A-Z$]/.test(name)) return this.#export(name, 'value')
    const keys = [...this.#scope.knownKeys]
    throw new TrackgenError(
      `The pattern uses ${quote(name)}, but no case has an input with that name.`,
      {
        hint: didYouMean(name, keys) ?? `The inputs are ${keys.map(quote).join(', ') || 'empty'}.`,
      },
    )
  }

  #items(terms: readonly PatternNode[]): Argument[] {
    return terms.flatMap((term): Argument[] => {
      if (term.kind !== 'spread') return [{ name: nameOf(term), value: this.#evaluate(term) }]
      const { property, keys } = this.#bindings
      const recordSpread = (args: Argument[]): Argument[] => {
        noteSpread(this.#scope.patternLog, property, nameOf(term.of), args)
        return args
      }
      if (term.of.kind === 'name' && term.of.name === 'input')
        return recordSpread(keys.map((name) => ({ name, value: this.#inputAt(name) })))
      const spread = this.#data(term.of)
      if (isObject(spread))
        return recordSpread(entriesOf(spread).map(([name, value]) => ({ name, value })))
      if (spread === undefined) return []
      if (Array.isArray(spread))
        return spread.map((value) => ({ name: nameOf(term.of), value, isRest: true }))
      const { text } = this.#scope.printer().fragment(spread)
      throw new TrackgenError(`Only a list or an object can be spread, not ${text}.`)
    })
  }

  #args(terms: readonly PatternNode[]): Arguments {
    const args = this.#items(terms)
    if (terms.at(-1)?.kind === 'object' && this.#scope.writer.syntax.keywords) {
      const fields = entriesOf(args.pop()!.value as Record<string, unknown>)
      return { args, keywords: fields.map(([name, value]) => [this.#scope.styled(name), value]) }
    }
    while (args.length > 0 && withoutLayout(args.at(-1)!.value) === undefined) args.pop()
    return { args }
  }

  #method(callee: PatternNode & { kind: 'member' }, args: readonly PatternNode[]): Code {
    const isBound = callee.of.kind === 'name' && this.#bindings.has(callee.of.name)
    const of = isBound ? this.#evaluate(callee.of) : this.root(callee.of)
    const name = this.#memberName(callee.name)
    return node('method', {
      of,
      name: this.#styledMember(name),
      onInstance: callee.onInstance || isInstance(of),
      isText: name === 'toString' && args.length === 0 && !!this.#scope.writer.syntax.text,
      ...this.#args(args),
    })
  }

  #member(of: unknown, name: string): unknown {
    if (Array.isArray(of) && name === 'length') return of.length
    if (isObject(of)) return getOwn(of, name)
    if (of === undefined || of === null) return of
    return node('member', { of, name: this.#styledMember(name) })
  }

  #memberName(term: PatternNode): string {
    if (term.kind === 'name' && term.name === '$')
      return this.#scope.nameOf(this.#bindings.property)
    return this.text(term)
  }

  /** A member's name may come from the data, so it must be a plain name before it becomes code. */
  #styledMember(name: string): string {
    if (isIdentifier(name.replace(/[?!]$/, '').replaceAll('$', '_')))
      return this.#scope.styled(name)
    throw new TrackgenError(`${quote(name)} cannot be the name of a member.`)
  }

  #index(of: unknown, index: unknown): unknown {
    if (of instanceof Code || index instanceof Code) return node('index', { of, index })
    return typeof of === 'object' && of !== null
      ? getOwn(of as Record<string, unknown>, String(index))
      : undefined
  }
}

/** Builds an object, leaving out the fields whose input the case does not have. */
function objectOfPresent(fields: [string, unknown][]): Record<string, unknown> {
  return objectOf(fields.filter(([, value]) => value !== undefined))
}

/** The name of the stub's parameter for this argument. */
function nameOf(term: PatternNode): string {
  if (term.kind === 'name') return term.name
  if (term.kind === 'member' && term.name.kind === 'value') return String(term.name.value)
  if (term.kind === 'index' || term.kind === 'named') return nameOf(term.of)
  if (term.kind === 'builtin') return term.name === 'code' ? nameOf(term.args[0]!) : term.name
  if (term.kind === 'member' && term.name.kind === 'name' && term.name.name !== '$')
    return term.name.name
  if (term.kind === 'lambda') return 'function'
  return term.kind === 'object' ? 'options' : term.kind === 'list' ? 'items' : 'value'
}
