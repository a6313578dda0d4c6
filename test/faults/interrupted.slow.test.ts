import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { JOBS, makeEnv, RECORD, stateOf, undisturbed, withFault } from './jobs.ts'

type State = Record<string, string>

const isTemporary = (name: string) => /(?:^|\/)\.trackgen-.*\.tmp$/.test(name)

function expectWhole(state: State, before: State, after: State) {
  for (const name of Object.keys({ ...before, ...state }).filter((key) => !isTemporary(key))) {
    // The record gains a whole line with each pin.
    if (name === RECORD) expect(state[name]).toMatch(/^#.*\n(?:\w+ = "[\da-f]{40}"\n)+$/)
    else expect([before[name], after[name]], name).toContain(state[name])
  }
}

describe.for(Object.values(JOBS))('$command', (job) => {
  const writes = Array.from({ length: job.writes }, (_, index) => index + 1)

  test('killed in each of its writes, leaves whole files, and finishes when run again', async () => {
    const env = makeEnv()
    const { before, after } = await undisturbed(job, env)
    for (const at of writes) {
      const track = job.makeTrack()
      const killed = await run(track, job.command, withFault(env, { kind: 'kill', at }))
      expect(killed.signal, `write ${at}`).toBe('SIGKILL')
      expectWhole(stateOf(track), before, after)

      // This would interrupt any write beyond those that are tried here.
      const beyond = withFault(env, { kind: 'kill', at: job.writes + 1 })
      const { exitCode, stderr } = await run(track, job.command, beyond)
      expect(exitCode, `write ${at}: ${stderr}`).toBe(0)
      expect(stateOf(track), `write ${at}`).toEqual(after)
    }
  })

  test('on a full disk, names the file, leaves no part of it, and finishes when run again', async () => {
    const env = makeEnv()
    const { before, after } = await undisturbed(job, env)
    for (const at of writes.filter((write) => write % 4 === job.writes % 4)) {
      const track = job.makeTrack()
      const failed = await run(track, job.command, withFault(env, { kind: 'full', at }))
      expect(failed.stderr).toMatch(/^\S+: error: .*Cannot write the file: ENOSPC.*\n.*free space/m)
      expect(failed.stderr).not.toMatch(/^\s+at /m)
      expect(failed.exitCode).toBe(2)
      const state = stateOf(track)
      expectWhole(state, before, after)
      expect(Object.keys(state).filter(isTemporary)).toEqual([])
      if (job === JOBS.add) expect(state).toEqual(before)

      expect((await run(track, job.command, env)).exitCode).toBe(0)
      expect(stateOf(track), `write ${at}`).toEqual(after)
    }
  })
})
