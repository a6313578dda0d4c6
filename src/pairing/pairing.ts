// Finds the case that each existing test was written for. A pair is only a guess: the equivalence
// check decides later whether a test can be replaced.
import { memoize } from '../support/collections.ts'
import { isError } from '../support/values.ts'
import { fullDescription, type Case } from '../track/cases/case.ts'
import type { CodeValue } from '../engine/suite-facts.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { enclosingGroups, type ReadSuite, type ReadTest } from '../reader/model.ts'
import { termsIn, type CodeTerm } from '../reader/terms.ts'

/** Signs that a test expects an error. Without one, a matching input may be a coincidence. */
const FAILURE = /err|raise|throw|fail|invalid|exception|panic/

export interface TestPair {
  test: ReadTest
  item: Case
  /** The test names the case or has exactly its data. Otherwise it is no basis for a rule alone. */
  isSure: boolean
}

/**
 * Pairs tests with cases. From strongest to weakest, the evidence is: the UUID, title and data
 * together, the data, the title, and the input alone. With `mayGuess`, a part of the data is enough
 * as a last resort. That is good enough for learning, but not to call a case covered.
 */
export function pairTests(
  suite: ReadSuite,
  tests: readonly ReadTest[],
  cases: readonly Case[],
  mayGuess = false,
): TestPair[] {
  const words = new Set(cases.flatMap((item) => dataOf(item).all))
  const usual = commonAtoms(suite.tests, words)
  const caseWords = new Map(cases.map((item) => [item, wordsOf(fullDescription(item))]))
  const properties = [...new Set(cases.map(({ property }) => property))]
  const namedIn = ({ normal }: ReadTest): string[] => {
    const names = normal
      .flatMap(termsIn)
      .filter(({ children, value }) => !value && children.length === 0)
    const lowered = new Set(names.map(({ node }) => node.text.toLowerCase().replace(/[_?!]/g, '')))
    return properties.filter((property) => lowered.has(property.toLowerCase()))
  }
  const known = new Set(properties.length > 1 ? suite.tests.flatMap(namedIn) : [])
  const links = tests.flatMap((test) => {
    const around = suite.text.slice(suite.tests[suite.tests.indexOf(test) - 1]?.end ?? 0, test.end)
    const atoms = atomsIn(test.normal, words)
    const [title, own] = [normalizeTitle(test.title), wordsOf(test.title)]
    const named = namedIn(test)
    const code = normalizeTitle(suite.text.slice(test.start, test.end))
    const titleWords = new Set(
      wordsOf([...enclosingGroups(test).map(({ title }) => title), test.title].join(' ')),
    )
    return cases.flatMap((item) => {
      const hasId = [item.uuid, item.reimplements].some(
        (uuid) => uuid && around.toLowerCase().includes(uuid),
      )
      const hasTitle = titlesOf(item).includes(title)
      // A test that calls another property is not for this case, however similar the data is.
      const isOther = named.length > 0 && !named.includes(item.property) && known.has(item.property)
      if (isOther && !hasId && !hasTitle) return []
      const isUnlike = isError(item.expected) && !FAILURE.test(code)
      const data = dataScore(item, atoms) * (isUnlike ? 0.7 : 1)
      const wanted = caseWords.get(item)!
      const likeness =
        wanted.filter((word) => titleWords.has(word)).length / Math.max(wanted.length, 1)
      const hasData = data > (hasTitle || likeness > 0.6 ? 0.3 : 0.6)
      const isNear = wanted.length > 3 && likeness > 0.8 && own.length <= wanted.length + 2
      const share = mayGuess && data === 0 ? partialDataScore(item, atoms, usual) : 0
      const namesProperty = code.includes(normalizeTitle(item.property))
      const isBare =
        mayGuess && data === 0.5 && atoms.length === 0 && namesProperty && likeness >= 0.25
      // From the weakest evidence to the strongest.
      const evidence = [
        share > 0 || isBare,
        hasInput(item, atoms) || isNear,
        hasTitle,
        hasData,
        hasTitle && hasData,
        hasId,
      ]
      const rank = evidence.lastIndexOf(true) + 1
      if (rank === 0) return []
      const hints = [namesProperty, leavesOf(item.input).every((leaf) => around.includes(leaf))]
      return {
        test,
        item,
        isSure: hasId || hasTitle || likeness > 0.6 || data >= 0.8 || isBare,
        score: 10 * rank + 2 * (data + share) + likeness + hints.filter(Boolean).length,
      }
    })
  })
  const taken = new Set<ReadTest | Case>()
  return links
    .sort((a, b) => b.score - a.score)
    .filter(({ test, item }) => !taken.has(test) && !taken.has(item) && taken.add(test).add(item))
}

