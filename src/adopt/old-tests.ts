import { isObject } from '../base/values.ts'
import type { Test } from '../map/map-suite.ts'
import type { Literal, OutlinedTest } from '../targets/adoption.ts'

/** A generated test: its case, and its code as the reader of suites sees it. */
export interface NewTest {
  item: Pick<Test, 'description' | 'groups'>
  outline: OutlinedTest
}

/**
 * The generated test that makes an old one needless. In doubt there is none: keeping a test twice
 * is harmless, and losing one is not. `api` holds the solution's names.
 */
export function findSuccessor(
  old: OutlinedTest,
  tests: readonly NewTest[],
  api: ReadonlySet<string>,
): NewTest | undefined {
  if (old.isDynamic) return undefined
  const atoms = atomsOf(old)
  const covers = ({ outline }: NewTest): boolean =>
    (old.throws === undefined) === (outline.throws === undefined) &&
    old.words.every((word) => !api.has(word) || outline.words.includes(word))

  // The same data in the same order, whatever the title. Some put the expected value first.
  const hasSameData = ({ outline }: NewTest): boolean => {
    const all = atomsOf(outline)
    const theirs = old.throws === 'any' && outline.throws === 'message' ? all.slice(0, -1) : all
    const turns = theirs.map((_, index) =>
      [...theirs.slice(index), ...theirs.slice(0, index)].join('\0'),
    )
    return (
      old.assertions <= outline.assertions &&
      theirs.length === atoms.length &&
      turns.slice(0, atoms.length > 3 ? undefined : 1).includes(atoms.join('\0'))
    )
  }
  // The case's title, and no data that the case lacks.
  const isSameCase = ({ item, outline }: NewTest): boolean => {
    const theirs = new Set(atomsOf(outline))
    const hasTitle = [item.description, [...item.groups, item.description].join(' ')].some(
      (title) => plain(title) === plain(old.title),
    )
    return hasTitle && atoms.every((atom) => theirs.has(atom) || FILLERS.includes(atom))
  }
  return tests.filter(covers).find((test) => isSameCase(test) || hasSameData(test))
}

/** A title without its case and punctuation, or the `test` that a method's name starts with. */
export function plain(title: string): string {
  return title
    .toLowerCase()
    .replace(/^test_/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

const NESTED = '\0['
/** What a test has by the way it is written, as in `expect(sameSets(a, b)).toBe(true)`. */
const FILLERS = [NESTED, 'true', 'null']
const atomCache = new WeakMap<OutlinedTest, string[]>()

/** A test's data as a flat list, which is the same however its text is cut into lines. */
function atomsOf(test: OutlinedTest): string[] {
  const flatten = (value: Literal, depth: number): string[] => {
    if (value === '' && depth === 0) return ['\0empty']
    if (typeof value === 'string') return value.split('\n').filter(Boolean)
    if (isObject(value))
      return Object.keys(value)
        .sort()
        .flatMap((key) => flatten(value[key] as Literal, depth))
    if (!Array.isArray(value)) return [String(value)]
    return [
      ...(depth > 0 || value.length === 0 ? [NESTED] : []),
      ...value.flatMap((item) => flatten(item, depth + 1)),
    ]
  }
  if (!atomCache.has(test))
    atomCache.set(
      test,
      test.literals.flatMap((value) => flatten(value, 0)),
    )
  return atomCache.get(test)!
}
