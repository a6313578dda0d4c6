// Decides where code needs parentheses. Code that the engine prints carries its precedence.
// Literals and the code that a generator writes are plain text, so their precedence is read from
// the text.
import {
  operatorPrecedences,
  isLooser,
  type OperandTools,
  type Precedence,
  type Printed,
} from './precedence.ts'

const STRING_OR_COMMENT =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`| ?(?:--\[\[.*?]]|\/\*.*?\*\/)/gs

const REGULAR_EXPRESSION = /^\/(?:[^/\\]|\\.)+\//

/**
 * For each precedence, a pattern that detects it in the result of `outlineOf`. The lowest comes
 * first.
 */
const PRECEDENCE_PATTERNS: [Precedence, RegExp][] = [
  ['loosest', /=>|\?\?|\s(?:->|\?:?|=)\s|^(?:\||(?:lambda|if|fn|function|move|yield)\b)|\sif\s/],
  ['or', /\|\||\sor\s/],
  ['and', /&&|\sand\s/],
  ['not', /^not\s/],
  // Bitwise operators count as comparisons, because some languages give them an even lower
  // precedence.
  ['comparison', /[=!~]=|[<>]=|\s(?:[<>]+|[&|]|in|is|instanceof)\s|^[\w$]+[<>][\w$]+$/],
  ['join', /\s\.\s|\.\./],
  ['sum', /[\w)\]}']\s*(?:\+|-(?!>))/],
  ['product', /[\w)\]}']\s*(?:\*(?!\*)|[/%])/],
  ['cast', /\sas\s/],
  ['negativeNumber', /^-0$/],
  ['prefix', /^(?:[-+!~#&*]|(?:await|typeof|clone)\s|\(\) ?[\w$']|\(\) [-([])/],
  ['power', /\*\*|\^/],
  ['number', /^0$/],
  ['new', /^new\s/],
  ['literal', /^(?:''|\[]|\{}|nil|true|false)$/],
]

/** The tools that add parentheses. `known` lists the operands whose precedence is already known. */
export function operandTools(
  loosestReceiver: Precedence = 'primary',
  known: readonly Printed[] = [],
): OperandTools {
  const operand = (code: string, loosest = loosestReceiver): string => {
    const precedence = known.find(({ text }) => text === code)?.precedence ?? readPrecedence(code)
    return isLooser(precedence, loosest) ? `(${code})` : code
  }
  const infix = (left: string, sign: string, right: string): Printed => {
    const binding = operatorPrecedences(sign)
    const [a, b] = [operand(left, binding?.left), operand(right, binding?.right)]
    return { text: `${a} ${sign} ${b}`, precedence: binding?.precedence ?? 'loosest' }
  }
  return { operand, infix }
}

/**
 * The lowest precedence that code can have, without parentheses, between two pieces of a
 * generator's text.
 */
export function loosestBetween(before: string, after: string, receiver: Precedence): Precedence {
  const line = before.slice(before.lastIndexOf('\n') + 1)
  if (/['"`]/.test(line.replace(STRING_OR_COMMENT, ''))) return 'loosest'
  if (/^(?:(?:\??\.|->)[A-Za-z_]|:\w+\(|[[(])/.test(after)) return receiver
  const needs = [
    line.endsWith('-') ? 'number' : undefined,
    /(?:[!~#&*]|\bawait )$/.test(line) ? 'prefix' : undefined,
    /^ as /.test(after) ? 'cast' : undefined,
    operatorPrecedences(/(?:^| )(\S+) $/.exec(line)?.[1] ?? '')?.right,
    operatorPrecedences(/^ (\S+) /.exec(after)?.[1] ?? '')?.left,
  ] as const
  return needs.reduce<Precedence>((a, b) => (b && isLooser(a, b) ? b : a), 'loosest')
}

function readPrecedence(code: string): Precedence {
  const outline = outlineOf(code)
  return PRECEDENCE_PATTERNS.find(([, sign]) => sign.test(outline))?.[0] ?? 'primary'
}

/** Returns the code with its strings and brackets emptied, and with every number replaced by 0. */
function outlineOf(code: string): string {
  let depth = 0
  let outline = ''
  for (const char of code
    .replace(REGULAR_EXPRESSION, '[]')
    .replace(STRING_OR_COMMENT, (text) => (/^['"`]/.test(text) ? "''" : ''))) {
    if (')]}'.includes(char)) depth--
    if (depth <= 0) outline += char
    if ('([{'.includes(char)) depth++
  }
  return outline
    .replace(/(?<![\w$])\d\w*(?:\.\d\w*)?(?:(?<=\de)[-+]\d+)?/g, '0')
    .replace(/^%[wi]\[]|^->\(\) \{}/, '[]')
    .trim()
}
