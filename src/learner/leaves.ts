// The holes that take the place of one literal or name.
import { camel, pascal, snake } from '../support/words.ts'
import { Code } from '../engine/code/code.ts'
import { withoutLayout } from '../engine/code/marked.ts'
import { termsIn, type Term } from '../reader/terms.ts'
import { isPseudoCode } from './lesson.ts'
import { derive, kindOf, leavesOf, valueAt, type Source } from './sources.ts'
import type { Example, Hole, Lesson, Sample } from './template.ts'

/** Each gives only the characters of a name, so data cannot become other code through it. */
const STYLES: Record<string, (text: string) => string> = {
  'snake($)': snake,
  'camel($)': camel,
  'pascal($)': pascal,
  'snake($).toUpperCase()': (text) => snake(text).toUpperCase(),
}

const FUNCTION = /function_(?:def|expr)|anonymous_function|lambda|arrow|closure|^block$/

export function areAlike(samples: readonly Sample[]): boolean {
  return samples.every(({ term }) => term.key === samples[0]!.term.key)
}

/** Where a variable counts as its value, this is the value's text, and the node's is only the name. */
function textOf({ start, end }: Term, { text }: Lesson): string {
  return text.slice(start, end)
}

/** A key, or a word in a list of words: it has a value, but no other literal can stand in its place. */
function isBare(term: Term, lesson: Lesson): boolean {
  const { value } = term
  return (
    (value?.kind === 'string' || value?.kind === 'symbol') && textOf(term, lesson) === value.text
  )
}

export function valueHole(samples: readonly Sample[], lesson: Lesson): Hole | undefined {
  const { term } = samples[0]!
  if (!samples.every((sample) => sample.term.value) || isBare(term, lesson)) return undefined
  if (lesson.spellsOut && samples.some((sample) => sample.term.children.length > 0))
    return undefined
  const isConfirmed = !areAlike(samples)
  const found = lesson.spellers(samples, term.children.length > 0 ? lesson.sources : lesson.scalars)
  // One old test whose letters differ from its case's is odd, and teaches no conversion.
  const isNeeded = (source: Source): boolean =>
    samples.filter(
      ({ scope }) =>
        leavesOf(source.get(scope)).join() !== leavesOf(valueAt(scope, source.path)).join(),
    ).length *
      3 >=
    samples.length
  const sources = found.filter(
    (source) =>
      (isConfirmed || (!source.isFarFetched && source.path[0] !== 'property')) &&
      (!source.isLossy || isNeeded(source)),
  )
  if (sources.length === 0) return undefined
  if (term.value?.kind !== 'lines')
    return { kind: 'value', start: term.start, end: term.end, sources, samples }
  // The lines lie between the one that opens the heredoc and the one that ends it.
  const text = textOf(term, lesson)
  const start =
    term.start +
    Math.min(
      ...text
        .split('\n')
        .slice(1, -1)
        .filter((line) => line.trim())
        .map((line) => line.search(/\S/)),
      text.indexOf('\n', 1) - 1,
    ) +
    1
  return { kind: 'value', start, end: term.start + text.lastIndexOf('\n'), sources, samples }
}

/** A call's only argument, which is left out where it would be an empty list: `new Set()`. */
export function omittedHole(examples: readonly Example[], lesson: Lesson): Hole | undefined {
  const isCall = ({ terms }: Example): boolean =>
    terms.length <= 3 && terms[0]!.type === '(' && terms.at(-1)!.type === ')'
  const given = examples.filter(({ terms }) => terms.length === 3)
  const omitted = examples.filter(({ terms }) => terms.length === 2)
  if (!examples.every(isCall) || given.length === 0 || omitted.length === 0) return undefined
  const hole = valueHole(
    given.map(({ terms, scope }) => ({ term: terms[1]!, scope })),
    lesson,
  )
  if (hole?.kind !== 'value') return undefined
  const isEmpty = (value: unknown): boolean => Array.isArray(value) && value.length === 0
  const sources = hole.sources
    .filter((source) =>
      examples.every((example) => isEmpty(source.get(example.scope)) === omitted.includes(example)),
    )
    .map((source) =>
      derive(source, `${source.code}.length > 0 ? ${source.code} : raw('')`, (value) =>
        isEmpty(value) ? new Code('') : value,
      ),
    )
  const { terms } = examples[0]!
  return sources.length > 0
    ? { ...hole, start: terms[0]!.end, end: terms.at(-1)!.start, sources }
    : undefined
}

