import { isObject } from '../../support/values.ts'
import type { Test } from '../../engine/map/map-suite.ts'
import type { Literal, OutlinedTest } from '../../engine/adoption.ts'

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

  // The same data in the same order, whatever the title.
  const hasSameData = ({ outline }: NewTest): boolean => {
    const gainsMessage = old.throws === 'any' && outline.throws === 'message'
    const matches = (form: keyof Atoms): boolean =>
      isSameSequence(atoms[form], atomsOf(outline)[form].slice(0, gainsMessage ? -1 : undefined))
    return old.assertions <= outline.assertions && (matches('values') || matches('pairs'))
  }
  // The case's title, or the part of it that the old test's groups left, and no data that the case lacks.
  const isSameCase = ({ item, outline }: NewTest): boolean => {
    const title = plain(old.title)
    const whole = plain([...item.groups, item.description].join(' '))
    const isPart = title.length >= SHORTEST_PART && whole.endsWith(title)
    if (title !== plain(item.description) && title !== whole && !isPart) return false
    const theirs = new Set(atomsOf(outline).pairs)
    return atoms.values.every((atom) => theirs.has(atom) || FILLERS.includes(atom))
  }
  const able = tests.filter(covers)
  return able.find(hasSameData) ?? able.find(isSameCase)
}

/** Some suites put the expected value first. Few values could match in that way by chance. */
function isSameSequence(first: readonly string[], second: readonly string[]): boolean {
  if (first.length !== second.length) return false
  const text = (atoms: readonly string[]): string => `\n${atoms.join('\n')}\n`
  return text(first.length > 3 ? [...second, ...second] : second).includes(text(first))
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
const SHORTEST_PART = 12

/** A test's data as flat lists, which are the same however its text is cut into lines. */
interface Atoms {
  /** Of an object, only its values, in the order of their keys. */
  values: string[]
  /** An object as the list of pairs that a map is built from. */
  pairs: string[]
}
const atomCache = new WeakMap<OutlinedTest, Atoms>()

function atomsOf(test: OutlinedTest): Atoms {
  const all = (form: keyof Atoms): string[] =>
    test.literals.flatMap((value) => flatten(value, form, 0))
  if (!atomCache.has(test)) atomCache.set(test, { values: all('values'), pairs: all('pairs') })
  return atomCache.get(test)!
}

function flatten(value: Literal, form: keyof Atoms, depth: number): string[] {
  if (value === '' && depth === 0) return ['\0empty']
  if (typeof value === 'string') return value.split('\n').filter(Boolean)
  if (Array.isArray(value)) {
    const items = value.flatMap((item) => flatten(item, form, depth + 1))
    return depth > 0 || value.length === 0 ? [NESTED, ...items] : items
  }
  if (!isObject(value)) return [String(value)]
  if (form === 'pairs') return flatten(Object.entries(value), form, depth)
  return Object.keys(value)
    .sort()
    .flatMap((key) => flatten(value[key]!, form, depth))
}
