import { getOwn } from '../../support/values.ts'

/**
 * From the lowest (loosest) to the highest. The languages agree on this order wherever it matters.
 */
const PRECEDENCES = [
  /** A function, or a conditional without parentheses. */
  'loosest',
  'or',
  'and',
  /** Python's `not x`. */
  'not',
  'comparison',
  /** String concatenation that has its own operator, such as `..`. */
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
  /** A string, a list or any other literal except a number. */
  'literal',
  /** A name, a call, a member, or anything in parentheses. */
  'primary',
] as const

/** How tightly code binds. */
export type Precedence = (typeof PRECEDENCES)[number]

/** Code with its precedence. If `precedence` is missing, it is read from the text. */
export interface Printed {
  text: string
  precedence?: Precedence
}

/**
 * For each binary operator: its precedence, then the lowest precedence that its left and its right
 * operand can have without parentheses.
 */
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

/** The precedences of a binary operator of any of the languages, and of its operands. */
export function operatorPrecedences(sign: string): (typeof OPERATORS)[string] | undefined {
  return getOwn(OPERATORS, sign)
}

export function isLooser(precedence: Precedence, than: Precedence): boolean {
  return PRECEDENCES.indexOf(precedence) < PRECEDENCES.indexOf(than)
}

/** Converts the result of a syntax function to `Printed`. A plain string gets `precedence`. */
export function printed(code: string | Printed, precedence?: Precedence): Printed {
  return typeof code === 'string' ? { text: code, precedence } : code
}

/** The part of `SyntaxTools` that adds parentheses. */
export interface OperandTools {
  /**
   * Puts code in parentheses if its precedence is lower than `loosest`. The default is the syntax's
   * `loosestReceiver`, which makes it safe to add a member access to the result.
   */
  operand(code: string, loosest?: Precedence): string
  /** `left sign right`, with the parentheses that each side needs. */
  infix(left: string, sign: string, right: string): Printed
}
