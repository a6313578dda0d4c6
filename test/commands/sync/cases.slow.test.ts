import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { commitAll, makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE, TOML } from './support.ts'

const [A, B, C, D] = [1, 2, 3, 4].map(uuid)

describe('the report', () => {
  it('shows each kind of change and writes nothing, while --check still passes', async () => {
    const track = makeTrack({ one: { cases: [1, 2, 3, 6].map((n) => makeCase(n)) } })
    await run(track, 'generate --all')
    const { env } = makeUpstream({
      one: [
        makeCase(1),
        makeCase(2, { description: 'renamed' }),
        makeCase(4, { description: 'Wu\u0308', scenarios: ['unicode'] }),
        makeCase(5, { description: 'case 1', reimplements: A, input: { number: 1 } }),
        makeCase(6, { expected: 0 }),
      ],
    })
    const before = track.snapshot()
    const { exitCode, stdout, stderr } = await run(track, 'trackgen sync --tests', env)
    expect(stdout.split('\n')).toEqual([
      'one',
      `  reworded   ${B} "case 2" => "renamed"`,
      `  new        ${D} Wu\u0308`,
      '             scenarios: unicode',
      `  replaced   ${uuid(5)} case 1`,
      `             replaces ${A}`,
      '             expected: 2 => 10',
      `  changed    ${uuid(6)} case 6`,
      '             expected: 12 => 0',
      `  vanished   ${C} case 3`,
      '  pin        canonical-data/one.json (out of date)',
      '',
      '1 exercise compared: 2 cases undecided, 1 case changed, 1 case reworded, 1 case vanished, 1 file out of date.',
    ])
    expect(stderr).toContain(`${TOML}: error: 2 cases are undecided.`)
    expect(exitCode).toBe(1)
    expect(track.snapshot()).toEqual(before)
    expect((await run(track, 'generate --all --check', env)).exitCode).toBe(0)
  })

  it('does not fail for a new description, which -u updates', async () => {
    const track = makeTrack({
      one: { cases: [makeCase(1)], testsToml: `[${A}]\ndescription = "case 1"\n\n[${D}]\n` },
    })
    const { env } = makeUpstream({
      one: [{ description: 'group', cases: [makeCase(1, { description: 'a "b" \\' })] }],
    })
    expect((await run(track, 'trackgen sync --tests', env)).exitCode).toBe(0)
    expect((await run(track, 'trackgen sync -u --tests', env)).exitCode).toBe(0)
    expect(track.read(TOML)).toBe(`[${A}]\ndescription = "group -> a \\"b\\" \\\\"\n\n[${D}]\n`)
    expect(track.read(SUITE)).toContain("describe('group'")
  })

  it('fails for a pinned case that upstream has edited', async () => {
    const { env } = makeUpstream({ one: [makeCase(1), makeCase(2, { expected: 5 })] })
    const result = await run(makeTrack({ one: {} }), 'trackgen sync --tests', env)
    expect(result).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('The pinned data differs from upstream.'),
    })
  })
})

