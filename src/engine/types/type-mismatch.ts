import { TrackgenError } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { MarkedValue } from '../code/marked-value.ts'
import type { Type } from './model.ts'

const MAX_SHOWN = 60

/** The error for data that does not fit its type. */
export class TypeMismatch extends TrackgenError {
  constructor(message: string, hint?: string) {
    super(message, {
      hint: hint ?? 'Convert the data with "as", set its type in "types", or exclude the case.',
    })
  }
}

export function typeMismatch(value: unknown, type: Type, why = '', hint?: string): TypeMismatch {
  const text = value === undefined ? 'A missing value' : show(value)
  const shown = text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text
  return new TypeMismatch(`${shown} does not fit ${describeType(type)}${why && `: ${why}`}.`, hint)
}

/**
 * Returns the result of the first attempt that has no type mismatch. If all have one, returns the
 * first mismatch.
 */
export function firstWithoutMismatch<Choice, Result>(
  choices: readonly Choice[],
  attempt: (choice: Choice) => Result,
): Result | TypeMismatch | undefined {
  let first: TypeMismatch | undefined
  for (const choice of choices) {
    try {
      return attempt(choice)
    } catch (error) {
      if (!(error instanceof TypeMismatch)) throw error
      first ??= error
    }
  }
  return first
}

export function describeType({ kind, name }: Type): string {
  return name !== undefined && /^[&\w]*\w$/.test(name)
    ? `the type ${name}`
    : `a ${kind} type`.replace(/^a(?= [aeiou])/, 'an')
}

function show(value: unknown): string {
  if (value instanceof MarkedValue) return show(value.value)
  return stringify(value instanceof Set || value instanceof Map ? [...value] : value)
}
