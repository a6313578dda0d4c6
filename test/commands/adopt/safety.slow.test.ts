import { describe, expect, it } from 'vitest'
import { adoptRows, jest, type HandWritten } from './support.ts'

const DOUBLES: HandWritten['cases'] = [
  [{ n: 2 }, 4],
  [{ n: 5 }, 10],
  [{ n: 40 }, 80],
]
const RIGHT = 'export const work = (n) => 2 * n'
const CHECKED = [...DOUBLES, [{ n: -1 }, { error: 'negative' }]] as HandWritten['cases']
const throwing = (message: string) =>
  `export function work(n) { if (n < 0) throw new Error('${message}'); return 2 * n }`

function row(slug: string, example: string, over: Partial<HandWritten> = {}): HandWritten {
  const suite = jest(slug, '{ work }', 'expect(work(2)).toBe(4)')
  return { slug, cases: DOUBLES, example, suite, ...over }
}

const withTests = (slug: string, ...bodies: string[]) => ({
  suite: jest(slug, '{ work }', ...bodies),
})

const TRACK_ONLY = `// This header stays.
import { describe, expect, test, xtest } from '@jest/globals'
import { inspect } from 'node:util'
import { LIMIT, work } from './track-only'

const shown = (value) => inspect(value)
const unused = () => 2

describe('Old', () => {
  test('doubles two', () => {
    expect(work(unused())).toBe(4)
  })

  describe('at the edge', () => {
    // Upstream has no such case.
    xtest('doubles the limit', () => {
      expect(shown(work(LIMIT))).toBe('198')
    })
  })

  xtest('case 2', () => {
    expect(work(5)).toBe(10)
    expect(work(-5)).toBe(-10)
  })

  for (const n of [7, 8]) {
    xtest(\`is even for \${n}\`, () => expect(work(n) % 2).toBe(0))
  }
})
`

const rows = [
  row('buggy', 'export const work = (n) => (n === 40 ? 81 : 2 * n)'),
  row('off-by-one', 'export const work = (n) => 2 * (n + 1)'),
  row('buggy-for-numbers', 'export const work = (n) => (n === 40 ? 81 : n + n)'),
  row('endless', 'export function work() { for (;;); }'),
  row('endless-load', 'for (;;);\nexport const work = (n) => 2 * n'),
  row('exiting', 'export const work = () => process.exit(0)'),
  row('crashing', "export const work = () => process.kill(process.pid, 'SIGKILL')"),
  row('unparsable', 'export const work = (n => '),
  row('unbacked-wording', throwing('Too small'), { cases: CHECKED }),
  row('unbacked-tolerance', 'export const work = (n) => 2 * n + 0.001', {
    ...withTests('unbacked-tolerance', 'expect(work(2) > 3).toBe(true)'),
  }),
  row('unbacked-order', 'export const work = (n) => [n, 1]', {
    cases: [[{ n: 6 }, [1, 6]]],
    ...withTests('unbacked-order', 'expect(work(1)).toEqual([1, 1])'),
  }),
  row('private-export', `export const work = (n) => n\nexport const twice = (n) => 2 * n`),
  row('endless-stub', RIGHT, { stub: 'export function work() { for (;;); }' }),
  row('crashing-stub', RIGHT, { stub: "process.kill(process.pid, 'SIGKILL')" }),
  row('solved-stub', RIGHT, { stub: RIGHT }),
  row('failing-extra', RIGHT, withTests('failing-extra', 'expect(work(3)).toBe(7)')),
  row('open-message', throwing('negative'), {
    cases: CHECKED,
    ...withTests('open-message', 'expect(() => work(-1)).toThrow()'),
  }),
  row('open-order', 'export const work = (n) => [1, n]', {
    cases: [[{ n: 6 }, [1, 6]]],
    ...withTests('open-order', 'expect(work(6).sort()).toEqual([1, 6])'),
  }),
  row('track-only', `export const LIMIT = 99\n${RIGHT}`, { suite: TRACK_ONLY }),
  row('noisy', "export function work(n) { console.log('@probe {}'); return 2 * n }"),
]
const outcomeOf = adoptRows(rows, 'jest-javascript', '--timeout 10')

