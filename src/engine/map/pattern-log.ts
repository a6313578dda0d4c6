// Records what a suite's patterns do, so that likely mistakes can be reported afterwards.
import type { Argument } from '../tree/tree.ts'
import type { OptionUses } from './option-uses.ts'

/** The uses of one `...name` whose value is an object. */
export interface Spread {
  property: string
  name: string
  /** The keys that each call passed, in their order. */
  calls: string[][]
}

export interface PatternLog {
  /** The names that patterns treated as the solution's exports, and whether they were called. */
  names: Map<string, 'callee' | 'value'>
  spreads: Map<string, Spread>
  /** The properties whose errors might be thrown by a step before the asserted one. */
  unclearErrors: Set<string>
  options: OptionUses
}

/** Records that `...name` turned an object's values into positional arguments. */
export function noteSpread(
  { spreads }: PatternLog,
  property: string,
  name: string,
  args: readonly Argument[],
): void {
  const key = `${property} ${name}`
  if (!spreads.has(key)) spreads.set(key, { property, name, calls: [] })
  spreads.get(key)!.calls.push(args.flatMap((arg) => (arg.value === undefined ? [] : arg.name)))
}
