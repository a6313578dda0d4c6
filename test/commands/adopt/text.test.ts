// Suites that must come out of `adopt` with nothing but their markers added.
import { describe, expect, test } from 'vitest'
import { uuid } from '../../helpers/track.ts'
import { learn, suiteIn, type AnyTarget, type HandWritten } from './support.ts'

const JEST = 'jest-javascript'
const doubles = (...numbers: number[]): HandWritten['cases'] => numbers.map((n) => [{ n }, 2 * n])
const CASES = doubles(3, 4, 5)
const double = (n: number) => `expect(work(${n})).toBe(${2 * n})`

const php = (...members: string[]) =>
  `<?php\n\nuse PHPUnit\\Framework\\TestCase;\n\nclass SampleTest extends TestCase\n{\n${members.join('\n\n').replace(/^(?=.)/gm, '    ')}\n}\n`
const phpTest = (name: string, n: number, before = '', first = '') =>
  `${before}public function ${name}(): void\n{\n${first}    $this->assertSame(${2 * n}, self::$p->work(${n}));\n}`
const javaTest = (name: string, n: number, before = '') =>
  `${before}@Test\nvoid ${name}() {\n    assertThat(Sample.work(${n})).isEqualTo(${2 * n});\n}`
const javaClass = (head: string, ...members: string[]) =>
  `${head} {\n${members.join('\n\n').replace(/^(?=.)/gm, '    ')}\n}`
const rustTest = (name: string, n: number, attributes = '') =>
  `#[test]\n${attributes}fn ${name}() {\n    assert_eq!(work(${n}), ${2 * n});\n}\n`
const luaTest = (title: string, body: string) =>
  `  it('${title}', function()\n    ${body}\n  end)\n`

const SUITES: [string, AnyTarget, string, kept: string[]][] = [
  [
    'a variable that is declared again between two tests',
    'lua',
    `describe('old', function()\n  local n = 0\n${luaTest('own', 'assert.equal(0, work.zero(n))')}${luaTest('a', 'assert.equal(6, work(3))')}  local n = -4\n${luaTest('b', 'assert.equal(8, work(4))')}${luaTest('c', 'assert.equal(10, work(5))')}end)\n`,
    ['own'],
  ],
  [
    'a call that is repeated on a shared object',
    'php',
    php(phpTest('testA', 3), phpTest('testAgain', 3), phpTest('testB', 4), phpTest('testC', 5)),
    ['testAgain'],
  ],
  [
    'doc comments, and the reason of a skip',
    'php',
    php(
      phpTest('testOld', 3, `/** uuid: ${uuid(1)} */\n`),
      phpTest('testOurs', 4, '/**\n * @testdox Four, doubled\n * @group slow\n */\n'),
      phpTest('testLast', 5, '', "    $this->markTestSkipped('why');\n"),
      '/** @depends testOld */\npublic function testAfter(): void\n{\n    $this->assertTrue(self::$p->isUsed());\n}',
    ),
    ['testAfter'],
  ],
  [
    'attributes',
    'rust',
    [
      'use sample::*;\n',
      rustTest('ours', 3),
      rustTest('mine', 4, '#[ignore = "why"]\n#[allow(clippy::all)]\n'),
      rustTest('yours', 5, '#[ignore]\n'),
    ].join('\n'),
    [],
  ],
  [
    'two nested classes',
    'java',
    `${javaClass('class SampleTest', javaClass('@Nested\nclass Small', javaTest('three', 3), javaTest('four', 4, '@Disabled("why")\n')), javaClass('@Nested\nclass Large', javaTest('five', 5)))}\n`,
    [],
  ],
  [
    'an indentation of two spaces',
    'python',
    suiteIn(
      'python',
      ...[3, 4].map((n) => `self.assertEqual(work(${n}), ${2 * n})`),
      'work.odd()',
      'self.assertEqual(work(5), 10)',
    ).replace(/^ +/gm, (margin) => margin.slice(margin.length / 2)),
    ['test_old_3'],
  ],
  [
    'a comment on each statement',
    'python',
    suiteIn(
      'python',
      ...[3, 4, 5].map(
        (n) =>
          `# First ${n},\n#     then:\nresult = work(${n})  # noqa: E${n}\n# now ${n}\nself.assertEqual(result, ${2 * n})  # end ${n}`,
      ),
    ),
    [],
  ],
  [
    'comments at the end of a group, and tests that are not skipped',
    JEST,
    `describe('Old', () => {\n  // Small ones\n\n  describe("small", () => {\n    it('a', () => {\n      ${double(3)}\n    })\n\n    it('b', () => {\n      ${double(4)}\n    }) // beside\n\n    // it('c', () => {})\n  })\n\n  it('d', () => ${double(5)})\n  // The end\n})\n`,
    [],
  ],
  [
    'names of variables, quotes and the spelling of numbers',
    'ruby',
    suiteIn(
      'ruby',
      ...[
        ['one', '0x3', '"'],
        ['two', '4', "'"],
        ['three', '0b1_01', '"'],
      ].map(
        ([name, n, quote], index) =>
          `verse_${name} = work(${n}, ${quote}a${quote})\nassert_equal ${6 + 2 * index}, verse_${name}`,
      ),
    ),
    [],
  ],
]

test.for(SUITES)('only markers are added to %s', async ([, target, suite, kept]) => {
  const result = await learn(target, CASES, suite)
  expect(result).toMatchObject({ bare: suite, kept, differences: [], problems: [] })
  expect(result.draft.suite.tests).toHaveLength(3)
})

