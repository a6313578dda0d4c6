import { expect, it } from 'vitest'
import { addPracticeExercise } from '../../../src/commands/add/add.ts'
import { runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const data = (...items) =>
  items.map(([input, expected, property = 'solve'], index) =>
    makeCase(index + 1, { input, expected, property }),
  )

const STUBS = {
  plain: {
    generator: '{}',
    cases: data(
      [{ words: ['a'], function: { x: 1 }, limit: 1.5 }, { a: 1 }],
      [{ words: [], function: { x: 1, y: '' } }, { b: 2 }],
      [{ words: [], function: { x: 2 } }, null],
    ),
    has: [
      'solve( words: string[], functionValue: { x: number; y?: string }, limit?: number, ): Record<string, number> | null',
    ],
  },
  converted: {
    generator: "{ as: { rows: 'joinLines', when: 'date', expected: 'bigint' } }",
    cases: data([{ rows: ['a', 'b'], when: '2020-01-02' }, 1, 'delete']),
    has: ['function delete_(rows: string, when: Date): bigint', 'export { delete_ as delete }'],
  },
  classes: {
    generator:
      "{ call: { a: 'new Box(size).add(...items).total', b: 'Box.of(size).fits(new Box(size))', c: 'LIMIT' } }",
    cases: data([{ size: 1, items: [2] }, 3, 'a'], [{ size: 1 }, true, 'b'], [{}, 9, 'c']),
    has: [
      'constructor(size: number)',
      'add(...items: number[]): Box',
      'get total(): number',
      'static of(size: number): Box',
      'fits(other: Box): boolean',
      'export const LIMIT',
    ],
  },
  steps: {
    generator:
      "{ steps: { list: 'ops', kind: 'op', start: 'stack = new Stack()', calls: { push: 'stack.push(item)', pop: 'stack.pop()' } } }",
    cases: data([
      {
        ops: [
          { op: 'push', item: 'a' },
          { op: 'pop', expected: 'a' },
        ],
      },
      {},
    ]),
    has: ['push(item: string): void', 'pop(): string'],
  },
  'own-code': {
    generator:
      "{ imports: ['default as Game', 'type Move', 'FoulError', 'rank'], test: ({ input, expected }, { code }) => code`\nconst game = new Game(${input.n} as Move)\nexpect(() => game.play()).toThrow(FoulError)\nexpect(rank(game)).toBe(${expected})` }",
    cases: data([{ n: 1 }, 1]),
    has: [
      'export default Game',
      'export type Move',
      'class FoulError extends Error',
      'play(): unknown',
      'rank(...args: unknown[])',
    ],
  },
  'any-error': {
    generator: "{ call: 'new Game(n).play().score()', error: { message: false } }",
    cases: data([{ n: 1 }, 1], [{ n: 2 }, { error: 'bad' }]),
    has: ['Object.create(Game.prototype)'],
  },
  'same-message': {
    generator: '{}',
    cases: data([{ n: 1 }, { error: 'solution' }]),
    has: ['Not implemented'],
  },
}

async function scaffold(target, stubs) {
  const track = makeTrack({}, `target = "${target}"`)
  const { upstream } = makeUpstream(
    Object.fromEntries(stubs.map(([slug, { cases }]) => [slug, cases])),
  )
  for (const [slug, { generator }] of stubs) {
    track.write({ [`generators/${slug}.ts`]: `export default ${generator}` })
    await addPracticeExercise({ slug, trackDir: track.root, probSpecsDir: upstream.root })
  }
  return track
}

it.each(['vitest', 'jest-javascript'])(
  '%s stubs declare what the suite uses, and fail every test',
  async (target) => {
    const stubs = Object.entries(STUBS)
    const track = await scaffold(target, stubs)
    for (const [slug, { has }] of target === 'vitest' ? stubs : []) {
      const stub = track.read(`exercises/practice/${slug}/${slug}.ts`).replace(/\s+/g, ' ')
      for (const text of has) expect(stub).toContain(text)
    }
    const { exercises } = await runJson(track, 'trackgen verify --all')
    expect(exercises).toHaveLength(stubs.length)
    for (const { slug, fault, failures, passOnStub } of exercises)
      expect({ slug, fault, failed: failures.length, passOnStub }).toEqual({
        slug,
        failed: STUBS[slug].cases.length,
        passOnStub: [],
      })
  },
)