/** A string such as `'Cannot make 3 from coins'`, in which some of the text is data. */
export function textHole(samples: readonly Sample[], lesson: Lesson): Hole | undefined {
  const { term } = samples[0]!
  const texts = samples.flatMap(({ term: { value } }) =>
    value?.kind === 'string' ? value.text : [],
  )
  if (texts.length < samples.length || isBare(term, lesson)) return undefined
  const fillers = lesson.scalars.flatMap((source) => {
    const values = samples.map(({ scope }) => withoutLayout(source.get(scope)))
    const isText = values.every((value) => ['string', 'number', 'boolean'].includes(kindOf(value)))
    const words = isText ? values.map(String) : []
    const fits =
      new Set(words).size > 1 && words.every((word, index) => texts[index]!.includes(word))
    return fits ? { source, words, size: words.join('').length } : []
  })
  fillers.sort((a, b) => b.size - a.size)

  const split = (
    pieces: readonly string[],
    unused: typeof fillers,
  ): (string | Source)[] | undefined => {
    if (pieces.every((piece) => piece === pieces[0])) return [pieces[0]!]
    for (const filler of unused.slice(0, 6)) {
      const places = pieces.map((piece, index) => piece.indexOf(filler.words[index]!))
      if (places.includes(-1)) continue
      const others = unused.filter((other) => other !== filler)
      const left = split(
        pieces.map((piece, index) => piece.slice(0, places[index])),
        others,
      )
      const right =
        left &&
        split(
          pieces.map((piece, index) => piece.slice(places[index]! + filler.words[index]!.length)),
          others,
        )
      if (right) return [...left, filler.source, ...right]
    }
    return undefined
  }
  const parts = split(texts, fillers)
  return parts && { kind: 'text', start: term.start, end: term.end, parts }
}

/** A name such as `on_mars`, in which some of the text is data. */
export function nameHole(
  samples: readonly Sample[],
  lesson: Lesson,
  sources = lesson.paths,
): Hole | undefined {
  const isName = ({ term }: Sample): boolean =>
    term.children.length === 0 && (!term.value || isBare(term, lesson))
  if (!samples.every(isName)) return undefined
  const names = samples.map(({ term }) => textOf(term, lesson))
  // One word does not show a style, so the language's own goes first.
  const usual = lesson.isSnake ? 'snake($)' : 'camel($)'
  const styles = Object.entries(STYLES).sort(
    ([a], [b]) => Number(b === usual) - Number(a === usual),
  )
  for (const source of sources) {
    const values = samples.map(({ scope }) => source.get(scope))
    if (!values.every((value) => typeof value === 'string')) continue
    for (const [style, write] of styles) {
      const word = write(values[0]!)
      const at = word ? names[0]!.indexOf(word) : -1
      const [before, after] = [names[0]!.slice(0, at), names[0]!.slice(at + word.length)]
      if (at === -1 || names.some((name, index) => name !== before + write(values[index]!) + after))
        continue
      const start = samples[0]!.term.start + at
      return { kind: 'name', start, end: start + word.length, source, style }
    }
  }
  return undefined
}

export function styled({ style }: Extract<Hole, { kind: 'name' }>, word: string): string {
  return STYLES[style]!(word)
}

/** Code that depends on one word of the data alone, as `assert` or `refute` does on `expected`. */
export function tableHole(samples: readonly Sample[], lesson: Lesson): Hole | undefined {
  if (samples.some(({ term }) => term.value?.kind === 'lines')) return undefined
  return tableOf(samples, lesson, (term, word, source) =>
    isPseudoCode(word)
      ? isFunction(term, lesson) || (!term.value && /^[\w:.]+$/.test(textOf(term, lesson)))
      : canTranslate(term, source),
  )
}

/** A function that stands for upstream's pseudo-code. */
export function functionHole(samples: readonly Sample[], lesson: Lesson): Hole | undefined {
  return samples.every(({ term }) => isFunction(term, lesson))
    ? tableOf(samples, lesson, (_, word) => isPseudoCode(word))
    : undefined
}

/** One without parameters only defers a call. */
function isFunction(term: Term, lesson: Lesson): boolean {
  return FUNCTION.test(term.type) && !/^\w* ?\(\)/.test(textOf(term, lesson))
}

function tableOf(
  samples: readonly Sample[],
  lesson: Lesson,
  isEntry: (term: Term, word: unknown, source: Source) => boolean,
): Hole | undefined {
  const { start, end } = samples[0]!.term
  for (const source of lesson.words) {
    const entries = new Map<string, Term>()
    const fits = samples.every(({ term, scope }) => {
      const word = source.get(scope)
      if (typeof word !== 'string' && typeof word !== 'boolean') return false
      if (!entries.has(String(word))) entries.set(String(word), term)
      return entries.get(String(word))!.key === term.key && isEntry(term, word, source)
    })
    // A word that is written as another of the data's words is a test for another case.
    const isMistaken = ([word, { value }]: [string, Term]): boolean =>
      value?.kind === 'string' &&
      value.text !== word &&
      source.path.at(-1) !== 'error' &&
      lesson.scopes.some((scope) => source.get(scope) === value.text)
    if (fits && ![...entries].some(isMistaken))
      return { kind: 'table', start, end, source, entries }
  }
  return undefined
}

/** A table translates words. One that held other data would hold copies of the cases. */
function canTranslate(term: Term, { path }: Source): boolean {
  if (term.value) return term.children.length === 0 && path[0] !== 'property' && path.length <= 3
  if (term.end - term.start > 60) return false
  const terms = termsIn(term)
  return terms.length <= 8 && terms.every(({ value, key }) => !value && !key.startsWith('variable'))
}
