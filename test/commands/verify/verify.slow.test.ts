import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { isRunning } from '../../helpers/processes.ts'
import { makeCase, makeTrack, uuid, type ExerciseSpec } from '../../helpers/track.ts'

const RIGHT = 'export const double = (n) => 2 * n\n'
const STUB = "export function double() { throw new Error('Write me') }\n"

function exercise(slug, example = RIGHT, spec: ExerciseSpec = {}, extension = 'ts') {
  const files = {
    [`${slug}.${extension}`]: STUB,
    [`.meta/proof.ci.${extension}`]: example,
    ...spec.files,
  }
  return { [slug]: { ...spec, files } }
}

async function generated(exercises, settings = '') {
  const track = makeTrack(exercises, settings)
  expect(await run(track, 'generate --all')).toMatchObject({ exitCode: 0, stderr: '' })
  return track
}

const bySlug = (result) => Object.fromEntries(result.exercises.map((item) => [item.slug, item]))

describe('verify', () => {
  it('fails when the first exercise fails and the last passes, and leaves the track alone', async () => {
    const track = await generated({
      ...exercise('first', 'export const double = (n) => (n === 2 ? 5 : 2)\n'),
      ...exercise('last'),
    })
    const before = track.snapshot()
    const { exitCode, stdout, stderr } = await run(track, 'trackgen verify --all')
    expect(exitCode).toBe(1)
    expect(stdout).toBe(
      'FAIL first: 1 test passed, 1 failed\nok   last: 2 tests passed\n2 exercises: 1 passed, 1 failed.',
    )
    expect(stderr).toContain(
      'first.test.ts:10: error: The example solution fails "First -> case 2".',
    )
    expect(stderr).toMatch(/expected: +4\n.*actual: +5/)
    expect(stderr).not.toContain('Running')
    expect(track.snapshot()).toEqual(before)
  })

  it.each([
    ['vitest', 'ts'],
    ['jest-typescript', 'ts'],
    ['jest-javascript', 'js'],
  ])('runs every included test for %s, and tries the bonus test', async (target, extension) => {
    const spec = {
      cases: [makeCase(1), makeCase(2), makeCase(3)],
      testsToml: `[${uuid(1)}]\ninclude = false\n[${uuid(2)}]\n[${uuid(3)}]\n`,
      generator:
        "{ bonus: [{ description: 'hard', property: 'double', input: { number: 1 }, expected: 99 }] }",
    }
    const track = await generated(exercise('twice', RIGHT, spec, extension), `target = "${target}"`)
    const result = await runJson(track, 'trackgen verify twice')
    expect(result).toMatchObject({
      exitCode: 0,
      exercises: [{ passed: 2, skipped: 1, optional: [{ status: 'failed' }] }],
    })
    expect(result.problems.filter(({ exercise }) => exercise)).toMatchObject([
      { severity: 'warning' },
    ])
  })

  it('judges stubs, hand-written suites and suites that cannot run', async () => {
    const handWritten = (slug, text) =>
      exercise(slug, RIGHT, {
        generator: null,
        files: { [`${slug}.test.ts`]: text.replace('SLUG', slug) },
      })
    const track = await generated(
      {
        ...exercise('solved', RIGHT, { files: { 'solved.ts': RIGHT } }),
        ...exercise('refactor', RIGHT, { files: { 'refactor.ts': RIGHT } }),
        ...exercise(
          'weak',
          'export function double(n) { if (n < 0) throw new Error("no"); return 2 * n }',
          {
            cases: [makeCase(1), makeCase(2, { input: { number: -1 }, expected: { error: 'no' } })],
            generator: '{ error: { message: false } }',
          },
        ),
        ...handWritten('empty', '// nothing yet\n'),
        ...handWritten(
          'jest-style',
          `import { double } from './SLUG'
           xdescribe('group', () => { xit('calls back', (done) => { expect(double(1)).toBe(2); done() }) })
           test('spies', () => { const spy = jest.fn(double); expect(spy(2)).toBe(4) })
           test('keeps data', () => expect(double('; xit('.length)).toBe(12))`,
        ),
        ...handWritten(
          'one-line',
          "import { describe, it } from 'vitest'\ndescribe('a', () => { it('b', () => {}); it.skip('c', () => { throw new Error('ran') }) })",
        ),
        ...exercise('unparsable', 'export const double = ('),
        ...exercise('unsolved'),
      },
      '[verify]\nrefactoring = ["refactor"]',
    )
    track.remove('exercises/practice/unsolved/.meta/proof.ci.ts')
    const result = await runJson(track, 'trackgen verify --all')
    const messages = (slug) =>
      result.problems.filter((problem) => problem.exercise === slug).map(({ message }) => message)

    expect(bySlug(result)).toMatchObject({
      solved: { status: 'failed' },
      refactor: { status: 'passed' },
      weak: { status: 'passed', passOnStub: ['Weak -> case 2'] },
      empty: { status: 'failed' },
      'jest-style': { status: 'passed', passed: 3 },
      'one-line': { status: 'failed', failures: [{ name: 'a -> c', message: 'Error: ran' }] },
      unparsable: { status: 'failed', fault: expect.stringContaining('unparsable.ts') },
      unsolved: {
        status: 'failed',
        fault: expect.stringContaining('proof.ci.ts: The example solution is missing.'),
      },
    })
    expect(messages('solved')).toEqual(['The suite passes on the stub, so it checks nothing.'])
    // The settings have that table and list already, so a second one to paste would be invalid TOML.
    expect(result.problems.find(({ exercise }) => exercise === 'solved').hint).toContain(
      'add "solved" to the refactoring list under [verify]',
    )
    expect(messages('weak')).toEqual(['The stub passes 1 test.'])
    expect(messages('empty')).toEqual(['No test ran.'])
    expect(result.exitCode).toBe(1)
  })

  it('confines an endless loop, a crash and an exit to their exercises, and leaves no process', async () => {
    const notes = new Folder()
    const looping = `
      import { spawn } from 'node:child_process'
      import fs from 'node:fs'
      export function double() {
        const child = spawn('sleep', ['600'], { stdio: 'ignore' })
        fs.writeFileSync(${JSON.stringify(notes.path('pids'))}, process.pid + ' ' + child.pid)
        for (;;);
      }`
    const track = await generated({
      ...exercise('crash', "export const double = () => process.kill(process.pid, 'SIGKILL')"),
      ...exercise('exit', 'export const double = () => process.exit(0)'),
      ...exercise('loop', looping),
      ...exercise('sound'),
    })
    const result = await runJson(track, 'trackgen verify --all --timeout 8')
    expect(bySlug(result)).toMatchObject({
      crash: { status: 'failed', fault: expect.stringContaining('crashed') },
      exit: { status: 'failed' },
      loop: { status: 'failed', fault: 'It did not finish in 8 s, in the test "case 1".' },
      sound: { status: 'passed' },
    })
    await expect
      .poll(() => notes.read('pids').split(' ').filter(isRunning), { timeout: 10_000 })
      .toEqual([])
  })

  it('ends its processes and removes its copies when it is interrupted', async () => {
    const notes = new Folder({ 'tmp/.keep': '' })
    const looping = `import fs from 'node:fs'
      export function double() { fs.writeFileSync(${JSON.stringify(notes.path('pid'))}, String(process.pid)); for (;;); }`
    const track = await generated(exercise('loop', looping))
    const running = run(track, 'trackgen verify loop', { TMPDIR: notes.path('tmp') })
    await expect.poll(() => notes.has('pid'), { timeout: 120_000 }).toBe(true)
    running.kill('SIGINT')
    await running
    await expect.poll(() => isRunning(notes.read('pid')), { timeout: 10_000 }).toBe(false)
    expect(fs.readdirSync(notes.path('tmp')).filter((name) => name.startsWith('trackgen'))).toEqual(
      [],
    )
  })

  it('refuses a mistyped slug, and a call that names nothing', async () => {
    const track = makeTrack(exercise('twice'))
    expect(await run(track, 'trackgen verify twise')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('Did you mean "twice"?'),
    })
    expect(await run(track, 'trackgen verify')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('--all'),
    })
  })
})

