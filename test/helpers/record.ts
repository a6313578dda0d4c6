import { transform } from 'sucrase'

export interface RecordedTest {
  /** The suite's title, the groups, then the test's own title. */
  path: string[]
  skipped: boolean
  /** The calls of the solution's functions. */
  calls: { name: string; args: unknown[] }[]
  /** What each assertion demands. */
  demands: ({ value: unknown } | { throws: unknown })[]
}

/** Evaluates a JavaScript-family suite with no solution, to see the values that it holds. */
export function recordSuite(text: string) {
  const tests: RecordedTest[] = []
  const groups: string[] = []
  const describe = (title: string, body: () => void) => {
    groups.push(title)
    body()
    groups.pop()
  }
  const define = (skipped: boolean) => (title: string, body: () => void) => {
    tests.push({ path: [...groups, title], skipped, calls: [], demands: [] })
    body()
  }
  const demand = (value: unknown) => tests.at(-1)!.demands.push({ value })
  const expect = (actual: () => unknown) => ({
    toBe: demand,
    toEqual: demand,
    toStrictEqual: demand,
    toBeNull: () => demand(null),
    toBeUndefined: () => demand(undefined),
    toThrow(throws: unknown) {
      actual()
      tests.at(-1)!.demands.push({ throws })
    },
  })
  const it = Object.assign(define(false), { skip: define(true) })
  const framework = {
    describe,
    it,
    test: it,
    xit: it.skip,
    xtest: it.skip,
    expect: Object.assign(expect, { addEqualityTesters() {} }),
  }
  const solution = new Proxy(
    {},
    {
      get:
        (_, name: string) =>
        (...args: unknown[]) =>
          void tests.at(-1)!.calls.push({ name, args }),
    },
  )

  const { code } = transform(text, { transforms: ['typescript', 'imports'] })
  new Function('require', code)((name: string) => (name.startsWith('.') ? solution : framework))
  return tests
}
