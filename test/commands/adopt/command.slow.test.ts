import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { handWrittenTrack, jest, suiteOf, type HandWritten } from './support.ts'

const double = (slug: string, example = 'export const work = (n) => 2 * n'): HandWritten => ({
  slug,
  cases: [
    [{ n: 2 }, 4],
    [{ n: 5 }, 10],
  ],
  example,
  suite: jest(slug, '{ work }', 'expect(work(2)).toBe(4)'),
})
const trackOf = (...rows: HandWritten[]) => handWrittenTrack(rows, 'jest-javascript')

describe('a new test', () => {
  it('is shown with its case, or held back if it passes with another expected value', async () => {
    const bodies = [2, 3].map((n) => `expect(work(${n}) > 0 || ${2 * n}).toBeTruthy()`)
    const idle: HandWritten = {
      ...double('idle'),
      cases: [2, 3, 4].map((n) => [{ n }, 2 * n]),
      suite: jest('idle', '{ work }', ...bodies),
    }
    const track = trackOf(double('good'), idle)
    const { exercises } = await runJson(track, 'trackgen adopt --all -u --report report.md')
    expect(exercises).toMatchObject([
      { status: 'adopted', gained: 1, newTests: [{ code: 'expect(work(5)).toBe(10)' }] },
      {
        status: 'adopted',
        gained: 0,
        heldBack: [{ reason: expect.stringContaining('still passes') }],
      },
    ])
    expect(track.read(suiteOf('idle'))).not.toContain('work(4)')
    expect(track.read('report.md')).toMatch(
      /input: \{"n": 5\}\s+expected: 10\s+expect\(work\(5\)\)/,
    )
    expect(track.read('report.md')).toMatch(/`case 3` is held back.*work\(4\)/s)
  })

  it("is checked with the track's own generator too", async () => {
    const row = double('own')
    const track = trackOf({ ...row, cases: [row.cases[0], [{ n: 5, base: 3 }, 10]] })
    track.write({
      'generators/own.ts':
        'export default { test: ({ input, expected }, { code }) => code`expect(work(${input.n})).toBe(${expected})` }',
    })
    const { stdout, exitCode } = await run(track, 'trackgen adopt own -u')
    expect(stdout).toMatch(/the new key "base".*expect\(work\(5\)\)/s)
    expect(exitCode).toBe(1)
  })

  it('is shown with both possible causes if the example fails it', async () => {
    const { stdout, stderr } = await run(
      trackOf(double('bad', 'export const work = (n) => n + 2')),
      'trackgen adopt bad',
    )
    expect(stdout).toContain('expect(work(5)).toBe(10)')
    expect(stderr).toContain('Either the example solution or the generated test is wrong.')
  })
})