describe("verify with the track's own runner", () => {
  // It passes a solution that has "2 * n" in it, and answers in the way that its mode says.
  const RUNNER = `
    const fs = require('node:fs')
    const [mode, file] = process.argv.slice(2)
    const ok = fs.readFileSync(file.replace('.test', ''), 'utf8').includes('2 * n') && !fs.readFileSync(file, 'utf8').includes('.skip')
    if (mode === 'tap') console.log('1..1\\n' + (ok ? 'ok 1 - doubles' : 'not ok 1 - doubles\\n# wanted 2'))
    if (mode === 'none') console.log('1..0')
    if (mode === 'short') console.log('1..2\\nok 1 - doubles')
    if (mode === 'hang') setInterval(() => {}, 1000)
    process.exitCode = ok ? 0 : 1`

  it.each([
    ['tap', RIGHT, { status: 'passed', passed: 1 }],
    ['tap', STUB, { status: 'failed', failures: [{ name: 'doubles', message: 'wanted 2' }] }],
    ['silent', RIGHT, { status: 'passed' }],
    ['silent', STUB, { status: 'failed', fault: 'The runner ended with exit code 1.' }],
    ['none', RIGHT, { status: 'failed', passed: 0 }],
    [
      'short',
      RIGHT,
      { status: 'failed', fault: expect.stringContaining('stopped before the last test') },
    ],
    ['hang', RIGHT, { status: 'failed', fault: 'It did not finish in 2 s.' }],
  ])('reads a runner in mode %s (%#)', async (mode, example, verdict) => {
    const track = await generated(
      exercise('twice', example),
      `runner = ["node", "bin/run.cjs", "${mode}"]`,
    )
    track.write({ 'bin/run.cjs': RUNNER })
    const result = await runJson(
      track,
      `trackgen verify twice --timeout ${mode === 'hang' ? 2 : 60}`,
    )
    expect(result.exercises).toMatchObject([verdict])
  })

  it('says when the runner is not installed', async () => {
    const track = await generated(exercise('twice'), 'runner = ["no-such-runner"]')
    const { exitCode, stderr } = await run(track, 'trackgen verify twice')
    expect(exitCode).toBe(2)
    expect(stderr).toContain('The command "no-such-runner" is not installed.')
  })
})
