import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE } from './support.ts'

const files = {
  '.meta/proof.ci.ts': 'export const double = (n) => 2 * n\n',
  'one.ts': 'export const double = () => null\n',
}
const cases = [1, 2, 3, 4].map((n) => makeCase(n))
const replacing = (n, old) => makeCase(n, { reimplements: uuid(old) })

const testsToml = `[${uuid(1)}]

[${uuid(2)}]
include = false
comment = "too slow for students"

# our numbers are small
[${uuid(3)}]
include = false

[${uuid(4)}]
include = false
`
const upstream = [...cases, replacing(5, 2), replacing(6, 3), replacing(7, 4), replacing(8, 1)]

it('leaves the replacement of an excluded case undecided, and quotes the reason', async () => {
  const track = makeTrack({ one: { cases, testsToml, files } })
  const { env } = makeUpstream({ one: [...upstream, replacing(9, 5)] })
  const { stdout, exitCode } = await run(
    track,
    'trackgen sync -u --tests verify --report report.md',
    env,
  )
  expect(decisionsIn(track)).toEqual({ 1: false, 2: false, 3: false, 4: false, 8: true })
  for (const report of [stdout, track.read('report.md')]) {
    expect(report).toContain(`${uuid(2)}, which the track left out: "too slow for students"`)
    expect(report).toContain(`${uuid(3)}, which the track left out: "our numbers are small"`)
  }
  expect(exitCode).toBe(1)
})

it('warns when it is told to include such a replacement', async () => {
  const track = makeTrack({ one: { cases, testsToml, files } })
  const { env } = makeUpstream({ one: upstream })
  const { problems } = await runJson(track, 'trackgen sync -u --tests include', env)
  expect(problems.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
    expect.stringMatching(/^warning: The case "case 5" .*"too slow for students"/),
    expect.stringMatching(/^warning: The case "case 6" .*"our numbers are small"/),
    expect.stringMatching(/^warning: The case "case 7" .*left out\.$/),
  ])
  expect(decisionsIn(track)).toMatchObject({ 5: true, 6: true, 7: true, 8: true })
})

it('carries a mark over to a replacement, but asks about a hand-written test', async () => {
  const marks = [
    { uuid: uuid(2), optional: true, timeout: 9, comment: 'Hard.' },
    { uuid: [uuid(3), uuid(4)], handWritten: true },
  ]
  const track = makeTrack({ one: { cases, files, generator: JSON.stringify({ marks }) } })
  const edited = makeCase(4, { expected: 9 })
  const { env } = makeUpstream({
    one: [...cases.slice(0, 3), edited, replacing(5, 2), replacing(6, 3)],
  })
  const { exercises, problems } = await runJson(track, 'trackgen sync -u --tests verify', env)
  expect(exercises[0].cases).toMatchObject([
    { uuid: uuid(4), kind: 'changed' },
    { uuid: uuid(5), outcome: 'included', marks: ['optional', 'timeout', 'comment'] },
    { uuid: uuid(6), outcome: 'undecided', caution: expect.stringContaining('hand-written') },
  ])
  expect(problems.map(({ message }) => message).join()).toMatch(
    /"case 4" .* is edited, but .*hand-written/,
  )
  expect(track.read(SUITE)).toMatch(/\/\/ Hard\.\n *it\.skipIf\(true\)\(\s*'case 5'.*9000/s)
  expect(track.read(SUITE).match(/case \d/g)).toEqual(['case 1', 'case 5'])
})
