import { warning, type Problem } from '../../support/problem.ts'
import { entriesOf, Float, isEmptyObject, mapLeaves } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { TestCase } from '../generator/types.ts'

/**
 * Copies a case for a generator. `1.0` stays a `Float` only in a language where it differs from
 * `1`.
 */
export function copyCase(item: Case, keepsFloats: boolean): TestCase {
  const copy = (value: unknown): unknown =>
    mapLeaves(value, (leaf) => (leaf instanceof Float && !keepsFloats ? Number(leaf) : leaf))
  const { uuid, description, groups, scenarios, comments, property, input, expected } = item
  return {
    uuid,
    description,
    groups,
    scenarios,
    comments,
    property,
    input: copy(input),
    expected: copy(expected),
  }
}

/** Detects data that a generator never reads. A test that ignores its data may check nothing. */
export class ReadTracker {
  readonly #unread = new Map<Case, Set<string>>()

  /**
   * Watches `expected` and the input keys of `testCase`, which is a copy of `item`. The returned
   * function takes the keys that the generator ignores on purpose.
   */
  watch(item: Case, testCase: TestCase): (ignored?: readonly string[]) => void {
    const unread = new Set<string>()
    this.#unread.set(item, unread)
    const watch = (object: object, key: string, initial: unknown, label: string): void => {
      let value = initial
      unread.add(label)
      const get = (): unknown => {
        unread.delete(label)
        return value
      }
      Object.defineProperty(object, key, {
        enumerable: true,
        get,
        set: (next: unknown) => void (value = next),
      })
    }
    const input = testCase.input as Record<string, unknown>
    for (const [key, value] of entriesOf(input)) watch(input, key, value, `the input ${quote(key)}`)

    if (!isEmptyObject(item.expected)) watch(testCase, 'expected', testCase.expected, '"expected"')
    return (ignored = []) => {
      for (const key of ignored) {
        unread.delete(`the input ${quote(key)}`)
        if (key === 'expected') unread.delete('"expected"')
      }
    }
  }

  /** One warning for each key that was not read. */
  problems(file: string): Problem[] {
    const casesByLabel = new Map<string, Case[]>()
    for (const [item, labels] of this.#unread) {
      for (const label of labels)
        casesByLabel.set(label, (casesByLabel.get(label) ?? []).concat(item))
    }
    return [...casesByLabel].map(([label, [first, ...others]]) => {
      const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : ''
      return warning(
        `The generator never reads ${label} of the case ${quote(fullDescription(first!))}${more}.`,
        {
          file,
          hint: `Use it in the test, or add ignore: [${label.replace('the input ', '')}] to the generator.`,
        },
      )
    })
  }
}
