// Step 2 of the learner, anti-unification: compares the code of several examples and builds one
// template. Code that they share stays as text, and each difference becomes a hole.
import type { CodeTerm } from '../reader/terms.ts'
import { functionHole, literalHole, nameHole, omittedHole, tableHole, textHole } from './holes.ts'
import { holesWithLoop } from './loops.ts'
import type { Example, Hole, TermSample, SearchContext, CodeTemplate } from './model.ts'
import { rawTextHole } from './raw-text-holes.ts'

/** Caches templates by search context and then by each example, as branches repeat requests. */
interface Cache {
  next: WeakMap<object, Cache>
  result?: [CodeTemplate | undefined]
}
const templateCache: Cache = { next: new WeakMap() }

/**
 * Returns `undefined` if the data cannot explain every difference between the examples. A hole may
 * still have several candidate expressions; `chooseExpressions` picks one later.
 */
export function antiUnify(
  examples: readonly Example[],
  search: SearchContext,
): CodeTemplate | undefined {
  const cache = [search, ...examples].reduce(({ next }: Cache, key) => {
    if (!next.has(key)) next.set(key, { next: new WeakMap() })
    return next.get(key)!
  }, templateCache)
  return (cache.result ??= [templateOf(examples, search)])[0]
}

function templateOf(examples: readonly Example[], search: SearchContext): CodeTemplate | undefined {
  const { terms } = examples[0]!
  const setups = examples.map(({ setup = [], scope }) => ({ terms: setup, scope }))
  const shared = terms.length > 0 ? holesByPosition(setups, search) : undefined
  const found = shared && holesInSiblings(examples, search, true)
  if (!found) return undefined
  // An inlined variable that is used twice has only one position in the text.
  const holes = [...shared, ...found]
    .sort((a, b) => a.start - b.start)
    .filter(
      (hole, index, all) =>
        hole.start !== all[index - 1]?.start || hole.end !== all[index - 1]?.end,
    )
  if (holes.some((hole, index) => hole.start < (holes[index - 1]?.end ?? 0))) return undefined
  return { start: terms[0]!.start, end: terms.at(-1)!.end, holes, examples }
}

/** The last result for each term. Trying a loop at every position repeats the same requests. */
const termCache = new WeakMap<
  CodeTerm,
  { samples: readonly TermSample[]; search: SearchContext; holes?: Hole[] }
>()

function holesInTerms(samples: readonly TermSample[], search: SearchContext): Hole[] | undefined {
  const known = termCache.get(samples[0]!.term)
  const isSame = ({ term, scope }: TermSample, index: number): boolean =>
    term === known!.samples[index]!.term && scope === known!.samples[index]!.scope
  if (known?.search === search && known.samples.length === samples.length && samples.every(isSame))
    return known.holes
  const holes = findHoles(samples, search)
  termCache.set(samples[0]!.term, { samples, search, holes })
  return holes
}

/** The holes that explain one position in all examples, or `undefined` if there are none. */
function findHoles(samples: readonly TermSample[], search: SearchContext): Hole[] | undefined {
  if (search.depth > 0 && (search.effort.left -= samples.length) < 0) return undefined
  const whole = literalHole(samples, search) ?? functionHole(samples, search)
  if (whole) return [whole]
  const { type, key } = samples[0]!.term
  if (samples.every(({ term }) => term.type === type && term.children.length > 0)) {
    const children = samples.map(({ term, scope }) => ({ terms: term.children, scope }))
    // Without a grammar, the tokens of a statement are siblings too, but they are never steps.
    const isFlat = search.isGeneric && /^\w/.test(type)
    // Tokens can be a list only if their number varies, or if two literals are adjacent.
    const mayLoop = (): boolean =>
      type !== 'call' &&
      (children.some(({ terms }) => terms.length !== children[0]!.terms.length) ||
        children[0]!.terms.some((term, at, all) => term.value && all[at + 1]?.value))
    const inside = isFlat
      ? ((mayLoop()
          ? holesWithLoop(children, search, { isBody: false, areSteps: false, holesByPosition })
          : undefined) ?? holesByPosition(children, search))
      : holesInSiblings(children, search, false)
    if (inside) return inside
  }
  if (samples.every(({ term }) => term.key === key)) {
    // A single example has no differences to find, but its text may still contain its data.
    const isData = samples.length === 1 && (type === 'string' || search.depth > 0)
    const rawText = isData && !samples[0]!.term.value ? rawTextHole(samples, search) : undefined
    return rawText ? [rawText] : []
  }
  // A test's title, name or number is not data.
  if (search.isGeneric && samples.some(({ term }) => /\{\{[a-z]+\}\}/.test(term.key)))
    return undefined
  const hole =
    rawTextHole(samples, search) ??
    nameHole(samples, search) ??
    textHole(samples, search) ??
    tableHole(samples, search)
  return hole && [hole]
}

/** The holes in a sequence of terms. `isBody` is true if the terms are a test's statements. */
function holesInSiblings(
  examples: readonly Example[],
  search: SearchContext,
  isBody: boolean,
): Hole[] | undefined {
  const omitted = isBody ? undefined : omittedHole(examples, search)
  if (omitted) return [omitted]
  const asLoop = (areSteps: boolean): Hole[] | undefined =>
    holesWithLoop(examples, search, { isBody, areSteps, holesByPosition })
  // In a body, try steps first. Steps that are equal in all examples would look like fixed code.
  return (
    asLoop(false) ??
    (isBody
      ? (asLoop(true) ?? holesByPosition(examples, search))
      : (holesByPosition(examples, search) ?? asLoop(true)))
  )
}

/** Compares the examples' terms position by position, without looking for a loop. */
function holesByPosition(examples: readonly Example[], search: SearchContext): Hole[] | undefined {
  const { length } = examples[0]!.terms
  if (examples.some(({ terms }) => terms.length !== length)) return undefined
  const holes: Hole[] = []
  for (let index = 0; index < length; index++) {
    const found = holesInTerms(
      examples.map(({ terms, scope }) => ({ term: terms[index]!, scope })),
      search,
    )
    if (!found) return undefined
    holes.push(...found)
  }
  return holes
}
