// Reads the values of literals from syntax nodes.
import type { SyntaxNode } from '../support/grammar.ts'
import { getOwn } from '../support/values.ts'
import type { CodeValue, LiteralKind, SuiteFacts } from '../engine/suite-facts.ts'

export const isComment = ({ type }: SyntaxNode): boolean => type.includes('comment')

/** The reader returns `undefined` if a node is not a literal, or if its value is not certain. */
export function createValueReader({
  literals,
  wrappers = [],
}: SuiteFacts): (node: SyntaxNode) => CodeValue | undefined {
  const known = new WeakMap<SyntaxNode, CodeValue | undefined>()
  const read = (node: SyntaxNode | undefined, as?: LiteralKind): CodeValue | undefined => {
    if (!node) return undefined
    if (as) return readAs(node, as)
    if (!known.has(node)) known.set(node, readNode(node))
    return known.get(node)
  }
  const readNode = (node: SyntaxNode): CodeValue | undefined => {
    const reader = node.named ? getOwn(literals, node.type) : undefined
    if (reader) return typeof reader === 'function' ? reader(node, read) : readAs(node, reader)
    const [first, second, third] = node.children
    if (first?.type === '-' && second && !third) return negate(read(second))
    const [only, ...others] = wrappers.includes(node.type) ? partsOf(node) : []
    return others.length === 0 ? read(only) : undefined
  }
  const readAs = (node: SyntaxNode, kind: LiteralKind): CodeValue | undefined => {
    if (kind === 'null' || kind === 'absent') return { kind }
    if (kind === 'boolean') return { kind: node.text.toLowerCase() === 'true' ? 'true' : 'false' }
    if (kind === 'number') return readNumber(node.text)
    if (kind === 'string' || kind === 'symbol') {
      const isBare = kind === 'symbol' && !/["']/.test(node.text)
      const text = isBare ? node.text.trim().replace(/^:|:$/, '') : readText(node)
      return text === undefined ? undefined : { kind, text }
    }
    // `[0; 3]` and `[1, , 2]` are not lists of two items.
    const isGap = (child: SyntaxNode, index: number): boolean =>
      child.type === ',' && !node.children[index - 1]?.named
    if (node.children.some((child, index) => child.type === ';' || isGap(child, index)))
      return undefined
    const parts = partsOf(node)
    const values = (kind === 'object' ? parts.flatMap(pairOf) : parts).map((part) => read(part))
    if (!values.every((value) => value !== undefined)) return undefined
    if (kind !== 'object') return { kind, items: values }
    return { kind, entries: parts.map((_, index) => [values[2 * index]!, values[2 * index + 1]!]) }
  }
  return read
}

/** A key that is equal for equal values. */
export function keyOfValue(value: CodeValue, ignoresKeyOrder = false): string {
  if ('text' in value) return `${value.kind}${JSON.stringify(value.text)}`
  const inner = (item: CodeValue): string => keyOfValue(item, ignoresKeyOrder)
  if ('items' in value) return `${value.kind}[${value.items.map(inner).join()}]`
  if (!('entries' in value)) return value.kind
  const entries = value.entries.map((entry) => entry.map(inner).join(':'))
  return `{${(ignoresKeyOrder ? entries.sort() : entries).join()}}`
}

function partsOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((child) => child.named && !isComment(child))
}

function pairOf(node: SyntaxNode): (SyntaxNode | undefined)[] {
  const parts = partsOf(node)
  return parts.length === 2 ? parts : [undefined]
}

function negate(value: CodeValue | undefined): CodeValue | undefined {
  const isNumber = value?.kind === 'integer' || value?.kind === 'float' || value?.kind === 'bigint'
  return isNumber && !value.text.startsWith('-') ? { ...value, text: `-${value.text}` } : undefined
}

export function readNumber(spelling: string): CodeValue | undefined {
  const text = spelling.replaceAll('_', '')
  // A leading zero means octal in some languages, so it is accepted only before a single digit.
  if (/^(?:0*\d|[1-9]\d*|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(text))
    return { kind: 'integer', text: String(BigInt(text)) }
  const isFloat = /^(?:\d+\.\d*|\.\d+|\d+(?=e))(?:e[+-]?\d+)?$/i.test(text)
  return isFloat ? { kind: 'float', text: String(Number(text)) } : undefined
}

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f', '0': '\0' }

function readText(node: SyntaxNode): string | undefined {
  const [, opening] = /^(:?["'`])(?!["'`]{2})/.exec(node.text) ?? []
  if (opening === undefined || !node.text.endsWith(opening.at(-1)!)) return undefined
  const escapes: SyntaxNode[] = []
  const isPlain = (part: SyntaxNode): boolean => {
    if (part.type === 'escape_sequence') return escapes.push(part) > 0
    const isText = !part.named || /content|fragment|_start$|_end$/.test(part.type)
    return isText && part.children.every(isPlain)
  }
  if (!node.children.every(isPlain)) return undefined

  let text = ''
  let at = opening.length
  for (const escape of [...escapes, undefined]) {
    const plain = node.text.slice(at, escape ? escape.start - node.start : -1)
    const meaning = escape ? decode(escape.text.slice(1)) : ''
    if (meaning === undefined || plain.includes('\\')) return undefined
    text += plain + meaning
    at = (escape?.end ?? 0) - node.start
  }
  return text
}

function decode(escape: string): string | undefined {
  if (/^[\\'"`$#]$/.test(escape)) return escape
  // Above 7F, `\x` is a byte in some languages and a character in others.
  const [, ...digits] =
    /^(?:u\{([\da-f]{1,6})\}|u([\da-f]{4}|[\da-f]{8})|x([0-7][\da-f]))$/i.exec(escape) ?? []
  const point = parseInt(digits.join(''), 16)
  return point <= 0x10ffff ? String.fromCodePoint(point) : getOwn(ESCAPES, escape)
}
