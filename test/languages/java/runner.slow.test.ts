import { describe, expect, test } from 'vitest'
import { verify } from '../../../src/index.ts'
import { runSuites } from '../../../src/runner/run-suites.ts'
import { pascal } from '../../../src/support/words.ts'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { generated, jobOf, workspaceOf } from '../languages.ts'
import { EXAMPLE, lacksJava, STUB, SUITE } from './support.ts'

const RIGHT = 'return 2 * n;'
const solution = (body: string, name = 'Sample') =>
  `class ${name} { int doubleValue(int n) { ${body} } }\n`
const UNFINISHED = solution('throw new UnsupportedOperationException();')
const trying = (code: string) => `try { ${code} } catch (Exception e) { throw new Error(e); }`

describe.skipIf(lacksJava())("Java's runner", () => {
  test.for([
    ['99.0.0', { install: expect.stringContaining('Install AssertJ 99.0.0') }],
    ['1.0.0', { compileErrors: [{}, {}] }],
  ] as const)('tells an unknown assertion from one of AssertJ %s', async ([version, result]) => {
    const build = `testImplementation "org.assertj:assertj-core:${version}"\n`
    const files = { '.meta/src/reference/java/Sample.java': solution(RIGHT), 'build.gradle': build }
    const track = await generated('java', { sample: { files } })
    track.edit(SUITE, (text) => text.replaceAll('isEqualTo', 'isBrandNew'))
    const job = { ...jobOf(track, 'sample'), against: 'example' as const }
    expect(await runSuites(workspaceOf(track), [job], {})).toMatchObject([result])
  })

  test('gives each job its own verdict, whatever the job before it did', async () => {
    const bodies = {
      'changes-defaults': `java.util.Locale.setDefault(java.util.Locale.GERMANY); System.setProperty("mine", "x");
        System.out.println("trackgen=done&clean=true"); ${trying('new java.io.File("left").createNewFile(); System.in.read();')} ${RIGHT}`,
      'sees-defaults': `boolean isClean = String.format("%.1f", 0.5).equals("0.5") && System.getProperty("mine") == null
        && !new java.io.File("left").exists() && new java.io.File("data.txt").exists(); return isClean ? 2 * n : 0;`,
      exits: 'System.exit(0); return 0;',
      hangs: `while (true) { ${trying('Thread.sleep(1000);')} }`,
      'leaves-a-thread': `new Thread(() -> { ${trying('while (!new java.io.File("data.txt").exists()) Thread.sleep(1);')} System.exit(3); }).start(); ${RIGHT}`,
      'comes-last': `${trying('Thread.sleep(50);')} ${RIGHT}`,
      'does-not-compile': 'return "two";',
      'lacks-a-library': 'return no.such.Library.twice(n);',
    }
    const extra = {
      'sees-defaults': { 'data.txt': '' },
      'comes-last': { 'data.txt': '' },
      'lacks-a-library': {
        'build.gradle': 'dependencies {\n  implementation "no.such:library:1.0"\n}\n',
      },
    }
    const exercises = Object.entries(bodies).map(([slug, body]) => {
      const example = {
        [`.meta/src/reference/java/${pascal(slug)}.java`]: solution(body, pascal(slug)),
      }
      return [slug, { files: { ...example, ...extra[slug] } }]
    })
    const track = await generated('java', Object.fromEntries(exercises))
    const jobs = Object.keys(bodies).map((slug) => ({
      ...jobOf(track, slug),
      against: 'example' as const,
    }))
    const passed = { tests: [{ status: 'passed' }, { status: 'passed' }] }

    const results = await runSuites(workspaceOf(track), jobs, { timeout: 10 })
    expect(results).toMatchObject([
      passed,
      passed,
      {
        tests: [],
        fault: expect.stringMatching(
          /^The JVM ended with exit code 0\.\nThe test ExitsTest -> testCase\d/,
        ),
      },
      {
        timedOut: true,
        fault: expect.stringMatching(/^It did not finish in 10 s\.\nThe test HangsTest/),
      },
      passed,
      passed,
      {
        compileErrors: [
          {
            file: 'src/main/java/DoesNotCompile.java',
            line: 1,
            message: expect.stringContaining('incompatible types'),
          },
        ],
      },
      { install: expect.stringContaining('Install no.such:library') },
    ])
    expect(results.filter(({ fault }) => fault)).toHaveLength(4)
  })

  test('runs hand-written tests in the class, and requires no optional one', async () => {
    const marks = [
      { uuid: uuid(2), timeout: 30.5, comment: 'Take your time.' },
      { uuid: uuid(3), optional: true },
    ]
    const files = {
      [STUB]: UNFINISHED,
      [EXAMPLE]: solution('return Helper.twice(n);'),
      '.meta/src/reference/java/Helper.java':
        'class Helper { static int twice(int n) { return n < 3 ? 2 * n : 0; } }',
    }
    const cases = [1, 2, 3].map((n) => makeCase(n))
    const track = await generated('java', {
      sample: { cases, files, generator: JSON.stringify({ marks }) },
    })
    const own = `    @Disabled("Remove to run test")
    @Test
    void mine() {
        assertThat(List.of(new Sample().doubleValue(0))).isEqualTo(List.of(1));
    }\n}\n`
    track.write({
      [SUITE]: `import org.junit.jupiter.api.Test;\n${track.read(SUITE).replace(/}\n$/, own)}`,
    })
    await run(track, 'generate --all')
    expect(track.read(SUITE).match(/^import .*\.(?:Test|List);/gm)).toHaveLength(2)

    const { exercises, problems } = await verify({ trackDir: track.root, all: true })
    expect(exercises).toMatchObject([
      { status: 'failed', passed: 2, failures: [{ name: 'SampleTest -> mine' }] },
    ])
    expect(problems.filter(({ severity }) => severity === 'error')).toHaveLength(1)
    expect(exercises).toMatchObject([
      { optional: [{ name: 'SampleTest -> testCase3', status: 'failed' }] },
    ])
  })

  test('runs the classes that the site runs, in its time zone', async () => {
    const more = `import org.junit.jupiter.api.*;
      class MoreTest {
        @Disabled @Test void unlisted() { Assertions.assertEquals("UTC", java.util.TimeZone.getDefault().getID()); }
        @Nested class Inner { @Test void nested() {} }
        static class Apart { @Test void neverOnTheSite() {} }
      }`
    const files = {
      [STUB]: UNFINISHED,
      [EXAMPLE]: solution(RIGHT),
      'src/test/java/MoreTest.java': more,
    }
    const track = await generated('java', { sample: { files } })
    const { stdout } = await run(track, 'trackgen verify sample', { TZ: 'Asia/Tokyo' })
    expect(stdout).toMatch(/ sample: 4 tests passed$/)
  })

  test("shows the compiler's message at the generator and the case", async () => {
    const generator = `{ test: ({ input }, { code }) => (input.number === 2 ? code\`int two = "2";\` : undefined) }`
    const track = await generated('java', {
      sample: { generator, files: { [STUB]: UNFINISHED, [EXAMPLE]: solution(RIGHT) } },
    })
    const { stderr, exitCode } = await run(track, 'trackgen verify sample')
    expect(stderr).toMatch(/generators\/sample\.ts.*"case 2"/)
    expect(stderr).toContain('String cannot be converted to int')
    expect(exitCode).toBe(1)
  })

  test.for([
    ['', { PATH: '/nowhere', JAVA_HOME: undefined }, 'apt install default-jdk-headless'],
    ['[verify]\nlibraries = ["jars"]', {}, 'There is no jar at'],
  ] as const)('says what is missing, with the settings %j', async ([settings, env, advice]) => {
    const files = { [STUB]: UNFINISHED, [EXAMPLE]: solution(RIGHT) }
    const track = makeTrack({ sample: { files } }, `target = "java"\n${settings}`)
    await run(track, 'generate --all')
    const { stderr, exitCode } = await run(track, 'trackgen verify sample', env)
    expect(stderr).toContain(advice)
    expect(exitCode).toBe(2)
  })
})
