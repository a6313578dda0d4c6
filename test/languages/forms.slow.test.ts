import { describe, expect, it } from 'vitest'
import { makeCase } from '../helpers/track.ts'
import { lacks, LANGUAGES, outcomes } from './languages.ts'

const SOLUTIONS = {
  python: `
def same(value): return value
def twice(visit): visit(1); visit(2)
def refuse(value):
    if value > 0: raise ValueError("no")
`,
  ruby: `
module Sample
  def self.same(value) = value
  def self.twice(visit) = [1, 2].each(&visit)
  def self.refuse(value) = value.positive? && raise(ArgumentError)
end`,
  lua: `
return {
  same = function(value) return value end,
  twice = function(visit) visit(1) visit(2) end,
  refuse = function(value) assert(value <= 0) end,
}`,
}

/** Patterns, then an `x` with which they must pass, and one with which they must fail. */
const ROWS = [
  ['assert same(x) >= 3 && same(x) < 5', 3, 5],
  ['assert same(x) != 3', 4, 3],
  ['assert same(x) > 3 || same(x) % 2 == 0', 2, 3],
  ['fails refuse(x)', 1, 0],
  ['for (item of same(x)) assert item <= 2', [1, 2], [1, 3]],
  ['assert @length(same(x)) == 2', [5, 5], [5]],
  ['assert @distinct(same(x)) == 2', [5, 6, 5], [5, 5]],
  ['assert @contains(same(x), 2)', [1, 2], [1, 3]],
  ['assert @map(same(x), (n) => n * 2) == [4, 6]', [2, 3], [2, 4]],
  ["assert @upper(@reverse(same(x))) == 'BA'", 'ab', 'ba'],
  ["assert @startsWith(same(x), 'a.')", 'a.c', 'aba.'],
  ["assert @prefix(same(x), 2) == 'ab'", 'abc', 'acb'],
  ["assert @matches(same(x), '^[a-z]+$')", 'abc', 'abc\n1'],
  ['assert @ln(@e()) * @pi() < same(x)', 3.15, 3.14],
  ['assert @year(same(x)) + @month(same(x)) * @day(same(x)) == 2026', '2020-02-03', '2020-02-04'],
  [
    ['seen = @log()', 'twice(@callback(seen))', 'assert @logged(seen) == x'],
    [1, 2],
    [2, 1],
  ],
]

describe.each(LANGUAGES)('claims and built-in functions in %s', (language) => {
  it.skipIf(lacks(language))('pass on a right value, and fail on a wrong one', async () => {
    const cases = ROWS.flatMap(([, ...values], row) =>
      values.map((x, index) =>
        makeCase(2 * row + index, { property: `row${row}`, input: { x }, expected: {} }),
      ),
    )
    const shapes = ROWS.map(([call], row) => [
      `row${row}`,
      { call, repeat: 2, as: { x: call.includes('@year') ? 'localDate' : [] } },
    ])
    const generator = JSON.stringify({ properties: Object.fromEntries(shapes) })
    const { tests } = await outcomes(language, { cases, generator }, SOLUTIONS[language])
    const found = ROWS.map(([call], row) => {
      const [right, wrong] = tests.slice(2 * row)
      return `${call}: ${right.message ?? right.status}, ${wrong.status}`
    })
    expect(found).toEqual(ROWS.map(([call]) => `${call}: passed, failed`))
  })
})
