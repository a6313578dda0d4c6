// Layout files and suites with several regions, as a maintainer would write them.
import { describe, expect, test } from 'vitest'
import { generate } from '../../src/index.ts'
import { Writer } from '../../src/engine/code/writer.ts'
import { withLayoutSpelling } from '../../src/engine/layout/spelling.ts'
import { loadTarget } from '../../src/languages/registry.ts'
import { ModuleLoader } from '../../src/support/modules/loader.ts'
import { checksumOf } from '../../src/engine/layout/edits.ts'
import { makeTrack, uuid } from '../helpers/track.ts'

const caseOf = (n: number, fields = {}) => ({
  uuid: uuid(n),
  description: `case ${n}`,
  property: 'double',
  input: { n },
  expected: 2 * n,
  ...fields,
})
const CASES = [1, 2, 3].map((n) => caseOf(n))
const FORMS = `[forms]\ntest = '''\nxit("{{title}}", () => {\n  {{body}}\n})'''\n`
const pair = (label: string) =>
  `  // --- generated below (${label}) ---\n  // --- generated above ---\n`
const ONE_PART = `describe('x', () => {\n${pair('tests only')}})\n`
const TWO_PARTS = `describe('x', () => {\n${pair('tests only')}  own()\n${pair('part 2')}})\n`

async function generated(
  layout: string | undefined,
  {
    suite = ONE_PART,
    cases = CASES as object[],
    generator = '{}',
    target = 'jest-typescript',
    files = {},
  } = {},
) {
  const track = makeTrack(
    { one: { cases, generator } },
    `target = "${target}"\nformatter = "none"\n`,
  ).write(files)
  const file = `exercises/practice/one/${target === 'python' ? 'one_test.py' : 'one.test.ts'}`
  if (suite) track.write({ [file]: suite })
  if (layout !== undefined) track.write({ 'generators/one.layout.toml': layout })
  const { problems } = await generate({ trackDir: track.root, exercises: ['one'] })
  return {
    text: track.has(file) ? track.read(file) : '',
    messages: problems.map(({ message }) => message),
    problems,
  }
}

test('a warning about a mark in the layout file points to that file', async () => {
  const cases = [...CASES, caseOf(4, { reimplements: uuid(2) })]
  const { problems } = await generated(`\n[tests.${uuid(2)}]\nhand_written = "Why."\n`, { cases })
  expect(
    problems.filter(({ message }) => message.includes('marked as hand-written')),
  ).toMatchObject([{ file: expect.stringMatching(/one\.layout\.toml$/), line: 2 }])
})

