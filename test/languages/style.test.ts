import { describe, expect, it } from 'vitest'
import { run } from '../helpers/cli.ts'
import { once } from '../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'

const garden = Array.from({ length: 12 }, (_, row) => `row ${row} of plants`)
const long = (end) => `a description that goes on ${'and on '.repeat(12)}until it says ${end}`
const echo = (n, value, more = {}) => makeCase(n, { input: { value }, expected: value, ...more })
const EXERCISES = {
  zero: { cases: [makeCase(0), echo(1, [0, 1])] },
  negative: { cases: [makeCase(0), makeCase(1, { input: { number: -1 } })] },
  deep: {
    cases: [echo(1, [[1, 2], [true]])],
    generator:
      "{ unordered: 'deep', bonus: [{ description: 'last', property: 'double', input: { value: 1 }, expected: 2 }] }",
  },
  shared: { cases: [1, 2, 3].map((n) => makeCase(n, { input: { garden, n } })) },
  rare: { cases: [1, 2].map((n) => makeCase(n, { input: { garden, n } })) },
  scripts: {
    cases: [echo(1, 'हिन्दी ไม้ 👩‍🔬 ❤️', { description: 'два слова' }), echo(2, 'e\u0301\u200b')],
  },
  hands: {
    cases: [echo(1, ['2H 3H', '4S 5S']), makeCase(2, { input: { picture: [' * ', '* *'] } })],
  },
  names: {
    cases: [
      echo(1, 1, { description: long('yes') }),
      echo(2, 2, { description: long('no') }),
      { description: long('nothing'), cases: [echo(3, 3), echo(4, 4)] },
    ],
  },
  errors: { cases: [makeCase(1, { expected: { error: 'too big' } })] },
  rolls: { cases: [makeCase(1, { input: { rolls: Array(40).fill(10) } })] },
}
const SUITES = {
  'jest-typescript': '.test.ts',
  'jest-javascript': '.spec.js',
  python: '_test.py',
  ruby: '_test.rb',
  lua: '_spec.lua',
}

const generated = Object.fromEntries(
  Object.entries(SUITES).map(([target, suffix]) => [
    target,
    once(async () => {
      const track = makeTrack(EXERCISES, `target = "${target}"\nstyle = 2\nformatter = "none"`)
      await run(track, 'generate --all')
      const read = (slug) => [slug, track.read(`exercises/practice/${slug}/${slug}${suffix}`)]
      return Object.fromEntries(Object.keys(EXERCISES).map(read))
    }),
  ]),
)

describe.for(Object.keys(SUITES))('style 2 in %s', (target) => {
  it('has no support code for a 0', async () => {
    expect((await generated[target]()).zero).not.toMatch(/assertSame|addEqualityTesters|matches/)
  })

  it('puts support code after every test', async () => {
    const { deep } = await generated[target]()
    const support = deep.search(/^\s*(?:def|function|local function|module) (?!test_)/m)
    expect(support).toBeGreaterThan(deep.lastIndexOf('last'))
  })

  it('writes a value that many tests share once, and makes it anew for each', async () => {
    const { shared, rare } = await generated[target]()
    expect(shared.match(/row 7/g)).toHaveLength(1)
    expect(shared.match(/garden = sample_?garden/gi)).toHaveLength(3)
    expect(shared).toMatch(/(?:def|function) sample_?garden/i)
    expect(rare.match(/row 7/g)).toHaveLength(2)
  })

  it('keeps every script readable, and escapes what is hidden or could be normalised', async () => {
    const { scripts } = await generated[target]()
    expect(scripts).toContain('हिन्दी ไม้ 👩‍🔬 ❤️')
    expect(scripts).toMatch(/два[ _]слова/)
    expect(scripts).not.toMatch(/\u0301|\u200b/)
  })
})

it('in JavaScript, counts the rows of a picture only, compares whole messages, and allows -0 where it can arise', async () => {
  const { hands, errors, negative } = await generated['jest-javascript']()
  expect(hands.match(/\/\/ 2 rows\n.*/g)).toEqual([expect.stringContaining("' * '")])
  expect(errors).toContain('toThrow(/^too big$/)')
  expect(negative).toContain('addEqualityTesters')
})

it('in Python, keeps each def and each list of numbers short', async () => {
  const { names, rolls } = await generated.python()
  const lines = names.match(/^ +def .*/gm)
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(88)
  expect(lines).toEqual(
    [
      /test_a_description.*says_yes\(/,
      /test_a_description.*says_no\(/,
      /test_case_3\(/,
      /test_case_4\(/,
    ].map((name) => expect.stringMatching(name)),
  )
  expect(names.replace(/\n *# /g, ' ')).toContain(long('yes'))
  expect(rolls).toMatch(/# fmt: off\n *rolls = \[\n *10, 10, /)
})

it('is what init gives a track, unless it has generated suites', async () => {
  const styleAfterInit = async (generator) => {
    const track = makeTrack({ one: { generator } })
    track.remove('trackgen.toml')
    await run(track, 'trackgen init --target vitest')
    return /^style = (.*)/m.exec(track.read('trackgen.toml'))?.[1]
  }
  expect([await styleAfterInit(null), await styleAfterInit('{}')]).toEqual(['2', undefined])
})
