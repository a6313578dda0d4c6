// Reads the literals in a suite, for `adopt`. A call such as `List.of(1)` counts as a literal only
// if the target would write the value in that way.
import type { CodeValue, LiteralReader, SuiteFacts } from '../../../engine/suite-facts.ts'
import { fieldOf, type SyntaxNode } from '../../../support/grammar.ts'
import { concatenationWith, namedChildren } from '../../shared/nodes.ts'

const ESCAPES: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  '\n': '',
}

const integer: LiteralReader = (node, read) => {
  const isLong = /l$/i.test(node.text)
  const value = read({ ...node, text: node.text.replace(/l$/i, '') }, 'number')
  if (value?.kind !== 'integer') return undefined
  // In hex and binary, the top bit is the sign.
  const isDecimal = node.type === 'decimal_integer_literal'
  if (!isDecimal && BigInt(value.text) >= 2n ** (isLong ? 63n : 31n)) return undefined
  return isLong ? { kind: 'bigint', text: value.text } : value
}

/**
 * Reads `List.of(..)`, `Set.of(..)` and `Map.of(..)`. `Arrays.asList` returns a mutable list, so it
 * counts only for a list with null, which `List.of` refuses.
 */
const factory: LiteralReader = (node, read) => {
  const callee = calleeOf(node)
  const items = namedChildren(fieldOf(node, 'arguments')).map((argument) => read(argument))
  if (!items.every((item) => item !== undefined)) return undefined
  const hasNull = items.some(({ kind }) => kind === 'null')
  if (callee === (hasNull ? 'Arrays.asList' : 'List.of')) return { kind: 'list', items }
  if (hasNull) return undefined
  if (callee === 'Set.of') return { kind: 'set', items }
  if (callee !== 'Map.of') return undefined
  const entries = items.flatMap((key, at): [CodeValue, CodeValue][] =>
    at % 2 ? [] : [[key, items[at + 1]!]],
  )
  return items.length % 2 === 0 ? { kind: 'object', entries } : undefined
}

export const literals: SuiteFacts['literals'] = {
  string_literal: ({ text }) => ({
    kind: 'string',
    text: decodeEscapes(text.startsWith('"""') ? readTextBlock(text) : text.slice(1, -1)),
  }),
  character_literal: ({ text }) => ({ kind: 'symbol', text: decodeEscapes(text.slice(1, -1)) }),
  binary_expression: concatenationWith('+'),
  decimal_integer_literal: integer,
  hex_integer_literal: integer,
  binary_integer_literal: integer,
  decimal_floating_point_literal(node, read) {
    const digits = node.text.replace(/d$/i, '')
    return read({ ...node, text: /[.e]/i.test(digits) ? digits : `${digits}.0` }, 'number')
  },
  true: 'boolean',
  false: 'boolean',
  null_literal: 'null',
  method_invocation: factory,
}

/** The text before a call's arguments, such as `List.of` or `asList`. */
function calleeOf(call: SyntaxNode): string {
  return [fieldOf(call, 'object')?.text, fieldOf(call, 'name')?.text].filter(Boolean).join('.')
}

function decodeEscapes(text: string): string {
  return text.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (_, hex?: string, octal?: string, char: string = '') =>
      hex || octal
        ? String.fromCharCode(hex ? parseInt(hex, 16) : parseInt(octal!, 8))
        : (ESCAPES[char] ?? char),
  )
}

/**
 * The text of a text block, without trailing spaces, and without the indentation that its lines
 * share with its closing quotes.
 */
function readTextBlock(block: string): string {
  const lines = block.slice(0, -3).split(/\r?\n/).slice(1)
  const counted = lines.filter((line, index) => line.trim() || index === lines.length - 1)
  const margin = Math.min(...counted.map((line) => line.length - line.trimStart().length))
  return lines.map((line) => line.slice(margin).trimEnd()).join('\n')
}
