import assert from 'node:assert/strict'
import { parse } from '@babel/parser'
import { describe, expect, test } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { lacksUpstream } from '../../helpers/needs.ts'
import { recordSuite } from '../../helpers/record.ts'
import { makeTrack, upstreamExercises } from '../../helpers/track.ts'

/** The live cases by way of JSON.parse, so that trackgen's own reader is under test too. */
function casesOf(text: string) {
  const flatten = (items, groups) =>
    items.flatMap((item) =>
      item.cases ? flatten(item.cases, [...groups, item.description]) : { ...item, groups },
    )
  return flatten(JSON.parse(text).cases, []).filter(
    ({ uuid }) => !text.includes(`"reimplements": "${uuid}"`),
  )
}

/** As JSON.parse would have it; the digits of big integers are checked in the text. */
const rounded = (value) =>
  JSON.parse(JSON.stringify(value, (_, item) => (typeof item === 'bigint' ? Number(item) : item)))

describe.skipIf(lacksUpstream())("upstream's data with an empty generator", () => {
  test.for(['vitest', 'jest-typescript', 'jest-javascript'])(
    'makes every suite for %s',
    async (target) => {
      const specs = upstreamExercises()
      const track = makeTrack(specs, `target = "${target}"`)
      const first = await runJson(track, 'generate --all')
      // An empty generator cannot serve lists of steps, nor inputs whose order varies.
      const kinds = /compares the result with \{\}|disagree on the order/
      expect(
        first.problems.map(({ exercise, message }) => [exercise, kinds.exec(message)?.[0]]),
      ).toEqual([
        ['circular-buffer', 'compares the result with {}'],
        ['linked-list', 'compares the result with {}'],
        ['piecing-it-together', 'disagree on the order'],
        ['react', 'compares the result with {}'],
        ['simple-cipher', 'disagree on the order'],
        ['simple-linked-list', 'compares the result with {}'],
        ['split-second-stopwatch', 'compares the result with {}'],
      ])
      expect(first.exercises.map(({ status }) => status)).toEqual(Array(142).fill('written'))

      let bigIntegers = 0
      for (const { slug, file, tests } of first.exercises) {
        const suite = track.read(file)
        parse(suite, { sourceType: 'module', plugins: file.endsWith('.ts') ? ['typescript'] : [] })
        const cases = casesOf(specs[slug].cases as string)
        const recorded = recordSuite(suite)
        expect([slug, recorded.length, tests]).toEqual([slug, cases.length, cases.length])

        for (const [index, { groups, description, property, input, expected }] of cases.entries()) {
          const { path, skipped, calls, demands } = recorded[index]
          // Where the cases of a property differ in their keys, no one case gives the positions.
          const isUniform = cases.every(
            (other) =>
              other.property !== property ||
              Object.keys(other.input).join() === Object.keys(input).join(),
          )
          const texts = (values) =>
            rounded(values.filter((value) => value !== undefined)).map((value) =>
              JSON.stringify(value),
            )
          const ordered = (values) => (isUniform ? texts(values) : texts(values).sort())
          const given = calls.map(({ name, args }) => [name, ordered(args)])
          assert.deepEqual(rounded([slug, path.slice(1), skipped, given, demands]), [
            slug,
            [...groups, description],
            index > 0,
            [[property, ordered(Object.values(input))]],
            [expected?.error ? { throws: expected.error } : { value: expected }],
          ])
        }
        for (const [, digits] of (specs[slug].cases as string).matchAll(/": (\d{17,})\b/g)) {
          expect(suite).toContain(`${digits}n`)
          bigIntegers++
        }
      }
      expect(bigIntegers).toBe(4)

      const before = track.snapshot()
      const second = await runJson(track, 'generate --all', {
        TZ: 'America/Chicago',
        LANG: 'tr_TR.UTF-8',
      })
      expect(second.exercises.map(({ status }) => status)).toEqual(Array(142).fill('unchanged'))
      expect(track.snapshot()).toEqual(before)
    },
  )
})
