import { expect } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { CLOSING, OPENING, suitePath } from '../helpers/shared-run.ts'
import { makeCase, makeTrack, uuid } from '../helpers/track.ts'
import { commitAll, makeUpstream } from '../track/upstream/support.ts'

export const RECORD = 'canonical-data/commits.toml'

export interface Job {
  command: string
  /** How many times it writes a file. */
  writes: number
  makeTrack(): Folder
}

const SETTINGS = 'formatter = "none"\n'
const OLD_SUITE = `// mine\n${OPENING}old\n${CLOSING}// mine too\n`
const behind = () =>
  makeTrack({ one: { cases: [makeCase(1)] }, two: { cases: [makeCase(1)] } }, SETTINGS).write({
    [suitePath('one')]: OLD_SUITE,
    [suitePath('two')]: OLD_SUITE,
  })

const HAND_WRITTEN = {
  '.meta/proof.ci.ts': 'export const double = (number: number) => 2 * number\n',
  'one.ts': 'export const double = (number: number): number => { throw new Error("todo") }\n',
  'one.test.ts': `import { expect, it } from 'vitest'
import { double } from './one.ts'

it('case 1', () => {
  expect(double(1)).toBe(2)
})

it('is our own', () => {
  expect(double(21)).toBe(42)
})
`,
}

export const JOBS = {
  generate: {
    command: 'generate --all',
    writes: 4,
    makeTrack: () =>
      behind()
        .remove('canonical-data/two.json')
        .write({ 'exercises/practice/two/.meta/tests.toml': `[${uuid(1)}]\n[${uuid(2)}]\n` }),
  },
  sync: {
    command: 'trackgen sync -u -y --docs --metadata --tests include',
    writes: 12,
    makeTrack: behind,
  },
  adopt: {
    command: 'trackgen adopt --all -u',
    writes: 5,
    makeTrack: () =>
      makeTrack({ one: { generator: null, files: HAND_WRITTEN } }, SETTINGS).remove(
        'canonical-data/one.json',
      ),
  },
  add: { command: 'add-practice-exercise three', writes: 10, makeTrack: behind },
} satisfies Record<string, Job>

/** An upstream that is ahead of the jobs' tracks, and a place for what a killed run leaves. */
export function makeEnv() {
  const cases = [makeCase(1), makeCase(2)]
  const { upstream, env } = makeUpstream({ one: cases, two: cases, three: cases, four: cases })
  commitAll(upstream)
  return { ...env, TMPDIR: new Folder().root }
}

export interface Fault {
  /** `meanwhile` runs Node with `command` between a write and its rename. */
  kind: 'kill' | 'full' | 'meanwhile' | 'scratch' | 'start'
  at: number
  command?: string[]
  /** The system error that `scratch` gives a write in the temporary folder. */
  code?: string
  /** Only writes of at least this many bytes count. */
  room?: number
}

export function withFault(env: object, fault: Fault) {
  const preload = new URL('preload.js', import.meta.url)
  return { ...env, NODE_OPTIONS: `--import=${preload}`, TRACKGEN_FAULT: JSON.stringify(fault) }
}

/** A track's files, but for the one thing that differs between runs: a new exercise's UUID. */
export function stateOf(track: Folder) {
  const files = track.snapshot()
  files['config.json'] = files['config.json'].replace(/"uuid": "[\w-]+"/g, '"uuid": ""')
  return files
}

/** A job's files before and after a run that nothing disturbs. */
export async function undisturbed(job: Job, env: Record<string, string>) {
  const track = job.makeTrack()
  const before = stateOf(track)
  const { exitCode, stderr } = await run(track, job.command, env)
  expect(exitCode, stderr).toBe(0)
  const after = stateOf(track)
  expect(after).not.toEqual(before)
  return { before, after }
}
