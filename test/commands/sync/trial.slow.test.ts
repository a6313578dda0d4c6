import { fromMarkdown } from 'mdast-util-from-markdown'
import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE } from './support.ts'

const [A, B, C] = [1, 2, 3].map(uuid)
const files = {
  '.meta/proof.ci.ts': 'export const double = (n) => 2 * n\n',
  'one.ts': 'export const double = () => null\n',
}
const [first, second] = [makeCase(1), makeCase(2)]
const wrong = (n, fields = {}) => makeCase(n, { expected: -1, ...fields })

it('includes what passes, and leaves what fails undecided', async () => {
  const track = makeTrack({ one: { files } })
  await run(track, 'generate --all')
  const description = '@someone `x` <img src=x>\n# heading [a](b)'
  const { env } = makeUpstream({
    one: [
      first,
      second,
      makeCase(3),
      wrong(4, { description }),
      makeCase(5, { reimplements: A }),
      wrong(6, { reimplements: B }),
    ],
  })
  expect((await run(track, 'generate --all --check', env)).exitCode).toBe(0)

  const { exitCode, stderr } = await run(
    track,
    'trackgen sync -u --tests verify --report out/report.md',
    env,
  )
  expect(decisionsIn(track)).toEqual({ 1: false, 2: true, 3: true, 5: true })
  expect(track.read(SUITE).match(/case \d/g)).toEqual(['case 2', 'case 3', 'case 5'])
  expect(stderr).toMatch(/"case 6" .* stays undecided\..*expected: +-1\n.*actual: +12/s)
  expect(exitCode).toBe(1)
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
  expect((await run(track, 'trackgen verify one')).exitCode).toBe(0)

  const report = track.read('out/report.md')
  expect(report).toContain(`- **new** \`case 3\` (\`${C}\`): included`)
  expect(report).toContain(`(\`${uuid(6)}\`): undecided: it does not pass on the example solution`)
  expect(report).toMatch(/actual: +12/)
  expect(report).not.toContain(track.root)
  const prose = (node) =>
    /code/i.test(node.type) ? '' : `${node.type} ${node.value} ${node.children?.map(prose)}`
  expect(prose(fromMarkdown(report))).not.toMatch(/someone|html|link/)
})

it('does the right thing for chains, forks, exclusions, edits and hand-written suites', async () => {
  const throwing = "{ test({ input }) { if (input.number === 3) throw new Error('unknown step') } }"
  const track = makeTrack({
    chain: { files },
    fork: { files },
    excluded: { files, generator: "{ exclusions: [{ scenario: 'big' }] }" },
    broken: { files, generator: throwing },
    edited: { files },
    manual: { generator: null },
    shifted: {
      files: { '.meta/proof.ci.ts': 'export const double = (a, n) => 2 * n' },
      cases: [makeCase(1, { input: { a: 0, number: 1 } }), makeCase(3)],
    },
  })
  const { env } = makeUpstream({
    chain: [first, second, wrong(3, { reimplements: A }), makeCase(4, { reimplements: C })],
    fork: [first, second, makeCase(3, { reimplements: A }), wrong(4, { reimplements: A })],
    excluded: [first, second, wrong(3, { scenarios: ['big'] })],
    broken: [first, second, makeCase(3), makeCase(4)],
    edited: [first, wrong(2), makeCase(3)],
    manual: [first, second, makeCase(3)],
    shifted: [makeCase(1, { input: { a: 0, number: 1 } }), second, makeCase(3)],
  })
  const pin = track.read('canonical-data/edited.json')
  const { exitCode, problems } = await runJson(track, 'trackgen sync -u --tests verify', env)
  expect(decisionsIn(track, 'chain')).toEqual({ 1: false, 2: true, 3: false, 4: true })
  expect(decisionsIn(track, 'fork')).toEqual({ 1: true, 2: true, 3: true })
  expect(decisionsIn(track, 'excluded')).toEqual({ 1: true, 2: true, 3: false })
  expect(decisionsIn(track, 'broken')).toEqual({ 1: true, 2: true, 4: true })
  expect(decisionsIn(track, 'edited')).toEqual({ 1: true, 2: true })
  expect(decisionsIn(track, 'manual')).toEqual({ 1: true, 2: true })
  expect(decisionsIn(track, 'shifted')).toEqual({ 1: true, 2: true, 3: true })
  expect(track.read('canonical-data/edited.json')).toBe(pin)
  const errors = problems.filter(({ severity }) => severity === 'error')
  expect(new Set(errors.map(({ exercise }) => exercise))).toEqual(
    new Set(['broken', 'edited', 'fork', 'manual']),
  )
  expect(errors[0].detail).toContain('unknown step')
  expect(exitCode).toBe(1)
})
