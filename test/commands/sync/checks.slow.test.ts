import { fromMarkdown } from 'mdast-util-from-markdown'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, lacksPython, pythonTrack, verdictsIn } from './support.ts'

const [first, second, third] = [1, 2, 3].map((n) => makeCase(n))
const VERIFY = 'trackgen sync -u --tests verify'
const INCLUDE = 'trackgen sync -u --tests include'
const testOf = (code: string) => `{ test: ({ input, expected }, { code }) => code\`${code}\` }`
const otherProperty = (n: number, fields = {}) => makeCase(n, { property: 'triple', ...fields })
const ALWAYS_DOUBLE = testOf('self.assertEqual(double(${input.number}), ${expected})')

describe.skipIf(lacksPython())('a changed expected value', () => {
  const weak = testOf('self.assertTrue(double(${input.number}), ${expected})')

  it('must make a new or an edited test fail', async () => {
    const track = await pythonTrack({ one: { generator: weak }, edited: { generator: weak } })
    const { env } = makeUpstream({
      one: [first, second, third],
      edited: [first, makeCase(2, { input: { number: 5 }, expected: 10 })],
    })
    const pin = track.read('canonical-data/edited.json')
    const result = await runJson(track, VERIFY, env)
    expect(verdictsIn(result)).toEqual([expect.stringMatching(/^undecided The test still passes/)])
    expect(verdictsIn(result, 'edited')).toEqual([expect.stringMatching(/^changed .*still passes/)])
    expect(track.read('canonical-data/edited.json')).toBe(pin)
    expect(result.exitCode).toBe(1)

    expect((await run(track, 'trackgen sync -u --tests -e edited', env)).exitCode).toBe(0)
    expect(track.read('exercises/practice/edited/edited_test.py')).toContain('double(5)')
  })

  it('is judged by the exit code if the runner names no test', async () => {
    const track = await pythonTrack(
      { one: {}, weak: { generator: weak } },
      'runner = ["sh", "-c", "python3 -m unittest *_test.py"]\n',
    )
    const cases = [first, second, third, makeCase(4)]
    const result = await runJson(track, VERIFY, makeUpstream({ one: cases, weak: cases }).env)
    expect(verdictsIn(result)).toEqual(['included', 'included'])
    expect(verdictsIn(result, 'weak')).toEqual(Array(2).fill(expect.stringMatching(/still passes/)))
  })

  it('is tried on each field of a record, and on two entries of a map', async () => {
    const generator = testOf('self.assertTrue(double(${input.number}), ${expected})')
    const casesWith = (...results: object[]) =>
      results.map((expected, index) => makeCase(index + 1, { expected }))
    const upstream = {
      one: casesWith({ a: 1, b: 2, c: 3 }, { a: 4, b: 5, c: 6 }, { a: 7, b: 8, c: 9 }),
      map: casesWith({ a: 1 }, { b: 2 }, { c: 3, d: 4, e: 5 }),
    }
    const track = await pythonTrack({
      one: { generator, cases: upstream.one.slice(0, 2) },
      map: { generator, cases: upstream.map.slice(0, 2) },
    })
    const { exercises } = await runJson(track, VERIFY, makeUpstream(upstream).env)
    const changedIn = (slug: string) =>
      exercises
        .find((exercise) => exercise.slug === slug)
        .cases[0].findings.map(({ message }) => /"(.*)" is changed/.exec(message)![1])
    expect(changedIn('one')).toEqual(['expected.a', 'expected.b', 'expected.c'])
    expect(changedIn('map')).toEqual(['expected.c', 'expected.e'])
  })

  it('is tried on every step, also where the result is a map', async () => {
    const generator = testOf('self.assertTrue(double(1), ${[input.steps, expected]})')
    const cases = [{ a: 1 }, { b: 2 }, { c: 3 }].map((expected, n) =>
      makeCase(n + 1, { input: { steps: [1, 2, 3].map((k) => ({ expected: k + n })) }, expected }),
    )
    const track = await pythonTrack({ one: { generator, cases: cases.slice(0, 2) } })
    const { exercises } = await runJson(track, VERIFY, makeUpstream({ one: cases }).env)
    expect(exercises[0].cases[0].findings.map(({ message }) => message)).toEqual(
      ['expected.c', 'steps[0].expected', 'steps[1].expected', 'steps[2].expected'].map((at) =>
        expect.stringContaining(`"${at}" is changed`),
      ),
    )
  })

  it('is not taken to fail when it runs out of time', async () => {
    const generator = testOf(
      '\nwhile double(${input.number}) != ${expected}: pass\nself.assertTrue(double(${input.number}))',
    )
    const track = await pythonTrack({ one: { generator } }, '[verify]\ntimeout = 4\n')
    const result = await runJson(track, VERIFY, makeUpstream({ one: [first, second, third] }).env)
    expect(verdictsIn(result)).toEqual([expect.stringMatching(/^undecided .*ran out of time/)])
  })

  it("is a sibling's value for an error whose message is not compared", async () => {
    const error = (n: number) => makeCase(n, { input: { number: -n }, expected: { error: `${n}` } })
    const generator = `{
      ignore: ['expected.error'],
      test: ({ input, expected }, { code, isError }) => isError(expected)
        ? code\`self.assertRaises(ValueError, double, \${input.number})\`
        : code\`self.assertEqual(double(\${input.number}), \${expected})\`,
    }`
    const lax = `{ imports: ['double'], ignore: ['expected.error'], test: ({ input, expected }, { code, isError }) =>
      code\`self.assertTrue(double, \${[input.number, isError(expected) || expected]})\` }`
    const files = {
      '.meta/example.py': 'def double(n):\n    if n < 0: raise ValueError()\n    return 2 * n\n',
    }
    const cases = [first, error(2)]
    const track = await pythonTrack({
      one: { cases, files, generator },
      weak: { cases, files, generator: lax },
    })
    const { env } = makeUpstream({ one: [...cases, error(3)], weak: [...cases, error(3)] })
    const result = await runJson(track, VERIFY, env)
    expect(verdictsIn(result)).toEqual(['included'])
    expect(verdictsIn(result, 'weak')).toEqual([expect.stringMatching(/still passes/)])
  })
})