test('a list that was wrapped by hand stays so, and the layout file has none of its values', async () => {
  const lists = [3, 4, 5].map((n) => Array.from({ length: 12 }, (_, index) => n * 1000 + index))
  const wrap = (list: number[], at: number) =>
    list.map((item, index) => (index % at ? ` ${item}` : `\n  ${item}`)).join(',')
  const suite = suiteIn(
    'lua',
    ...lists.map((list, index) => `assert.equal(${index + 7}, work({${wrap(list, index + 3)}\n}))`),
  )
  const result = await learn(
    'lua',
    lists.map((list, index) => [{ list }, index + 7]),
    suite,
  )
  expect(result).toMatchObject({ bare: suite, kept: [] })
  expect(result.layout).not.toMatch(/\b[345]0[01]\d\b(?!-)/)
})

test('a test that can be generated only as different code is listed with its diff', async () => {
  const bodies = [3, 4].map((n) => `self.assertEqual(${2 * n}, work(${n}))`)
  const { differences } = await learn(
    'python',
    CASES,
    suiteIn('python', ...bodies, 'n = 5\nself.assertEqual(10, work(n))'),
  )
  expect(differences).toMatchObject([
    { diff: expect.stringMatching(/- +n = 5\n.*\n\+ +self.assertEqual\(10, work\(5\)\)/) },
  ])
})

describe('a new test', () => {
  test('is declared like the existing tests', async () => {
    const suite = php(
      ...[3, 4].map((n) => phpTest(`testOurs${n}`, n, `/**\n * uuid ${uuid(n - 2)}\n */\n`)),
    )
    const result = await learn('php', CASES, suite)
    expect(result.suite).toContain(
      `     * uuid ${uuid(3)}\n     */\n    public function testOurs5(): void\n`,
    )
  })

  test('does not take the comment or the skip of one existing test', async () => {
    const suite = php(
      phpTest('testA', 3),
      phpTest('testB', 4, '', "    // Slow.\n    $this->markTestSkipped('why');\n"),
    )
    const result = await learn('php', CASES, suite)
    expect(result.suite).toContain(phpTest('testCase3', 5).replace(/^/gm, '    '))
  })

  test('declares the exceptions that some existing tests do', async () => {
    const tests = [3, 4, 5, 6].map((n) => javaTest(`of${'ABCD'[n - 3]}`, n))
    const suite = javaClass(
      'class SampleTest',
      ...tests.with(3, tests[3].replace('() {', '() throws Refusal {')),
    )
    const result = await learn('java', doubles(3, 4, 5, 6, 7), `${suite}\n`)
    expect(result.suite.match(/\w+(?=\(\) throws Refusal)/g)).toEqual(['ofD', 'testCase5'])
  })

  test('may have the description of a case that has no test', async () => {
    const cases = [3, 4, 5, 6].map((n): HandWritten['cases'][0] => [
      { n },
      2 * n,
      n === 3 ? 'other' : 'work',
      n < 5 ? { description: 'twice' } : {},
    ])
    const suite = suiteIn(
      'python',
      ...[4, 5, 6].map((n) => `self.assertEqual(work(${n}), ${2 * n})`),
    )
    expect(await learn('python', cases, suite)).toMatchObject({ bare: suite, untested: ['twice'] })
  })

  test('has its long text joined by a backslash in Ruby', async () => {
    const cases = ['a b', 'c d', 'long words '.repeat(20)].map(
      (text, index): HandWritten['cases'][0] => [{ text }, index + 7],
    )
    const result = await learn(
      'ruby',
      cases,
      suiteIn('ruby', "assert_equal 7, work('a b')", "assert_equal 8, work('c d')"),
    )
    expect(result.suite).toMatch(/ ' \\\n +'\w+ /)
  })

  test('has its long text broken into lines', async () => {
    const texts = ['a b', 'c d', 'long words '.repeat(20).trim()]
    const bodies = texts
      .slice(0, 2)
      .map((text, index) => `expect(work('${text}')).toBe(${index + 7})`)
    const result = await learn(
      JEST,
      texts.map((text, index) => [{ text }, index + 7]),
      suiteIn(JEST, ...bodies),
    )
    expect(result.gained).toEqual(['case 3'])
    expect(Math.max(...result.suite.split('\n').map(({ length }) => length))).toBeLessThan(120)
    expect(result.suite.replace(/' \+\s+'/g, '')).toContain(`'${texts[2]}'`)
  })
})

test("upstream's wording is taken on request, unless other code names the test", async () => {
  const suite = php(
    phpTest('testOld', 3),
    phpTest('testOurs', 4),
    phpTest('testMine', 5),
    '/** @depends testOld */\npublic function testAfter(): void\n{\n    after();\n}',
  )
  const result = await learn('php', CASES, suite, 'sample', undefined, { upstreamTitles: true })
  expect(result.suite.match(/(?<=function )\w+/g)).toEqual([
    'testOld',
    'testCase2',
    'testCase3',
    'testAfter',
  ])
})

test("a track's own cases may share a UUID", async () => {
  const own = [6, 7].map((n) => ({
    uuid: uuid(1),
    description: `own ${n}`,
    property: 'work',
    input: { n },
    expected: 2 * n,
  }))
  const suite = suiteIn(JEST, ...[3, 4, 5, 6].map(double), 'expect(work(7)).toBeCloseTo(14)')
  expect(await learn(JEST, CASES, suite, 'sample', own)).toMatchObject({
    bare: suite,
    kept: ['old 5'],
  })
})
