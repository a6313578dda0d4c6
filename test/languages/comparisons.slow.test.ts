import { describe, expect, it } from 'vitest'
import { Float, stringify } from '../../src/support/values.ts'
import { makeCase } from '../helpers/track.ts'
import { EXAMPLE, generated, lacks, LANGUAGES, outcomes, runExamples } from './languages.ts'

type Row = [actual: unknown, expected: unknown, passes: boolean]

// prettier-ignore
const ROWS: Record<string, Row[]> = {
  plain: [
    [1, 1, true], [new Float(1), 1, true], [new Float(-0), 0, true], [[new Float(-0)], [0], true],
    [true, 1, false], [1, true, false], [false, 0, false], [0, false, false], ['1', 1, false],
    [null, false, false], [false, null, false], [0, null, false], ['yes', true, false],
    [null, null, true], [false, false, true], [true, true, true], [-1, -1, true],
    [[true], [1], false], [[[0]], [[false]], false], [{ a: [true] }, { a: [1] }, false],
    [{ a: [1, true] }, { a: [1, true] }, true], [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
    [{ a: 1, b: 2 }, { a: 1 }, false], [[1, 2], [2, 1], false], [{}, {}, true],
    ['', [], false], [null, [], false], [[null], [], false], [[1], [1, null], false],
  ],
  close: [
    [31.688, 31.69, true], [31.67, 31.69, false], [-1.001, -1, true], [null, 0, false],
    [true, 1, false], ['1', 1, false], [[1.001, [2]], [1, [2.001]], true], [[1, [2.1]], [1, [2]], false],
    [{ x: 0.999, id: 'a' }, { x: 1, id: 'a' }, true], [{ x: 1, id: 'b' }, { x: 1, id: 'a' }, false],
    [{ x: 1, y: 1 }, { x: 1 }, false], [[1], [1, 1], false], [[1, 1], [1], false], [[true], [1], false],
    [[2, 1], [1, 2], false], ['a', 'a', true],
  ],
  loose: [
    [['b', 'a'], ['a', 'b'], true], [['a', 'a', 'b'], ['a', 'b'], false], [['a'], ['a', 'b'], false],
    [['a', 'a', 'b'], ['a', 'b', 'b'], false], ['ab', ['a', 'b'], false], [{ a: 1, b: 1 }, ['a', 'b'], false],
    [[[3, 4], [1, 2]], [[1, 2], [3, 4]], true], [[[2, 1], [3, 4]], [[1, 2], [3, 4]], false],
    [[{ b: 2, a: 1 }, 5], [5, { a: 1, b: 2 }], true], [[true, 2], [2, 1], false], [[2, new Float(1)], [1, 2], true],
    [{ a: [2, 1] }, { a: [1, 2] }, false], ['', [], false], [[], [], true], [null, [1, 2], false],
  ],
  deep: [
    [[[4, 3], [2, 1]], [[1, 2], [3, 4]], true], [[[1, 3], [2, 4]], [[1, 2], [3, 4]], false],
    [{ a: [[2, 1]], b: 1 }, { a: [[1, 2]], b: 1 }, true], [{ a: [2, 1], b: [3] }, { a: [3], b: [1, 2] }, false],
    [[[1, 2], [2, 1]], [[1, 2], [3, 4]], false], [[[1, 1, 2]], [[1, 2, 2]], false], [[[true, 2]], [[2, 1]], false],
  ],
}

const SHAPES = {
  plain: {},
  close: { tolerance: 0.005 },
  loose: { unordered: true },
  deep: { unordered: 'deep' },
}

const ECHO = {
  python: () => 'def echo(value):\n    return value\n',
  ruby: (name: string) => `module ${name}\n  def self.echo(value) = value\nend\n`,
  lua: () => 'return { echo = function(value) return value end }\n',
}

const ECHO_OR_REFUSE = {
  python: `${ECHO.python()}def refuse():\n    raise ValueError("far too (big, too small")\n`,
  ruby: `${ECHO.ruby('Sample')}def Sample.refuse = raise(ArgumentError, 'far too (big, too small')\n`,
  lua: "return { echo = function(value) return value end, refuse = function() error('far too (big, too small') end }",
}

/**
 * Each option in a suite of its own, since a suite has only the helpers that it uses; then all in
 * one.
 */
const SUITES = [...Object.keys(ROWS).map((name) => [name]), Object.keys(ROWS)]

/**
 * The wrong results that style 2 also accepts, as the framework's assertions do. The manual lists
 * them.
 */
// prettier-ignore
const LAXER_IN_STYLE_2 = {
  python: [
    'plain [true,1]', 'plain [false,0]', 'plain [[true],[1]]', 'plain [{"a":[true]},{"a":[1]}]', 'close [true,1]',
    'loose ["ab",["a","b"]]', 'loose [{"a":1,"b":1},["a","b"]]', 'loose [[true,2],[2,1]]',
  ],
  ruby: [],
  lua: [],
}

describe.each(LANGUAGES)('%s assertions', (language) => {
  it.skipIf(lacks(language)).for([1, 2])(
    'pass the right answers and no others, in style %i',
    async (style) => {
      const rowsOf = (names: string[]) =>
        names.flatMap((property) => ROWS[property].map((row) => ({ property, row })))
      const slugs = SUITES.map((names) => (names.length > 1 ? 'all' : names[0]))
      const exercises = SUITES.map((names, index) => {
        const slug = slugs[index]
        const cases = rowsOf(names).map(({ property, row: [value, expected] }, n) =>
          makeCase(n, { property, input: { value }, expected }),
        )
        const properties = Object.fromEntries(names.map((name) => [name, SHAPES[name]]))
        const spec = {
          cases: stringify({ exercise: slug, cases }),
          generator: JSON.stringify({ call: 'echo(value)', properties }),
          files: { [EXAMPLE[language]]: ECHO[language](slug[0].toUpperCase() + slug.slice(1)) },
        }
        return [slug, spec]
      })
      const results = await runExamples(
        await generated(language, Object.fromEntries(exercises), style),
        slugs,
      )

      for (const [index, { tests, fault }] of results.entries()) {
        const rows = rowsOf(SUITES[index])
        const label = (n: number) => `${rows[n].property} ${stringify(rows[n].row.slice(0, 2))}`
        const isLax = (n: number) =>
          style === 2 &&
          LAXER_IN_STYLE_2[language].includes(label(n).replaceAll(', ', ',').replaceAll(': ', ':'))
        expect(fault).toBeUndefined()
        expect(tests.map(({ status }, n) => `${label(n)} ${status}`)).toEqual(
          rows.map(({ row }, n) => `${label(n)} ${row[2] || isLax(n) ? 'passed' : 'failed'}`),
        )
      }
    },
  )

  it.skipIf(lacks(language))(
    'keep the values of a map with their keys, and find a part of a message',
    async () => {
      const expected = { 1: ['a', 'b'], 2: ['c', 'd'] }
      const cases = [
        makeCase(1, {
          property: 'echo',
          input: { value: { 1: ['b', 'a'], 2: ['c', 'd'] } },
          expected,
        }),
        makeCase(2, {
          property: 'echo',
          input: { value: { 1: ['c', 'd'], 2: ['a', 'b'] } },
          expected,
        }),
        makeCase(3, { property: 'refuse', input: {}, expected: { error: 'too (big' } }),
        makeCase(4, { property: 'refuse', input: {}, expected: { error: 'too.small' } }),
      ]
      const generator =
        "{ unordered: 'deep', as: { value: 'numberKeys', expected: 'numberKeys' }, error: { match: 'part' } }"
      const { tests } = await outcomes(language, { cases, generator }, ECHO_OR_REFUSE[language])
      expect(tests.map(({ status }) => status)).toEqual(['passed', 'failed', 'passed', 'failed'])
    },
  )
})
