import { own } from '../../support/values.ts'

/** From the loosest to the tightest. The languages agree on this order wherever it matters. */
const PRECEDENCES = [
  /** A function, or a conditional without parentheses. */
  'loosest',
  'or',
  'and',
  /** Python's `not x`. */
  'not',
  'comparison',
  /** Strings joined by an operator of their own, such as `..`. */
  'join',
  'sum',
  'product',
  /** `x as f64`. */
  'cast',
  /** `-x`, `#x`, `&x`, `(int) x`. */
  'prefix',
  'power',
  'negativeNumber',
  'number',
  'new',
  /** A string, a list or another literal that is no number. */
  'literal',
  /** A name, a call, a member, or anything in parentheses. */
  'primary',
] as const

/** How tightly code binds. */
export type Precedence = (typeof PRECEDENCES)[number]

/** Code that knows how tightly it binds. Without `precedence`, that is read from its text. */
export interface Printed {
  text: string
  precedence?: Precedence
}

/** Each binary operator's own precedence, then the loosest code that can stand left and right of it. */
const OPERATORS = Object.fromEntries(
  (
    [
      ['|| or', 'or', 'or', 'or'],
      ['&& and', 'and', 'and', 'and'],
      // Languages disagree on what a chain of comparisons means.
      ['== != === !== ~= < <= > >=', 'comparison', 'join', 'join'],
      ['. .. <>', 'join', 'join', 'join'],
      ['+ -', 'sum', 'sum', 'product'],
      ['* / // %', 'product', 'product', 'cast'],
      ['** ^', 'power', 'number', 'prefix'],
    ] satisfies [string, Precedence, Precedence, Precedence][]
  ).flatMap(([signs, precedence, left, right]) =>
    signs.split(' ').map((sign) => [sign, { precedence, left, right }]),
  ),
)

/** How an operator binds, by its sign in any of the languages. */
export function bindingOf(sign: string): (typeof OPERATORS)[string] | undefined {
  return own(OPERATORS, sign)
}

export function isLooser(precedence: Precedence, than: Precedence): boolean {
  return PRECEDENCES.indexOf(precedence) < PRECEDENCES.indexOf(than)
}

/** What a syntax function returned. A plain string gets `precedence`, if the engine knows it. */
export function printed(code: string | Printed, precedence?: Precedence): Printed {
  return typeof code === 'string' ? { text: code, precedence } : code
}

/** The part of `SyntaxTools` that adds parentheses. */
export interface OperandTools {
  /**
   * Puts code in parentheses if it binds more loosely than `loosest`. By default that is the
   * syntax's `loosestReceiver`, so that a member can follow.
   */
  operand(code: string, loosest?: Precedence): string
  /** `left sign right`, with the parentheses that each side needs. */
  infix(left: string, sign: string, right: string): Printed
}
