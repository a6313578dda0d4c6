import { describe, expect, it } from 'vitest'
import { Float, stringify } from '../../src/support/values.ts'
import { makeCase } from '../helpers/track.ts'
import { EXAMPLE, generated, lacks, LANGUAGES, runExamples } from './languages.ts'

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

/** Each option in a suite of its own, since a suite has only the helpers that it uses; then all in one. */
const SUITES = [...Object.keys(ROWS).map((name) => [name]), Object.keys(ROWS)]

describe.each(LANGUAGES)('%s assertions', (language) => {
  it.skipIf(lacks(language))('pass the right answers and no others', async () => {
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
      await generated(language, Object.fromEntries(exercises)),
      slugs,
    )

    for (const [index, { tests, fault }] of results.entries()) {
      const rows = rowsOf(SUITES[index])
      const label = (n: number) => `${rows[n].property} ${stringify(rows[n].row.slice(0, 2))}`
      expect(fault).toBeUndefined()
      expect(tests.map(({ status }, n) => `${label(n)} ${status}`)).toEqual(
        rows.map(({ row }, n) => `${label(n)} ${row[2] ? 'passed' : 'failed'}`),
      )
    }
  })
})
