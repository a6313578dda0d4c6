// Pieces of a generator's TypeScript that know where they need parentheses.

/** From the loosest binding to the tightest. */
export const PRECEDENCE = { choice: 0, comparison: 1, sum: 2, product: 3, prefix: 4, primary: 5 }

export interface Printed {
  code: string
  precedence: number
  /** The value of a constant. */
  value?: unknown
  /** The code for the opposite of a comparison. */
  negation?: string
  /** The arguments of a call of `convert`, which a further conversion adds to. */
  conversion?: string[]
  /** It may be missing, so its members are read with `?.`. */
  isOptional?: boolean
}

export function primary(code: string): Printed {
  return { code, precedence: PRECEDENCE.primary }
}

export function operand({ code, precedence }: Printed, least: number): string {
  return precedence < least ? `(${code})` : code
}

export function call(name: string, ...args: Printed[]): Printed {
  return primary(`${name}(${args.map(({ code }) => code).join(', ')})`)
}

/** `suffix` is a member, a method call or an index. */
export function postfix(of: Printed, suffix: string): Printed {
  return primary(operand(of, PRECEDENCE.primary) + (of.isOptional ? '?' : '') + suffix)
}

export function prefix(sign: string, of: Printed): Printed {
  return { code: sign + operand(of, PRECEDENCE.primary), precedence: PRECEDENCE.prefix }
}

export function infix(left: Printed, rest: string, precedence: number): Printed {
  return { code: `${operand(left, precedence)} ${rest}`, precedence }
}

export function equality(left: Printed, right: string): Printed {
  const [same, other] = ['===', '!=='].map((sign) =>
    infix(left, `${sign} ${right}`, PRECEDENCE.comparison),
  )
  return { ...same!, negation: other!.code }
}
