import { Float } from '../../support/values.ts'
import { SpelledInteger } from '../code/code.ts'
import { withType, writeLiteral, TypedValue } from '../code/literal.ts'
import { MarkedValue, withoutLayout } from '../code/marked-value.ts'
import { typeMismatch } from './type-mismatch.ts'
import type { Type } from './model.ts'

type Scalar = Type<'boolean' | 'integer' | 'float' | 'character' | 'string' | 'date' | 'function'>

export function checkScalar(given: unknown, type: Scalar): TypedValue {
  const value = convertTo(type, given)
  if (value === undefined) throw typeMismatch(withoutLayout(given), type)
  return new TypedValue(type, (outer) => {
    const context = withType(outer, type)
    const { character, integer } = context.syntax
    // A hexadecimal integer may still need a suffix: 0xffffffff is -1 as a 32-bit integer.
    if (value instanceof SpelledInteger && integer) return integer(value.text, context.tools())
    return type.kind === 'character' && character
      ? character(value as string, context.tools())
      : writeLiteral(value, context)
  })
}

/** Returns a value as a bigint, if it is an integer. */
export function integerOf(value: unknown): bigint | undefined {
  if (value instanceof SpelledInteger) return BigInt(value.text)
  return typeof value === 'bigint' || Number.isSafeInteger(value)
    ? BigInt(value as number)
    : undefined
}

/** Converts a value to the type. Returns `undefined` if it is a different kind of value. */
function convertTo(type: Scalar, given: unknown): unknown {
  const value = withoutLayout(given)
  const text = value instanceof MarkedValue ? value.value : value
  switch (type.kind) {
    case 'boolean':
      return typeof value === 'boolean' ? value : undefined
    case 'integer':
      return asInteger(value, type)
    case 'float':
      return asFloat(value, type)
    case 'character': {
      const length =
        typeof text !== 'string' ? 0 : type.bits === 16 ? text.length : [...text].length
      return length === 1 ? text : undefined
    }
    case 'string':
      if (typeof text !== 'string') return undefined
      return value instanceof MarkedValue ? text : given
    case 'date':
      if (typeof value === 'string') return new MarkedValue('date', value)
      return value instanceof Date || typeof text === 'string' ? value : undefined
    case 'function':
      return undefined
  }
}

function asInteger(value: unknown, type: Type<'integer'>): unknown {
  const integer = integerOf(value)
  if (integer === undefined) return undefined
  const size = type.bits === undefined ? undefined : 2n ** BigInt(type.bits)
  const least = type.isUnsigned ? 0n : size && -size / 2n
  const most = size && least! + size - 1n
  if (least !== undefined && integer < least)
    throw typeMismatch(integer, type, `its smallest value is ${least}`)
  if (most !== undefined && integer > most)
    throw typeMismatch(integer, type, `its largest value is ${most}`)
  if (value instanceof SpelledInteger) return value
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer
}

function asFloat(value: unknown, type: Type<'float'>): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint' && !(value instanceof Float))
    return undefined
  const number = Number(value)
  const rounded = type.bits === 32 ? Math.fround(number) : number
  const integer = integerOf(value)
  // Every float rounds fractions, so that is allowed. But a rounded whole number is a different
  // number.
  const isLost = !Number.isFinite(rounded) || (rounded === 0) !== (number === 0)
  if (isLost || (integer !== undefined && BigInt(rounded) !== integer))
    throw typeMismatch(value, type, 'it would be rounded')
  return Number.isInteger(number) ? new Float(number) : number
}
