// Learns how each character is written in a string, from the literals that match their exercise's
// data.
import { isObject, stringify } from '../../../support/values.ts'
import { fullDescription } from '../../../track/cases/case.ts'
import type { StringSettings } from '../../../track/language.ts'
import { riskyPair } from '../../../engine/tokens/strings.ts'
import { insideOf } from '../../../engine/tokens/tokenize.ts'
import type { Quoting } from '../../../languages/derived/lexicons.ts'
import type { TokenizedSuite } from './samples.ts'

const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', f: '\f', v: '\v' }
const UNICODE = /^(?:[ux]\{([\da-f]{1,5})\}|u([\da-f]{4}))/i
/**
 * Characters that may start an interpolation. A test still passes if its title is interpolated, so
 * titles are no evidence that these are plain.
 */
const SIGILS = /[$@%&#`[\]{}\\]/

interface Spelling {
  char: string
  text: string
  /** The format of the escape, if it is a Unicode escape. */
  unicode?: string
}

/** Decodes a literal with the common escapes. The guess counts only if it matches the data. */
function guessMeaning(
  inside: string,
  { escape = '\\', signsOnly }: Quoting,
): Spelling[] | undefined {
  const spellings: Spelling[] = []
  for (let at = 0; at < inside.length; at += spellings.at(-1)!.text.length) {
    const char = String.fromCodePoint(inside.codePointAt(at)!)
    const next = inside[at + 1] ?? ''
    const point = char === escape && !signsOnly ? UNICODE.exec(inside.slice(at + 1, at + 10)) : null
    if (char !== escape) spellings.push({ char, text: char })
    else if (point) {
      const unicode = char + next + (point[1] ? '{X}' : 'XXXX')
      spellings.push({
        char: String.fromCodePoint(parseInt(point[1] ?? point[2]!, 16)),
        text: char + point[0],
        unicode,
      })
    } else {
      const meaning = /[^\w\s]/.test(next) ? next : signsOnly ? undefined : CONTROLS[next]
      if (meaning === undefined) return undefined
      spellings.push({ char: meaning, text: char + next })
    }
  }
  return spellings
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value, ...value.split(/(?<=\n)/)]
  if (isObject(value)) return [...Object.keys(value), ...Object.values(value).flatMap(textsIn)]
  if (!Array.isArray(value)) return []
  const joined = ['\n', ' ', ',', ', '].map((glue) =>
    value.filter((item) => typeof item !== 'object').join(glue),
  )
  return [
    ...joined,
    `${joined[0]}\n`,
    ...value.flatMap(textsIn).flatMap((text) => [text, `${text}\n`]),
  ]
}

/**
 * The kinds of string, the most common first. A kind that never matches a case is read but not
 * written.
 */
export function deriveStrings(
  samples: readonly TokenizedSuite[],
  quotings: readonly Quoting[],
): StringSettings[] {
  const seen = new Map(
    quotings.map((quoting) => [quoting, [] as { spellings: Spelling[]; isTitle: boolean }[]]),
  )
  const used = new Set<unknown>()
  for (const { cases, tokens, text: source } of samples) {
    const data = new Set(
      cases.flatMap(({ input, expected }) => [
        ...textsIn(input),
        ...textsIn(expected),
        stringify(expected),
      ]),
    )
    const titles = new Set(
      cases.flatMap((item) => [item.description, ...item.groups, fullDescription(item)]),
    )
    for (const token of tokens) {
      const quoting = token.quoting as Quoting | undefined
      used.add(quoting)
      if (!quoting || quoting.isReadOnly || /[\w@$#]/.test(source[token.start - 1] ?? '')) continue
      const spellings = guessMeaning(insideOf(token), quoting)
      const text = spellings?.map(({ char }) => char).join('') ?? ''
      if (text && (data.has(text) || titles.has(text)))
        seen.get(quoting)!.push({ spellings: spellings!, isTitle: !data.has(text) })
    }
  }
  const dataCount = (quoting: Quoting): number =>
    seen.get(quoting)!.filter(({ isTitle }) => !isTitle).length
  const kinds = quotings.filter((quoting, index) => index === 0 || used.has(quoting))
  return kinds
    .toSorted((a, b) => dataCount(b) - dataCount(a))
    .map((quoting) => {
      const { quote, end, escape } = quoting
      if (seen.get(quoting)!.length === 0 && quoting !== quotings[0]) return { quote, end, escape }
      const [plain, pairs, escapes] = [
        new Set<string>(),
        new Set<string>(),
        new Map<string, string>(),
      ]
      let unicode: string | undefined
      for (const { spellings, isTitle } of seen.get(quoting)!) {
        for (const [index, { char, text, unicode: format }] of spellings.entries()) {
          if (format) unicode ??= format
          if (text !== char)
            escapes.set(char, format && char > '\x7f' && !/[\p{C}\p{Z}]/u.test(char) ? '' : text)
          else if (/[^\p{ASCII}\p{C}\p{Z}]/u.test(char)) unicode = 'plain'
          else if (/[!-/:-@[-`{-~]/.test(char) && !(isTitle && SIGILS.test(char))) {
            plain.add(char)
            pairs.add(riskyPair(char, spellings[index + 1]?.text[0]) ?? '')
          }
        }
      }
      // A sigil that the suites escape anywhere is special, even if it is unescaped elsewhere.
      for (const char of escapes.keys()) if (/[$@%&`[{]/.test(char)) plain.delete(char)
      const known = [...escapes].filter(([char, text]) => text && char.length === 1).sort()
      return {
        ...{ quote, end, escape, unicode },
        plain: [...plain].sort().join(''),
        pairs: [...pairs].filter((pair) => plain.has(pair[0]!)).sort(),
        escapes: Object.fromEntries(known),
      }
    })
}