describe('trackgen adopt', () => {
  it('only reports without -u, then pins the data with it, and then has nothing to do', async () => {
    const track = trackOf(
      double('good'),
      double('bad', 'export const work = (n) => n + 2'),
      double('own'),
    )
    const upstream = new Folder({
      'exercises/good/canonical-data.json': track.read('canonical-data/good.json'),
      'exercises/own/description.md': '# Description\n',
    })
    track.remove('canonical-data/good.json').remove('canonical-data/own.json')
    const command = ['trackgen', 'adopt', '--all', '-p', upstream.root]
    const before = track.snapshot()

    const report = await run(track, command)
    expect(report.exitCode).toBe(0)
    expect(report.stdout).toContain('case 2": expected 10, got 7')
    expect(report.stdout).toMatch(/^good +can be adopted +2 +1 +0 +learned$/m)
    expect(report.stdout).toMatch(
      /^bad +cannot be adopted\n {2}The example solution fails 1 included case that had no test before\.$/m,
    )
    expect(report.stdout).toMatch(
      /^own +no data\n {2}Upstream has no canonical data for this exercise\.$/m,
    )
    expect(report.stdout).toContain(
      '1 can be adopted, 1 cannot be adopted, 1 no data. 1 test would be added.',
    )
    expect(track.snapshot()).toEqual(before)

    expect((await run(track, [...command, '-u'])).exitCode).toBe(0)
    expect(track.read('canonical-data/good.json')).toBe(
      upstream.read('exercises/good/canonical-data.json'),
    )
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)

    const adopted = track.snapshot()
    const again = await runJson(track, [...command, '-u'])
    expect(again.exercises.map(({ status }) => status)).toEqual(['no-fit', 'generated', 'no-data'])
    expect(track.snapshot()).toEqual(adopted)
  })

  it('exits 1 if an exercise that is named cannot be adopted, and 2 if none is named', async () => {
    const track = trackOf(double('bad', 'export const work = (n) => n + 2'))
    expect(await run(track, 'trackgen adopt bad')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(
        'Fix the example solution, write generators/bad.ts yourself, or exclude those cases',
      ),
    })
    expect((await run(track, 'trackgen adopt')).exitCode).toBe(2)
  })

  it('holds back a new test that resembles no existing test, if the example fails it', async () => {
    const row = double(
      'halves',
      'export function work(n) { if (n < 0) throw new Error(); return 2 * n }',
    )
    const errors = [-1, 0, -2].map((n): HandWritten['cases'][0] => [{ n }, { error: `not ${n}` }])
    const bodies = ['expect(work(2)).toBe(4)', 'expect(() => work(-1)).toThrow()']
    const track = trackOf({
      ...row,
      cases: [...row.cases, ...errors],
      suite: jest('halves', '{ work }', ...bodies)
        .replace("'old 1'", "'doubles 2'")
        .replace("'old 2'", "'doubles -1'"),
    })
    const { exercises } = await runJson(track, 'trackgen adopt halves -u')
    expect(exercises).toMatchObject([
      {
        status: 'adopted',
        gainedTests: ['case 2', 'case 5'],
        untested: ['case 4'],
        withheld: ['case 4'],
      },
    ])
    expect(track.read(suiteOf('halves'))).toContain("'doubles 5'")
    expect((await run(track, 'trackgen verify halves')).exitCode).toBe(0)
  })

  it('migrates the suite to a generator that the maintainer wrote, and keeps its line ends', async () => {
    const module = "export default { call: 'work(n)' }\n"
    const track = trackOf(double('mine')).write({ 'generators/mine.ts': module })
    track.edit(suiteOf('mine'), (text) =>
      text
        .replace(
          'toBe(4) })\n',
          "toEqual(4) })\n  xtest('own', () => { expect(work(3)).toBe(6) })\n",
        )
        .replaceAll('\n', '\r\n'),
    )
    const { exercises } = await runJson(track, 'trackgen adopt mine -u')
    expect(exercises).toMatchObject([
      { status: 'adopted', generator: { origin: 'track' }, kept: ['own'] },
    ])
    expect(track.read('generators/mine.ts')).toBe(module)
    expect(track.read(suiteOf('mine'))).not.toMatch(/[^\r]\n/)
  })

  it('declares an exercise whose stub passes as a refactoring, and keeps the other settings', async () => {
    const track = trackOf(
      { ...double('tidy'), stub: 'export const work = (n) => n + n' },
      double('plain'),
    )
    track.edit('trackgen.toml', (text) => `${text}\n[verify] # ours\ntimeout = 90\n`)
    const dry = await run(track, 'trackgen adopt --all')
    expect(dry.stdout).toContain(
      'The stub passes the suite, so the exercise is listed as a refactoring exercise',
    )

    await run(track, 'trackgen adopt --all -u')
    expect(track.read('trackgen.toml')).toContain(
      '[verify] # ours\nrefactoring = ["tidy"]\ntimeout = 90\n',
    )
    expect((await run(track, 'trackgen verify --all')).exitCode).toBe(0)
  })
})
