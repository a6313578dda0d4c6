import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { casesOf, learnedTrack, OLD_CASES, tableCase, type Row } from './learned.ts'
import { decisionsIn } from './support.ts'

const FIRST = /new kind of case/
const unused = (part: string) => new RegExp(`stays the same when ${part.replace(/\W/g, '\\$&')}`)

/** Each exercise's new cases, with the finding that holds one back. Those without are ordinary. */
const NEW_CASES: Record<string, [Row, RegExp?][]> = {
  even: [
    [[{ n: -2 }, { error: 'negative' }], FIRST],
    [[{ n: -4 }, { error: 'negative' }], FIRST],
    [[{ n: 7 }, null], FIRST],
    [[{ n: 10 }, true, { property: 'isRound' }], FIRST],
    [[{ n: 12, base: 8 }, true], unused('input.base')],
    [[{ n: 14 }, true]],
  ],
  twice: [
    [[{ n: 9 }, 18, { description: 'zero' }], /same name as the hand-written test/],
    [[{ n: 500 }, 1000, { description: 'big' }], /same name as the hand-written test/],
    [[{ n: 0 }, 0], /same code as the hand-written test/],
    [[{ n: 7 }, 14]],
    [[{ n: 11 }, 22]],
  ],
  table: [[tableCase(3, 4), unused('expected[0][3]')], [tableCase(4, 3)]],
  total: [
    [[{ lists: [[1], [2], [3], [9], [0]] }, 15], unused('input.lists[4]')],
    [[{ lists: [[1], [2]] }, 3], /./],
    [[{ lists: [[2], [2], [3], [9]] }, 16]],
  ],
  angle: [[[{ pair: [6, '-pi'] }, 19], unused('input.pair[1]')]],
  divisors: [[[{ n: 7 }, []], /asserts nothing/], [[{ n: 10 }, [2, 5]]]],
}

const LACKS = {
  'jest-javascript': () => false,
  python: () => lacksCommand('python3'),
  ruby: () => lacksCommand('ruby', ['-e', 'require "minitest"']),
}

test.for(Object.keys(LACKS) as (keyof typeof LACKS)[])(
  'holds back the cases that a learned %s module gets wrong, and includes the rest',
  { timeout: 240_000 },
  async (target, { skip }) => {
    skip(LACKS[target]())
    const track = learnedTrack(target)
    expect((await run(track, 'generate --all')).exitCode).toBe(0)
    const slugs = Object.keys(NEW_CASES)
    const allCases = (slug) => casesOf([...OLD_CASES[slug], ...NEW_CASES[slug].map(([row]) => row)])
    const { env } = makeUpstream(Object.fromEntries(slugs.map((slug) => [slug, allCases(slug)])))

    const { exercises, exitCode } = await runJson(track, 'trackgen sync -u --tests verify', env)
    for (const slug of slugs) {
      const { cases } = exercises.find((exercise) => exercise.slug === slug)
      const outcomes = cases.map(({ outcome, findings = [] }) => [
        outcome,
        findings.map(({ message }) => message).join('\n'),
      ])
      expect
        .soft(outcomes, slug)
        .toEqual(
          NEW_CASES[slug].map(([, finding]) =>
            finding ? ['undecided', expect.stringMatching(finding)] : ['included', ''],
          ),
        )
      const included = NEW_CASES[slug].filter(([, finding]) => !finding).length
      expect(Object.keys(decisionsIn(track, slug))).toHaveLength(OLD_CASES[slug].length + included)
    }
    expect(exitCode).toBe(1)
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
  },
)
