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
    expect(report.stdout).toMatch(/^good +can be adopted +2 +1 +0 +learned from the suite$/m)
    expect(report.stdout).toMatch(
      /^bad +no fit +The example solution fails 1 included case that the old suite lacks\.$/m,
    )
    expect(report.stdout).toMatch(/^own +no data +Upstream has no canonical data for it\.$/m)
    expect(report.stdout).toContain('1 can be adopted, 1 no fit, 1 no data. 1 test gained.')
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

  it('exits 1 if an exercise that is named does not fit, and 2 if none is named', async () => {
    const track = trackOf(double('bad', 'export const work = (n) => n + 2'))
    expect(await run(track, 'trackgen adopt bad')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('Mend the example, or exclude those cases'),
    })
    expect((await run(track, 'trackgen adopt')).exitCode).toBe(2)
  })

  it('does without a gained case that is like no old test, if the example fails it', async () => {
    const row = double('halves')
    const track = trackOf({
      ...row,
      cases: [...row.cases, [{ n: 'pi' }, 6], [{ n: '4' }, 8]],
      suite: row.suite.replace("'old 1'", "'doubles 2'"),
    })
    const { exercises } = await runJson(track, 'trackgen adopt halves -u')
    expect(exercises).toMatchObject([
      {
        status: 'adopted',
        gainedTests: ['case 2', 'case 4'],
        untested: ['case 3'],
        withheld: ['case 3'],
      },
    ])
    expect(track.read(suiteOf('halves'))).toContain("'doubles 5'")
    expect((await run(track, 'trackgen verify halves')).exitCode).toBe(0)
  })

  it('migrates the suite to a module that the maintainer wrote, and keeps its line ends', async () => {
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
    expect(dry.stdout).toContain('Its stub passes, so it is listed as a refactoring exercise')

    await run(track, 'trackgen adopt --all -u')
    expect(track.read('trackgen.toml')).toContain(
      '[verify] # ours\nrefactoring = ["tidy"]\ntimeout = 90\n',
    )
    expect((await run(track, 'trackgen verify --all')).exitCode).toBe(0)
  })
})
