import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { getOwn } from '../../support/values.ts'
import { count } from '../../support/words.ts'
import type { Printed } from './precedence.ts'
import type { SyntaxTools } from './syntax-tools.ts'

/**
 * The functions that a pattern calls with `@`. Each language writes them in its own way. Before a
 * builtin puts a member or an operator next to an argument, it must pass the argument through
 * `tools.operand`, which adds parentheses where they are needed.
 */
export interface Builtins {
  /** The number of items in a list. */
  length?(list: string, tools: SyntaxTools): string | Printed
  /** The number of different items in a list. */
  distinct?(list: string, tools: SyntaxTools): string | Printed
  contains?(list: string, item: string, tools: SyntaxTools): string | Printed
  /** A list of the results of calling the function `change` on each item. */
  map?(list: string, change: string, tools: SyntaxTools): string | Printed
  upper?(text: string, tools: SyntaxTools): string | Printed
  reverse?(text: string, tools: SyntaxTools): string | Printed
  startsWith?(text: string, start: string, tools: SyntaxTools): string | Printed
  /** The first `length` characters. */
  prefix?(text: string, length: string, tools: SyntaxTools): string | Printed
  /** Whether a regular expression, given as a string, is found in the text. */
  matches?(text: string, pattern: string, tools: SyntaxTools): string | Printed
  pi?(tools: SyntaxTools): string | Printed
  e?(tools: SyntaxTools): string | Printed
  ln?(number: string, tools: SyntaxTools): string | Printed
  /** A part of a local date. Months and days count from 1. */
  year?(date: string, tools: SyntaxTools): string | Printed
  month?(date: string, tools: SyntaxTools): string | Printed
  day?(date: string, tools: SyntaxTools): string | Printed
  /** Unwraps a value whose type allows it to be missing. Default: the value itself. */
  sure?(value: string, tools: SyntaxTools): string | Printed
  /** A new, empty log, in which a callback records its calls. */
  log?(tools: SyntaxTools): string | Printed
  /** A function that adds its one argument to the log. */
  callback?(log: string, tools: SyntaxTools): string | Printed
  /** The contents of a log, as a list. Default: the log itself. */
  logged?(log: string, tools: SyntaxTools): string | Printed
}

export type BuiltinName = keyof Builtins

/**
 * The number of arguments of each builtin. The engine itself handles `@code`, which parses
 * pseudo-code.
 */
const ARITIES: Record<BuiltinName | 'code', number> = {
  code: 1,
  length: 1,
  distinct: 1,
  contains: 2,
  map: 2,
  upper: 1,
  reverse: 1,
  startsWith: 2,
  prefix: 2,
  matches: 2,
  pi: 0,
  e: 0,
  ln: 1,
  year: 1,
  month: 1,
  day: 1,
  sure: 1,
  log: 0,
  callback: 1,
  logged: 1,
}

export function checkBuiltin(name: string, args: number): asserts name is BuiltinName | 'code' {
  const arity = getOwn(ARITIES, name)
  if (arity === args) return
  if (arity !== undefined)
    throw new TrackgenError(`@${name}() takes ${count(arity, 'argument')}, not ${args}.`)
  const names = Object.keys(ARITIES)
  throw new TrackgenError(`There is no function @${name}().`, {
    hint: didYouMean(name, names) ?? `The functions are ${names.join(', ')}.`,
  })
}
