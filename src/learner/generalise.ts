// Anti-unification: finds the one text, with holes, of which all the examples are instances.
import type { Term } from '../reader/terms.ts'
import {
  areAlike,
  functionHole,
  nameHole,
  omittedHole,
  tableHole,
  textHole,
  valueHole,
} from './leaves.ts'
import { withList } from './lists.ts'
import { settle } from './reads.ts'
import type { Example, Hole, Lesson, Sample, Template } from './template.ts'

/** The answers so far, by lesson and then by one example after the other. Each branch asks for them again. */
interface Memo {
  next: WeakMap<object, Memo>
  answer?: [Template | undefined]
}
const memos: Memo = { next: new WeakMap() }

export function generalise(examples: readonly Example[], lesson: Lesson): Template | undefined {
  const memo = [lesson, ...examples].reduce(({ next }: Memo, key) => {
    if (!next.has(key)) next.set(key, { next: new WeakMap() })
    return next.get(key)!
  }, memos)
  return (memo.answer ??= [templateOf(examples, lesson)])[0]
}

function templateOf(examples: readonly Example[], lesson: Lesson): Template | undefined {
  const { terms } = examples[0]!
  const setups = examples.map(({ setup = [], scope }) => ({ terms: setup, scope }))
  const shared = terms.length > 0 ? oneByOne(setups, lesson) : undefined
  const found = shared && ofSiblings(examples, lesson, true)
  if (!found) return undefined
  // A variable that is used twice is one place in the text.
  const holes = [...shared, ...found]
    .sort((a, b) => a.start - b.start)
    .filter(
      (hole, index, all) =>
        hole.start !== all[index - 1]?.start || hole.end !== all[index - 1]?.end,
    )
  if (holes.some((hole, index) => hole.start < (holes[index - 1]?.end ?? 0))) return undefined
  return { start: terms[0]!.start, end: terms.at(-1)!.end, holes: settle(holes), examples }
}

/** The last answer for a term. Trying a list at each place asks for its neighbours again and again. */
const answers = new WeakMap<Term, { samples: readonly Sample[]; lesson: Lesson; holes?: Hole[] }>()

function ofTerms(samples: readonly Sample[], lesson: Lesson): Hole[] | undefined {
  const known = answers.get(samples[0]!.term)
  const isSame = ({ term, scope }: Sample, index: number): boolean =>
    term === known!.samples[index]!.term && scope === known!.samples[index]!.scope
  if (known?.lesson === lesson && known.samples.length === samples.length && samples.every(isSame))
    return known.holes
  const holes = findHoles(samples, lesson)
  answers.set(samples[0]!.term, { samples, lesson, holes })
  return holes
}

function findHoles(samples: readonly Sample[], lesson: Lesson): Hole[] | undefined {
  if (lesson.depth > 0 && (lesson.effort.left -= samples.length) < 0) return undefined
  const value = valueHole(samples, lesson) ?? functionHole(samples, lesson)
  if (value) return [value]
  const [{ term }] = samples as [Sample]
  const isAlike = areAlike(samples)
  if (
    samples.every((sample) => sample.term.type === term.type && sample.term.children.length > 0)
  ) {
    const inside = ofSiblings(
      samples.map(({ term: { children }, scope }) => ({ terms: children, scope })),
      lesson,
      false,
    )
    if (inside) return inside
  }
  if (isAlike) return []
  const hole = nameHole(samples, lesson) ?? textHole(samples, lesson) ?? tableHole(samples, lesson)
  return hole && [hole]
}

function ofSiblings(
  examples: readonly Example[],
  lesson: Lesson,
  isBody: boolean,
): Hole[] | undefined {
  const omitted = isBody ? undefined : omittedHole(examples, lesson)
  if (omitted) return [omitted]
  const asSteps = (): Hole[] | undefined => withList(examples, lesson, isBody, true)
  // Steps that are the same in every example would pass for constant statements.
  return (
    withList(examples, lesson, isBody, false) ??
    (isBody ? (asSteps() ?? oneByOne(examples, lesson)) : (oneByOne(examples, lesson) ?? asSteps()))
  )
}

export function oneByOne(examples: readonly Example[], lesson: Lesson): Hole[] | undefined {
  const { length } = examples[0]!.terms
  if (examples.some(({ terms }) => terms.length !== length)) return undefined
  const holes: Hole[] = []
  for (let index = 0; index < length; index++) {
    const found = ofTerms(
      examples.map(({ terms, scope }) => ({ term: terms[index]!, scope })),
      lesson,
    )
    if (!found) return undefined
    holes.push(...found)
  }
  return holes
}
