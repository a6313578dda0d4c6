import type { BuiltinName } from '../code/builtins.ts'
import { MarkedValue } from '../code/marked-value.ts'
import type { Type } from './model.ts'

const [INTEGER, FLOAT, TEXT] = [1, 0.5, 'text']
const DATE = new MarkedValue('localDate', '2000-01-01')

/**
 * For each builtin: a sample of its first argument, unless that is a list, and a sample of its
 * result.
 */
export const BUILTIN_SAMPLES: Partial<Record<BuiltinName, { takes?: unknown; gives: unknown }>> = {
  length: { gives: INTEGER },
  distinct: { gives: INTEGER },
  contains: { gives: true },
  upper: { takes: TEXT, gives: TEXT },
  reverse: { takes: TEXT, gives: TEXT },
  prefix: { takes: TEXT, gives: TEXT },
  startsWith: { takes: TEXT, gives: true },
  matches: { takes: TEXT, gives: true },
  pi: { gives: FLOAT },
  e: { gives: FLOAT },
  ln: { takes: FLOAT, gives: FLOAT },
  year: { takes: DATE, gives: INTEGER },
  month: { takes: DATE, gives: INTEGER },
  day: { takes: DATE, gives: INTEGER },
}

const KINDS = new Map<unknown, 'integer' | 'float' | 'string' | 'boolean'>([
  [INTEGER, 'integer'],
  [FLOAT, 'float'],
  [TEXT, 'string'],
  [true, 'boolean'],
])

/** The type of a builtin's result, if it is always the same. */
export function builtinType(name: BuiltinName): Type | undefined {
  const kind = KINDS.get(BUILTIN_SAMPLES[name]?.gives)
  return kind && { kind }
}