describe('sync -u', () => {
  it("keeps notes and the track's own cases, moves the pin, regenerates, and is then done", async () => {
    const notes = `# Our header\n\n[${A}] # first\nrust_fn = 'x'\ncomment = """\nlong\n"""\n# a line\ncomments = [\n  "a", # b\n]\n\n[${uuid(9)}]\ninclude = false\n`
    const additional = { cases: [{ ...makeCase(7), uuid: undefined, description: 'our own' }] }
    const track = makeTrack({
      one: {
        cases: [makeCase(1)],
        testsToml: notes,
        files: { '.meta/additional_tests.json': additional },
      },
    })
    const { upstream, env } = makeUpstream({ one: [makeCase(1), makeCase(2)] })
    const commit = commitAll(upstream)
    expect((await run(track, 'trackgen sync -u --tests include', env)).exitCode).toBe(0)
    expect(track.read(TOML).replace(`[${B}]\ndescription = "case 2"\n\n`, '')).toBe(notes)
    expect(track.read('canonical-data/one.json')).toBe(
      upstream.read('exercises/one/canonical-data.json'),
    )
    expect(track.read('canonical-data/commits.toml')).toContain(`one = "${commit}"`)
    expect(track.read(SUITE)).toMatch(/case 1.*case 2.*our own/s)

    const after = track.snapshot()
    commitAll(upstream)
    expect((await run(track, 'trackgen sync -u --tests include', env)).exitCode).toBe(0)
    expect(track.snapshot()).toEqual(after)
  })

  it('excludes what an included case replaces, wherever it is listed', async () => {
    const pinned = { cases: [makeCase(1)] }
    const fork = [makeCase(2, { reimplements: A }), makeCase(1), makeCase(3, { reimplements: A })]
    const chain = [makeCase(3, { reimplements: B }), makeCase(2, { reimplements: A }), makeCase(1)]
    const track = makeTrack({
      fork: pinned,
      chain: pinned,
      late: { cases: [makeCase(3)] },
      kept: pinned,
    })
    const { env } = makeUpstream({ fork, chain, late: chain, kept: fork })
    await run(track, 'trackgen sync -u --tests exclude -e kept', env)
    expect(await run(track, 'trackgen sync -u --tests include', env)).toMatchObject({
      exitCode: 0,
      stderr: '',
    })
    expect(decisionsIn(track, 'fork')).toEqual({ 1: false, 2: true, 3: true })
    expect(decisionsIn(track, 'chain')).toEqual({ 1: false, 2: false, 3: true })
    expect(decisionsIn(track, 'late')).toEqual({ 1: false, 2: false, 3: true })
    expect(decisionsIn(track, 'kept')).toEqual({ 1: true, 2: false, 3: false })
  })

  it('supports a hand-written exercise: a new tests.toml, a warning, and no pin', async () => {
    const track = makeTrack({ one: { generator: null } })
      .remove('canonical-data')
      .remove(TOML)
    const { env } = makeUpstream({ one: [makeCase(1), makeCase(2, { reimplements: A })] })
    const { exitCode, stderr } = await run(track, 'trackgen sync -u --tests include', env)
    expect(stderr).toContain('warning: The suite is hand-written')
    expect(exitCode).toBe(0)
    expect(track.read(TOML).replace(/^(?:#.*\n)+/, '')).toBe(
      `\n[${A}]\ndescription = "case 1"\ninclude = false\n\n[${B}]\ndescription = "case 2"\nreimplements = "${A}"\n`,
    )
    expect(track.has('canonical-data')).toBe(false)
  })

  it('finishes the job after a kill between the pin and the suite', async () => {
    const generator = `import fs from 'node:fs'
const isPinned = () => fs.readFileSync('canonical-data/one.json', 'utf8').includes('case 3')
export default { choose() { if (process.env.DIE && isPinned()) process.kill(process.pid, 'SIGKILL') } }`
    const track = makeTrack({ one: { generator } })
    const { env } = makeUpstream({ one: [1, 2, 3].map((n) => makeCase(n)) })
    await run(track, 'generate --all')
    const killed = await run(track, 'trackgen sync -u --tests include', { ...env, DIE: '1' })
    expect(killed.signal).toBe('SIGKILL')
    expect(track.read('canonical-data/one.json')).toContain('case 3')
    expect(track.read(SUITE)).not.toContain('case 3')
    expect((await run(track, 'trackgen sync -u --tests include', env)).exitCode).toBe(0)
    expect(track.read(SUITE)).toContain('case 3')
  })

  it('names a bad file by line and column, and does the other exercises', async () => {
    const track = makeTrack({ one: { testsToml: `[${A}]\ndescription = no quotes\n` }, two: {} })
    const cases = [1, 2, 3].map((n) => makeCase(n))
    const { env } = makeUpstream({ one: cases, two: cases })
    for (const command of [
      'trackgen status',
      'trackgen sync',
      'trackgen sync -u --tests include',
    ]) {
      const { exitCode, stderr } = await run(track, command, env)
      expect(stderr).toContain(`${TOML}:2:15: error: Invalid TOML`)
      expect(exitCode).toBe(2)
    }
    expect(decisionsIn(track, 'two')).toEqual({ 1: true, 2: true, 3: true })
  })

  it('only counts the cases of a deprecated exercise', async () => {
    const track = makeTrack({ one: {} })
    track.write({
      'config.json': { exercises: { practice: [{ slug: 'one', status: 'deprecated' }] } },
    })
    const { env } = makeUpstream({ one: [1, 2, 3].map((n) => makeCase(n)) })
    const before = track.snapshot()
    expect(await runJson(track, 'trackgen sync -u --tests include', env)).toMatchObject({
      exitCode: 0,
      deprecated: [{ slug: 'one', undecided: [C] }],
    })
    expect(track.snapshot()).toEqual(before)
  })

  it.each([
    ['-u', 'it is not running in a terminal'],
    ['-u --docs --tests include', 'it is not running in a terminal'],
    ['-u -y', '--yes cannot choose'],
    ['-u --tests all', 'Use one of "choose", "include", "exclude", "verify"'],
    ['-u --tests include -e onee', 'Did you mean "one"?'],
  ])('refuses %s, and changes nothing', async (flags, message) => {
    const track = makeTrack({ one: {} })
    const { env } = makeUpstream({ one: [1, 2, 3].map((n) => makeCase(n)) })
    const before = track.snapshot()
    const result = await run(track, `trackgen sync ${flags}`, env)
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) })
    expect(track.snapshot()).toEqual(before)
  })
})

describe('a track that is up to date', () => {
  it("gets back a case's reimplements key, and keeps a pin that differs only in layout", async () => {
    const cases = [makeCase(1), makeCase(2, { reimplements: A }), makeCase(3, { reimplements: B })]
    const toml = (second: string, third: string) =>
      `[${A}]\ninclude = false\n[${B}]\n${second}include = false\n[${C}]\nreimplements = "${third}"\n`
    const track = makeTrack({ one: { cases, testsToml: toml('', D) } })
    const { env } = makeUpstream({ one: cases })
    await run(track, 'trackgen sync -u --tests', env)
    expect(track.read(TOML)).toBe(toml(`reimplements = "${A}"\n`, B))

    track.edit('canonical-data/one.json', (text) => JSON.stringify(JSON.parse(text), null, '\t'))
    const before = track.snapshot()
    for (const command of ['trackgen sync --tests', 'trackgen sync -u --tests'])
      expect(await runJson(track, command, env)).toMatchObject({ exitCode: 0, exercises: [] })
    expect(track.snapshot()).toEqual(before)
  })
})
