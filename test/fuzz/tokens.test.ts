import fc from 'fast-check'
import { expect, test } from 'vitest'
import { firstDifference } from '../../src/commands/adopt/check/compare-tokens.ts'
import { readString, writeString } from '../../src/engine/tokens/strings.ts'
import { insideOf, tokenize } from '../../src/engine/tokens/tokenize.ts'
import { readByTokens } from '../../src/reader/generic/suite.ts'
import { TrackgenError, unlessInvalid } from '../../src/support/problem.ts'
import type { ReaderSettings } from '../../src/track/language.ts'
import { EXERCISES, SHAPES } from '../commands/derived/tracks.ts'
import { anyText } from '../helpers/arbitrary.ts'
import { fuzz, mangled, many, oneOf } from './fuzz.ts'

const SETTINGS: ReaderSettings = {
  comment: '#',
  block_comment: ['(*', '*)'],
  heredocs: true,
  strings: [
    {
      quote: '"',
      plain: ',.#{$',
      escapes: { '"': '\\"', '\\': '\\\\', '\n': '\\n' },
      unicode: '\\u{X}',
    },
    { quote: "'", escape: "'", plain: '"\\', escapes: { "'": "''" } },
  ],
  list: { open: '[', separator: ', ', close: ']' },
  negative: '(-1)',
  tests: [
    '@test {{title}}',
    'test {{title}}',
    'static void test_{{name}}',
    'name: {{title}}',
    '{{title}} >::',
    'is ... {{title}}',
    '# {{title}}',
    'test {{number}} {{title}}',
  ],
  groups: ['describe {{title}}'],
  skip: 'skip',
}
const PIECES = [
  ...'"\'\\#()[]{},;-1 \n\t\r',
  '(*',
  '*)',
  '<<E',
  '\nE\n',
  'é',
  '😀',
  'test "a"',
  '\n\n',
]

const suites = oneOf(
  ...Object.values(SHAPES).map(({ suite }) => suite(EXERCISES['shout-out'], 'shout-out')),
)
const texts = fc.oneof(many(oneOf(...PIECES), 20), anyText(), mangled(suites, PIECES))

test('the tokens are all of a text but its white space, or else the error has a line', () => {
  const seen = new Set()
  fuzz(
    texts,
    (text) => {
      let tokens
      try {
        tokens = tokenize(text, SETTINGS)
      } catch (error) {
        seen.add('refused')
        expect(error).toBeInstanceOf(TrackgenError)
        return expect(error.problem.line).toBeLessThanOrEqual(text.split('\n').length)
      }
      seen.add('read')
      let done = 0
      for (const { start, end, text: own, kind, partner } of tokens) {
        expect([
          text.slice(done, start).trim(),
          text.slice(start, end),
          end > start && start >= done,
        ]).toEqual(['', own, true])
        expect(partner !== undefined).toBe(kind === 'open' || kind === 'close')
        done = end
      }
      expect(text.slice(done).trim()).toBe('')
    },
    1000,
  )
  expect(seen.size).toBe(2)
})

test('the reader finds tests that do not overlap, in whatever can be tokenized', () => {
  let found = 0
  fuzz(
    texts,
    (text) => {
      const { tests = [] } = unlessInvalid(() => readByTokens(text, SETTINGS)) ?? {}
      found += tests.length
      const edges = tests.flatMap(({ start, end }) => [start, end])
      expect(edges).toEqual(edges.toSorted((a, b) => a - b))
    },
    1000,
  )
  expect(found).toBeGreaterThan(100)
})

test('the gate notices any change but to blank lines and the ends of lines', () => {
  const linesOf = (text: string) =>
    text
      .split('\n')
      .flatMap((line) => line.trimEnd() || [])
      .join('\n')
  const pairs = suites.chain((suite) =>
    fc.tuple(fc.constant(suite), mangled(fc.constant(suite), [...'x1 ,\n'])),
  )
  fuzz(pairs, ([old, now]) => {
    const isSame = unlessInvalid(() => firstDifference(old, now, SETTINGS) === undefined)
    if (linesOf(old) !== linesOf(now)) expect(isSame).not.toBe(true)
  })
  expect(firstDifference('a\n  b\n', '\na \n\n  b', SETTINGS)).toBeUndefined()
})

test('a string is refused, or is one token that reads back as its text and interpolates nothing', () => {
  const seen = new Set()
  fuzz(
    fc.oneof(anyText(), many(oneOf(...'"\'\\#{$a \né😀'), 6)),
    (text) => {
      const literal = unlessInvalid(() => writeString(text, SETTINGS.strings))
      seen.add(literal?.[0])
      if (literal === undefined) return
      const [token, ...rest] = tokenize(literal, SETTINGS)
      expect([readString(insideOf(token), token.quoting!), rest]).toEqual([text, []])
      expect(literal).not.toMatch(/#\{|\$[a{]|\n/)
    },
    1000,
  )
  expect(seen.size).toBe(3)
})
