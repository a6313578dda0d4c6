import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { pascal, snake } from '../../../src/support/words.ts'
import { runJson } from '../../helpers/cli.ts'
import type { Files, Folder } from '../../helpers/folder.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'
import { commitAll, makeUpstream } from '../../track/upstream/support.ts'

const SLUGS = ['bob', 'leap', 'react', 'space-age', 'two-fer']
const NEW = 'exercises/practice/new-one'
const BLURB = 'Say "é" for $& and \\.'

function trackWith(filesOf: (slug: string, index: number) => Files) {
  const specs = SLUGS.map((slug, index) => [slug, { generator: null, files: filesOf(slug, index) }])
  return makeTrack(Object.fromEntries(specs), 'formatter = "none"')
}

function add(track: Folder, slug = 'new-one') {
  const { upstream, env } = makeUpstream({ [slug]: [makeCase(1)] })
  upstream.write({ [`exercises/${slug}/metadata.toml`]: `blurb = ${JSON.stringify(BLURB)}` })
  return runJson(track, `add-practice-exercise ${slug}`, env)
}

const todos = ({ gaps }) => gaps.map(({ file, todo }) => `${file}: ${todo}`).join('\n')

describe('without a skeleton', () => {
  it("gives a new exercise its siblings' files, under its own names", async () => {
    const jar = Buffer.from([0, 255, 98, 111, 98])
    const track = trackWith((slug, index) => ({
      '.meta/config.json': {
        blurb: `On ${slug}.`,
        custom: { usual: index > 0, id: `id-${slug}`, ...(index === 1 && { rare: true }) },
      },
      'package.json': { name: `@track/${slug}`, description: `On ${slug}.`, jsx: 'react' },
      'varied.json': { name: slug, own: index, engines: { node: 20, own: index } },
      [`${pascal(slug)}.proj`]: `module ${pascal(slug)}Test; app :${snake(slug)}\r\n`,
      'tool/run.jar': jar,
      'tool/empty.lock': index === 0 ? 'filled' : '',
      '.meta/notes.md': `Thought ${index}`,
      'ignored/cache': 'built',
      ...(index < 3 && { 'only-some': '' }),
    }))
    for (const slug of SLUGS)
      fs.chmodSync(track.path(`exercises/practice/${slug}/tool/run.jar`), 0o755)
    const include = (slugs) => slugs.map((slug) => `include 'practice:${slug}'\n`).join('')
    commitAll(
      track.write({
        '.gitignore': 'ignored',
        'exercises/settings.gradle': `root\n${include(SLUGS)}end\n`,
        'exercises/all.sln': SLUGS.map((slug, index) => `Project ${slug} ${index}\n`).join(''),
      }),
    )

    const result = await add(track)
    const json = (name) => JSON.parse(track.read(`${NEW}/${name}`))
    expect(json('package.json')).toEqual({
      name: '@track/new-one',
      description: BLURB,
      jsx: 'react',
    })
    expect(json('varied.json')).toEqual({ name: 'new-one', engines: { node: 20 } })
    expect(json('.meta/config.json').custom).toEqual({ usual: true, id: 'id-new-one' })
    expect(track.read(`${NEW}/NewOne.proj`)).toBe('module NewOneTest; app :new_one\r\n')
    expect(fs.readFileSync(track.path(NEW, 'tool/run.jar'))).toEqual(jar)
    expect(fs.statSync(track.path(NEW, 'tool/run.jar')).mode & 0o100).toBe(0o100)
    expect(track.read(`${NEW}/tool/empty.lock`)).toBe('')
    expect(
      ['.meta/notes.md', 'ignored', 'only-some'].filter((name) => track.has(`${NEW}/${name}`)),
    ).toEqual([])
    expect(track.read('exercises/settings.gradle')).toBe(
      `root\n${include([...SLUGS, 'new-one'].sort())}end\n`,
    )
    expect(todos(result)).toMatch(/varied\.json: .*: own, engines\.own\.$/m)
    expect(todos(result)).toContain('exercises/all.sln: This file lists the other exercises')
  })

  it('tells the site of an optional test, whatever the siblings say', async () => {
    const key = 'flag.tests.includes-optional'
    const track = trackWith(() => ({ '.meta/config.json': { custom: { [key]: false } } })).write({
      'trackgen.toml': 'target = "jest-typescript"',
      'generators/new-one.ts':
        "export default { bonus: [{ description: 'more', body: 'expect(1).toBe(1)' }] }",
    })
    await add(track)
    expect(JSON.parse(track.read(`${NEW}/.meta/config.json`)).custom).toEqual({ [key]: true })
  })

  it('names each time what it cannot infer, or cannot write safely', async () => {
    const track = trackWith((slug, index) => ({
      '.meta/config.json': { blurb: `On ${slug}.` },
      'build.txt': `rule ${index}`,
      'about.sh': `echo "On ${slug}."`,
    }))
    expect(todos(await add(track))).toContain('has: about.sh, build.txt.')
    expect(todos(await add(track, 'second'))).toContain('has: about.sh, build.txt.')
    expect(track.has(`${NEW}/about.sh`)).toBe(false)
  })
})

it("follows a skeleton, and warns where it contains another exercise's name", async () => {
  const track = trackWith((slug) => ({
    'tsconfig.json': { jsx: 'react' },
    'mix.exs': pascal(slug),
    usual: '',
  }))
  track.write({
    'templates/skeleton/tsconfig.json': { jsx: 'react' },
    'templates/skeleton/help.md': 'Take a leap.',
    'templates/skeleton/mix.exs': 'Bob',
    'templates/skeleton/Cargo.toml': 'name = "two_fer"',
    'templates/skeleton/package.json': { name: '@track/x-leap' },
  })
  const result = await add(track)
  expect(result.problems.map(({ file, message }) => [file, /"(.*)"/.exec(message)[1]])).toEqual([
    ['templates/skeleton/Cargo.toml', 'two-fer'],
    ['templates/skeleton/mix.exs', 'bob'],
    ['templates/skeleton/package.json', 'leap'],
  ])
  expect(todos(result)).toContain('has: usual.')
})
