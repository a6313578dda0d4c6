// Small suites of our own, with the modules that version 0.2.0 learned from them.
import { makeTrack, uuid } from '../../helpers/track.ts'

const module = (body: string) => `export default {\n${body}\n}\n`
const withTest = (code: string) =>
  module(`  test: ({ input, expected }, { code, lines, raw }) => code\`${code}\`,`)
const cellByCell = (first: string, check: (cell: string) => string) =>
  withTest(
    ['', first, ...[0, 1, 2].flatMap((y) => [0, 1, 2].map((x) => check(`[${y}][${x}]`)))].join(
      '\n',
    ),
  )
const markers = (comment: string, margin: string) =>
  `${margin}${comment} --- generated below (tests only) ---\n${margin}${comment} --- generated above ---\n`

const BACKWARDS = module('  call: "work(lists[3], lists[2], lists[1], lists[0])",')

export const LEARNED = {
  'jest-javascript': {
    files: (slug: string) => [`${slug}.js`, `${slug}.spec.js`, '.meta/proof.ci.js'],
    suite: (slug: string, own: string) =>
      `import { describe, expect, test, xtest } from '@jest/globals'\nimport { work } from './${slug}'\n\ndescribe('Old', () => {\n${own}${markers('//', '  ')}})\n`,
    ownTest: (title: string, n: number) =>
      `  test('${title}', () => {\n    expect(work(${n})).toEqual(${2 * n})\n  })\n\n`,
    modules: {
      even: withTest('expect(work(${input.n})).${raw(expected ? "toBeTruthy" : "toBeFalsy")}()'),
      twice: module('  skipFirst: true,'),
      table: cellByCell(
        'const t = work(${input.n}, ${input.size})',
        (cell) => `expect(t${cell}).toEqual(\${expected${cell}})`,
      ),
      total: BACKWARDS,
      angle: module('  call: "work(pair[0], Math.PI)",'),
      divisors: withTest(
        '\nconst found = work(${input.n})\n${lines(expected.map((item) => code`expect(found).toContain(${item})`))}',
      ),
    },
    examples: {
      even: 'export const work = (n) => n % 2 === 0',
      twice: 'export const work = (n) => 2 * n',
      table:
        'export const work = (n, size) => [1, 2, 3, 4].slice(0, size).map((y, _, all) => all.map((x) => n * y * x + x))',
      total: 'export const work = (...lists) => lists.flat().reduce((a, b = 0) => a + b, 0)',
      angle: 'export const work = (a) => 3 * a + 1',
      divisors:
        'export const work = (n) => [...Array(n).keys()].filter((d) => d > 1 && n % d === 0)',
    },
  },
  python: {
    files: (slug: string) => [`${slug}.py`, `${slug}_test.py`, '.meta/example.py'],
    suite: (slug: string, own: string) =>
      `import math\nimport unittest\nfrom ${slug} import work\n\n\nclass OldTest(unittest.TestCase):\n${own}${markers('#', '    ')}`,
    ownTest: (title: string, n: number) =>
      `    def test_${title}(self):\n        self.assertEqual(work(${n}), ${2 * n})\n\n`,
    modules: {
      even: withTest('self.${raw(expected ? "assertTrue" : "assertFalse")}(work(${input.n}))'),
      twice: module(''),
      table: cellByCell(
        't = work(${input.n}, ${input.size})',
        (cell) => `self.assertEqual(t${cell}, \${expected${cell}})`,
      ),
      total: BACKWARDS,
      angle: module('  call: "work(pair[0], math.pi)",'),
      divisors: withTest(
        '\nfound = work(${input.n})\n${lines(expected.map((item) => code`self.assertIn(${item}, found)`))}',
      ),
    },
    examples: {
      even: 'def work(n): return n % 2 == 0',
      twice: 'def work(n): return 2 * n',
      table:
        'def work(n, size): return [[n * y * x + x for x in range(1, size + 1)] for y in range(1, size + 1)]',
      total: 'def work(*lists): return sum(sum(items or []) for items in lists)',
      angle: 'def work(a, b): return 3 * a + 1',
      divisors: 'def work(n): return [d for d in range(2, n) if n % d == 0]',
    },
  },
  ruby: {
    files: (slug: string) => [`${slug}.rb`, `${slug}_test.rb`, '.meta/example.rb'],
    suite: (slug: string, own: string) =>
      `require 'minitest/autorun'\nrequire_relative '${slug}'\n\nclass OldTest < Minitest::Test\n${own}${markers('#', '  ')}end\n`,
    ownTest: (title: string, n: number) =>
      `  def test_${title}\n    assert_equal ${2 * n}, work(${n})\n  end\n\n`,
    modules: {
      even: withTest('${raw(expected ? "assert" : "refute")} work(${input.n})'),
      twice: withTest('assert_equal ${expected}, work(${input.n})'),
      table: cellByCell(
        't = work(${input.n}, ${input.size})',
        (cell) => `assert_equal \${expected${cell}}, t${cell}`,
      ),
      total: withTest(
        'assert_equal ${expected}, work(${input.lists[3]}, ${input.lists[2]}, ${input.lists[1]}, ${input.lists[0]})',
      ),
      angle: withTest('assert_equal ${expected}, work(${input.pair[0]}, Math::PI)'),
      divisors: withTest(
        '\nfound = work(${input.n})\n${lines(expected.map((item) => code`assert_includes found, ${item}`))}',
      ),
    },
    examples: {
      even: 'def work(n) = n.even?',
      twice: 'def work(n) = 2 * n',
      table: 'def work(n, size) = (1..size).map { |y| (1..size).map { |x| n * y * x + x } }',
      total: 'def work(*lists) = lists.flatten.compact.sum',
      angle: 'def work(a, _) = 3 * a + 1',
      divisors: 'def work(n) = (2...n).select { |d| n % d == 0 }',
    },
  },
}

