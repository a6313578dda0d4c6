import { describe, expect, test } from 'vitest'
import { identityOf } from '../../../src/reader/identity.ts'
import { createSuiteReader } from '../../../src/reader/suite.ts'
import { facts } from '../../../src/languages/php/suite-facts.ts'
import { runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { lacksPhp, php, SUITE } from './support.ts'

const method = (body: string, name = 'testIt', above = '') =>
  `${above}    public function ${name}(): void\n    {\n        ${body}\n    }\n`
const suite = (...members: string[]) =>
  php(
    `use PHPUnit\\Framework\\TestCase;\n\nclass SampleTest extends TestCase\n{\n${members.join('\n')}}`,
  )

test.for([
  [true, `f("a\\n" . 'b\\'', array(1, 0x10));`, `f(implode("\\n", ['a', "b'"]), [1, 16,]);`],
  [
    true,
    '$it = new A; $wanted = 1; $this->assertSame($wanted, $it->f());',
    '$this->assertSame(1, (new A())->f());',
  ],
  [
    true,
    "$this->assertEquals([1 => 'a', 'b' => 2], f());",
    "$this->assertEquals(['b' => 2, '1' => 'a'], f());",
  ],
  [
    false,
    "$this->assertSame(['a' => 1, 'b' => 2], f());",
    "$this->assertSame(['b' => 2, 'a' => 1], f());",
  ],
  [false, '$this->assertEquals(1, f());', '$this->assertSame(1, f());'],
  [false, 'f(1);', 'f(1.0);'],
  [false, "f('a\\n');", 'f("a\\n");'],
  [false, "f('$a');", 'f("$a");'],
  [false, 'f(010);', 'f(10);'],
  [false, '$items = [1]; f($items);', 'f([1]);'],
  [
    false,
    '$it = new A(); $this->expectException(E::class); $it->f();',
    '$this->expectException(E::class); (new A())->f();',
  ],
  [false, "$this->markTestSkipped('slow');\nf();", 'f();'],
  [false, ['f();', 'testIt', '/** @runInSeparateProcess */\n'], 'f();'],
  [false, ['f();', 'testIt', "#[Depends('testOther')]\n"], 'f();'],
])('it is %s that %j is the same test as %j', async ([isSame, ...sides]) => {
  const read = await createSuiteReader(facts, SUITE)
  const [old, made] = sides.map((side) =>
    identityOf(read(suite(method(...[side].flat()))).tests[0]),
  )
  expect(old === made).toBe(isSame)
})

describe.skipIf(lacksPhp())('adopt', () => {
  test('keeps the indentation of a test whose attribute is indented too far', async () => {
    const testOf = (n: number) =>
      method(
        `$this->assertSame(${2 * n}, twice(${n}));`,
        `testCase${n}`,
        `     #[TestDox('case ${n}')]\n`,
      )
    const load =
      "    protected function setUp(): void\n    {\n        require_once 'Sample.php';\n    }\n"
    const files = {
      'SampleTest.php': suite(load, ...[1, 2, 3].map(testOf)),
      'Sample.php': php(''),
      '.meta/example.php': php('function twice($n) { return 2 * $n; }'),
    }
    const sample = { cases: [1, 2, 3].map((n) => makeCase(n)), generator: null, files }
    const track = makeTrack({ sample }, 'target = "php"\n')
    await runJson(track, 'trackgen adopt sample -u')
    const withoutMarkers = track.read(SUITE).replace(/^ {4}\/\/ --- generated.*\n/gm, '')
    expect(withoutMarkers).not.toBe(track.read(SUITE))
    expect(withoutMarkers).toBe(files['SampleTest.php'])
  })

  test("keeps a suite's loose assertions, its fixture and its own test", async () => {
    const old = suite(
      '    private Sample $it;\n',
      "    protected function setUp(): void\n    {\n        require_once 'Sample.php';\n        $this->it = new Sample();\n    }\n",
      ...[1, 2, 3].map((n) =>
        method(`$this->assertEquals(${2 * n}, $this->it->twice(${n}));`, `testCase${n}`),
      ),
      method('$this->assertInstanceOf(Countable::class, $this->it->all());', 'testOwn'),
    )
    const files = {
      'SampleTest.php': old,
      'Sample.php': php('class Sample {}'),
      '.meta/example.php': php(
        'class Sample { function twice($n) { return (string) (2 * $n); } function all() { return new ArrayObject(); } }',
      ),
    }
    const sample = { cases: [1, 2, 3, 4].map((n) => makeCase(n)), generator: null, files }
    const track = makeTrack({ sample }, 'target = "php"\n')
    expect((await runJson(track, 'trackgen adopt sample -u')).exercises).toMatchObject([
      { status: 'adopted', gained: 1, kept: ['testOwn'] },
    ])
    expect(track.read(SUITE)).toContain(
      method('$this->assertEquals(8, $this->it->twice(4));', 'testCase4'),
    )
    expect((await runJson(track, 'generate sample --check')).problems).toEqual([])
    expect((await runJson(track, 'trackgen verify sample')).exercises).toMatchObject([
      { status: 'passed', passed: 5 },
    ])
  })
})
