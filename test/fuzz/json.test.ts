import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TrackgenError } from '../../src/support/problem.ts'
import { Float, mapLeaves, stringify } from '../../src/support/values.ts'
import { editJson } from '../../src/support/edit/json.ts'
import { parseJson } from '../../src/support/files/json.ts'
import { anyText, HAZARDS } from '../helpers/arbitrary.ts'
import { fileOf, fuzz, mangled, many, oneOf, row } from './fuzz.ts'

const KEYS = ['a', 'b', 'c', '1', 'constructor', '__proto__', 'é"']
const gap = oneOf('', '', ' ', '\n', '\n  ', '\r\n\t', '\n\n    ', '\r')
const text = anyText({ loneSurrogates: true })
const leaf = fc.oneof(
  oneOf('null', 'true', '1', '-0', '1.0', '1E+2', '18446744073709551615', '"\\u00e9\\/"'),
  text.map((value) => JSON.stringify(value)),
)

const { object: documents } = fc.letrec<{ value: string; object: string }>((tie) => {
  const spaced = row(gap, tie('value'), gap)
  const members = fc
    .uniqueArray(fc.tuple(gap, oneOf(...KEYS), gap, spaced), {
      selector: ([, key]) => key,
      maxLength: 4,
    })
    .map((all) => all.map(([a, key, b, value]) => `${a}${JSON.stringify(key)}${b}:${value}`).join())
  return {
    value: fc.oneof({ maxDepth: 3 }, leaf, row('[', many(spaced, 3, ','), gap, ']'), tie('object')),
    object: row(gap, '{', members, gap, '}', gap),
  }
})

test.each([
  ['[1.0, 1e2, 2.50, 9007199254740993]', '[1.0, 100.0, 2.5, 9007199254740993]'],
  // One such number decides how its whole text is read, so each kind also stands alone.
  ['[1.0]', '[1.0]'],
  ['[1e2]', '[100.0]'],
  ['[9007199254740993]', '[9007199254740993]'],
  ['1E2', '100.0'],
  ['{"b": 1, "2": 2, "1": 3}', '{"b": 1, "2": 2, "1": 3}'],
  ['{"b": 1, "\\u0031": 2}', '{"b": 1, "1": 2}'],
  ['{"__proto__": {"a": "\\": "}}', '{"__proto__": {"a": "\\": "}}'],
])('nothing that JSON.parse would lose is lost: %s', (source, read) => {
  expect(stringify(mapLeaves(parseJson(fileOf(source)).value, (item) => item))).toBe(read)
})

test('what JSON.parse reads is read the same, and the rest is refused with a place', () => {
  const pieces = [...HAZARDS, ...'{}[],:-+.0e', 'NaN', '\v', '\f']
  const seen = new Set()
  fuzz(
    mangled(documents, pieces),
    (source) => {
      let wanted
      try {
        wanted = JSON.stringify(JSON.parse(source))
      } catch {
        wanted = undefined
      }
      let value
      try {
        value = parseJson(fileOf(source)).value
      } catch (error) {
        seen.add('refused')
        expect(error).toBeInstanceOf(TrackgenError)
        expect(error.problem.line).toBeGreaterThan(0)
        if (wanted !== undefined) expect(error.message).toMatch(/appears twice|out of range/)
        return
      }
      seen.add('read')
      const rounded = (item) =>
        typeof item === 'bigint' || item instanceof Float ? Number(item) : item
      expect(JSON.stringify(mapLeaves(value, rounded))).toBe(wanted)
    },
    1000,
  )
  expect(seen.size).toBe(2)
})

const isContainer = (value) => typeof value === 'object' && value !== null
const ownValue = (holder, key) => (Object.hasOwn(holder, key) ? holder[key] : undefined)

/** Follows some random turns to a place that exists, or that an edit may make. */
function pathIn(value, [turn, ...turns]: number[]): (string | number)[] {
  const key = Array.isArray(value) ? turn % (value.length + 1) : KEYS[turn % KEYS.length]
  const next = ownValue(value, key)
  if (turns.length === 0 || (next !== undefined && !isContainer(next))) return [key]
  return [key, ...pathIn(next ?? {}, turns)]
}

/** A copy with one value set or removed. */
function withValue(holder, [key, ...rest]: (string | number)[], value) {
  const old = ownValue(holder, key)
  if (value === undefined && old === undefined) return holder
  const item = rest.length > 0 ? withValue(old ?? {}, rest, value) : value
  if (Array.isArray(holder))
    return holder.toSpliced(key as number, 1, ...(item === undefined ? [] : [item]))
  const entries = Object.entries({ ...holder, [key]: item })
  return Object.fromEntries(entries.filter(([, member]) => member !== undefined))
}

test('an edit changes its value, and leaves what is before and after it', () => {
  const edits = fc.record({
    source: documents,
    turns: fc.array(fc.nat(20), { minLength: 1, maxLength: 3 }),
    value: fc.oneof(
      fc.constant(undefined),
      text,
      fc.array(text, { maxLength: 2 }),
      oneOf({}, { a: [1] }),
    ),
    order: oneOf(undefined, KEYS),
  })
  fuzz(
    edits,
    ({ source, turns, value, order }) => {
      const before = JSON.parse(source)
      const path = pathIn(before, turns)
      const after = editJson(fileOf(source), [{ path, value, order }])
      const sorted = (data) =>
        JSON.stringify(data, (_, item) =>
          isContainer(item) && !Array.isArray(item)
            ? ['object', ...Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))]
            : item,
        )
      expect(sorted(JSON.parse(after))).toBe(sorted(withValue(before, path, value)))
      expect(() => parseJson(fileOf(after))).not.toThrow()

      // A new member only adds text, in one place; an empty list or object may be laid out anew.
      const old = path.reduce((holder, key) => holder && ownValue(holder, key), before)
      if (old !== undefined) return
      const [tight, tightAfter] = [source, after].map((all) =>
        all.replace(/(?<=[[{])\s+(?=[\]}])/g, ''),
      )
      let shared = 0
      while (shared < tight.length && tight[shared] === tightAfter[shared]) shared++
      expect(tightAfter.endsWith(tight.slice(shared))).toBe(true)
    },
    1000,
  )
})