describe('a title in the layout file', () => {
  const retitled = `[tests.${uuid(2)}]\ntitle = "it's our */ own"\n`

  test('retitles one test of any suite, as data', async () => {
    expect((await generated(retitled, { suite: '' })).text).toContain(`xit('it\\'s our */ own'`)
    expect((await generated(retitled, { suite: '', target: 'python' })).text).toMatch(
      /def test_it_?s_our_own\(/,
    )
    const inComment = await generated(
      `[forms]\ntest = "/* {{title}} */ it('x', () => { {{body}} })"\n${retitled}`,
    )
    expect(inComment.text).toContain("/* it's our * / own */")
  })

  test('passes to a replacement, unless upstream has reworded the case', async () => {
    const textWith = async (description: string) => {
      const cases = [...CASES, caseOf(4, { description, reimplements: uuid(2) })]
      const testsToml = [1, 2, 3, 4].map((n) => `[${uuid(n)}]\ninclude = ${n !== 2}\n`).join('')
      return (
        await generated(FORMS + retitled, {
          cases,
          files: { 'exercises/practice/one/.meta/tests.toml': testsToml },
        })
      ).text
    }
    expect(await textWith('case 2')).toMatch(/our \*\/ own', \(\) => \{\n +expect\(double\(4\)/)
    expect(await textWith('another')).toMatch(/"another", \(\) => \{\n +expect\(double\(4\)/)
  })

  test('gets a warning if it matches no case, and an error if it would hide a test', async () => {
    expect((await generated(`[tests.${uuid(9)}]\ntitle = "x"`)).messages).toEqual([
      expect.stringContaining('matches no case'),
    ])
    const twice = [1, 2].map((n) => `[tests.${uuid(n)}]\nname = "same"\n`).join('')
    expect((await generated(twice, { suite: '', target: 'python' })).problems).toMatchObject([
      { severity: 'error', line: 3 },
    ])
    const taken = await generated(`[tests.${uuid(2)}]\nname = "case_1"\n`, {
      suite: '',
      target: 'python',
    })
    expect(taken.text.match(/(?<=def )\w+/g)).toEqual([
      'test_case_1_2',
      'test_case_1',
      'test_case_3',
    ])
  })
})

describe('several regions', () => {
  const order = `order = [{ from = "${uuid(1)}" }, { from = "${uuid(2)}", part = 2 }]\n`

  test('each hold their runs, and a case without an entry follows its neighbour', async () => {
    for (const layout of [order, order + FORMS])
      expect(
        (await generated(layout, { suite: TWO_PARTS })).text.match(/double\(\d\)|own\(\)/g),
      ).toEqual(['double(1)', 'own()', 'double(2)', 'double(3)'])
  })

  test('are refused if the markers and the layout file disagree', async () => {
    expect((await generated(order + FORMS)).messages).toEqual([
      expect.stringContaining('no markers for that part'),
    ])
    expect((await generated(undefined, { suite: TWO_PARTS })).messages).toEqual([
      expect.stringContaining('no layout file'),
    ])
    expect((await generated(order, { suite: TWO_PARTS + pair('part 2') })).messages).toEqual([
      expect.stringContaining('appears twice'),
    ])
  })

  test('may list the same tests again, if the template knows how', async () => {
    const suite = `${ONE_PART}register([\n${pair('list')}])\n`
    const template =
      '<% for (const test of it.tests) { %><%~ it.listing ? `${test.name},` : `function ${test.name}() {}` %>\n<% } %>'
    const { text } = await generated(undefined, {
      suite,
      generator: `{ template: ${JSON.stringify(template)} }`,
    })
    expect(text).toMatch(/function case_3[^]*\(list\) ---\n {2}case_1,\n {2}case_2,\n {2}case_3,\n/)
    expect((await generated(undefined, { suite })).messages).toEqual([
      expect.stringContaining('write the tests there again'),
    ])
  })
})

describe('forms', () => {
  test('leave a test to the template if a mark asks for what they do not give', async () => {
    const { text } = await generated(FORMS, {
      generator: `{ marks: [{ uuid: '${uuid(2)}', optional: true }] }`,
    })
    expect(text.match(/\w+(?:\.skip)?(?=\(.case)/g)).toEqual(['xit', 'it.skip', 'xit'])
  })

  test("come after the generator's helpers, which stand once", async () => {
    const order = `order = [{ from = "${uuid(1)}" }, { from = "${uuid(2)}", part = 2 }]\n`
    const { text } = await generated(order + FORMS, {
      suite: TWO_PARTS,
      generator: "{ helpers: 'const help = 1' }",
    })
    expect(text.match(/const help|xit/g)).toEqual(['const help', 'xit', 'xit', 'xit'])
  })

  test('give a new group of upstream a group of its own', async () => {
    const cases = [
      { description: 'old', cases: CASES },
      { description: 'new', cases: [caseOf(4)] },
    ]
    const layout = `order = [{ from = "${uuid(1)}", groups = ["ours"] }]\n${FORMS}group = "group('{{title}}', () => {\\n  {{body}}\\n})"\n`
    expect((await generated(layout, { cases })).text.match(/group\('\w+|case \d/g)).toEqual([
      "group('ours",
      'case 1',
      'case 2',
      'case 3',
      "group('new",
      'case 4',
    ])
  })
})

describe('edits', () => {
  const code = 'expect(double(1)).toEqual(2)'
  const checksum = checksumOf(code, [{ at: [14], old: '', new: ' // why\n' }], '//')
  const layoutWith = (edit: string) =>
    `${FORMS}[tests.${uuid(1)}]\nedits = [${edit}]\nchecksum = "${checksum}"\n`

  test('apply to the code that they were made for, with any wording of a comment', async () => {
    expect(
      await generated(layoutWith('{ at = [14], old = "", new = " // because\\n" }')),
    ).toMatchObject({ text: expect.stringContaining('double( // because\n1)'), messages: [] })
  })

  test.for([
    ['another edit', '{ at = [14], old = "", new = "9 // why\\n" }', '{}'],
    ['a comment that no longer ends', '{ at = [14], old = "", new = " // why" }', '{}'],
    ['other code', '{ at = [14], old = "", new = " // why\\n" }', "{ call: 'twice(n)' }"],
  ])('are left out, with a warning, for %s', async ([, edit, generator]) => {
    const { text, messages } = await generated(layoutWith(edit), { generator })
    expect(text).toMatch(/expect\(\w+\(1\)\)\.toEqual\(2\)/)
    expect(messages).toEqual([expect.stringContaining('in the layout file no longer apply')])
  })
})

test.for([
  ['python', "'", 'a\nb', "'a\\nb'"],
  ['python', "'", "it's", '"it\'s"'],
  ['ruby', "'", 'a\nb', '"a\\nb"'],
  ['ruby', '"', '#{x}', "'#{x}'"],
  ['php', '"', 'a\\nb', "'a\\\\nb'"],
  ['php', '"', '$x', "'$x'"],
  ['php', '"', 'plain', '"plain"'],
])('in %s, the quote %s writes %j as %s', async ([name, quotes, value, literal]) => {
  const syntax = withLayoutSpelling(loadTarget('.', name, new ModuleLoader()).syntax, { quotes })
  expect(new Writer(syntax).literal(value)).toBe(literal)
})
