// Holes for the generic reader, where a test contains data as raw text: as a bare word, or inside
// quotes whose escapes are unknown.
import { memoize } from '../support/collections.ts'
import { withoutLayout } from '../engine/code/marked-value.ts'
import { apply, constant, evaluate, operandsOf, type DataExpression } from './expression.ts'
import { mergeCandidates } from './holes.ts'
import type { Hole, TermSample, SearchContext } from './model.ts'
import { costOf, isSupportedLiteral } from './evidence.ts'

/** The punctuation that may be written without escaping: in a word, and inside quotes. */
const [IN_WORD, IN_QUOTES] = [/^[-+.:/]*$/, /^[^\\$`{]*$/]

const CHANGES = ['lower', 'upper', 'capitalize', 'concat', 'joinWords', 'joinLines']

/** The expressions to try: the data itself, and the few conversions that are common in raw text. */
const textsOf = memoize(({ scalars }: SearchContext): DataExpression[] =>
  scalars.filter((expression) => {
    const [inner] = operandsOf(expression)
    const isChange = expression.kind === 'operation' && CHANGES.includes(expression.name)
    return costOf(isChange ? inner! : expression) === 0
  }),
)

export function rawTextHole(
  samples: readonly TermSample[],
  search: SearchContext,
): Hole | undefined {
  if (!search.isGeneric || samples.some(({ term }) => term.value?.kind === 'lines'))
    return undefined
  const texts = samples.map(({ term }) => search.text.slice(term.start, term.end))
  if (texts.some((text) => text.includes('{{'))) return undefined
  const { term } = samples[0]!
  const isQuoted =
    samples.every(({ term }) => term.type === 'string') && samples.some(({ term }) => !term.value)
  const isWord = (index: number): boolean =>
    samples[index]!.term.children.length === 0 && samples[index]!.term.type !== 'string'
  if (!isQuoted && !samples.some((_, index) => isWord(index))) return undefined

  const holeFor = (expression: DataExpression): Hole | [] => {
    const values: string[] = []
    for (const [index, { scope, term: own }] of samples.entries()) {
      const value = withoutLayout(evaluate(expression, scope))
      if (typeof value !== 'string' && !(isQuoted && typeof value === 'number')) return []
      const isLiteral = own.value?.kind === 'string' && own.value.text === value
      if (!(isQuoted ? texts[index]!.includes(String(value)) : isLiteral || texts[index] === value))
        return []
      values.push(String(value))
    }
    if (!isSupportedLiteral(expression, samples)) return []
    const signsOf = (some: readonly string[]): string =>
      [...new Set(some.join('').replace(/\w/g, ''))].sort().join('')
    // A future heredoc may have more lines than the existing ones.
    const signs = signsOf([...values, isQuoted && texts[0]!.includes('\n') ? '\n' : ''])
    const withSigns = (name: 'word' | 'unescaped'): DataExpression =>
      apply(name, expression, ...(signs ? [constant(signs)] : []))
    if (!isQuoted) {
      const span = { start: term.start, end: term.end }
      if (!values.every((_, index) => isWord(index)))
        return { ...span, expression: apply('bare', expression) }
      return IN_WORD.test(signs) ? { ...span, expression: withSigns('word') } : []
    }
    // The text around the value must be the same in every test.
    const model = values.findIndex(Boolean)
    const at = model < 0 ? 1 : texts[model]!.indexOf(values[model]!, 1)
    const [before, after] = [
      texts[model]?.slice(0, at),
      texts[model]?.slice(at + values[model]!.length),
    ]
    const fits =
      model >= 0 && texts.every((text, index) => text === before + values[index]! + after)
    const start = term.start + at
    return fits &&
      IN_QUOTES.test(signs) &&
      (/^.{0,4}$|^\n\n\w+$/.test(before! + after!) || new Set(values).size > 1)
      ? { start, end: start + values[0]!.length, expression: withSigns('unescaped') }
      : []
  }
  return mergeCandidates(textsOf(search).flatMap(holeFor))
}
