import { describe, expect, test } from 'vitest'
import { identityOf } from '../../../src/reader/identity.ts'
import { createSuiteReader } from '../../../src/reader/suite.ts'
import { adopt, generate } from '../../../src/index.ts'
import { facts } from '../../../src/languages/java/facts/suite-facts.ts'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { EXAMPLE, lacksJava, STUB, SUITE } from './support.ts'

const method = (body: string, head = '@Test void a()') => `${head} { ${body} }`

async function areSame(...methods: string[]) {
  const read = await createSuiteReader(facts, 'T.java')
  const [first, second] = read(`class T { ${methods.join('\n')} }`).tests.map(identityOf)
  return first === second
}

describe('the equivalence check, in Java', () => {
  test.for([
    [method('f("a" + "\\nb");'), method('f("""\n  a\n  b""");')],
    [method('f("\\100\\u00e9", 0x10, 1_000, 2d);'), method('f("@é", 16, 1000, 2.0);')],
    [method('String s = "a"; Box b = new Box(s); b.open();'), method('new Box("a").open();')],
    [method('f(Map.of(1, 2, 3, 4));'), method('f(Map.of(3, 4, 1, 2));')],
    [method('f();'), method('f();', '@Disabled("later") @Test @DisplayName("x") public void b()')],
  ])('lets pass what only looks different (%#)', async (methods) => {
    expect(await areSame(...methods)).toBe(true)
  })

  test.for([
    [method('f(2);'), method('f(2L);')],
    [method('f(2.0);'), method('f(2.0f);')],
    [method('f(0xffffffff);'), method('f(0xffffffffL);')],
    [method('f(010);'), method('f(10);')],
    [method('f("a");'), method("f('a');")],
    [method('f(List.of(1));'), method('f(Arrays.asList(1));')],
    [method('f(Arrays.asList(1));'), method('f(Collections.singletonList(1));')],
    [method('long n = 2; f(n);'), method('f(2);')],
    [method('double d = g(); f(d);'), method('f(g());')],
    [method('Box b = new Box(); fails(() -> b.open());'), method('fails(() -> new Box().open());')],
    [method('f();'), method('f();', '@Test void a() throws X')],
    [method('f();'), method('f();', '@Test private void a()')],
    [method('f();'), method('f();', '@Test @Timeout(2) void a()')],
    [method('f();'), method('f();', '@Test @ExtendWith(X.class) void a()')],
    [
      method('f();'),
      method(
        'f();',
        '@EnabledIfEnvironmentVariable(named = "RUN_OPTIONAL", matches = ".+") @Test void a()',
      ),
    ],
  ])('tells apart what runs differently (%#)', async (methods) => {
    expect(await areSame(...methods)).toBe(false)
  })
})

test.skipIf(lacksJava())(
  "adopt keeps a Java suite's own idiom, its setup and its odd test",
  async () => {
    const written = (n: number, code: string) => `
    ${n > 1 ? '@Disabled("Remove to run test")\n    ' : ''}@Test
    public void testCase${n}() throws Refusal {
        assertThat(${code});
    }\n`
    const old = `import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

import java.util.Arrays;

import static org.assertj.core.api.Assertions.assertThat;

public class SampleTest {

    private final Sample sample = new Sample();
${[1, 2, 3].map((n) => written(n, `sample.twice(Arrays.asList(${n}, 1))).containsExactly(${2 * n}, 2`)).join('')}${written(9, 'sample.twice(null)).isNull(')}}
`
    const solution = (body: string) =>
      `import java.util.List;\nclass Refusal extends Exception {}\nclass Sample { List<Integer> twice(List<Integer> all) throws Refusal { ${body} } }`
    const cases = [1, 2, 3, 4].map((n) =>
      makeCase(n, { property: 'twice', input: { numbers: [n, 1] }, expected: [2 * n, 2] }),
    )
    const files = {
      [STUB]: solution('throw new Refusal();'),
      [EXAMPLE]: solution('if (all != null) all.replaceAll(n -> 2 * n); return all;'),
    }
    const track = makeTrack(
      { sample: { cases, files, generator: null } },
      'target = "java"\n',
    ).write({ [SUITE]: old })

    const { exercises, problems } = await adopt({ trackDir: track.root, all: true, update: true })
    expect(problems).toEqual([])
    expect(exercises).toMatchObject([{ status: 'adopted' }])
    const suite = track.read(SUITE)
    expect(suite).toContain(
      'testCase4() throws Refusal {\n        assertThat(sample.twice(Arrays.asList(4, 1))).containsExactly(8, 2);',
    )
    expect(suite).toMatch(/new Sample\(\);\n[^]*generated below[^]*generated above[^]*testCase9/)
    expect((await generate({ trackDir: track.root, all: true, check: true })).problems).toEqual([])
  },
)

describe.skipIf(lacksJava())('adopt --accept, in Java', () => {
  const solution = (type: string, body: string) =>
    `class Sample { long twice(${type} n) { ${body} } }`

  /** An adopted suite with a test for each of `old`, given as its title and its input. */
  async function adopted(old: [title: string, input: number][], inputs: number[]) {
    const methods = old.map(
      ([title, n], index) => `
    @Test
    @DisplayName("${title}")
    public void case${index + 1}() {
        // ${uuid(index + 1)}
        assertThat(new Sample().twice(${n})).isEqualTo(${2 * n});
    }\n`,
    )
    const suite = `import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

public class SampleTest {
${methods.join('')}}
`
    const cases = inputs.map((n, index) =>
      makeCase(index + 1, { property: 'twice', input: { n }, expected: 2 * n }),
    )
    const files = {
      [STUB]: solution('long', 'throw new UnsupportedOperationException();'),
      [EXAMPLE]: solution('int', 'return 2L * n;'),
    }
    const track = makeTrack({ sample: { cases, files, generator: null } }, 'target = "java"\n')
    track.write({ [SUITE]: suite })
    await run(track, 'trackgen adopt sample --partial -u')
    return track
  }

  test('holds back only the test that does not compile', async () => {
    const track = await adopted(
      [3, 4, 5, 60, 70].map((n, index) => [`case ${index + 1}`, n]),
      [3, 4, 5, 6, 3_000_000_000],
    )
    const { stdout } = await run(track, 'trackgen adopt sample --accept -u')
    expect(stdout).toMatch(/Held back: case 5\n +The generated test does not compile/)
    expect(track.read(SUITE)).toContain('twice(6)')
    expect(track.read(SUITE)).toContain('twice(70)')
  })

  test('includes a test whose existing title is also the title of another method', async () => {
    const track = await adopted(
      [3, 4, 5, 60].map((n) => ['It doubles', n]),
      [3, 4, 5, 6],
    )
    const { exitCode } = await run(track, 'trackgen adopt sample --accept -u')
    expect(exitCode).toBe(0)
    expect(track.read(SUITE)).toContain('twice(6)')
    expect(track.read(SUITE).match(/It doubles/g)).toHaveLength(4)
  })
})