describe('adopt never weakens a test', () => {
  it('gives a buggy solution no fit, with the closest candidate and its failing case', async () => {
    expect(await outcomeOf('buggy')).toMatchObject({
      status: 'no-fit',
      reason: 'The closest candidate fails 1 of 3 cases.',
      closest: {
        source: expect.stringContaining('export default {}'),
        misses: [{ description: 'case 3', expected: '80', actual: '81' }],
      },
      isUntouched: true,
    })
  })

  it.each(['off-by-one', 'buggy-for-numbers'])('bends no input to a bug: %s', async (slug) => {
    expect(await outcomeOf(slug)).toMatchObject({ status: 'no-fit', isUntouched: true })
  })

  it.each(['unbacked-wording', 'unbacked-tolerance', 'unbacked-order', 'private-export'])(
    'takes nothing that the old suite does not show: %s',
    async (slug) => {
      expect(await outcomeOf(slug)).toMatchObject({ status: 'no-fit', isUntouched: true })
    },
  )

  it('leaves an exercise alone if its stub passes', async () => {
    expect(await outcomeOf('solved-stub')).toMatchObject({
      status: 'left-alone',
      reason: expect.stringContaining('The stub passes'),
      isUntouched: true,
    })
  })
})

describe('a solution that misbehaves costs its own exercise alone', () => {
  it.each([
    ['endless', /time limit/],
    ['endless-load', /Loading the example solution gives no answer/],
    ['exiting', /exit code 0/],
    ['crashing', /SIGKILL/],
    ['unparsable', /Loading the example solution gives the error/],
  ])('%s', async (slug, reason) => {
    expect(await outcomeOf(slug)).toMatchObject({
      status: 'no-fit',
      reason: expect.stringMatching(reason),
      isUntouched: true,
    })
  })

  it.each(['endless-stub', 'crashing-stub'])('and %s counts as failing', async (slug) => {
    expect(await outcomeOf(slug)).toMatchObject({ status: 'adopted' })
  })

  it('and one that prints is adopted', async () => {
    expect(await outcomeOf('noisy')).toMatchObject({ status: 'adopted', isSound: true })
  })
})

describe('adopt says where the new suite is stricter', () => {
  it.each([
    ['open-message', 'left the message of an error open'],
    ['open-order', 'left the order of a result open'],
  ])('%s', async (slug, note) => {
    expect(await outcomeOf(slug)).toMatchObject({
      status: 'adopted',
      module: '{}',
      notes: [expect.stringContaining(note)],
    })
  })
})

describe('no hand-written test is lost', () => {
  it('moves those without a case below the marker, with what they need and no more', async () => {
    const { suite, kept, isSound } = await outcomeOf('track-only')
    expect(kept).toEqual(['doubles the limit', 'case 2', ''])
    expect(isSound).toBe(true)
    const [above, below] = suite.split('// --- generated above ---\n')
    expect(above).toMatch(/^\/\/ This header stays\.\n\/\/ --- generated below/)
    for (const part of [
      "import { inspect } from 'node:util'",
      "import { LIMIT } from './track-only'",
      'const shown =',
      "describe('at the edge'",
      '// Upstream has no such case.',
      'expect(work(-5)).toBe(-10)',
      'for (const n of [7, 8])',
    ])
      expect(below).toContain(part)
    expect(below).not.toMatch(/unused|doubles two/)
  })

  it('leaves the exercise alone if one of them would fail', async () => {
    expect(await outcomeOf('failing-extra')).toMatchObject({
      status: 'left-alone',
      reason: expect.stringContaining('"Old -> old 1" would fail'),
      isUntouched: true,
    })
  })
})
