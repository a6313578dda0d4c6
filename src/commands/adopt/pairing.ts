// Finds the case that each old test was written for. The gate has the last word on it.
import { isError } from '../../support/values.ts'
import type { Case } from '../../track/cases/case.ts'
import type { CodeValue } from '../../engine/suite-facts.ts'
import { leavesOf } from './learn/sources.ts'
import { groupsOf, type ReadSuite, type ReadTest } from './read/suite.ts'
import type { Term } from './read/terms.ts'

/** Pairs by UUID, then by title and data together, then by data, and last by title alone. */
export function pairTests(
  suite: ReadSuite,
  tests: readonly ReadTest[],
  cases: readonly Case[],
): Map<ReadTest, Case> {
  const links = tests.flatMap((test) => {
    const around = suite.text
      .slice(suite.tests[suite.tests.indexOf(test) - 1]?.end ?? 0, test.end)
      .toLowerCase()
    const atoms = atomsIn(test.normal)
    const code = plain(suite.text.slice(test.start, test.end))
    const words = new Set(
      wordsOf([...groupsOf(test).map(({ title }) => title), test.title].join(' ')),
    )
    return cases.flatMap((item) => {
      const hasId = [item.uuid, item.reimplements].some((uuid) => uuid && around.includes(uuid))
      const hasTitle = titlesOf(item).includes(plain(test.title))
      const data = dataIn(item, atoms)
      const wanted = wordsOf([...item.groups, item.description].join(' '))
      const likeness = wanted.filter((word) => words.has(word)).length / Math.max(wanted.length, 1)
      const hasData = data > (likeness > 0.6 ? 0.3 : 0.6)
      const rank = hasId ? 4 : hasTitle && data > 0 ? 3 : hasData ? 2 : hasTitle ? 1 : 0
      const score = 10 * rank + 2 * data + likeness + (code.includes(plain(item.property)) ? 1 : 0)
      return rank > 0 ? { test, item, score } : []
    })
  })
  const pairs = new Map<ReadTest, Case>()
  const taken = new Set<Case>()
  for (const { test, item } of links.sort((a, b) => b.score - a.score)) {
    if (pairs.has(test) || taken.has(item)) continue
    pairs.set(test, item)
    taken.add(item)
  }
  return pairs
}

/** Whether some code, such as a table of tests, has all of a case's data. */
export function holdsData(terms: readonly Term[], item: Case): boolean {
  return dataIn(item, atomsIn(terms)) > 0
}

/** A title without its case and punctuation, or the `test` that a method's name starts with. */
export function plain(title: string): string {
  return wordsOf(title.replace(/^test(?=[_A-Z])/, '')).join('')
}

function wordsOf(text: string): string[] {
  return (
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  )
}

const titleCache = new WeakMap<Case, string[]>()

function titlesOf(item: Case): string[] {
  const { groups, description, property } = item
  if (!titleCache.has(item)) {
    const starts = [[], [property], ['should'], groups, groups.slice(-1)]
    titleCache.set(
      item,
      starts.map((start) => plain([...start, description].join(' '))),
    )
  }
  return titleCache.get(item)!
}

/** The words and numbers of some data, which are the same however it is cut up or spelled. */
function atomsOf(leaves: readonly string[]): string[] {
  return leaves
    .filter((leaf) => !['true', 'false', 'null'].includes(leaf))
    .flatMap((leaf) =>
      leaf
        .toLowerCase()
        .split('\n')
        .map((line) => line.trim()),
    )
}

function atomsIn(terms: readonly Term[]): string[] {
  const ofValue = (value: CodeValue): string[] => {
    if ('items' in value) return value.items.flatMap(ofValue)
    if ('entries' in value) return value.entries.flatMap(([, item]) => ofValue(item))
    return 'text' in value ? [value.text] : []
  }
  const ofTerm = ({ value, children }: Term): string[] =>
    value ? ofValue(value) : children.flatMap(ofTerm)
  return atomsOf(terms.flatMap(ofTerm))
}

const dataCache = new WeakMap<Case, { input: string[]; all: string[] }>()

/** 0 if the atoms lack some of the case's data. Else up to 1, if they have it in order, and no more. */
function dataIn(item: Case, atoms: readonly string[]): number {
  if (!dataCache.has(item)) {
    const input = atomsOf(leavesOf(item.input))
    dataCache.set(item, {
      input,
      all: [...input, ...atomsOf(isError(item.expected) ? [] : leavesOf(item.expected))],
    })
  }
  const { input, all } = dataCache.get(item)!
  if (all.length > atoms.length) return 0
  const left = new Map<string, number>()
  for (const atom of atoms) left.set(atom, (left.get(atom) ?? 0) + 1)
  if (!all.every((atom) => left.set(atom, (left.get(atom) ?? 0) - 1).get(atom)! >= 0)) return 0
  if (all.length === 0) return atoms.length === 0 ? 0.5 : 0.01
  const inOrder = atoms.reduce((found, atom) => found + (atom === input[found] ? 1 : 0), 0)
  // An error's test has a message, or a position, that its data does not.
  const share = all.length / Math.max(atoms.length - (isError(item.expected) ? 2 : 0), all.length)
  return share * (inOrder === input.length ? 1 : 0.8)
}
