import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { own } from '../../support/values.ts'
import { count } from '../../support/words.ts'
import type { Printed } from './precedence.ts'
import type { SyntaxTools } from './syntax.ts'

/**
 * The functions that a pattern calls with `@`, which each language writes in its own way. One
 * that puts a member or an operator beside an argument passes it through `tools.operand`.
 */
export interface Builtins {
  /** The number of items in a list. */
  length?(list: string, tools: SyntaxTools): string | Printed
  /** The number of different items in a list. */
  distinct?(list: string, tools: SyntaxTools): string | Printed
  contains?(list: string, item: string, tools: SyntaxTools): string | Printed
  /** The list of what a function gives for each item. */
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
  /** A value that could be missing by its type, but is not. Default: the value. */
  sure?(value: string, tools: SyntaxTools): string | Printed
  /** A new, empty log of a callback's calls. */
  log?(tools: SyntaxTools): string | Printed
  /** A function of one argument, which adds that to the log. */
  callback?(log: string, tools: SyntaxTools): string | Printed
  /** The list of what is in a log. Default: the log itself. */
  logged?(log: string, tools: SyntaxTools): string | Printed
}

export type BuiltinName = keyof Builtins

/** `@code` reads pseudo-code, so no language writes it. */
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
  const arity = own(ARITIES, name)
  if (arity === args) return
  if (arity !== undefined)
    throw new TrackgenError(`@${name}() takes ${count(arity, 'argument')}, not ${args}.`)
  const names = Object.keys(ARITIES)
  throw new TrackgenError(`There is no function @${name}().`, {
    hint: didYouMean(name, names) ?? `The functions are ${names.join(', ')}.`,
  })
}
