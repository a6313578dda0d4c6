import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { generate, verify } from '../../../src/index.ts'
import { hasPassed } from '../../../src/runner/job.ts'
import { runSuites } from '../../../src/runner/run-suites.ts'
import { run } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { lacksUpstream, upstreamDir } from '../../helpers/needs.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { jobOf, runExamples, workspaceOf } from '../languages.ts'
import { generatedTrack, lacksRust, manifest, rustTrack, suitePath, warningsOn } from './support.ts'

const double = (body: string) => `pub fn double(n: u32) -> u32 { ${body} }`
const stub = double('todo!("{n}")')

async function verdictsOf(track: Folder) {
  const { problems } = await verify({ trackDir: track.root, all: true })
  return (slug: string) => problems.filter(({ exercise }) => exercise === slug)
}

describe.skipIf(lacksRust())('cargo', () => {
  test('a cached build is never used for another solution', async () => {
    const track = await generatedTrack({ sample: { stub } })
    const inner = (body: string) => ({
      'src/lib.rs': 'pub use inner::double;',
      'Cargo.toml': manifest('sample', '[dependencies]\ninner = { path = "inner" }'),
      'inner/Cargo.toml': manifest('inner'),
      'inner/src/lib.rs': double(body),
    })
    const bodies = ['2 * n', '3 * n']
    // All are staged before the first is built, so each is older than the build in the cache.
    const solutions = [
      ...bodies.map((body) => ({ 'src/lib.rs': double(body) })),
      ...bodies.map(inner),
    ]
    const workspace = workspaceOf(track)
    const inTurn = async (context, jobs) => {
      const shared = `${context.scratch}/one-cache`
      const { runner } = workspace as { runner: Record<string, (job) => string[]> }
      const sharing = (step) => (job) =>
        runner[step](job).map((word) => word.replace('{cache}', shared))
      const results = []
      for (const job of jobs)
        results.push(
          ...(await context.run(
            { ...runner, build: sharing('build'), command: sharing('command') },
            [job],
          )),
        )
      return results
    }
    const jobs = solutions.map((solution) => ({
      ...jobOf(track, 'sample'),
      against: 'solution' as const,
      solution,
    }))
    const results = await runSuites({ ...workspace, runner: inTurn }, jobs)
    expect(results.map(({ fault }) => fault)).toEqual(jobs.map(() => undefined))
    expect(results.map(hasPassed)).toEqual([true, false, true, false])
  })

  test('a run that ends early, or is missing a crate, does not pass', async () => {
    const track = await generatedTrack({
      quits: { example: double('if n == 2 { std::process::exit(0) } 2 * n') },
      boasts: { example: double('println!("test case_1 ... ok"); 2 * n + 1') },
      needs: {
        example: double('2 * n'),
        files: {
          '.meta/Cargo-example.toml': manifest(
            'needs',
            '[dependencies]\nno-such-crate-of-ours = "1"',
          ),
        },
      },
    })
    const [quits, boasts, needs] = await runExamples(track, ['quits', 'boasts', 'needs'])
    expect(quits.fault).toContain('The runner stopped before')
    expect(boasts.tests).toMatchObject([
      {
        name: 'case_1',
        status: 'failed',
        message: 'assertion `left == right` failed\n  left: 3\n right: 2',
      },
      { name: 'case_2', status: 'failed' },
    ])
    expect(needs.install).toContain('CARGO_NET_OFFLINE=false')
  })

  test('runs all that the site runs, and no build that was left in the folder', async () => {
    const fails = '#[test] #[ignore] fn own() { panic!("no") }'
    const example = double('2 * n')
    const documented = (code: string) => `/// \`\`\`\n/// ${code}\n/// \`\`\`\n`
    const leftOver = '#[test] fn own() { assert!(!std::path::Path::new("target").exists()) }'
    const crates = {
      unlisted: { example, files: { 'tests/more.rs': fails } },
      unit: { example: `${example}\n${fails}` },
      comment: { example: documented('panic!()') + documented('let _ = 1;') + example },
      built: { example, files: { 'tests/more.rs': leftOver, 'target/CACHEDIR.TAG': '' } },
    }
    const results = await runExamples(await generatedTrack(crates), Object.keys(crates))
    const others = results.map(({ tests, fault }) => [
      fault,
      ...tests.flatMap(({ name, status }) => (name.startsWith('case') ? [] : `${name} ${status}`)),
    ])
    expect(others).toEqual([
      [undefined, 'own failed'],
      [undefined, 'own failed'],
      [undefined, 'src/lib.rs - double (line 1) failed'],
      [undefined, 'own passed'],
    ])
  })

  test('verify shows a compile error at its case, and tries optional tests without requiring them', async () => {
    const track = await generatedTrack({
      broken: {
        stub,
        example: 'pub fn double(n: u8) -> u8 { 2 * n }',
        cases: [makeCase(1), makeCase(300)],
      },
      extra: {
        stub,
        example: double('std::thread::sleep(std::time::Duration::from_millis(20)); 2 * n'),
        cases: [makeCase(1), makeCase(2, { expected: 5 }), makeCase(3)],
        generator: `{ marks: [{ uuid: '${uuid(2)}', optional: true, comment: 'Hard' }, { uuid: '${uuid(3)}', optional: true, timeout: 0.01 }, { uuid: '${uuid(1)}', timeout: 60 }] }`,
      },
    })
    const problemsOf = await verdictsOf(track)
    expect(problemsOf('broken')).toMatchObject([
      { severity: 'error', file: track.path('generators/broken.ts') },
    ])
    expect(JSON.stringify(problemsOf('broken'))).toMatch(
      /case 300.*does not compile.*out of range/s,
    )
    expect(problemsOf('extra').map(({ severity }) => severity)).not.toContain('error')
    expect(JSON.stringify(problemsOf('extra'))).toMatch(/case_2.*case_3.*took too long/s)
    expect(track.read(suitePath('extra'))).toContain(
      '// Hard\n// Optional: remove the next line to run this test.\n#[cfg(any())]\n#[test]\n#[ignore]\n',
    )
    expect(await warningsOn(track, 'extra')).toBe('')
  })

  test("rustfmt's refusal names its reason and the case", async () => {
    const generator = "{ test: ({ input }) => (input.number === 2 ? 'let x = ;' : undefined) }"
    const track = rustTrack({ sample: { stub, generator } })
    const { problems } = await generate({ trackDir: track.root, all: true })
    expect(JSON.stringify(problems)).toMatch(/case 2.*expected expression/s)
  })

  test('sync includes the new case that the example passes, and no other', async () => {
    const old = { cases: [makeCase(1)], stub, example: double('2 * n') }
    const track = await generatedTrack({ sample: old })
    const cases = [
      makeCase(1),
      makeCase(2),
      makeCase(3, { expected: 7 }),
      makeCase(4, { expected: -8 }),
    ]
    const upstream = new Folder({
      'exercises/sample/canonical-data.json': { exercise: 'sample', cases },
    })
    const env = { PROBLEM_SPECIFICATIONS: upstream.root }
    const { stdout, stderr } = await run(track, 'trackgen sync -u --tests verify', env)
    expect(track.read(suitePath('sample')).match(/(?<=^fn )\w+/gm), stdout + stderr).toEqual([
      'case_1',
      'case_2',
    ])
    expect(stdout + stderr).toContain('-8 does not fit the type u32')
  })

  test.skipIf(lacksUpstream())(
    'a new track verifies with right solutions, and not with a wrong one',
    async () => {
      const track = new Folder({})
      const env = { PROBLEM_SPECIFICATIONS: upstreamDir }
      expect((await run(track, 'trackgen init --target rust')).exitCode).toBe(0)
      const solutions = {
        leap: 'pub fn is_leap(year: u32) -> bool { year % 4 == 0 && (year % 25 != 0 || year % 16 == 0) }',
        hamming: `pub fn compute(a: &str, b: &str) -> Option<u32> {
        (a.len() == b.len()).then(|| a.bytes().zip(b.bytes()).map(|(a, b)| u32::from(a != b)).sum()) }`,
        clock: `pub struct Clock(i32);
        impl Clock {
          pub fn new(hour: i32, minute: i32) -> Self { Self((hour * 60 + minute).rem_euclid(1440)) }
          pub fn plus(&self, minutes: i32) -> Self { Self::new(0, self.0 + minutes) }
          pub fn minus(&self, minutes: i32) -> Self { self.plus(-minutes) }
          pub fn equals(&self, other: &Self) -> bool { self.0 == other.0 }
        }
        impl std::fmt::Display for Clock {
          fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { write!(f, "{:02}:{:02}", self.0 / 60, self.0 % 60) }
        }`,
      }
      const examplePath = (slug: string) =>
        track.path('exercises/practice', slug, '.meta/example.rs')
      for (const [slug, solution] of Object.entries(solutions)) {
        const { exitCode, stderr } = await run(track, `add-practice-exercise ${slug}`, env)
        expect(exitCode, stderr).toBe(0)
        fs.writeFileSync(examplePath(slug), solution)
      }
      expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
      expect((await verify({ trackDir: track.root, all: true })).problems).toEqual([])

      fs.writeFileSync(examplePath('leap'), solutions.leap.replace('16', '8'))
      const { exitCode, stderr } = await run(track, 'trackgen verify leap')
      expect(exitCode).toBe(1)
      expect(stderr).toContain('year_divisible_by_200')
    },
  )
})
