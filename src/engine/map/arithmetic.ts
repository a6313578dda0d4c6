// Evaluates the arithmetic that a pattern does on data, without losing precision.
import { TrackgenError } from '../../support/problem.ts'
import { Float, getOwn, stringify } from '../../support/values.ts'
import type { Syntax } from '../code/syntax.ts'

// These also work on bigints, which TypeScript's types cannot express.
const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
}

/**
 * A size limit, because the numbers come from untrusted data. Python reads at most 4,300 digits.
 */
const MAX_DIGITS = 4000
const TOO_LARGE = `has more than ${MAX_DIGITS} digits`
const HINT = 'Calculate the value in "values" or "as", or exclude the case.'

/**
 * An integer larger than 2^53 that is written in a pattern or calculated by one. Unlike a `bigint`
 * from the data, it does not turn every later result into a `bigint`.
 */
class LargeInteger {
  readonly value: bigint

  constructor(value: bigint) {
    this.value = value
  }
}

/** The value of an integer literal, for `calculate` or `asData`. */
export function readInteger(digits: string): unknown {
  if (Number.isSafeInteger(Number(digits))) return Number(digits)
  if (digits.length <= MAX_DIGITS) return new LargeInteger(BigInt(digits))
  throw new TrackgenError(`The integer ${digits.slice(0, 12)}... ${TOO_LARGE}.`, { hint: HINT })
}

/** Converts a result of `readInteger` or `calculate` to a value that can be written. */
export function asData(result: unknown, syntax: Syntax): unknown {
  if (!(result instanceof LargeInteger)) return result
  const { value } = result
  // In a language whose integers are floats, such as JavaScript, use a float if it is exact.
  const number = Number(value)
  return !syntax.float && String(number) === String(value) && BigInt(number) === value
    ? number
    : value
}

/** Applies an operator to two data values. A float stays a float, and an integer stays exact. */
export function calculate(left: unknown, operator: string, right: unknown): unknown {
  if (typeof left === 'string' && typeof right === 'string' && operator === '+') return left + right
  const sides = [left, right].map((side) => (side instanceof LargeInteger ? side.value : side))
  const refuse = (cause: string): never => {
    const sum = sides.map((side) => stringify(side).replace(/(?<=\d{40})\d+/, '...'))
    const message = `A pattern cannot calculate ${sum.join(` ${operator} `)}: ${cause}.`
    throw new TrackgenError(message, { hint: HINT })
  }
  const operate = getOwn(OPERATIONS, operator) ?? refuse('only arithmetic can be done on data')
  const isNumber = (side: unknown): boolean =>
    ['number', 'bigint'].includes(typeof side) || side instanceof Float
  if (!sides.every(isNumber)) refuse('both sides must be numbers')
  const rounded = operate(Number(sides[0]), Number(sides[1]))
  const isBig = [left, right].some((side) => typeof side === 'bigint')

  const isWhole = (side: unknown): boolean =>
    typeof side === 'bigint' || (isBig ? Number.isInteger(side) : Number.isSafeInteger(side))
  if (!sides.every(isWhole)) {
    if (isBig) refuse('a float would round the big integer')
    const isFloat = sides.some((side) => side instanceof Float)
    return isFloat && Number.isInteger(rounded) ? new Float(rounded) : rounded
  }

  const [a, b] = sides.map((side) => BigInt(side as number)) as [bigint, bigint]
  if (b === 0n && /^[/%]$/.test(operator)) refuse('it divides by zero')
  // Estimate the size of a power first, because calculating it could use up all memory. `growth` is
  // the least number of digits that each factor adds.
  const growth = a * a > 1n ? Math.max(digitsOf(a) - 1, Math.log10(2)) : 0
  if (operator === '**' && growth * Number(b) > MAX_DIGITS) refuse(`the result ${TOO_LARGE}`)
  if (operator === '/' ? a % b !== 0n : operator === '**' && b < 0n) {
    const keepsFraction = Number.isFinite(rounded) && !Number.isInteger(rounded)
    if (keepsFraction || (operator === '**' && a * a === 1n)) return rounded
    refuse('the result is not an integer, and a float would lose its fraction')
  }
  const exact = operate(a as never, b as never) as unknown as bigint
  if (digitsOf(exact) > MAX_DIGITS) refuse(`the result ${TOO_LARGE}`)
  if (isBig) return exact
  if (!Number.isSafeInteger(Number(exact))) return new LargeInteger(exact)
  return Object.is(rounded, -0) && exact === 0n ? rounded : Number(exact)
}

function digitsOf(value: bigint): number {
  return String(value < 0n ? -value : value).length
}
