// What init derives, and what the derived target refuses.
import { parse } from 'smol-toml'
import { describe, expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { uuid } from '../../helpers/track.ts'
import { EXERCISES, shapedTrack, SHAPES, suitePath, withoutMarkers, type Shape } from './tracks.ts'

const BLOCKS: Shape = SHAPES['blocks that indentation ends, with a keyword that skips']
const BATS: Shape = SHAPES['blocks with a line that skips']
const DATA = 'exercises/shout-out/canonical-data.json'

async function adopted(shape: Shape, lacking: number[] = []) {
  const made = shapedTrack(shape, lacking)
  await run(made.track, 'trackgen init', made.env)
  expect((await run(made.track, 'trackgen adopt --all -u', made.env)).exitCode).toBe(0)
  return made
}

function withCase(phrase: string, expected: string, description = 'a new case') {
  const item = { uuid: uuid(99), description, property: 'shout', input: { phrase }, expected }
  return { [DATA]: { exercise: 'shout-out', cases: [...EXERCISES['shout-out'], item] } }
}

describe('init', () => {
  test('writes what the suites show, names its doubts, and keeps edited settings', async () => {
    const { track, env } = shapedTrack(BLOCKS)
    track.write({
      'bin/verify-exercises': '#!/bin/sh\ntouch ran\ncd "exercises/practice/$1"\n',
      ...Object.fromEntries(
        Object.keys(EXERCISES).map((slug) => [`exercises/practice/${slug}/.meta/template.j2`, '']),
      ),
    })
    const { stdout } = await run(track, 'trackgen init', env)
    expect(parse(track.read('trackgen.toml'))).toEqual({
      version: expect.any(String),
      target: 'derived',
      style: 2,
      language: {
        name: 'sample',
        comment: '--',
        block_comment: ['--[[', ']]'],
        indent: '  ',
        true: 'true',
        false: 'false',
        tests: ['pending {{title}}', 'it {{title}}'],
        groups: ['describe {{title}}'],
        skip: 'pending',
        unskipped: 'it',
        old_templates: ['.meta/template.j2'],
        strings: [
          { quote: '"', plain: ',?' },
          { quote: "'", plain: '' },
        ],
      },
    })
    expect(stdout).toContain('no common spelling for "null", "list", "map"')
    expect(track.read('trackgen.toml')).toContain(
      '# script = ["sh", "bin/verify-exercises", "{slug}"]',
    )

    track.edit('trackgen.toml', (text) => text.replace('"sample"', '"mine"'))
    await run(track, 'trackgen adopt --all -u', env)
    const before = track.snapshot()
    await run(track, 'trackgen init', env)
    expect(track.snapshot()).toEqual(before)
    expect(track.has('ran')).toBe(false)
    expect(track.has('exercises/practice/shout-out/.meta/template.j2')).toBe(false)
  })

  test('learns the spelling of lists, maps, null and negative numbers', async () => {
    const literal = (value: unknown): string => {
      if (Array.isArray(value)) return `vec(${value.map(literal).join('; ')})`
      if (value === null) return 'None'
      if (typeof value === 'number') return value < 0 ? `(${value})` : String(value)
      const entries = Object.entries(value as object).map(
        ([key, item]) => `"${key}" => ${literal(item)}`,
      )
      return `%{${entries.join(', ')}}`
    }
    const values = [[1, 2], [3, 4, 5], { a: 1, b: 2 }, null, -7]
    const cases = values.map((value, index) => ({
      uuid: uuid(index),
      description: `the value ${'abcde'[index]} comes back`,
      property: 'same',
      input: { value },
      expected: value,
    }))
    const shape: Shape = {
      file: 'NAME.exs',
      suite: (items) =>
        items
          .map((item) => `test "${item.description}" do\n  same ${literal(item.expected)}\nend\n`)
          .join('\n'),
    }
    const { track, env } = shapedTrack(shape, [], { one: cases })
    await run(track, 'trackgen init', env)
    expect(parse(track.read('trackgen.toml')).language).toMatchObject({
      null: 'None',
      negative: '(-1)',
      list: { open: 'vec(', separator: '; ', close: ')' },
      map: { open: '%{', pair: ' => ', separator: ', ', close: '}' },
    })
  })

  test.for([
    ['nearly all names have', 'a_round', 'calm letters'],
    ['all names have, also before a digit', 'test_a_round', '4 calm letters'],
  ])('gives new tests the prefix that %s', async ([, odd, description]) => {
    const shape: Shape = SHAPES['functions that a second region registers']
    const { track, upstream, env } = shapedTrack(shape)
    track.edit(suitePath(shape, 'twice-over'), (text) => text.replaceAll('test_a_round', odd))
    await run(track, 'trackgen init', env)
    await run(track, 'trackgen adopt shout-out -u', env)
    upstream.write(withCase('calm', 'CALM', description))
    await run(track, 'trackgen sync -u --tests include -e shout-out', env)
    const name = `test_${description.replaceAll(' ', '_')}`
    expect(track.read(suitePath(shape, 'shout-out')).match(/\w*calm_letters/g)).toEqual([
      name,
      name,
    ])
  })

  test("learns the signs of a title that has its case's groups, as tests.toml does", async () => {
    const suite = (items) => BATS.suite(items, 'shout-out').replaceAll('@test "', '@test "all -> ')
    const { track, upstream, env } = shapedTrack({ ...BATS, suite })
    const cases = [{ description: 'all', cases: EXERCISES['shout-out'] }]
    upstream.write({ [DATA]: { exercise: 'shout-out', cases } })
    await run(track, 'trackgen init', env)
    expect(parse(track.read('trackgen.toml')).language.strings[0].plain).toBe(',->?')
  })

  test('takes names in backticks for words, whatever signs and capitals they have', async () => {
    const suite = (items) =>
      items
        .map(
          ({ description, expected }) => `fun \`OK - ${description}\`() {\n  f(${expected})\n}\n`,
        )
        .join('\n')
    const { track, env } = shapedTrack({ file: 'NAME.kt', suite })
    await run(track, 'trackgen init', env)
    expect(parse(track.read('trackgen.toml')).language).toMatchObject({ names: 'words' })
  })

  test('refuses a track whose suites have no titles, and writes nothing', async () => {
    const { track, env } = shapedTrack({ file: 'NAME.xyz', suite: () => 'check(f(1))\n' })
    const before = track.snapshot()
    const { exitCode, stderr } = await run(track, 'trackgen init', env)
    expect(exitCode).toBe(2)
    expect(stderr).toContain(
      "No target can be derived: the suites do not have their cases' descriptions",
    )
    expect(track.snapshot()).toEqual(before)
  })

  test.for(Object.entries<Shape>(SHAPES).slice(0, 2))(
    'its template writes %s',
    async ([, shape]) => {
      const { track, env } = await adopted(shape)
      const path = suitePath(shape, 'shout-out')
      const codeOf = (text: string) => text.replace(/^ *# \[\[.*\n/m, '')
      const before = track.read(path)
      track.remove('generators/shout-out.layout.toml')
      expect(await run(track, 'generate-spec shout-out', env)).toMatchObject({ exitCode: 0 })
      expect(track.read(path)).toBe(codeOf(before))
    },
  )
})

describe('data stays data', () => {
  test.for([
    ['a "quote"', '"\\""', "escapes = { '\"' = '\\\"' }", '"a \\"quote\\""'],
    ['a $sign', '"$"', "escapes = { '$' = '\\$' }", '"a \\$sign"'],
    ['naïve', '"ï"', 'unicode = "plain"', '"naïve"'],
  ])(
    '%s is refused until a setting says how to write it',
    async ([phrase, char, setting, code]) => {
      const { track, upstream, env } = await adopted(BATS)
      const path = suitePath(BATS, 'shout-out')
      const before = track.read(path)
      upstream.write(withCase(phrase, 'ANY'))
      const refused = await run(track, 'trackgen sync -u --tests verify -e shout-out', env)
      expect(refused.all ?? refused.stdout + refused.stderr).toContain(
        `The settings do not say how to write ${char} in a string.`,
      )
      expect(track.read(path)).toBe(before)

      track.edit('trackgen.toml', (text) =>
        text.replace('plain = ",?"', () => `plain = ",?"\n${setting}`),
      )
      await run(track, 'trackgen sync -u --tests include -e shout-out', env)
      expect(track.read(path)).toContain(`run bash shout_out.sh ${code}\n`)
    },
  )

  test.for(['input.phrase[99]', 'word(input.phrase[99])'])(
    '%s is refused if the case has no such value',
    async (value) => {
      const { track, env } = await adopted(BATS)
      const path = suitePath(BATS, 'shout-out')
      const before = track.read(path)
      const generator = `export default { test: ({ input }, { code, word }) => code\`check \${${value}}\` }`
      track.edit('trackgen.toml', (text) => text.replace('[language]', '[language]\nnull = "nil"'))
      track.write({ 'generators/shout-out.ts': generator })
      const { stderr } = await run(track, 'generate-spec shout-out', env)
      expect(stderr).toContain('The generator writes a value that the case does not have.')
      expect(track.read(path)).toBe(before)
    },
  )

  test('a title cannot end its string, and data cannot pass for a place', async () => {
    const { track, upstream, env } = await adopted(BATS)
    const path = suitePath(BATS, 'shout-out')
    upstream.write(withCase('{{title}}', 'ANY'))
    const { stdout, stderr } = await run(track, 'trackgen sync -u --tests verify -e shout-out', env)
    expect(stdout + stderr).toContain("The case's data contains {{title}}")
    upstream.write(withCase('calm', 'CALM', 'a"; $(touch x)'))
    await run(track, 'trackgen sync -u --tests include -e shout-out', env)
    expect(track.read(path)).toContain('@test "a     touch x " {\n')
  })
})

describe('adopt', () => {
  test('leaves a suite that cannot be tokenized alone, and names the line', async () => {
    const { track, env } = shapedTrack(BATS)
    track.edit(suitePath(BATS, 'twice-over'), (text) => `${text}\necho "never ends\n`)
    const before = track.read(suitePath(BATS, 'twice-over'))
    await run(track, 'trackgen init', env)
    const { exercises } = await runJson(track, 'trackgen adopt --all -u', env)
    expect(exercises.map(({ status }) => status)).toEqual(['adopted', 'adopted', 'left-alone'])
    expect(exercises[2].reason).toContain(
      `Line ${before.split('\n').length - 1} cannot be read: a string does not end.`,
    )
    expect(track.read(suitePath(BATS, 'twice-over'))).toBe(before)
  })

  test('keeps a test that differs from its case, and every comment, line end and spelling', async () => {
    const shape: Shape = SHAPES['functions that a second region registers']
    const { track, env } = shapedTrack(shape)
    const path = suitePath(shape, 'twice-over')
    track.edit(path, (text) =>
      text
        .replace('== 42)', '== 43)')
        .replace('twice(500) == 1000);', 'twice( 500 )\n      == 0x3e8); // in hex')
        .replaceAll('\n', '\r\n'),
    )
    const before = track.read(path)
    await run(track, 'trackgen init', env)
    const { exercises } = await runJson(track, 'trackgen adopt twice-over -u', env)
    expect(exercises).toMatchObject([{ tests: 5, kept: ['a_number_with_two_digits'] }])
    expect(track.read(path).replace(/^.*--- generated.*\r\n/gm, '')).toBe(before)
  })

  test.for(['testKind', 'kind'])('keeps names like %sA beside their titles', async (stem) => {
    const suite = (items) =>
      `class Suite {\n${items
        .map(
          ({ description, input, expected }, index) =>
            `  @Title("${description}")\n  void ${stem}${'ABCDEF'[index]}() {\n    check(${expected}, twice(${input.number}));\n  }\n`,
        )
        .join('\n')}}\n`
    const shape = { file: 'NAME.groovy', suite }
    const { track, env } = shapedTrack(shape, [], { 'twice-over': EXERCISES['twice-over'] })
    await run(track, 'trackgen init', env)
    const { exercises } = await runJson(track, 'trackgen adopt --all -u', env)
    expect(exercises).toMatchObject([{ status: 'adopted', tests: 6 }])
    expect(withoutMarkers(track.read(suitePath(shape, 'twice-over')))).toBe(
      suite(EXERCISES['twice-over']),
    )
  })

  test('leaves a suite alone if each test is registered by a statement of several lines', async () => {
    const shape: Shape = SHAPES['functions that a second region registers']
    const { track, env } = shapedTrack(shape)
    const path = suitePath(shape, 'twice-over')
    track.edit(path, (text) => text.replaceAll('RUN(', 'RUN(\n      '))
    const before = track.read(path)
    await run(track, 'trackgen init', env)
    const { stdout, stderr } = await run(track, 'trackgen adopt twice-over -u --explain', env)
    expect(stdout + stderr).toContain('does not register the existing test')
    expect(track.read(path)).toBe(before)
  })

  test('says that upstream has replaced a case that has no test', async () => {
    const [first, ...others] = EXERCISES['twice-over']
    const replaced = {
      ...first,
      uuid: uuid(98),
      description: 'old',
      input: { number: 77 },
      expected: 154,
    }
    const cases = [replaced, { ...first, reimplements: uuid(98) }, ...others]
    const { track, env } = shapedTrack(BLOCKS, [0], { ...EXERCISES, 'twice-over': cases })
    track.edit(
      'exercises/practice/twice-over/.meta/tests.toml',
      (text) => `${text}\n[${uuid(98)}]\n`,
    )
    await run(track, 'trackgen init', env)
    const { exercises } = await runJson(track, 'trackgen adopt twice-over -u', env)
    expect(exercises[0].handWritten).toMatchObject([
      { uuid: uuid(98), reason: expect.stringContaining('Upstream has replaced this case') },
    ])
  })

  test('does not suggest the library generator, which it cannot use', async () => {
    const { track, env } = shapedTrack(BLOCKS, [], { ...EXERCISES, leap: EXERCISES['twice-over'] })
    await run(track, 'trackgen init', env)
    // Each test gets its own code, which no rule can produce.
    let next = 900
    track.edit(suitePath(BLOCKS, 'leap'), (text) =>
      text.replace(/\b\d+\b/g, () => `x${(next += 7)}`),
    )
    const { exercises } = await runJson(track, 'trackgen adopt leap', env)
    expect(exercises).toMatchObject([
      { status: 'no-fit', advice: expect.stringContaining('generators/leap.ts') },
    ])
    expect(exercises[0].advice).not.toContain('library')
  })

  test('gains no test that it cannot run, unless that is accepted', async () => {
    const shape: Shape = SHAPES['functions that a second region registers']
    const { track, env } = shapedTrack(shape, [3])
    const path = suitePath(shape, 'twice-over')
    track.edit(
      'exercises/practice/twice-over/.meta/tests.toml',
      (text) => `${text}\n[${uuid(13)}]\n`,
    )
    const before = track.read(path)
    await run(track, 'trackgen init', env)
    const { exercises } = await runJson(track, 'trackgen adopt twice-over -u', env)
    expect(exercises[0].heldBack).toMatchObject([
      { reason: expect.stringContaining('could not run the new test') },
    ])
    expect(withoutMarkers(track.read(path))).toBe(before)

    const accepted = await runJson(track, 'trackgen adopt twice-over --accept -u', env)
    expect(accepted.exercises[0].review).toEqual([expect.stringContaining('were not run')])
    expect(withoutMarkers(track.read(path))).toBe(
      shape.suite(EXERCISES['twice-over'], 'twice-over'),
    )
  })

  test('shows a test that it holds back, or gains, with its real title', async () => {
    const { track, env } = shapedTrack(
      SHAPES['titles that come last, and a count of the tests'],
      [3],
    )
    track.edit(
      'exercises/practice/twice-over/.meta/tests.toml',
      (text) => `${text}\n[${uuid(13)}]\n`,
    )
    const shown = [{ code: expect.stringContaining(EXERCISES['twice-over'][3].description) }]
    await run(track, 'trackgen init', env)
    const first = await runJson(track, 'trackgen adopt twice-over -u', env)
    expect(first.exercises[0].heldBack).toMatchObject(shown)
    const accepted = await runJson(track, 'trackgen adopt twice-over --accept -u', env)
    expect(accepted.exercises[0].newTests).toMatchObject(shown)
  })

  test('a new test does not take the number of a hand-written one', async () => {
    const shape: Shape = SHAPES['numbered tests']
    const { track, env } = shapedTrack(shape, [5])
    const path = suitePath(shape, 'twice-over')
    const own =
      'skip twice-over-1.6\ntest twice-over-1.6 "our own" -body {\n    other 0\n} -result 0\n\n'
    track.edit(path, (text) => text.replace('cleanupTests', `${own}cleanupTests`))
    for (const command of ['init', 'adopt --all -u', 'sync -u --tests include'])
      await run(track, `trackgen ${command}`, env)
    expect(track.read(path)).toContain('skip twice-over-1.7\ntest twice-over-1.7 "a large number"')
  })

  test('learns a heredoc, whose lines stay at the left margin', async () => {
    const shape: Shape = {
      file: 'NAME.bats',
      suite: (cases) =>
        cases
          .map(
            ({ description, input, expected }) =>
              `@test "${description}" {\n  run solution <<END\n${String(input.text)}\nEND\n  [ "$output" = ${String(expected)} ]\n}\n`,
          )
          .join('\n'),
    }
    const cases = ['a b\nc', ' d\ne f\ng', 'hi there', ' x\n\n y z'].map((text, index) => ({
      uuid: uuid(index),
      description: `the text ${'abcd'[index]} is counted`,
      property: 'count',
      input: { text },
      expected: text.length,
    }))
    const { track, env } = shapedTrack(shape, [3], { counter: cases })
    for (const command of ['init', 'adopt --all -u', 'sync -u --tests include'])
      await run(track, `trackgen ${command}`, env)
    expect(withoutMarkers(track.read(suitePath(shape, 'counter')))).toBe(
      shape.suite(cases, 'counter'),
    )
  })

  test("a track's own target can use the generic reader, and needs no call or assertion", async () => {
    const shape: Shape =
      SHAPES['list items with a separator after each but the last, and only block comments']
    const { track, env } = shapedTrack(shape, [5])
    track.write({
      'trackgen.toml': 'target = "./own.ts"\n',
      'suite.eta': '<% for (const test of it.tests) { %><%~ test.body %>\n<% } %>',
      'own.ts': `export default {
        name: 'own', language: 'own', comment: '(*', commentEnd: '*)', template: './suite.eta',
        syntax: { indent: '  ', null: 'None', true: 'true', false: 'false', string: (text) => JSON.stringify(text), list: String, object: String },
        reader: { block_comment: ['(*', '*)'], true: 'true', false: 'false', strings: [{ quote: '"', plain: ',?' }], tests: ['{{title}} >::'] },
      }`,
    })
    for (const command of ['adopt --all -u', 'sync -u --tests include'])
      await run(track, `trackgen ${command}`, env)
    const suite = track.read(suitePath(shape, 'shout-out'))
    expect(suite).toContain('  (* --- generated above --- *)\n')
    expect(withoutMarkers(suite)).toBe(shape.suite(EXERCISES['shout-out'], 'shout-out'))
  })
})
