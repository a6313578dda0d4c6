import { stringify } from '../../support/values.ts'
import { camel } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { Code } from '../code/code.ts'
import type { Syntax } from '../code/syntax.ts'
import type { SyntaxTools } from '../code/syntax-tools.ts'

/** A shorter or rarer value is easier to read in each test than to look up. */
const MIN_TESTS = 3
const MIN_WIDTH = 100

/**
 * Writes a long value only once if several tests use it. It becomes a function rather than a
 * constant, so that a solution that changes its input cannot affect the next test.
 */
export class SharedValues {
  readonly #syntax: Syntax
  readonly #freeName: (wanted: string) => string
  readonly #counts = new Map<string, number>()
  readonly #written = new Map<string, { name: string; definition: string; call: string }>()
  #keys = new Set<string>()

  constructor(syntax: Syntax, cases: readonly Case[], freeName: (wanted: string) => string) {
    this.#syntax = syntax
    this.#freeName = freeName
    for (const item of cases) {
      for (const data of new Set(dataOf(item).values()))
        this.#counts.set(data, (this.#counts.get(data) ?? 0) + 1)
    }
  }

  /** Call this before writing each case's test. */
  enter(item: Case): void {
    const shared = [...dataOf(item)].filter(
      ([, data]) => data.length > MIN_WIDTH && this.#counts.get(data)! >= MIN_TESTS,
    )
    this.#keys = new Set(shared.map(([key]) => key))
  }

  /**
   * Returns the call that replaces `text`, if `text` is the code of a shared input or expected
   * value.
   */
  callFor(key: string, text: string, tools: SyntaxTools): string | undefined {
    if (!this.#keys.has(key)) return undefined
    if (!this.#written.has(text)) {
      const taken = new Set([...this.#written.values()].map(({ name }) => name))
      const wanted = camel(`sample ${key === 'expected' ? 'result' : key}`)
      let name = this.#freeName(wanted)
      for (let number = 2; taken.has(name); number++) name = this.#freeName(`${wanted}${number}`)
      const code = this.#syntax.sharedValue!(name, text, tools)
      if (code) this.#written.set(text, { name, ...code })
    }
    return this.#written.get(text)?.call
  }

  /** The functions that the tests call. */
  definitions(bodies: string): Code[] {
    return [...this.#written.values()].flatMap(({ call, definition }) =>
      bodies.includes(call) ? new Code(definition) : [],
    )
  }
}

function dataOf({ input, expected }: Case): Map<string, string> {
  return new Map(
    Object.entries({ ...input, expected }).map(([key, value]) => [key, stringify(value)]),
  )
}
