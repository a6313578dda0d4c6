import { describe, expect, it } from 'vitest'
import { snake, titleOf } from '../../../src/support/words.ts'
import { runJson } from '../../helpers/cli.ts'
import type { Files, Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const SLUGS = ['bob', 'leap', 'space-age', 'two-fer', 'word-count']
const NEW = 'exercises/practice/new-one'

function trackWith(settings: string, filesOf: (slug: string, index: number) => Files) {
  const specs = SLUGS.map((slug, index) => [slug, { generator: null, files: filesOf(slug, index) }])
  return makeTrack(Object.fromEntries(specs), settings)
}

async function add(track: Folder, cases = [makeCase(1)], slug = 'new-one') {
  const { env } = makeUpstream({ [slug]: cases })
  const result = await runJson(track, `add-practice-exercise ${slug}`, env)
  expect(result.problems).toEqual([])
  return { ...result, env }
}

/** The new exercise's stub, in a track whose other stubs are `stubOf` their slugs. */
async function stubAmong(target, stubOf, { cases = undefined, generator = '{}', files = {} } = {}) {
  const track = trackWith(`target = "${target}"\nformatter = "none"`, (slug, index) => ({
    '.meta/config.json': { files: { solution: ['stub.txt'] } },
    'stub.txt': stubOf(slug, index),
  }))
  await add(
    track.write({ 'generators/new-one.ts': `export default ${generator}`, ...files }),
    cases,
  )
  const { solution, example } = JSON.parse(track.read(`${NEW}/.meta/config.json`)).files
  const stub = track.read(`${NEW}/${solution[0]}`)
  expect(track.read(`${NEW}/${example[0]}`)).toBe(stub)
  expect((await runJson(track, 'trackgen stub new-one')).stubs[0].status).toBe('unchanged')
  return stub
}

describe("a stub's header", () => {
  it("has the new exercise's names, though the other headers differ a little", async () => {
    const header = (title, verb) =>
      `//\n// ${verb} your work on '${title}' in this small file.\n//\n`
    const stub = await stubAmong('jest-javascript', (slug, index) => {
      const own = index < 2 ? titleOf(slug) : slug.toUpperCase().slice(1)
      return `${header(own, index === 4 ? 'Start' : 'Begin')}\n// About ${index}\nexport {}\n`
    })
    expect(stub).toMatch(new RegExp(`^${header('The new-one', 'Begin')}\nexport function double`))
  })

  it('can be a block comment, in files with Windows line ends', async () => {
    const header = (slug) => `=begin\nSee ${snake(slug)}_test.rb\n\nin ruby/${slug}.\n=end\n`
    const stub = await stubAmong('ruby', (slug) => header(slug).replaceAll('\n', '\r\n'))
    expect(stub).toMatch(new RegExp(`^${header('new-one')}\nmodule NewOne`))
  })

  it('follows a line that must come first', async () => {
    const start = '<?php\n\n/*\n * Types are strict here.\n */\n\ndeclare(strict_types=1);\n'
    const stub = await stubAmong('php', (_, index) => (index > 0 ? start : '<?php\n'))
    expect(stub.slice(0, start.length)).toBe(start)
  })

  it('is left out if only a few stubs have it', async () => {
    const stub = await stubAmong('lua', (_, index) => `-- ${index < 2 ? 'Old stub' : index}\n`)
    expect(stub).not.toContain('--')
  })

  it("is left out, like the wording, in favour of the track's own template", async () => {
    const files = { 'templates/python-stub.eta': 'def f():\n    raise E(<%= it.message %>)\n' }
    const stub = await stubAmong('python', () => '# Header\ndef f():\n    pass\n', { files })
    expect(stub).toMatch(/^def f\(\):\n {4}raise E/)
  })
})

describe("a stub's bodies", () => {
  const script = () => "export const f = () => {\n  throw new Error('Write me, please')\n}\n"
  const python = (slug) => `def ${snake(slug)}():\n    pass\n`
  const phpBody = "throw new \\LogicException(sprintf('Write %s', __FUNCTION__));"
  const php = () => `<?php\n\nfunction f()\n{\n    ${phpBody}\n}\n`
  const javaBody = 'throw new UnsupportedOperationException("Write me.");'
  const java = () => `class A {\n    int f() {\n        ${javaBody}\n    }\n}\n`
  const failing = (error) => [makeCase(1), makeCase(2, { expected: { error } })]

  it.each([
    ['jest-typescript', script, "  throw new Error('Write me, please')\n"],
    ['python', python, 'def double(number):\n    pass\n'],
    ['php', php, `    ${phpBody}\n`],
    ['java', java, `        ${javaBody}\n`],
  ])('follow the other stubs in %s', async (target, stubOf, body) => {
    expect(await stubAmong(target, stubOf)).toContain(body)
  })

  it('do not follow the other stubs if that would make a test pass', async () => {
    const nothing = [makeCase(1, { expected: null })]
    expect(await stubAmong('python', python, { cases: nothing })).toContain('raise NotImplemented')
    expect(await stubAmong('vitest', script, { cases: failing('please') })).not.toContain('please')
  })

  it('take only the wording if a test accepts any error', async () => {
    const options = { cases: failing('bad'), generator: '{ error: { message: false } }' }
    expect(await stubAmong('vitest', script, options)).toContain("return 'Write me, please'")
    expect(await stubAmong('php', php, options)).toContain("new Error(sprintf('Write %s',")
  })
})

describe('prettier', () => {
  const spread = (value) => `${JSON.stringify(value, null, 2)}\n`

  it.each(['jest-javascript', 'lua'])('formats what a %s track checks', async (target) => {
    const track = trackWith(`target = "${target}"`, () => ({
      '.meta/config.json': '{}\n',
    })).write({ '.prettierrc.json': { tabWidth: 4 } })
    const cases = [makeCase(1, { property: 'leapYear', input: { years: [1, 2] } })]
    const { env } = await add(track, cases, 'acronym')

    expect(track.read('generators/acronym.ts')).toContain('from "trackgen";')
    expect(track.read('canonical-data/acronym.json')).toContain('"years": [1, 2]')
    expect(track.read('exercises/practice/acronym/.meta/config.json')).toMatch(/"test": \[".*"\]/)
    const { exercises } = await runJson(track, 'trackgen sync -e acronym', env)
    expect(exercises).toEqual([])
  })

  it('skips files that the track ignores, or does not format in its other exercises', async () => {
    const track = trackWith('target = "lua"', () => ({
      '.meta/config.json': spread({ authors: ['a'] }),
      'data.json': '{"a":1}',
    })).write({ '.prettierignore': 'generators/\n', '.prettierrc.json': {} })
    await add(track, undefined, 'acronym')
    expect(track.read('generators/acronym.ts')).toContain("from 'trackgen'\n")
    expect(track.read('exercises/practice/acronym/data.json')).toBe('{"a":1}')
    const config = track.read('exercises/practice/acronym/.meta/config.json')
    expect(config).toBe(spread(JSON.parse(config)))
  })
})

it("keeps config.json's order and layout, and says that a new difficulty moves the entry", async () => {
  const entry = (slug, difficulty) => ({ slug, name: titleOf(slug), difficulty })
  const practice = [entry('bob', 1), entry('two-fer', 1), entry('leap', 2), entry('zipper', 2)]
  const config = (list) => JSON.stringify({ exercises: { practice: list } }, null, '\t')
  const track = makeTrack({}).write({ 'config.json': config(practice) })
  const { gaps } = await add(track)

  const added = JSON.parse(track.read('config.json')).exercises.practice[1]
  expect(added.slug).toBe('new-one')
  expect(track.read('config.json')).toBe(config([practice[0], added, ...practice.slice(1)]))
  expect(gaps.at(-1).todo).toContain('move the entry')
})

it.each([
  ['lua', 'lua-format', '.lua-format'],
  ['ruby', 'rubocop', '.rubocop.yml'],
])('tells a %s track to set %s as its formatter', async (target, tool, config) => {
  const { gaps } = await add(makeTrack({}, `target = "${target}"`).write({ [config]: '' }))
  expect(gaps.map(({ todo }) => todo).join()).toContain(`install ${tool}`)
})

it('gives the entry the keys that every other entry has', async () => {
  const practice = SLUGS.map((slug, index) => ({
    slug,
    topics: [slug],
    core: index === 0,
    ...(index > 0 && { status: 'beta' }),
  }))
  const track = makeTrack({}).write({ 'config.json': { exercises: { practice } } })
  await add(track, undefined, 'zipper-two')
  const added = JSON.parse(track.read('config.json')).exercises.practice.at(-1)
  expect(added).toMatchObject({ slug: 'zipper-two', topics: [], core: false })
  expect(added).not.toHaveProperty('status')
})