/** A case is `[input, expected, more fields]`. */
export type Row = [object, unknown, object?]

export function tableCase(n: number, size: number): Row {
  const range = Array.from({ length: size }, (_, index) => index + 1)
  return [{ n, size }, range.map((y) => range.map((x) => n * y * x + x))]
}

export const OLD_CASES: Record<string, Row[]> = {
  even: [2, 3, 8, 5].map((n) => [{ n }, n % 2 === 0]),
  twice: [1, 2, 7].map((n) => [{ n }, 2 * n]),
  table: [1, 2, 5].map((n) => tableCase(n, 3)),
  total: [1, 5, 11].map((n) => [{ lists: [[n], [n + 1], [n + 2], [n + 3]] }, 4 * n + 6]),
  angle: [0, 2, 4].map((n) => [{ pair: [n, 'pi'] }, 3 * n + 1]),
  divisors: [
    [{ n: 6 }, [2, 3]],
    [{ n: 25 }, [5]],
    [{ n: 12 }, [2, 3, 4, 6]],
  ],
}

export function casesOf(rows: Row[]) {
  return rows.map(([input, expected, more], index) => ({
    uuid: uuid(index + 1),
    description: `case ${index + 1}`,
    property: 'work',
    input,
    expected,
    ...more,
  }))
}

/** The track as it was adopted, but for the generated tests. `twice` has two tests of its own. */
export function learnedTrack(target: keyof typeof LEARNED) {
  const { files, suite, ownTest, modules, examples } = LEARNED[target]
  const exercises = Object.entries(OLD_CASES).map(([slug, rows]) => {
    const [stub, test, example] = files(slug)
    const own = slug === 'twice' ? ownTest('zero', 0) + ownTest('big', 500) : ''
    const contents = { [stub]: '\n', [test]: suite(slug, own), [example]: examples[slug] }
    return [slug, { cases: casesOf(rows), generator: modules[slug], files: contents }]
  })
  const settings = `target = "${target}"\nstyle = 2\nformatter = "none"\n`
  return makeTrack(Object.fromEntries(exercises), settings)
}
