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
    expect(report.stdout).toContain('It fails "case 2": expected 10, got 7')
    expect(report.stdout).toMatch(/^good +can be adopted +2 +1 +0 +found by search$/m)
    expect(report.stdout).toMatch(/^bad +no fit +The closest candidate fails 1 of 2 cases\.$/m)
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
      stderr: expect.stringContaining('Write generators/bad.ts yourself'),
    })
    expect((await run(track, 'trackgen adopt')).exitCode).toBe(2)
  })

  it('migrates the suite to a module that the maintainer wrote, and keeps its line ends', async () => {
    const module = "export default { call: 'work(n)' }\n"
    const track = trackOf(double('mine')).write({ 'generators/mine.ts': module })
    track.edit(suiteOf('mine'), (text) =>
      text.replace('work(2)).toBe(4', 'work(3)).toBe(6').replaceAll('\n', '\r\n'),
    )
    const { exercises } = await runJson(track, 'trackgen adopt mine -u')
    expect(exercises).toMatchObject([
      { status: 'adopted', generator: { origin: 'track' }, kept: ['old 1'] },
    ])
    expect(track.read('generators/mine.ts')).toBe(module)
    expect(track.read(suiteOf('mine'))).not.toMatch(/[^\r]\n/)
  })

  it("gives the library's module the form of the solution's calls", async () => {
    const moment = '2000-01-01T00:00:00'
    const track = trackOf(
      {
        slug: 'gigasecond',
        cases: [
          [{ moment }, '2031-09-09T01:46:40', 'add'],
          [{ moment }, 'moment === moment', 'isEqual'],
        ],
        example: 'export const later = (date) => new Date(date.getTime() + 1e12)',
        suite: jest('gigasecond', '{ later }', 'expect(+later(new Date(0))).toBe(1e12)'),
      },
      {
        slug: 'food-chain',
        cases: [
          [{ startVerse: 1, endVerse: 1 }, ['one'], 'recite'],
          [{ startVerse: 1, endVerse: 2 }, ['from 1 to 2'], 'recite'],
        ],
        example:
          "export class Chant { verse() { return 'one\\n' } verses(a, b) { return `from ${a} to ${b}\\n` } }",
        suite: jest(
          'food-chain',
          '{ Chant }',
          'expect(new Chant().verse(1)).not.toBe(new Chant().verses(1, 1))',
        ),
      },
    )
    const { exercises } = await runJson(track, 'trackgen adopt --all -u')
    expect(exercises).toMatchObject(
      Array(2).fill({ status: 'adopted', generator: { origin: 'library' } }),
    )
    expect(track.read(suiteOf('gigasecond'))).toContain('    later(moment)\n')
    expect(track.read(suiteOf('food-chain'))).toContain('new Chant().verses(1, 2)')
  })

  it('adopts an exercise whose stub passes only if it is listed as a refactoring', async () => {
    const track = trackOf({ ...double('tidy'), stub: 'export const work = (n) => n + n' })
    const adopt = async () => (await runJson(track, 'trackgen adopt --all -u')).exercises[0].status
    expect(await adopt()).toBe('left-alone')
    track.edit('trackgen.toml', (text) => `${text}[verify]\nrefactoring = ["tidy"]\n`)
    expect(await adopt()).toBe('adopted')
  })

  it("maps the library's module onto the solution's names, unless the library is off", async () => {
    const operations = (...steps: object[]) => ({ capacity: 1, operations: steps })
    const track = trackOf({
      slug: 'circular-buffer',
      cases: [
        [operations({ operation: 'read', should_succeed: false }), {}, 'run'],
        [
          operations(
            { operation: 'write', item: 4, should_succeed: true },
            { operation: 'write', item: 5, should_succeed: false },
            { operation: 'overwrite', item: 6 },
            { operation: 'read', should_succeed: true, expected: 6 },
          ),
          {},
          'run',
        ],
      ],
      example: `export class BufferEmptyError extends Error {}
        export class BufferFullError extends Error {}
        export class Ring {
          read() { if (this.item === undefined) throw new BufferEmptyError(); return this.item }
          write(item) { if (this.item !== undefined) throw new BufferFullError(); this.item = item }
          replace(item) { this.item = item }
        }`,
      suite: jest(
        'circular-buffer',
        '{ BufferEmptyError, BufferFullError, Ring }',
        'expect(() => new Ring(1).read()).toThrow(BufferEmptyError)',
        'const ring = new Ring(1); ring.replace(9); expect(() => ring.write(8)).toThrow(BufferFullError)',
      ),
    })
    const without = await runJson(track, 'trackgen adopt --all --no-library')
    expect(without.exercises).toMatchObject([{ status: 'no-fit' }])

    const { exercises } = await runJson(track, 'trackgen adopt --all -u')
    expect(exercises).toMatchObject([{ status: 'adopted', generator: { origin: 'library' } }])
    expect(track.read(suiteOf('circular-buffer'))).toMatch(/new Ring\(1\)[^]*buffer\.replace\(6\)/)
    expect((await run(track, 'trackgen verify --all')).exitCode).toBe(0)
  })
})
