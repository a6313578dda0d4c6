// What a maintainer does after the first run of `adopt`, through the real executables.
import { execa } from 'execa'
import { describe, expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import type { Folder } from '../../helpers/folder.ts'
import { uuid } from '../../helpers/track.ts'
import { handWrittenTrack, suiteOf, type HandWritten } from './support.ts'

const double = (n: number) => `expect(work(${n})).toBe(${2 * n})`
const rowOf = (slug: string, numbers: number[], bodies: string[]): HandWritten => ({
  slug,
  cases: numbers.map((n) => [{ n }, 2 * n]),
  example: 'export const work = (n) => 2 * n',
  suite: `import { describe, expect, test } from '@jest/globals'\nimport { work } from './${slug}'\n\ndescribe('Old', () => {\n${bodies
    .map((body, index) => `  test('case ${index + 1}', () => {\n    ${body}\n  })\n`)
    .join('\n')}})\n`,
})
const trackOf = (...rows: HandWritten[]) =>
  handWrittenTrack(rows, 'jest-javascript', 'formatter = "none"\n')
const bare = (track: Folder, slug: string) =>
  track.read(suiteOf(slug)).replace(/.*--- generated.*\n/g, '')
const git = (track: Folder, ...args: string[]) =>
  execa('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
    cwd: track.root,
  })

/** Its third test has outdated data, and its fifth a weaker assertion. */
const MIXED = rowOf(
  'mixed',
  [3, 4, 5, 6, 7, 8],
  [double(3), double(4), double(50), double(6), 'expect(work(7)).toBeGreaterThan(13)', double(8)],
)

describe('adopt --accept', () => {
  it('finishes one case and then the rest, as status suggests, and keeps all else', async () => {
    const track = trackOf(MIXED)
    await run(track, 'trackgen adopt mixed -u')
    const status = await run(track, 'trackgen status mixed --offline')
    expect(status.stdout).toMatch(
      /case 3 \(00000003\), in "case 3"\n +The generated test is not the same/,
    )
    expect(status.stdout).toContain('trackgen adopt mixed --accept')

    const before = track.snapshot()
    const dry = await run(track, 'trackgen adopt mixed --accept')
    expect(dry.stdout).toMatch(/- +expect\(work\(50\)\).*\n +\+ +expect\(work\(5\)\)/)
    expect(track.snapshot()).toEqual(before)

    const one = await runJson(track, 'trackgen adopt mixed --case 00000003 -u')
    expect(one).toMatchObject({
      exitCode: 0,
      exercises: [{ changed: [{ uuid: uuid(3) }], gained: 0, regions: 2 }],
    })
    expect(bare(track, 'mixed')).toBe(MIXED.suite.replace(double(50), double(5)))
    const rest = await runJson(track, 'trackgen adopt mixed --accept -u')
    expect(rest.exercises).toMatchObject([
      { changed: [{ uuid: uuid(5) }], handWritten: [], regions: 1 },
    ])
    expect(bare(track, 'mixed')).toBe(rowOf('mixed', [], [3, 4, 5, 6, 7, 8].map(double)).suite)
    expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
    expect((await run(track, 'trackgen verify mixed')).exitCode).toBe(0)
  })

  it('keeps the existing test, and fails, if the example fails the accepted one', async () => {
    const track = trackOf({ ...MIXED, example: 'export const work = (n) => (n === 5 ? 0 : 2 * n)' })
    await run(track, 'trackgen adopt mixed -u')
    const { exitCode, stderr } = await run(track, [
      'trackgen',
      'adopt',
      'mixed',
      '--case',
      'case 3',
      '-u',
    ])
    expect(stderr).toContain(
      '"case 3" still has no generated test. The example solution fails the generated test',
    )
    expect(exitCode).toBe(1)
    expect(bare(track, 'mixed')).toBe(MIXED.suite)
  })

  it("adds no test for a case that is tested in another of the exercise's files", async () => {
    const row = rowOf('split', [3, 4, 5], [double(3), double(4)])
    const track = trackOf(row).write({
      'exercises/practice/split/.meta/config.json': {
        files: { test: ['split.spec.js', 'more.spec.js'] },
      },
      'exercises/practice/split/more.spec.js': rowOf('split', [], [double(5)]).suite.replace(
        'case 1',
        'case 3',
      ),
    })
    const { exercises } = await runJson(track, 'trackgen adopt split --accept -u')
    expect(exercises).toMatchObject([
      { gained: 0, handWritten: [{ reason: expect.stringContaining('more.spec.js') }] },
    ])
    expect(bare(track, 'split')).toBe(row.suite)
  })

  it("overrides a generator's own mark, in a suite that has no layout file", async () => {
    const suite = rowOf('old', [], [double(50)]).suite.replace(
      "  test('case 1'",
      "  // --- generated below (tests only) ---\n  // --- generated above ---\n\n  test('case 2'",
    )
    const track = trackOf({ ...rowOf('old', [3, 4], []), suite }).write({
      'generators/old.ts': `export default { marks: [{ uuid: '${uuid(2)}', handWritten: true }] }`,
    })
    await run(track, 'generate old')
    expect((await run(track, 'trackgen adopt old --accept -u')).exitCode).toBe(0)
    expect(track.read(suiteOf('old')).match(/work\(\d+\)/g)).toEqual(['work(3)', 'work(4)'])
    expect(track.read('generators/old.layout.toml').match(/hand_written.*/g)).toEqual([
      'hand_written = false',
    ])
    expect((await run(track, 'generate old --check')).exitCode).toBe(0)
  })

  it('refuses a case that it does not know, and --all', async () => {
    const track = trackOf(MIXED)
    expect(await run(track, 'trackgen adopt mixed --case nonsense')).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('No included case has'),
    })
    expect((await run(track, 'trackgen adopt --all --accept')).exitCode).toBe(2)
  })

  it('starts from the library generator', async () => {
    const years = [
      [2015, false],
      [1996, true],
      [2100, false],
    ] as const
    const { suite } = rowOf(
      'leap',
      [],
      years.map(([year, isLeap]) => `expect(isLeap(${year}) ? 1 : 0).toBe(${Number(isLeap)})`),
    )
    const track = trackOf({
      slug: 'leap',
      cases: years.map(([year, isLeap]) => [{ year }, isLeap, 'leapYear']),
      example: 'export const isLeap = (year) => year % 4 === 0 && year % 100 !== 0',
      suite: suite.replace('{ work }', '{ isLeap }'),
    })
    const { exercises } = await runJson(track, 'trackgen adopt leap --from library --accept -u')
    expect(exercises).toMatchObject([
      { status: 'adopted', generator: { origin: 'library' }, changed: [{}, {}, {}] },
    ])
    expect(bare(track, 'leap')).toMatch(
      /test\('case 2', \(\) => \{\n +expect\(isLeap\(1996\)\)\.to\w+\(true\)/,
    )
  })
})

