import { expect, test } from 'vitest'
import { executable, run } from '../helpers/cli.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { JOBS, makeEnv, RECORD, stateOf, undisturbed, withFault } from './jobs.ts'

const CONFLICT = 'error: Something else changed the file while this command ran.'

/** The second run happens, from start to end, while the first is in the middle of a write. */
function meanwhile(env: object, at: number, command: string) {
  const [name, ...args] = command.split(' ')
  return withFault(env, { kind: 'meanwhile', at, command: [executable(name), ...args] })
}

test.for([JOBS.generate, JOBS.sync, JOBS.adopt])(
  'two runs of $command at once end as one would',
  async (job) => {
    const env = makeEnv()
    const { after } = await undisturbed(job, env)
    const track = job.makeTrack()
    const { exitCode, stderr } = await run(track, job.command, meanwhile(env, 1, job.command))
    expect(exitCode, stderr).toBe(0)
    expect(stateOf(track)).toEqual(after)
  },
)

test('so do four that are left to race', async () => {
  const env = makeEnv()
  const { after } = await undisturbed(JOBS.generate, env)
  const track = JOBS.generate.makeTrack()
  const runs = await Promise.all([1, 2, 3, 4].map(() => run(track, JOBS.generate.command, env)))
  expect(runs).toMatchObject(Array(4).fill({ exitCode: 0 }))
  expect(stateOf(track)).toEqual(after)
})

test("syncs of two exercises do not lose each other's record", async () => {
  const env = makeEnv()
  const track = JOBS.sync.makeTrack()
  const sync = (slug: string) => `trackgen sync -u --tests include -e ${slug}`
  const { exitCode, stderr } = await run(track, sync('one'), meanwhile(env, 2, sync('two')))
  expect(stderr).toContain(`${RECORD}: error: one: Something else changed`)
  expect(exitCode).toBe(2)
  expect((await run(track, sync('one'), env)).exitCode).toBe(0)
  expect(track.read(RECORD)).toMatch(/^one = .*\ntwo = /m)
})

test('of two exercises that are added at once, neither is lost', async () => {
  const env = makeEnv()
  const track = JOBS.add.makeTrack()
  const other = meanwhile(env, JOBS.add.writes, 'add-practice-exercise four')
  expect((await run(track, JOBS.add.command, other)).stderr).toContain(`config.json: ${CONFLICT}`)
  expect((await run(track, JOBS.add.command, env)).exitCode).toBe(0)
  const { practice } = JSON.parse(track.read('config.json')).exercises
  expect(practice.map(({ slug }) => slug)).toEqual(['one', 'two', 'four', 'three'])
  expect(track.read(RECORD)).toMatch(/^four = .*\nthree = /m)
})

test('an exercise that is added twice at once is there once, and whole', async () => {
  const env = makeEnv()
  const { after } = await undisturbed(JOBS.add, env)
  const track = JOBS.add.makeTrack()
  const { stderr } = await run(track, JOBS.add.command, meanwhile(env, 3, JOBS.add.command))
  expect(stderr).toContain(CONFLICT)
  expect(stateOf(track)).toEqual(after)
})

test('what an editor saves during a run is kept', async () => {
  const env = makeEnv()
  const track = JOBS.sync.makeTrack()
  const suite = suitePath('one')
  const command = ['-e', 'fs.appendFileSync(process.argv[1], "// saved just now\\n")', suite]
  const editing = withFault(env, { kind: 'meanwhile', at: 1, command })
  const { exitCode, stderr } = await run(track, 'generate --all', editing)
  expect(stderr).toContain(`${suite}: ${CONFLICT}`)
  expect(exitCode).toBe(2)
  expect(track.read(suitePath('two'))).toContain('double(1)')
  await run(track, 'generate --all', env)
  expect(track.read(suite)).toMatch(/double\(1\)[^]*saved just now/)
})
