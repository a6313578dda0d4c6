// The kinds of hole that replace one literal or one name. Each function gets the same position in
// all examples, and returns a hole if an expression over the data reproduces every one of them.
import { isError, objectOf } from '../support/values.ts'
import { lettersOf } from '../support/words.ts'
import { termsIn, type CodeTerm } from '../reader/terms.ts'
import { withoutLayout } from '../engine/code/marked-value.ts'
import { kindOf } from '../engine/accepts/data-type.ts'
import { isPseudoCode } from './conditions.ts'
import { apply, constant, evaluate, overlap, pathOf, type DataExpression } from './expression.ts'
import { unindent } from './layout.ts'
import { pathsRead } from './model.ts'
import type { Example, Hole, TermSample, SearchContext, CodeTemplate } from './model.ts'
import { isSupportedLiteral } from './evidence.ts'

/** Of the values that occur in a string, only this many are tried, the longest first. */
const MAX_FILLERS = 6
/** A lookup table translates single words. A longer entry would be a copy of a test. */
const MAX_ENTRY = { length: 60, terms: 8 }

/** A term's source text. For an inlined variable this is its value, and `node.text` is its name. */
function textOf({ start, end }: CodeTerm, { text }: SearchContext): string {
  return text.slice(start, end)
}

/** Whether a term is an unquoted key or word. It has a value, but a literal cannot replace it. */
function isBare(term: CodeTerm, search: SearchContext): boolean {
  const { value } = term
  return (
    (value?.kind === 'string' || value?.kind === 'symbol') && textOf(term, search) === value.text
  )
}

/** A whole literal that equals some data, possibly after a conversion. */
export function literalHole(
  samples: readonly TermSample[],
  search: SearchContext,
): Hole | undefined {
  const { term } = samples[0]!
  if (!samples.every((sample) => sample.term.value) || isBare(term, search)) return undefined
  if (search.itemByItem && samples.some((sample) => sample.term.children.length > 0))
    return undefined
  const candidates = search
    .matchLiterals(samples, term.children.length > 0 ? search.values : search.scalars)
    .filter((candidate) => isSupportedLiteral(candidate, samples))
  if (candidates.length === 0) return undefined
  const hole = {
    start: term.start,
    end: term.end,
    expression: candidates[0]!,
    candidates,
    literals: samples,
  }
  if (term.value?.kind !== 'lines') return hole
  // In a heredoc, the hole covers only the lines between the opening and the closing line.
  const text = textOf(term, search)
  const margins = text
    .split('\n')
    .slice(1, -1)
    .filter((line) => line.trim())
    .map((line) => line.search(/\S/))
  const start = term.start + Math.min(...margins, text.indexOf('\n', 1) - 1) + 1
  return { ...hole, start, end: term.start + text.lastIndexOf('\n') }
}

/** A call's only argument, which the tests omit when it would be an empty list: `new Set()`. */
export function omittedHole(examples: readonly Example[], search: SearchContext): Hole | undefined {
  const isCall = ({ terms }: Example): boolean =>
    terms.length <= 3 && terms[0]!.type === '(' && terms.at(-1)!.type === ')'
  const given = examples.filter(({ terms }) => terms.length === 3)
  if (!examples.every(isCall) || given.length === 0 || given.length === examples.length)
    return undefined
  const hole = literalHole(
    given.map(({ terms, scope }) => ({ term: terms[1]!, scope })),
    search,
  )
  const fits = (candidate: DataExpression): boolean =>
    examples.every((example) => {
      const list = evaluate(candidate, example.scope)
      return Array.isArray(list) && list.length > 0 === given.includes(example)
    })
  const candidates = hole?.candidates?.filter(fits).map((list) => apply('unlessEmpty', list))
  if (!candidates?.length) return undefined
  const { terms } = examples[0]!
  return {
    start: terms[0]!.end,
    end: terms.at(-1)!.start,
    expression: candidates[0]!,
    candidates,
    literals: hole!.literals,
  }
}