/** The atoms that most tests contain. They belong to the shared code, and not to a case's data. */
function commonAtoms(tests: readonly ReadTest[], words: ReadonlySet<string>): Set<string> {
  const counts = new Map<string, number>()
  for (const test of tests)
    for (const atom of new Set(atomsIn(test.normal, words)))
      counts.set(atom, (counts.get(atom) ?? 0) + 1)
  return new Set(
    [...counts].flatMap(([atom, count]) => (count > 1 && count > tests.length / 2 ? atom : [])),
  )
}

/** The share of a case's data that a test contains. It is 0 if the test has other data too. */
function partialDataScore(
  item: Case,
  atoms: readonly string[],
  usual: ReadonlySet<string>,
): number {
  const wanted = new Set(dataOf(item).all)
  const found = new Set(atoms.filter((atom) => wanted.has(atom)))
  const isAll = atoms.every((atom) => wanted.has(atom) || usual.has(atom))
  return isAll && found.size * 3 >= wanted.size ? found.size / (wanted.size + 1) : 0
}

/** Whether some code, such as a table of tests, contains all of a case's data. */
export function containsData(terms: readonly CodeTerm[], item: Case): boolean {
  return dataScore(item, atomsIn(terms, new Set())) > 0
}

/** Whether a test has the case's title and all of its data, however its code is written. */
export function hasTitleAndData({ title, normal }: ReadTest, item: Case): boolean {
  return titlesOf(item).includes(normalizeTitle(title)) && containsData(normal, item)
}

/** A title in lower case, without spaces, punctuation or the `test` prefix of a method's name. */
export function normalizeTitle(title: string): string {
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

/** The normalized titles that a track might give to a case's test. */
const titlesOf = memoize(({ groups, description, property, input }: Case): string[] => {
  const starts = [[], [property], ['should'], groups, groups.slice(-1)]
  const ends = Object.values(input).filter(
    (value) => typeof value === 'string' && value.length < 30,
  ) as string[]
  const titles = [
    ...starts.map((start) => [...start, description]),
    ...ends.map((end) => [description, end]),
  ]
  return titles.map((parts) => normalizeTitle(parts.join(' ')))
})

/** Splits data into atoms: lower-case lines of text, and numbers. Pairing compares these. */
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

/** The atoms in code. A name, such as a step's or an enum's, counts if it is in `words`. */
function atomsIn(terms: readonly CodeTerm[], words: ReadonlySet<string>): string[] {
  const ofValue = (value: CodeValue): string[] => {
    if ('items' in value) return value.items.flatMap(ofValue)
    if ('entries' in value) return value.entries.flatMap(([, item]) => ofValue(item))
    return 'text' in value ? [value.text] : []
  }
  const ofTerm = ({ value, children, node }: CodeTerm): string[] => {
    if (value) return ofValue(value)
    if (children.length > 0) return children.flatMap(ofTerm)
    const name = node.text.toLowerCase()
    return /^\w{3}/.test(name)
      ? [name, name.replaceAll('_', '')].filter((word) => words.has(word)).slice(0, 1)
      : []
  }
  return atomsOf(terms.flatMap(ofTerm))
}

const dataOf = memoize((item: Case): { input: string[]; all: string[] } => {
  const input = atomsOf(leavesOf(item.input))
  const expected = isError(item.expected) ? [] : atomsOf(leavesOf(item.expected))
  return { input, all: [...input, ...expected] }
})

function containsAll(atoms: readonly string[], wanted: readonly string[]): boolean {
  if (wanted.length > atoms.length) return false
  const left = new Map<string, number>()
  for (const atom of atoms) left.set(atom, (left.get(atom) ?? 0) + 1)
  return wanted.every((atom) => left.set(atom, (left.get(atom) ?? 0) - 1).get(atom)! >= 0)
}

/** Whether the atoms are little more than the input, which is too big to match by chance. */
function hasInput(item: Case, atoms: readonly string[]): boolean {
  const { input, all } = dataOf(item)
  return new Set(input).size > 2 && atoms.length <= all.length + 2 && containsAll(atoms, input)
}

/** Scores a match: 0 if some of the case's data is missing, 1 for exactly that data in order. */
function dataScore(item: Case, atoms: readonly string[]): number {
  const { input, all } = dataOf(item)
  if (!containsAll(atoms, all)) return 0
  if (all.length === 0) return atoms.length === 0 ? 0.5 : 0.01
  const inOrder = atoms.reduce((found, atom) => found + (atom === input[found] ? 1 : 0), 0)
  // The test for an error may have a message or a position that is not in the data.
  const share = all.length / Math.max(atoms.length - (isError(item.expected) ? 2 : 0), all.length)
  return share * (inOrder === input.length ? 1 : 0.8)
}
