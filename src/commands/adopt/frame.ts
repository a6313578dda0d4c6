// Cuts the tests that are replaced out of the old suite. All else keeps its text, and its meaning.
import { TrackgenError } from '../../support/problem.ts'
import {
  applyEdits,
  insertion,
  lineEnd,
  lineStart,
  marginAt,
  type Edit,
} from '../../support/edit/text.ts'
import { capitalize } from '../../support/words.ts'
import { plain } from '../../pairing/pairing.ts'
import { isUnused } from '../../reader/constants.ts'
import {
  groupsOf,
  testsOf,
  type Item,
  type ReadGroup,
  type ReadSuite,
  type ReadTest,
  type Support,
} from '../../reader/model.ts'
import type { SuiteReader } from '../../reader/suite.ts'

export interface Cut {
  above: string
  below: string
  margin: string
}

/**
 * The text around the markers. Helpers that stood among the replaced tests go above them, and
 * tests go below them, inside what is left of their groups.
 */
export function cutOut(
  { text, tests }: ReadSuite,
  { items }: ReadGroup,
  replaced: ReadonlySet<ReadTest>,
): Cut {
  const isTouched = (item: Item): boolean => testsOf(item).some((test) => replaced.has(test))
  const [first, last] = [items.findIndex(isTouched), items.findLastIndex(isTouched)]
  const startOf = (item: Item): number => {
    const start = lineStart(text, item.start)
    if (text.slice(start, item.start).trim() === '') return start
    throw new TrackgenError(
      `Its line ${text.slice(0, start).split('\n').length} holds a test among other code.`,
    )
  }
  const endOf = (item: Item): number => lineEnd(text, item.end - 1) + 1

  /** An item with the comments above it, and without its replaced tests. */
  const remainder = (item: Item, from: number): string => {
    if (!isTouched(item)) return text.slice(from, endOf(item))
    startOf(item)
    if (item.kind !== 'group' || testsOf(item).every((test) => replaced.has(test))) return ''
    const inner = item.items.map((child, index) =>
      remainder(child, index > 0 ? endOf(item.items[index - 1]!) : startOf(child)),
    )
    const head = text.slice(from, startOf(item.items[0]!))
    return head + withoutGap(inner.join('')) + text.slice(endOf(item.items.at(-1)!), endOf(item))
  }

  const start = withComments(
    text,
    startOf(items[first]!),
    tests.find((test) => replaced.has(test))!,
  )
  const [up, down]: [string[], string[]] = [[], []]
  for (const [offset, item] of items.slice(first, last + 1).entries()) {
    const rest = withoutGap(remainder(item, offset > 0 ? endOf(items[first + offset - 1]!) : start))
    // The test that a student starts with stays the first.
    const opens = testsOf(item).includes(tests[0]!) && !replaced.has(tests[0]!)
    if (rest) (opens || (item.kind === 'support' && !item.makesTests) ? up : down).push(rest)
  }
  const gap =
    /^\n*/.exec(items[1] && first < last ? text.slice(endOf(items[last - 1]!)) : '')![0] || '\n'
  const margin = marginAt(text, items[first]!.start)
  const blank = margin === '' ? gap : '\n'
  return {
    above: text.slice(0, start) + up.map((part) => part + blank).join(''),
    below: down.map((part) => blank + part).join('') + text.slice(endOf(items[last]!)),
    margin,
  }
}

/** Moves a line's start up over the comment lines that a template writes again, such as a UUID's. */
function withComments(text: string, start: number, test: ReadTest): number {
  const own = test.routine.filter(({ end }) => end <= start)
  return own.reduceRight(
    (at, comment) => (text.slice(comment.end, at).trim() ? at : lineStart(text, comment.start)),
    start,
  )
}

function withoutGap(text: string): string {
  return text.replace(/^(?:[ \t]*\n)+/, '')
}

/**
 * Gives a hand-written test or group another title where a generated sibling has its own: a
 * linter refuses that, and in a class the one would hide the other.
 */
export function withDistinctTitles(
  { text, tests, root }: ReadSuite,
  isGenerated: (item: Item) => boolean,
): string {
  const outer = groupsOf(tests.find(isGenerated)!).findLast((group) => !isGenerated(group)) ?? root
  const titled = outer.items.filter((item) => item.kind !== 'support')
  const keyOf = (item: ReadTest | ReadGroup): string => `${item.kind} ${plain(item.title)}`
  const taken = new Set(titled.filter(isGenerated).map(keyOf))
  const edits = titled
    .filter((item) => !isGenerated(item) && taken.has(keyOf(item)))
    .map(({ title, titleNode: { text: spelled, end } }): Edit => {
      const word = end < tests.find(isGenerated)!.start ? 'start' : 'continued'
      if (spelled !== title) return insertion(end - 1, `, ${word}`)
      return insertion(end, /[A-Z]/.test(title) ? capitalize(word) : `_${word}`)
    })
  return applyEdits(text, edits)
}

/** Drops the constants that only replaced tests used, since a linter refuses them. */
export function withoutUnused(suite: ReadSuite, old: ReadSuite, read: SuiteReader): ReadSuite {
  const unusedIn = (group: ReadGroup, text: string): Support[] =>
    group.items.flatMap((item) => {
      if (item.kind === 'group') return unusedIn(item, text)
      return item.kind === 'support' && isUnused(item, group, text) ? item : []
    })
  const { root, text } = suite
  const always = unusedIn(old.root, old.text).map(({ constant }) => constant)
  const edits = unusedIn(root, text)
    .filter(({ constant }) => !always.includes(constant))
    .map(({ start, end }): Edit => {
      const from = lineStart(text, start)
      if (text.slice(from, start).trim()) return { start, end, text: '' }
      const isFirst = /[{\n]\n$/.test(text.slice(0, from))
      const [breaks] = (isFirst ? /^\n*/ : /^\n?/).exec(text.slice(end))!
      return { start: from, end: end + breaks.length, text: '' }
    })
  return edits.length > 0 ? withoutUnused(read(applyEdits(text, edits)), old, read) : suite
}