/** A string such as `'Cannot make 3 from coins'`, in which some of the text is data. */
export function textHole(samples: readonly TermSample[], search: SearchContext): Hole | undefined {
  const { term } = samples[0]!
  const texts = samples.flatMap(({ term: { value } }) =>
    value?.kind === 'string' ? value.text : [],
  )
  if (texts.length < samples.length || isBare(term, search)) return undefined
  const fillers = search.scalars.flatMap((expression) => {
    const values = samples.map(({ scope }) => withoutLayout(evaluate(expression, scope)))
    const isText = values.every((value) => ['string', 'number', 'boolean'].includes(kindOf(value)))
    const words = isText ? values.map(String) : []
    const fits =
      new Set(words).size > 1 && words.every((word, index) => texts[index]!.includes(word))
    return fits && isSupportedLiteral(expression, samples)
      ? { expression, words, size: words.join('').length }
      : []
  })
  fillers.sort((a, b) => b.size - a.size)

  const split = (
    pieces: readonly string[],
    unused: typeof fillers,
  ): DataExpression[] | undefined => {
    if (pieces.every((piece) => piece === pieces[0])) return [constant(pieces[0])]
    for (const filler of unused.slice(0, MAX_FILLERS)) {
      const offsets = pieces.map((piece, index) => piece.indexOf(filler.words[index]!))
      if (offsets.includes(-1)) continue
      const others = unused.filter((other) => other !== filler)
      const before = pieces.map((piece, index) => piece.slice(0, offsets[index]))
      const after = pieces.map((piece, index) =>
        piece.slice(offsets[index]! + filler.words[index]!.length),
      )
      const left = split(before, others)
      const right = left && split(after, others)
      if (right) return [...left, filler.expression, ...right]
    }
    return undefined
  }
  const parts = split(texts, fillers)
  return parts && { start: term.start, end: term.end, expression: apply('template', ...parts) }
}

/** A name such as `on_mars`, in which some of the text is data. */
export function nameHole(
  samples: readonly TermSample[],
  search: SearchContext,
  paths = search.paths,
): Hole | undefined {
  const isName = ({ term }: TermSample): boolean =>
    term.children.length === 0 && (!term.value || isBare(term, search))
  if (!samples.every(isName)) return undefined
  const names = samples.map(({ term }) => textOf(term, search))
  // A single word fits several naming styles, so the language's own style is tried first.
  const styles = search.isSnake
    ? (['snake', 'camel', 'pascal'] as const)
    : (['camel', 'snake', 'pascal'] as const)
  const stylesOf = (path: DataExpression): DataExpression[] => [
    ...styles.map((style) => apply(style, path)),
    apply('upperCase', apply('snake', path)),
    ...(search.isGeneric ? [apply('kebab', path)] : []),
  ]
  // Without a grammar, a month or a day may be a named constant, in full or abbreviated.
  const isPart = (name: RegExp) => (path: DataExpression) =>
    search.isGeneric && name.test(String(pathOf(path).at(-1)))
  const months = paths.filter(isPart(/^month$/)).map((path) => apply('monthName', path))
  const short = [...months, ...paths.filter(isPart(/day/))].map((path) => apply('abbreviate', path))
  const letters = lettersOf(names[0]!)
  const mayFit = (path: DataExpression): boolean => {
    const text = evaluate(path, samples[0]!.scope)
    return typeof text === 'string' && text.length < 100 && letters.includes(lettersOf(text))
  }
  const holes = [...paths, ...months, ...short]
    .filter(mayFit)
    .flatMap(stylesOf)
    .flatMap((styled) => {
      const word = evaluate(styled, samples[0]!.scope)
      if (typeof word !== 'string' || !word || !names[0]!.includes(word)) return []
      const at = names[0]!.indexOf(word)
      const nameIn = ({ scope }: TermSample): string =>
        names[0]!.replace(word, () => String(evaluate(styled, scope)))
      const start = samples[0]!.term.start + at
      const fits = samples.every((sample, index) => nameIn(sample) === names[index])
      return fits ? { start, end: start + word.length, expression: apply('raw', styled) } : []
    })
  return mergeCandidates(holes)
}

/** The first hole, with the expressions of all holes at the same position as its candidates. */
export function mergeCandidates(holes: readonly Hole[]): Hole | undefined {
  const [first] = holes
  const alike = holes.filter(({ start, end }) => start === first!.start && end === first!.end)
  return first && { ...first, candidates: alike.map(({ expression }) => expression) }
}

/**
 * Adds a hole for a name that equals a word of the data, even if that word is the same in all
 * examples. The template then also works for cases with other words.
 */
