import { execaSync } from 'execa'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, lacksPython, pythonTrack } from '../sync/support.ts'

const SKIP = '[verify.skip]\ntwo = "it needs a database"\n'
const LEFT_OUT = [{ slug: 'two', reason: 'it needs a database' }]
const stubOf = (slug: string) => ({ [`${slug}.py`]: 'def double(number): pass\n' })

describe.skipIf(lacksPython())('verify.skip', () => {
  it('leaves an exercise out, and says why, unless the exercise is named', async () => {
    const wrong = { '.meta/example.py': 'def double(number): return 0\n' }
    const track = await pythonTrack(
      { one: { files: stubOf('one') }, two: { files: { ...stubOf('two'), ...wrong } } },
      SKIP,
    )
    const all = await run(track, 'trackgen verify --all')
    expect(all.stdout).toContain('skip two: excluded by verify.skip (it needs a database)')
    expect(all.stdout).toContain('2 exercises: 1 passed, 0 failed, 1 skipped.')
    expect(all.exitCode).toBe(0)

    const named = await runJson(track, 'trackgen verify two')
    expect(named).toMatchObject({ exercises: [{ slug: 'two', status: 'failed' }], exitCode: 1 })
    expect(named).not.toHaveProperty('leftOut')

    for (const step of ['init', 'add --all', '-c user.name=a -c user.email=a@b commit -m start'])
      execaSync('git', step.split(' '), { cwd: track.root })
    track.edit('exercises/practice/two/two.py', (text) => `${text}\n`)
    expect(await runJson(track, 'trackgen verify --changed HEAD')).toMatchObject({
      exercises: [],
      leftOut: LEFT_OUT,
      exitCode: 0,
    })
  })

  it('keeps sync from including a case that was not tried', async () => {
    const track = await pythonTrack({ one: {}, two: {} }, SKIP)
    const cases = [makeCase(1), makeCase(2, { input: { number: 7 }, expected: 14 }), makeCase(3)]
    const { env } = makeUpstream({ one: cases, two: cases })
    const { stdout, stderr } = await run(track, 'trackgen sync -u --tests verify', env)
    expect(stdout).toContain('verify.skip lists the exercise (it needs a database)')
    expect(stderr).toMatch(/"case 2" .* is edited, but it was not run/)
    expect(decisionsIn(track, 'one')).toEqual({ 1: true, 2: true, 3: true })
    expect(decisionsIn(track, 'two')).toEqual({ 1: true, 2: true })

    await run(track, 'trackgen sync -u --tests verify -e two', env)
    expect(decisionsIn(track, 'two')).toEqual({ 1: true, 2: true, 3: true })
  })
})
