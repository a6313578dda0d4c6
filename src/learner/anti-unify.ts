// Anti-unification: finds the one text, with holes, of which all the examples are instances.
import type { Term } from '../reader/terms.ts'
import { functionHole, literalHole, nameHole, omittedHole, tableHole, textHole } from './holes.ts'
import { withLoop } from './loops.ts'
import type { Example, Hole, Sample, Search, Template } from './model.ts'
import { spelledHole } from './spelled.ts'

/** The results so far, by search and then by one example after the other. Each branch asks for them again. */
interface Cache {
  next: WeakMap<object, Cache>
  result?: [Template | undefined]
}
const templateCache: Cache = { next: new WeakMap() }

/** The template's literals may still have several candidates; `chooseExpressions` settles that. */
export function antiUnify(examples: readonly Example[], search: Search): Template | undefined {
  const cache = [search, ...examples].reduce(({ next }: Cache, key) => {
    if (!next.has(key)) next.set(key, { next: new WeakMap() })
    return next.get(key)!
  }, templateCache)
  return (cache.result ??= [templateOf(examples, search)])[0]
}

function templateOf(examples: readonly Example[], search: Search): Template | undefined {
  const { terms } = examples[0]!
  const setups = examples.map(({ setup = [], scope }) => ({ terms: setup, scope }))
  const shared = terms.length > 0 ? oneByOne(setups, search) : undefined
  const found = shared && holesInSiblings(examples, search, true)
  if (!found) return undefined
  // A variable that is used twice is one place in the text.
  const holes = [...shared, ...found]
    .sort((a, b) => a.start - b.start)
    .filter(
      (hole, index, all) =>
        hole.start !== all[index - 1]?.start || hole.end !== all[index - 1]?.end,
    )
  if (holes.some((hole, index) => hole.start < (holes[index - 1]?.end ?? 0))) return undefined
  return { start: terms[0]!.start, end: terms.at(-1)!.end, holes, examples }
}

/** The last result for a term. Trying a loop at each place asks for its neighbours again and again. */
const termCache = new WeakMap<
  Term,
  { samples: readonly Sample[]; search: Search; holes?: Hole[] }
>()

function holesInTerms(samples: readonly Sample[], search: Search): Hole[] | undefined {
  const known = termCache.get(samples[0]!.term)
  const isSame = ({ term, scope }: Sample, index: number): boolean =>
    term === known!.samples[index]!.term && scope === known!.samples[index]!.scope
  if (known?.search === search && known.samples.length === samples.length && samples.every(isSame))
    return known.holes
  const holes = findHoles(samples, search)
  termCache.set(samples[0]!.term, { samples, search, holes })
  return holes
}

function findHoles(samples: readonly Sample[], search: Search): Hole[] | undefined {
  if (search.depth > 0 && (search.effort.left -= samples.length) < 0) return undefined
  const whole = literalHole(samples, search) ?? functionHole(samples, search)
  if (whole) return [whole]
  const { type, key } = samples[0]!.term
  if (samples.every(({ term }) => term.type === type && term.children.length > 0)) {
    const children = samples.map(({ term, scope }) => ({ terms: term.children, scope }))
    // Without a grammar, the words of a statement are siblings too, but they are never steps.
    const isFlat = search.isGeneric && /^\w/.test(type)
    // Words that do not differ in number or in value hold no list.
    const mayLoop = (): boolean =>
      type !== 'call' &&
      (children.some(({ terms }) => terms.length !== children[0]!.terms.length) ||
        children[0]!.terms.some((term, at, all) => term.value && all[at + 1]?.value))
    const inside = isFlat
      ? ((mayLoop()
          ? withLoop(children, search, { isBody: false, areSteps: false, oneByOne })
          : undefined) ?? oneByOne(children, search))
      : holesInSiblings(children, search, false)
    if (inside) return inside
  }
  if (samples.every(({ term }) => term.key === key)) {
    // A test that has no other like it shows no difference, but may still spell its data.
    const isData = samples.length === 1 && (type === 'string' || search.depth > 0)
    const spelled = isData && !samples[0]!.term.value ? spelledHole(samples, search) : undefined
    return spelled ? [spelled] : []
  }
  // A test's title, name or number is no data.
  if (search.isGeneric && samples.some(({ term }) => /\{\{[a-z]+\}\}/.test(term.key)))
    return undefined
  const hole =
    spelledHole(samples, search) ??
    nameHole(samples, search) ??
    textHole(samples, search) ??
    tableHole(samples, search)
  return hole && [hole]
}

/** `isBody`: the siblings are a test's statements. */
function holesInSiblings(
  examples: readonly Example[],
  search: Search,
  isBody: boolean,
): Hole[] | undefined {
  const omitted = isBody ? undefined : omittedHole(examples, search)
  if (omitted) return [omitted]
  const asLoop = (areSteps: boolean): Hole[] | undefined =>
    withLoop(examples, search, { isBody, areSteps, oneByOne })
  // In a body, steps that are the same in every example would otherwise pass for constant statements.
  return (
    asLoop(false) ??
    (isBody
      ? (asLoop(true) ?? oneByOne(examples, search))
      : (oneByOne(examples, search) ?? asLoop(true)))
  )
}

function oneByOne(examples: readonly Example[], search: Search): Hole[] | undefined {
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