export function addNameHole(template: CodeTemplate, search: SearchContext): CodeTemplate {
  const { holes, examples, known = [] } = template
  const { terms, scope } = examples[0]!
  const read = [['property'], ['expected'], ...known, ...holes.flatMap(pathsRead)]
  const words = search.words.filter(
    (word) =>
      search.variables.includes(pathOf(word)[0] as string) &&
      !read.some((path) => overlap(path, pathOf(word))) &&
      examples.every((example) => evaluate(word, example.scope) === evaluate(word, scope)),
  )
  for (const term of words.length > 0 ? terms.flatMap(termsIn) : []) {
    const isTaken = holes.some(({ start, end }) => start < term.end && end > term.start)
    const hole = isTaken ? undefined : nameHole([{ term, scope }], search, words)
    if (hole?.start === term.start && hole.end === term.end)
      return { ...template, holes: [...holes, hole] }
  }
  return template
}

/** Code that depends on one word of the data, as when `expected` chooses the assertion. */
export function tableHole(samples: readonly TermSample[], search: SearchContext): Hole | undefined {
  if (samples.some(({ term }) => term.value?.kind === 'lines')) return undefined
  const areErrors = samples.every(({ scope }) => isError(scope.expected))
  return tableOf(samples, search, (term, word, key) => {
    const path = pathOf(key)
    if (isPseudoCode(word))
      return search.isFunction(term) || (!term.value && /^[\w:.]+$/.test(textOf(term, search)))
    // An error's message depends on upstream's error. Any other match is a coincidence.
    if (term.value?.kind === 'string' && areErrors)
      return path.at(-1) === 'error' && term.children.length === 0
    if (term.value) return term.children.length === 0 && path[0] !== 'property' && path.length <= 3
    const terms = term.end - term.start <= MAX_ENTRY.length ? termsIn(term) : undefined
    return (
      !!terms &&
      terms.length <= MAX_ENTRY.terms &&
      terms.every(({ value, key }) => !value && !key.startsWith('variable'))
    )
  })
}

/** A function that replaces upstream's pseudo-code. */
export function functionHole(
  samples: readonly TermSample[],
  search: SearchContext,
): Hole | undefined {
  const areFunctions = samples.every(({ term }) => search.isFunction(term))
  return areFunctions ? tableOf(samples, search, (_, word) => isPseudoCode(word)) : undefined
}

/** A hole with the smallest lookup table, from data to code, that reproduces all samples. */
function tableOf(
  samples: readonly TermSample[],
  search: SearchContext,
  mayBeEntry: (term: CodeTerm, word: unknown, key: DataExpression) => boolean,
): Hole | undefined {
  const { start, end } = samples[0]!.term
  const tables = search.words.flatMap((key) => {
    const entries = new Map<string | boolean, CodeTerm>()
    const isFlag = search.scopes.some((scope) => typeof evaluate(key, scope) === 'boolean')
    const fits = samples.every(({ term, scope }) => {
      const word = evaluate(key, scope)
      if (typeof word !== 'boolean' && (typeof word !== 'string' || isFlag)) return false
      if (!entries.has(word)) entries.set(word, term)
      return entries.get(word)!.key === term.key && mayBeEntry(term, word, key)
    })
    // A test that has another case's word instead of its own was written for that other case.
    const isMistaken = ([word, { value }]: [unknown, CodeTerm]): boolean =>
      value?.kind === 'string' &&
      value.text !== word &&
      pathOf(key).at(-1) !== 'error' &&
      search.scopes.some((scope) => evaluate(key, scope) === value.text)
    return fits && ![...entries].some(isMistaken) ? { key, entries } : []
  })
  const [smallest] = tables.sort((a, b) => a.entries.size - b.entries.size)
  return smallest && { start, end, expression: lookUp(smallest.entries, smallest.key, search) }
}

function lookUp(
  entries: ReadonlyMap<string | boolean, CodeTerm>,
  key: DataExpression,
  search: SearchContext,
): DataExpression {
  const isText = [...entries.values()].every(({ value }) => value?.kind === 'string')
  const rows = [...entries].map(([word, term]) => {
    const text = isText
      ? (term.value as { text: string }).text
      : unindent(textOf(term, search), search.text, term.start)
    return [String(word), text] as const
  })
  const table = objectOf(rows)
  const finish = (expression: DataExpression): DataExpression =>
    isText ? expression : apply('raw', expression)
  if (entries.size === 2 && entries.has(true) && entries.has(false))
    return finish(apply('choose', key, constant(table.true), constant(table.false)))
  // If the tests keep some of upstream's words unchanged, new words are kept unchanged too.
  const changed = rows.filter(([word, text]) => word !== text)
  if (isText && changed.length < rows.length)
    return apply('reword', constant(objectOf(changed)), key)
  return finish(apply('lookUp', constant(table), key))
}