describe.skipIf(lacksPython())('the reports', () => {
  it('show each test next to its case, in the short form too', async () => {
    const track = await pythonTrack({
      one: { generator: ALWAYS_DOUBLE },
      two: { generator: "{ exclusions: [{ scenario: 'big' }] }" },
    })
    const many = Array.from({ length: 10 }, (_, n) => makeCase(n + 10, { scenarios: ['big'] }))
    const { env } = makeUpstream({
      one: [first, second, third, otherProperty(4, { description: '``` @someone' })],
      two: [first, second, third, makeCase(4, { expected: 9 }), ...many],
    })
    const { stdout, stderr } = await run(track, `${VERIFY} --report report.md`, env)
    expect(stdout).toContain('To see every case and file, add --verbose')
    expect(stdout).toMatch(
      /input: \{"number": 4\}\n +expected: 8\n +test: self.assertEqual\(double\(4\), 8\)\n +! This is a new kind/,
    )
    expect(stdout).toMatch(/expected: 9\n +test: self.assertEqual\(double\(4\), 9\)/)
    expect(stdout).not.toContain('double(3)')

    const report = track.read('report.md')
    for (const text of [stderr, report])
      expect(text).toMatch(/8 != 9.*Either the generator .* or the example solution/s)
    const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)]
    const textOf = (type) =>
      nodesIn(fromMarkdown(report)).flatMap((node) => (node.type === type ? node.value : []))
    expect(textOf('code').join('\n')).toContain(
      'input: {"number": 3}\nexpected: 6\nself.assertEqual(double(3), 6)',
    )
    expect(textOf('text').join()).not.toMatch(/someone|double/)
  })
})

