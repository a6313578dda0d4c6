import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { PLAIN, scriptTrack, USUAL, wrongAt } from '../../helpers/script-track.ts'
import { makeCase } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, verdictsIn } from './support.ts'

const SYNC = 'trackgen sync -u --tests verify'
const old = [makeCase(1), makeCase(2)]
const upstreamWith = (...cases: object[]) => makeUpstream({ one: cases }).env
const NOT_RUN = /^undecided The track's test script still passes when "expected" is changed/

describe.skipIf(lacksCommand('sh', ['-c', ':']))("sync with the track's script", () => {
  it.each([USUAL, PLAIN])('finds the one new case that fails with %s', async (script) => {
    const track = await scriptTrack(script, { one: { files: { '.meta/example.sh': wrongAt(4) } } })
    const env = upstreamWith(...old, makeCase(3), makeCase(4), makeCase(5))
    const { stderr, exitCode } = await run(track, SYNC, env)
    expect(stderr).toMatch(/"case 4" .* does not pass on the example solution/)
    expect(exitCode).toBe(1)
    expect(decisionsIn(track)).toEqual({ 1: true, 2: true, 3: true, 5: true })
    expect((await run(track, 'trackgen verify one')).exitCode).toBe(0)
  })

  it('blames only the edited case that fails', async () => {
    const track = await scriptTrack(USUAL, { one: { cases: [...old, makeCase(3)] } })
    const edited = [
      makeCase(2, { input: { number: 9 }, expected: 18 }),
      makeCase(3, { expected: 7 }),
    ]
    const { exercises } = await runJson(track, SYNC, upstreamWith(old[0], ...edited))
    expect(exercises[0].cases.map(({ failure }) => failure !== undefined)).toEqual([false, true])
  })

  it('holds back a test that is not registered', async () => {
    const env = upstreamWith(...old, makeCase(3, { description: 'unlisted' }), makeCase(4))
    const result = await runJson(await scriptTrack(USUAL), SYNC, env)
    expect(verdictsIn(result)).toEqual([expect.stringMatching(NOT_RUN), 'included'])
  })

  it('holds back a test that stays skipped', async () => {
    const track = await scriptTrack(PLAIN)
    track.edit('own/target.ts', (text) => text.replace(/unskip: .*/, ''))
    const result = await runJson(track, SYNC, upstreamWith(...old, makeCase(3)))
    expect(verdictsIn(result)).toEqual([expect.stringMatching(NOT_RUN)])
  })

  it('trusts no script that passes on the stub', async () => {
    const result = await runJson(await scriptTrack('true'), SYNC, upstreamWith(...old, makeCase(3)))
    expect(verdictsIn(result)).toEqual([
      expect.stringMatching(/^undecided .* also passes on the stub/),
    ])
  })

  describe('where a changed expectation does not compile', () => {
    const parity = (n: number, names: string[], fields = {}) =>
      makeCase(n, { expected: names[n % 2], ...fields })
    const example = ([even, odd]: string[]) => ({
      '.meta/example.sh': `double() { if [ $(($1 % 2)) = 0 ]; then echo ${even}; else echo ${odd}; fi; }\n`,
    })
    const refusing = (complaint: string) =>
      `if grep -qiE 'evenx|oddx' "exercises/practice/$1/test.sh"; then ${complaint} exit 1; fi\n${USUAL}`

    it.each([
      ['for an unknown name', ['Even', 'Odd'], ''],
      ['as the output shows', ['even', 'odd'], "echo 'test.sh:9:4: error: no such constant';"],
    ])("tries another case's value: %s", async (_, names, complaint) => {
      const cases = [parity(1, names), parity(2, names)]
      const track = await scriptTrack(refusing(complaint), {
        one: { cases, files: example(names) },
      })
      const env = upstreamWith(
        ...cases,
        parity(3, names, { description: 'unlisted' }),
        parity(4, names),
      )
      expect(verdictsIn(await runJson(track, SYNC, env))).toEqual([
        expect.stringMatching(NOT_RUN),
        'included',
      ])
    })

    it('holds the case back if there is no other value', async () => {
      const names = ['Even', 'Odd']
      const cases = [parity(1, names), parity(3, names)]
      const track = await scriptTrack(refusing(''), { one: { cases, files: example(names) } })
      const result = await runJson(track, SYNC, upstreamWith(...cases, parity(5, names)))
      expect(verdictsIn(result)).toEqual([
        expect.stringMatching(/^undecided Cannot confirm that the track's test script runs/),
      ])
    })
  })
})

describe('sync with no script and no runner', () => {
  it.each(['verify', 'include'])(
    '--tests %s writes the tests, and says that they were not run',
    async (mode) => {
      const env = upstreamWith(...old, makeCase(3, { expected: 7 }))
      const command = `trackgen sync -u --tests ${mode}`
      const track = await scriptTrack(PLAIN, { one: {} }, '')
      const { stdout, stderr, exitCode } = await run(track, `${command} --report report.md`, env)
      expect(stdout).toContain('included: its test was not run')
      expect(stderr).toContain(
        'warning: The new tests were not run, because verify.script is not set.',
      )
      expect(exitCode).toBe(0)
      expect(track.read('report.md')).toContain('included: its test was not run')
      expect(track.read('exercises/practice/one/test.sh')).toContain('[ "$(double 3)" = 7 ]')

      const { exercises } = await runJson(await scriptTrack(PLAIN, { one: {} }, ''), command, env)
      expect(exercises[0].cases).toMatchObject([{ outcome: 'included', notRun: true }])
    },
  )

  it('still holds back a case that a check objects to', async () => {
    const track = await scriptTrack(PLAIN, { one: {} }, '')
    const env = upstreamWith(...old, makeCase(3, { property: 'halve' }), makeCase(4))
    expect(verdictsIn(await runJson(track, SYNC, env))).toEqual([
      expect.stringMatching(/^undecided This is a new kind of case/),
      'included',
    ])
  })
})
