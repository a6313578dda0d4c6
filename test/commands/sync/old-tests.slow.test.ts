import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE, verdictsIn } from './support.ts'

const [first, second, third] = [1, 2, 3].map((n) => makeCase(n))
const INCLUDE = 'trackgen sync -u --tests include'
const PYTHON = 'target = "python"\nformatter = "none"\nstyle = 2\n'

async function generatedTrack(...parameters: Parameters<typeof makeTrack>) {
  const track = makeTrack(...parameters)
  expect((await run(track, 'generate --all')).exitCode).toBe(0)
  return track
}

describe('an update that would change an old test', () => {
  const old = makeCase(1, { input: { a: 9, b: 2 }, expected: 7 })
  const swapped = makeCase(2, { input: { b: 1, a: 5 }, expected: 4 })
  const files = { '.meta/proof.ci.ts': 'export const double = (a, b) => a - b\n' }

  it.each(['verify', 'include', 'exclude'])('is refused with --tests %s', async (mode) => {
    const track = await generatedTrack({ one: { cases: [old], files } })
    const { env } = makeUpstream({ one: [swapped, old] })
    const before = track.snapshot()
    const { stderr, exitCode } = await run(track, `trackgen sync -u --tests ${mode}`, env)
    expect(stderr).toMatch(
      /would change 1 test .*- expect\(double\(9, 2\)\).*\+ expect\(double\(2, 9\)\)/s,
    )
    expect(stderr).toContain('--change-old-tests')
    expect(exitCode).toBe(1)
    expect(track.snapshot()).toEqual(before)
  })

  it('goes ahead with --change-old-tests, or once the generator keeps the test', async () => {
    const track = await generatedTrack({ one: { cases: [old] }, two: { cases: [old] } })
    const { env } = makeUpstream({ one: [swapped, old], two: [swapped, old] })
    expect(await run(track, `${INCLUDE} -e one --change-old-tests`, env)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('warning: The update changes 1 test'),
    })
    expect(track.read(SUITE)).toContain('double(2, 9)')

    track.write({ 'generators/two.ts': "export default { call: 'double(a, b)' }\n" })
    expect((await run(track, INCLUDE, env)).exitCode).toBe(0)
    expect(track.read('exercises/practice/two/two.test.ts')).toMatch(/\(5, 1\).*\(9, 2\)/s)
  })

  it('is refused for a reordered input, a new name, and a rewording that changes code', async () => {
    const generator = `{ test: ({ description, input, expected }, { code }) =>
      code\`assert double(\${input.number}) == \${description === 'case 1' ? expected : 0}\` }`
    const track = await generatedTrack(
      { reordered: { cases: [old] }, renamed: {}, reworded: { generator } },
      PYTHON,
    )
    const { env } = makeUpstream({
      reordered: [{ ...old, input: { b: 2, a: 9 } }],
      renamed: [makeCase(3, { description: 'case 1' }), first, second],
      reworded: [{ ...first, description: 'other' }, second],
    })
    const before = track.snapshot()
    const { problems } = await runJson(track, INCLUDE, env)
    expect(problems.map(({ detail }) => detail)).toEqual([
      expect.stringContaining('+ name: test_case_1_00000001'),
      expect.stringContaining('+ self.assertEqual(double(2, 9), 7)'),
      expect.stringContaining('+ assert double(1) == 0'),
    ])
    expect(track.snapshot()).toEqual(before)
  })

  it('holds back only the causing case, if the pin can move without it', async () => {
    const rows = (n, lines) => makeCase(n, { input: { text: lines } })
    const cases = [rows(1, ['ab', 'c'])]
    const track = await generatedTrack({ one: { cases } }, PYTHON)
    const { env } = makeUpstream({
      one: [...cases, rows(2, ['#..#', '.##.', '#..#']), rows(3, ['d', 'ef'])],
    })
    const result = await runJson(track, INCLUDE, env)
    expect(verdictsIn(result)).toEqual([
      'undecided Including it would change 1 other test.',
      'included',
    ])
    expect(result.exitCode).toBe(1)
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
  })
})

it('accepts a new first test, a shared value, a rewording, an edit and a replacement', async () => {
  const long = (n) => makeCase(n, { input: { number: n, text: 'long '.repeat(30) } })
  const generator = `{ test: ({ description, input, expected }, { code }) =>
    code\`expect(double(\${input.number}), \${description}).toBe(\${expected})\` }`
  const track = await generatedTrack(
    { one: {}, shared: { cases: [long(1), long(2)] }, reworded: { generator }, edited: {} },
    'style = 2\n',
  )
  const { env } = makeUpstream({
    one: [third, first, second],
    shared: [1, 2, 3].map(long),
    reworded: [{ description: 'group', cases: [{ ...first, description: "it's one" }] }, second],
    edited: [{ ...first, expected: 0 }, second, { ...third, reimplements: uuid(2) }],
  })
  expect(await run(track, INCLUDE, env)).toMatchObject({ exitCode: 0, stderr: '' })
  expect(track.read(SUITE)).toContain("it.skip('case 1'")
  expect(track.read('exercises/practice/shared/shared.test.ts')).toContain('sampleText()')
  expect(decisionsIn(track, 'edited')).toEqual({ 1: true, 2: false, 3: true })
})

it('holds back a case that would change the inferred types of old tests', async () => {
  const track = await generatedTrack({ one: {} }, 'target = "rust"\nformatter = "none"\n')
  const { env } = makeUpstream({ one: [first, second, makeCase(3, { expected: 6.5 })] })
  const result = await runJson(track, INCLUDE, env)
  expect(verdictsIn(result)).toEqual([expect.stringMatching(/^undecided .*change 2 other tests/)])
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
})
