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
    expect(report).toContain(`${uuid(2)}, which the track excluded: "too slow for students"`)
    expect(report).toContain(`${uuid(3)}, which the track excluded: "our numbers are small"`)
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
    expect.stringMatching(/^warning: The case "case 7" .*the track excluded\.$/),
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

it('leaves an excluded case undecided when it comes back under a new UUID', async () => {
  const forgotten = `\n[${uuid(9)}]\ndescription = "group -> long gone"\ninclude = false\ncomment = "why"\n`
  const track = makeTrack({ one: { cases, testsToml: testsToml + forgotten, files } })
  const { env } = makeUpstream({
    one: [
      ...cases.slice(0, 2),
      makeCase(2, { uuid: uuid(5), description: 'the same data' }),
      makeCase(6, { description: 'case 3' }),
      makeCase(7, { description: 'long gone' }),
    ],
  })
  const { exercises, exitCode } = await runJson(track, 'trackgen sync -u --tests verify', env)
  const comeback = (old, comment) => ({
    outcome: 'undecided',
    caution: `it looks like ${uuid(old)}, which the track excluded: "${comment}"`,
  })
  expect(exercises[0].cases.filter(({ kind }) => kind === 'new')).toMatchObject([
    comeback(2, 'too slow for students'),
    comeback(3, 'our numbers are small'),
    comeback(9, 'why'),
  ])
  expect(exitCode).toBe(1)
})

it('warns, in sync and in status, of an active exercise that upstream has deprecated', async () => {
  const track = makeTrack({ one: {}, two: {} })
  await run(track, 'generate --all')
  const practice = [{ slug: 'one' }, { slug: 'two', status: 'deprecated' }]
  track.write({ 'config.json': { exercises: { practice } } })
  const { upstream, env } = makeUpstream({ one: cases.slice(0, 2), two: cases.slice(0, 2) })
  upstream.write({ 'exercises/one/.deprecated': 'Use three.', 'exercises/two/.deprecated': '' })
  for (const command of ['trackgen sync --tests', 'trackgen status']) {
    const { stdout, stderr, exitCode } = await run(track, command, env)
    expect(stdout).toContain('deprecated upstream')
    expect(stderr).toMatch(/warning: one: Upstream has deprecated this exercise.*Use three/s)
    expect(stderr).not.toContain('two')
    expect(exitCode).toBe(0)
  }
})
