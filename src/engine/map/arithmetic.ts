import { TrackgenError } from '../../support/problem.ts'
import { Float, own, stringify } from '../../support/values.ts'

// They serve bigints too, which TypeScript has no type to say.
const OPERATIONS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '**': (left, right) => left ** right,
}

/** Works out what a pattern does to data. A float stays a float, and a big integer stays exact. */
export function calculate(left: unknown, operator: string, right: unknown): unknown {
  const sides = [left, right]
  const operate = own(OPERATIONS, operator)
  if (typeof left === 'string' && typeof right === 'string' && operator === '+') return left + right
  if (operate && sides.every((side) => typeof side === 'number' || side instanceof Float)) {
    const result = operate(Number(left), Number(right))
    const isFloat = sides.some((side) => side instanceof Float)
    return isFloat && Number.isInteger(result) ? new Float(result) : result
  }
  const isWhole = (side: unknown): boolean => typeof side === 'bigint' || Number.isInteger(side)
  if (operate && sides.every(isWhole) && /^[-+*]$/.test(operator))
    return operate(BigInt(left as number) as never, BigInt(right as number) as never)
  throw new TrackgenError(
    `A pattern cannot work out ${stringify(left)} ${operator} ${stringify(right)}.`,
  )
}
