import { isError, isObject, getOwn } from '../../support/values.ts'
import { withoutLayout } from '../code/marked-value.ts'
import type { ErrorShape } from '../generator/types.ts'
import type { Expectation } from '../tree/tree.ts'
import { convert } from './conversions.ts'

/**
 * The expectation for an expected value that means an error. Returns `undefined` for any other
 * value.
 */
export function errorExpectation(
  expected: unknown,
  shape: ErrorShape = {},
  input?: unknown,
): Expectation | undefined {
  if (!isError(expected) && !shape.when?.some((value) => value === expected)) return undefined
  const canonical = isError(expected) ? expected.error : undefined
  const message = messageFor(canonical, shape, input)
  const type = typeof shape.type === 'object' ? getOwn(shape.type, canonical ?? '') : shape.type
  if (!('returns' in shape)) return { kind: 'throws', type, message, match: shape.match }
  const { returns } = shape
  const value: unknown = typeof returns === 'function' ? returns(message ?? '', input) : returns
  return { kind: 'value', value, isError: true }
}

function messageFor(
  canonical: string | undefined,
  { message, as }: ErrorShape,
  input: unknown,
): string | undefined {
  const wording = typeof message === 'object' ? getOwn(message, canonical ?? '') : message
  if (wording !== undefined) return wording === false ? undefined : fillIn(wording, input)
  return canonical === undefined ? undefined : String(withoutLayout(convert(canonical, as)))
}

/** Replaces each `{key}` in a track's error message by the value of that input. */
function fillIn(wording: string, input: unknown): string {
  return wording.replace(/\{(\w+)\}/g, (text, key: string) =>
    isObject(input) && Object.hasOwn(input, key) ? String(input[key]) : text,
  )
}
