import path from 'node:path'
import { execa } from 'execa'
import { describe, expect, it } from 'vitest'
import { cleanEnv, executable, run } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE } from './support.ts'

const DOWN = '\x1b[B'

async function onTerminal(track, flags, env, steps) {
  const driver = path.join(import.meta.dirname, 'terminal.py')
  const command = [process.execPath, executable('trackgen'), 'sync', ...flags.split(' ')]
  const options = { cwd: track.root, env: { ...cleanEnv, ...env, TERM: 'xterm' } }
  return JSON.parse(
    (await execa('python3', [driver, JSON.stringify(steps), ...command], options)).stdout,
  )
}

/** Waits for a case's prompt, and answers it. */
const answer = (heading, keys) => [
  [heading, ''],
  ['Skip', keys],
]

describe.skipIf(process.platform === 'win32' || lacksCommand('python3'))('on a terminal', () => {
  it('asks about each scope, then includes, excludes or skips each case', async () => {
    const track = makeTrack({ one: {} })
    const replacement = makeCase(3, {
      reimplements: uuid(1),
      scenarios: ['unicode'],
      comments: ['why\x1b[2J'],
    })
    const { env } = makeUpstream({
      one: [makeCase(1), makeCase(2), replacement, makeCase(4), makeCase(5)],
    })
    const { exitCode, screen, unanswered } = await onTerminal(track, '-u', env, [
      ['Update the docs in 1 file?', 'y'],
      ['Update the metadata in 1 file?', 'n'],
      ...answer('one, case 1 of 3', '\r'),
      ...answer('one, case 2 of 3', `${DOWN}\r`),
      ...answer('one, case 3 of 3', `${DOWN}${DOWN}\r`),
    ])
    expect(unanswered).toEqual([])
    for (const text of [
      'input: {"number": 3}',
      'expected: 2 => 6',
      'scenarios: unicode',
      'test: expect(double(3))',
      '# why\\x1b[2J',
    ])
      expect(screen).toContain(text)
    expect(decisionsIn(track)).toEqual({ 1: false, 2: true, 3: true, 4: false })
    expect(track.has('exercises/practice/one/.docs/instructions.md')).toBe(true)
    expect(track.has('exercises/practice/one/.meta/config.json')).toBe(false)
    expect(exitCode).toBe(1)
  })

  it('loses only the present exercise to Ctrl-C', async () => {
    const track = makeTrack({ one: {}, two: {} })
    await run(track, 'generate --all')
    const cases = [1, 2, 3, 4].map((n) => makeCase(n))
    const { env } = makeUpstream({ one: cases.slice(0, 3), two: cases })
    const { exitCode, screen } = await onTerminal(track, '-u --tests', env, [
      ...answer('one, case 1 of 1', '\r'),
      ...answer('two, case 1 of 2', '\r'),
      ...answer('two, case 2 of 2', '\x03'),
    ])
    expect(screen).toContain('Stopped. The exercises that were finished are saved.')
    expect(exitCode).toBe(1)
    expect(track.read(SUITE)).toContain('case 3')
    expect(decisionsIn(track, 'two')).toEqual({ 1: true, 2: true })
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
  })
})
