// Finds the literals among tokens: strings, numbers, booleans and nulls.
import { memoize } from '../../support/collections.ts'
import type { ReaderSettings } from '../../track/language.ts'
import type { CodeValue } from '../../engine/suite-facts.ts'
import { readString } from '../../engine/tokens/strings.ts'
import { insideOf, tokenize, type Token } from '../../engine/tokens/tokenize.ts'
import { keyOfValue, readNumber } from '../values.ts'

/** One token, or several tokens that form one literal. */
export interface Atom extends Token {
  value?: CodeValue
}

/** The operators that concatenate two strings in various languages. */
const JOINT = /^(?:\+\+?|\.\.?|<>|[~&^]|\/\/|\|\|)?[&\\_]?$/

export type AtomReader = (tokens: readonly Token[], text: string) => Atom[]

export const createAtomReader = memoize((settings: ReaderSettings): AtomReader => {
  const words = (['true', 'false', 'null'] as const).flatMap((kind) => {
    const spelling = settings[kind]
    return spelling ? { kind, spelling, size: tokenize(spelling, settings, true).length } : []
  })
  const [minus = '-', after = ''] = (settings.negative ?? '-1').split('1')

  const negatives = [
    [minus, after],
    ['-', ''],
  ]

  /** The value that starts at a token, and how many tokens it takes. */
  const valueAt = (
    tokens: readonly Token[],
    index: number,
    text: string,
  ): [CodeValue | undefined, number] => {
    const token = tokens[index]!
    const previous = tokens[index - 1]
    const isAttached =
      previous?.end === token.start && previous.kind !== 'open' && previous.kind !== 'sign'
    if (token.kind === 'string') return stringAt(tokens, index, text)
    if (token.kind === 'number') return [readNumber(token.text), 1]
    for (const [before, end] of isAttached ? [] : negatives) {
      const number = tokens[index + before!.length]
      const isNegative =
        number?.kind === 'number' &&
        text.startsWith(before + number.text + end, token.start) &&
        readNumber(number.text)
      if (isNegative && 'text' in isNegative)
        return [{ ...isNegative, text: `-${isNegative.text}` }, before!.length + 1 + end!.length]
    }
    const word = words.find(
      ({ spelling, size }) =>
        text.startsWith(spelling, token.start) &&
        tokens[index + size - 1]?.end === token.start + spelling.length,
    )
    return word ? [{ kind: word.kind }, word.size] : [undefined, 1]
  }

  return (tokens, text) => {
    const atoms: Atom[] = []
    for (let index = 0; index < tokens.length;) {
      const token = tokens[index]!
      const [value, size] = valueAt(tokens, index, text)
      const { end } = tokens[(index += size) - 1]!
      const whole = size > 1 && { kind: 'word', end, text: text.slice(token.start, end) }
      atoms.push(value ? ({ ...token, ...whole, value } as Atom) : token)
    }
    return atoms
  }
})

/** Reads a string, with any strings that are joined to it after a newline or a line break. */
function stringAt(
  tokens: readonly Token[],
  index: number,
  text: string,
): [CodeValue | undefined, number] {
  const first = tokens[index]!
  // A prefix, as of a raw string or a regular expression, changes what the characters mean.
  if (/[\w@$#]/.test(text[first.start - 1] ?? '')) return [undefined, 1]
  let content = contentOf(first)
  if (content === undefined) return [linesIn(first), 1]
  let last = index
  for (;;) {
    const next = [1, 2, 3].map((step) => last + step).find((at) => tokens[at]?.kind === 'string')
    const more = next === undefined ? undefined : contentOf(tokens[next]!)
    if (more === undefined) break
    const gap = text.slice(tokens[last]!.end, tokens[next!]!.start)
    const sign = gap.replace(/\s/g, '')
    const isJoined = content.endsWith('\n') || (gap.includes('\n') && /^[^&\\_]/.test(sign))
    if (!JOINT.test(sign) || !isJoined) break
    ;[content, last] = [content + more, next!]
  }
  return [{ kind: 'string', text: content }, last - index + 1]
}

function contentOf(token: Token): string | undefined {
  const hasPlaceholder = /\{\{(?:title|name|number|uuid)\}\}/.test(token.text)
  return token.quoting && !hasPlaceholder ? readString(insideOf(token), token.quoting) : undefined
}

/** The lines between triple quotes, without the indentation that they share. */
function linesIn(token: Token): CodeValue | undefined {
  const lines = /^"""\n([^\\]*)\n[ \t]*"""$/.exec(token.text)?.[1]!.split('\n') ?? []
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)))
  if (margin === 0 || margin === Infinity) return undefined
  return { kind: 'lines', text: lines.map((line) => line.slice(margin)).join('\n') }
}

/** A key that is equal for equal atoms, however a value is written. */
export function keyOfAtom(atom: Atom): string {
  if (atom.value) return keyOfValue(atom.value)
  const isTitle = atom.kind === 'string' && insideOf(atom) === '{{title}}'
  return JSON.stringify(isTitle ? '{{title}}' : atom.text)
}

/** A key that is equal for code that differs only in white space, quotes and trailing commas. */
export function codeKeyOfAtoms(atoms: readonly Atom[]): string {
  return atoms
    .filter(({ text }, index) => text !== ',' || atoms[index + 1]?.kind !== 'close')
    .map(keyOfAtom)
    .join(' ')
}