describe('an exercise that cannot be adopted', () => {
  const FEW = rowOf('few', [3, 4, 5, 6], [double(3), double(4), double(50), double(60)])

  it('is refused with each test and its diff, and adopted in part on request', async () => {
    const track = trackOf(FEW)
    const { stdout, stderr } = await run(track, 'trackgen adopt few --explain')
    expect(stdout).toMatch(
      /whose test is "case 3" at line 13:\n.*\n +- expect\(work\(50\)\).*\n +\+ expect\(work\(5\)\)/,
    )
    expect(stdout).toMatch(/Line 5, "case 1"\n +Paired with case 1/)
    expect(stdout).toContain('Generator 1 (learned from the suite) reproduces 2 existing tests.')
    expect(stderr).toContain('--partial')

    const all = (await run(track, 'trackgen adopt --all')).stdout
    const table = all.split('\n\n').find((block) => block.startsWith('exercise '))!
    expect(table).toMatch(/^few +cannot be adopted\n {2}Only 2 of 4 cases can be generated/m)
    expect(table.split('\n').filter(({ length }) => length > 80)).toEqual([])

    const { exercises } = await runJson(track, 'trackgen adopt few --partial -u')
    expect(exercises).toMatchObject([{ status: 'adopted', tests: 2, kept: ['case 3', 'case 4'] }])
    expect(bare(track, 'few')).toBe(FEW.suite)
  })

  it("names the tests that the track's own generator changes", async () => {
    const track = trackOf(FEW).write({
      'generators/few.ts':
        'export default { test: ({ input, expected }, { code }) => code`expect(work(${input.n})).toBe(${expected})` }',
    })
    const { stdout, stderr } = await run(track, 'trackgen adopt few')
    expect(stderr).toContain('changes 2 existing tests: "case 3", "case 4".')
    expect(stdout).toContain('- expect(work(60)).toBe(120)')
  })
})

it('turns the formatter off for a suite whose existing tests it would change', async () => {
  const row = rowOf('loose', [3, 4, 5], [3, 4, 5].map(double))
  const track = handWrittenTrack([row], 'jest-javascript').write({
    '.prettierrc': { semi: true, singleQuote: false },
  })
  await run(track, 'trackgen adopt loose -u')
  expect(track.read('generators/loose.layout.toml')).toContain('format = false')
  expect(bare(track, 'loose')).toBe(row.suite)
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)

  track.edit('generators/loose.layout.toml', (text) => text.replace('format = false', ''))
  await run(track, 'generate-spec loose')
  expect(track.read(suiteOf('loose'))).toContain(`${double(3)};`)
})

describe('the report', () => {
  it('describes what earlier runs have changed too', async () => {
    const track = trackOf(
      rowOf('gains', [3, 4], [double(3)]),
      MIXED,
      rowOf('plain', [3, 4], [3, 4].map(double)),
    )
    await git(track, 'init', '--quiet', '--initial-branch=main')
    await git(track, 'add', '.')
    await git(track, 'commit', '--quiet', '--message=Start')
    await run(track, 'trackgen adopt gains mixed -u')
    await run(track, 'trackgen adopt mixed --case 00000003 -u')
    await run(track, 'trackgen adopt plain -u --report report.md')
    const report = track.read('report.md')
    expect(report).toContain('Generate 3 suites')
    expect(report).toContain('The tests of 2 exercises change')
    expect(report).not.toContain('[no important files changed]')
    expect(report).toContain('new: `case 2`')
    expect(report).toMatch(/changed: `case 3`[^]*- +expect\(work\(50\)\)/)
    expect(report).toMatch(/To review\n\n- gains\n +- `Only one existing test supports/)
  })
})

it('--all skips a deprecated exercise, and adopts it by name', async () => {
  const track = trackOf(MIXED).edit('config.json', (text) =>
    text
      .replace('"slug": "mixed"', '"slug": "mixed", "status": "deprecated"')
      .replace('"slug":"mixed"', '"slug":"mixed","status":"deprecated"'),
  )
  const statusOf = async (command: string) => (await runJson(track, command)).exercises[0].status
  expect(await statusOf('trackgen adopt --all -u')).toBe('left-alone')
  expect(await statusOf('trackgen adopt mixed -u')).toBe('adopted')
})
