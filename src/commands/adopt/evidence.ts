import { isObject } from '../../support/values.ts'
import type { OutlinedTest, SuiteOutline } from '../../engine/adoption.ts'

/** What the old suite and the stub show of the API that students' solutions have. */
export class Evidence {
  readonly fields: readonly string[]
  readonly #tests: readonly OutlinedTest[]
  readonly #tested: ReadonlySet<string>
  readonly #stubbed: ReadonlySet<string>
  readonly #literals: ReadonlySet<unknown>

  constructor({ tests, words, fields, literals }: SuiteOutline, stub: string) {
    this.fields = fields
    this.#tests = tests
    this.#tested = new Set(words)
    this.#stubbed = new Set(stub.match(/[A-Za-z_]\w*[?!]?/g))
    this.#literals = new Set(literals.flatMap(leavesOf))
  }

  tests(name: string): boolean {
    return this.#tested.has(name)
  }

  /** A name that neither file has is the example's own business: students' solutions lack it. */
  isPublic(name: string): boolean {
    return this.#tested.has(name) || this.#stubbed.has(name) || this.#tests.length === 0
  }

  hasLiteral(value: unknown): boolean {
    return this.#literals.has(value ?? null)
  }

  /** Whether some test has an empty list or object. */
  hasEmpty(): boolean {
    return this.#tests.some(({ literals }) =>
      literals.some((value) => leavesOf(value).length === 0),
    )
  }

  /** The texts that the tests for errors mention, longest first. */
  get messages(): string[] {
    const tests = this.#tests.filter(({ throws }) => throws === 'message')
    const texts = tests
      .flatMap(({ literals }) => literals.flatMap(leavesOf))
      .filter((leaf) => typeof leaf === 'string')
    return [...new Set(texts)].sort((a, b) => b.length - a.length)
  }

  expectsErrors(how?: 'any' | 'message'): boolean {
    return this.#tests.some(({ throws }) => throws !== undefined && throws === (how ?? throws))
  }

  get tolerances(): number[] {
    return [...new Set(this.#tests.flatMap(({ tolerance }) => tolerance || []))].sort(
      (a, b) => a - b,
    )
  }

  get ignoresOrder(): boolean {
    return this.#tests.some(({ ignoresOrder }) => ignoresOrder)
  }
}

export function leavesOf(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(leavesOf)
  return isObject(value) ? Object.values(value).flatMap(leavesOf) : [value]
}