describe('many held-back cases in one exercise', () => {
  it('are counted after the first three, unless the exercise is named', async () => {
    const generator = "{ accepts: { double: '{ number: integer } -> integer' } }"
    const track = makeTrack({ one: { generator }, two: { generator } })
    await run(track, 'generate --all')
    const many = Array.from({ length: 8 }, (_, n) => otherProperty(n + 3))
    const { env } = makeUpstream({ one: [first, second, ...many], two: [first, second, third] })
    const refusals = (text) => text.match(/! The generator does not accept this case: /g)

    const { stdout } = await run(track, INCLUDE, env)
    expect(refusals(stdout)).toHaveLength(3)
    expect(stdout).toContain('... and 5 more cases held back.')
    expect(refusals((await run(track, `${INCLUDE} -e one`, env)).stdout)).toHaveLength(8)
  })
})

describe('cases that arrive together', () => {
  const files = { '.meta/proof.ci.ts': 'export const double = (n) => 2 * n\n' }

  it('must not clash with each other', async () => {
    const track = makeTrack({ one: { files } })
    await run(track, 'generate --all')
    const { env } = makeUpstream({
      one: [first, second, third, makeCase(4, { description: 'case 3' })],
    })
    expect(verdictsIn(await runJson(track, VERIFY, env))).toEqual([
      'included',
      expect.stringMatching(
        /^undecided The test has the same name as the test of the case "case 3"/,
      ),
    ])
  })
})

describe('--tests include', () => {
  it('warns of each finding, also for a case that tests.toml had before the pin', async () => {
    const generator = "{ call: 'double(number)' }"
    const testsToml = [1, 2, 3].map((n) => `[${uuid(n)}]\n`).join('')
    const track = makeTrack({ one: { generator }, listed: { generator, testsToml } })
    const cases = [first, second, otherProperty(3), otherProperty(4)]
    const { problems, exitCode } = await runJson(
      track,
      INCLUDE,
      makeUpstream({ one: cases, listed: cases }).env,
    )
    expect(problems.map(({ exercise, message }) => `${exercise}: ${message}`)).toEqual([
      expect.stringMatching(/^listed: The case "case 3" .* gets a new test\. This is a new kind/),
      expect.stringMatching(/^listed: The case "case 4" .* is included, .*new kind of case/),
      expect.stringMatching(/^one: The case "case 3" .* is included, .*new kind of case/),
      expect.stringMatching(/^one: The case "case 4" .* is included, .*new kind of case/),
    ])
    expect(decisionsIn(track)).toEqual({ 1: true, 2: true, 3: true, 4: true })
    expect(exitCode).toBe(0)
  })

  it('leaves what the generator refuses undecided, and the suites sound', async () => {
    const generator = "{ accepts: { double: '{ number: integer } -> integer' } }"
    const track = makeTrack({ one: { generator }, edited: { generator } })
    await run(track, 'generate --all')
    const { env } = makeUpstream({
      one: [first, second, otherProperty(3, { reimplements: uuid(1) }), makeCase(4)],
      edited: [first, makeCase(2, { expected: 'four' })],
    })
    const { stderr, exitCode } = await run(track, INCLUDE, env)
    expect(stderr).toMatch(/"case 3" .* cannot be generated, so it stays undecided.*"accepts"/s)
    expect(stderr).toMatch(/the exercise was not updated\. The generator does not accept/)
    expect(exitCode).toBe(1)
    expect(decisionsIn(track)).toEqual({ 1: true, 2: true, 4: true })
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
  })

  it('accepts a replacement of the same kind as the case that it replaces', async () => {
    const cases = [first, otherProperty(2)]
    const track = makeTrack({ one: { cases } })
    const { env } = makeUpstream({ one: [...cases, otherProperty(3, { reimplements: uuid(2) })] })
    expect(verdictsIn(await runJson(track, INCLUDE, env))).toEqual(['included'])
  })
})
