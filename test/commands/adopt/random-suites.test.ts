// Random small suites, with hooks, shared variables, hand-written tests and comments in any
// position. Each is run before and after adopting, so JavaScript itself judges the scopes, and not
// the equivalence check.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { learn, type HandWritten } from './support.ts'

type Item = { kind: string; style: number; comment: number } | { items: Item[]; comment: number }

const leaf = fc.record({
  kind: fc.constantFrom(
    'case',
    'case',
    'case',
    'case',
    'case',
    'case',
    'odd',
    'repeat',
    'hook',
    'variable',
    'assignment',
    'comment',
  ),
  style: fc.nat(5),
  comment: fc.nat(9),
})
const groupOf = (item: fc.Arbitrary<Item>) =>
  fc.record({ items: fc.array(item, { minLength: 1, maxLength: 4 }), comment: fc.nat(9) })
const suites = fc.array(
  fc.oneof(
    { arbitrary: leaf, weight: 4 },
    { arbitrary: groupOf(fc.oneof(leaf, leaf, groupOf(leaf))), weight: 1 },
  ),
  { minLength: 5, maxLength: 10, size: 'max' },
)

function write(top: Item[]) {
  const cases: HandWritten['cases'] = []
  let count = 0
  const note = () => `note ${++count}`
  const block = (head: string, lines: string[]) =>
    `${head} => {\n${lines.join('\n').replace(/^(?=.)/gm, '  ')}\n})`
  const testOf = (
    n: number,
    { style, comment }: { style: number; comment: number },
    matcher = 'toBe',
  ) => {
    const name = ['result', 'result', 'actual', `value${n}`][style % 4]
    const argument = style === 5 ? `\n  ${n}, ${comment === 0 ? `// ${note()}` : ''}\n` : n
    return block(
      `${style % 2 ? 'xtest' : 'test'}(${style > 3 ? `"title ${++count}"` : `'title ${++count}'`}, ()`,
      [
        ...(comment === 1 ? [`// ${note()}`] : []),
        `const ${name} = work(${argument})${comment === 2 ? ` /* ${note()} */` : ''}`,
        `expect(${name}).${matcher}(${2 * n})${comment === 3 ? ` // ${note()}` : ''}`,
      ],
    )
  }
  const textOf = (item: Item): string => {
    if ('items' in item) {
      const inner = listOf(item.items)
      return block(
        `describe('group ${++count}', ()`,
        item.comment < 2 ? [inner, `// ${note()}`] : [inner],
      )
    }
    if (item.kind === 'case') cases.push([{ n: cases.length + 11 }, 2 * (cases.length + 11)])
    if (item.kind === 'case' || (item.kind === 'repeat' && cases.length > 0))
      return testOf(cases.length + 10, item)
    if (item.kind === 'hook') return `beforeEach(() => work.prepare(shared))`
    if (item.kind === 'comment') return `/*\n * ${note()}\n */`
    if (item.kind === 'variable') return 'var shared = work.make()'
    if (item.kind === 'assignment') return 'shared = work.make()'
    return block(`test('odd ${++count}', ()`, ['work.check(shared)'])
  }
  const listOf = (items: Item[]) =>
    items
      .map(
        (item) =>
          `${item.comment === 4 ? `// ${note()}\n` : ''}${textOf(item)}${item.comment === 5 ? ` // ${note()}` : ''}`,
      )
      .join('\n\n')
  return { suite: `let shared = 0\n\n${block("describe('Old', ()", [listOf(top)])}\n`, cases }
}

/** All that the suite does, in its order: each test's groups, state, hooks, calls and values. */
function record(suite: string) {
  const events: unknown[] = []
  const log =
    (name: string) =>
    (...values: unknown[]) =>
      events.push([name, ...values])
  const groups: { title: string; hooks: (() => void)[] }[] = []
  const runs: (() => void)[] = []
  const declare = (state: string) => (title: string, body: () => void) => {
    const around = [...groups]
    runs.push(() => {
      log(state)(title, ...around.map((group) => group.title))
      for (const hook of around.flatMap(({ hooks }) => hooks)) hook()
      body()
    })
  }
  const scope = {
    describe: (title: string, body: () => void) =>
      void (groups.push({ title, hooks: [] }), body(), groups.pop()),
    beforeEach: (hook: () => void) => groups.at(-1)!.hooks.push(hook),
    test: declare('test'),
    xtest: declare('xtest'),
    expect: (actual: number) => ({ toBe: (expected: number) => log('toBe')(actual, expected) }),
    work: Object.assign(log('work'), {
      make: log('make'),
      prepare: log('prepare'),
      check: log('check'),
    }),
  }
  new Function(...Object.keys(scope), suite)(...Object.values(scope))
  for (const run of runs) run()
  return events
}

test('adopting keeps every token and comment of a random suite, and all that it does', async () => {
  const seen = { whole: 0, severalParts: 0, withEdits: 0 }
  const keepsAll = fc.asyncProperty(suites, async (items) => {
    const { suite, cases } = write(items)
    fc.pre(cases.length >= 3)
    const result = await learn('jest-javascript', cases, suite, 'sample', undefined, {
      partial: true,
    })
    expect(result, `${result.reason}\n${suite}`).toMatchObject({
      status: 'fits',
      gained: [],
      problems: [],
    })
    const tokensOf = (text: string) => text.match(/\/\/.*|\w+|\S/g)
    expect(tokensOf(result.bare)).toEqual(tokensOf(suite))
    expect(record(result.suite)).toEqual(record(suite))
    // Everything between the markers comes from the generator and its layout file.
    expect(result.regions.all.map(({ generated }) => generated).join('')).toBe('')
    seen.whole += Number(result.draft.suite.tests.length === cases.length)
    seen.severalParts += Number(result.regions.all.length > 1)
    seen.withEdits += Number(result.layout.includes('edits ='))
  })
  await fc.assert(keepsAll, {
    seed: 21,
    numRuns: 60,
    endOnFailure: true,
  })
  expect(seen.whole).toBeGreaterThan(50)
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(10)
}, 120_000)
