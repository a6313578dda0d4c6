import { describe, expect, it } from 'vitest'
import { makeCase } from '../helpers/track.ts'
import { lacks, LANGUAGES, outcomes } from './languages.ts'

const APPLY = {
  python: 'def apply(rule, value): return rule(value)',
  ruby: 'module Sample\n  def self.apply(rule, value) = rule.call(value)\nend',
  lua: 'return { apply = function(rule, value) return rule(value) end }',
}

const ROWS = [
  ['(x) -> x modulo 2', 1],
  ['fn(x) -> x / 2', 3.5],
  ['(x) => x != 7 || x > 1 && x < 5', false],
  ['(x) -> 1 < x == true', true],
  ['(x) -> 10 - (x - 1) - -2', 6],
  ['(x) -> if x > 1 then false else true', false],
  ["(end) -> if end == 7 then 'yes' else 'no'", 'yes'],
]

describe.each(LANGUAGES)('pseudo-code in %s', (language) => {
  it.skipIf(lacks(language))('is written in that language, and means the same', async () => {
    const cases = [...ROWS, ['(x) -> x', 8]].map(([rule, expected], index) =>
      makeCase(index, { property: 'apply', input: { rule, value: 7 }, expected }),
    )
    const generator = `{ test: (_, { translate, fallback }) => fallback({ as: { rule: (text) => translate(text) } }) }`
    const { tests } = await outcomes(language, { cases, generator }, APPLY[language])
    expect(tests.map(({ status }) => status)).toEqual([...ROWS.map(() => 'passed'), 'failed'])
  })
})
