import fs from 'node:fs'
import { expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { isRunning } from '../helpers/processes.ts'
import { scriptTrack, USUAL } from '../helpers/script-track.ts'
import { makeTrack } from '../helpers/track.ts'
import { withFault } from './jobs.ts'

/** A script that hangs, with a child in its own group and one in another. It notes their ids. */
function hanging(notes: Folder) {
  const [part, whole] = [notes.path('part'), notes.path('pids')]
  return `sleep 600 & a=$!; timeout 600 sleep 600 & echo $$ $a $! > ${part}; mv ${part} ${whole}; wait`
}

async function startedIn(notes: Folder) {
  await expect.poll(() => notes.has('pids'), { timeout: 120_000 }).toBe(true)
  return notes.read('pids').trim().split(' ')
}

const expectEnded = (pids: string[]) =>
  expect.poll(() => pids.filter(isRunning), { timeout: 30_000 }).toEqual([])

test.for([
  ['a short path', 'tmp'],
  ['a path too long for a socket', 'folder/'.repeat(16)],
])(
  'a killed run leaves no process, and the next run clears only its folder, under %s',
  async ([, name]) => {
    const [notes, outer] = [new Folder(), new Folder({ [`${name}/trackgen-run-mine/a`]: '' })]
    const env = { TMPDIR: outer.path(name) }
    const [slow, quick] = [await scriptTrack(hanging(notes)), await scriptTrack(USUAL)]
    const running = run(slow, 'trackgen verify one --timeout 600', env)
    const pids = await startedIn(notes)
    const folders = fs.readdirSync(env.TMPDIR)
    try {
      expect(folders).toHaveLength(2)
      running.kill('SIGSTOP')
      expect((await run(quick, 'trackgen verify one', env)).exitCode).toBe(0)
      expect(fs.readdirSync(env.TMPDIR)).toEqual(folders)
    } finally {
      running.kill('SIGKILL')
    }
    await running
    await expectEnded(pids)

    // A run on another machine that shares the folder looks just like a killed one.
    const mark = `${name}/${folders.find((folder) => folder !== 'trackgen-run-mine')}/trackgen-owner.json`
    const own = outer.read(mark)
    outer.write({ [mark]: { host: 'another', kernel: 'another' } })
    await run(quick, 'trackgen verify one', env)
    expect(fs.readdirSync(env.TMPDIR)).toEqual(folders)

    outer.write({ [mark]: own })
    await run(quick, 'trackgen verify one', env)
    expect(fs.readdirSync(env.TMPDIR)).toEqual(['trackgen-run-mine'])
  },
)

test('a formatter ends with a killed run', async () => {
  const notes = new Folder()
  const track = makeTrack({ one: {} }, 'formatter = ["sh", "format.sh"]')
  track.write({ 'format.sh': hanging(notes) })
  const running = run(track, 'generate --all', { TMPDIR: new Folder().root })
  const pids = await startedIn(notes)
  running.kill('SIGKILL')
  await running
  await expectEnded(pids)
})

test('a program ends with a run that is killed at the moment when it starts that program', async () => {
  const track = makeTrack({ one: {} }, 'formatter = ["sh", "-c", "sleep 600"]')
  const env = withFault({ TMPDIR: new Folder().root }, { kind: 'start', at: 0, command: ['sh'] })
  const { signal, stdout } = await run(track, 'generate --all', env)
  expect([signal, stdout]).toEqual(['SIGKILL', expect.stringMatching(/^\d+$/)])
  await expectEnded([stdout])
})

test('the time limit also ends the children that have a group of their own', async () => {
  const notes = new Folder()
  const track = await scriptTrack(`grep -q '2))' */*/*/solution.sh || exit 1\n${hanging(notes)}`)
  expect((await run(track, 'trackgen verify one --timeout 3')).stderr).toContain('did not finish')
  await expectEnded(await startedIn(notes))
})
