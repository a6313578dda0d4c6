import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import * as library from '../../src/index.ts'
import { cleanEnv, repository, run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { copySampleTrack } from '../helpers/sample.ts'
import { suitePath } from '../helpers/shared-run.ts'
import { makeTrack } from '../helpers/track.ts'

const page = (name: string) => fs.readFileSync(path.join(repository, 'docs', name), 'utf8')
const blocks = (name: string, language: string) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, text]) => text,
  )

test('cli.md shows the real JSON and annotation of a stale suite', async () => {
  const track = copySampleTrack().edit(suitePath('leap'), (text) => text.replace('2023', '2021'))
  const { stdout, stderr } = await run(track, 'generate leap --check --json', {
    GITHUB_ACTIONS: 'true',
  })
  const printed = JSON.parse(stdout)
  // The page shows "..." instead of long texts.
  const elide = (text: string) => text.replace(/[^]+/, '...')
  const [exercise] = printed.exercises
  const [problem] = printed.problems
  expect(exercise.diff).toMatch(/^--- a\/exercises\/practice\/leap\/leap\.test\.ts\n/)
  exercise.diff = elide(exercise.diff)
  problem.message = elide(problem.message)
  problem.hint = elide(problem.hint)
  expect(printed).toEqual(JSON.parse(blocks('cli.md', 'json')[0]))
  expect(blocks('cli.md', 'text')).toContain(
    `${stderr.split('\n')[0].replace(/(?<=\d::).+/, '...')}\n`,
  )
})

test('api.md names every export, and its examples run', async () => {
  expect(
    Object.keys(library).filter((name) => !new RegExp(`\`${name}\\b`).test(page('api.md'))),
  ).toEqual([])

  const project = new Folder({ 'node_modules/.keep': '' })
  fs.symlinkSync(repository, project.path('node_modules/trackgen'), 'junction')
  project.write({
    'generate.mjs': blocks('api.md', 'js')[0],
    'watch.mjs': blocks('api.md', 'js')[1],
  })
  const node = execa({ cwd: copySampleTrack().root, env: cleanEnv })
  expect((await node(process.execPath, [project.path('generate.mjs')])).stdout).toContain(
    'leap unchanged',
  )
  expect((await node(process.execPath, [project.path('watch.mjs')])).stdout).toBe('0')
})

test("the manual has every setting, and the examples of a track's files work", async () => {
  const { properties } = JSON.parse(
    fs.readFileSync(path.join(repository, 'schemas/trackgen.schema.json'), 'utf8'),
  )
  const keys = Object.keys(properties).flatMap((key) =>
    properties[key].properties
      ? Object.keys(properties[key].properties).map((inner) => `${key}.${inner}`)
      : key,
  )
  const isListed = (key) =>
    key.startsWith('language.')
      ? new RegExp(`^- [^:]*\`${key.split('.')[1]}\``, 'm').test(page('other-languages.md'))
      : new RegExp(`^\\|[^|]*\`${key}\``, 'm').test(page('settings.md'))
  expect(keys.filter((key) => !isListed(key))).toEqual([])

  const track = copySampleTrack().write({
    'exercises/practice/leap/.meta/additional_tests.json': blocks('track-files.md', 'json')[0],
    'templates/vitest-suite.eta': blocks('templates.md', 'eta')[0],
  })
  await run(track, 'generate leap')
  expect(track.read(suitePath('leap'))).toMatch(/Copy this file[^]*isLeap\(4\)/)
  // These settings choose another target, which would not use the template.
  track.remove('templates').write({ 'trackgen.toml': blocks('settings.md', 'toml')[0] })
  expect(await run(track, 'generate anagram')).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('(4 tests)'),
  })
})

test("templates.md lists just what a suite's template gets", async () => {
  const template = '// <%~ Object.keys(it) %>\n// <%~ Object.keys(it.tests[0]) %>'
  const track = makeTrack({ sample: { generator: JSON.stringify({ template }) } })
  await run(track, 'generate sample')
  const [, ...given] = /^\/\/ (\w.*)\n\/\/ (.*)/m.exec(track.read(suitePath('sample')))
  const listed = [...page('templates.md').matchAll(/ has:\n\n((?:- .*\n)+)/g)].map(([, rows]) =>
    rows.replace(/:.*/g, '').match(/(?<=`)\w+/g),
  )
  expect(listed.map((names) => names.sort())).toEqual(given.map((keys) => keys.split(',').sort()))
})

test('custom-target.md names only types that the shipped declarations have', () => {
  const types = fs.readFileSync(path.join(repository, 'dist/lib/target-types.d.ts'), 'utf8')
  const names = page('custom-target.md')
    .match(/^\|.*/gm)
    .flatMap((row) => row.match(/(?<=`)[A-Z]\w+/g) ?? [])
  expect(names).toContain('StubData')
  expect(names.filter((name) => !types.includes(`interface ${name} `))).toEqual([])
})

test("the README's table leads to every page", () => {
  const table = page('../README.md').split('## Documentation')[1]
  const pages = fs.readdirSync(path.join(repository, 'docs')).filter((name) => name.endsWith('.md'))
  expect(pages.filter((name) => !table.includes(`(docs/${name})`))).toEqual([])
})

test('track-files.md shows the real markers', () => {
  const suite = copySampleTrack().read(suitePath('two-fer'))
  for (const marker of blocks('track-files.md', 'ts')[0].trim().split('\n'))
    expect(suite).toContain(marker)
})

test('every link between the pages leads to a file, and to a heading in it', () => {
  const docs = path.join(repository, 'docs')
  const anchors = (file: string) =>
    [...fs.readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const pages = fs
    .readdirSync(docs, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
  const links = ['../README.md', '../CONTRIBUTING.md', '../ARCHITECTURE.md', ...pages].flatMap(
    (name) =>
      [
        ...page(name)
          .replace(/`.*?`/g, '')
          .matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g),
      ].map(([, to, anchor]) => ({
        name,
        file: to ? path.join(docs, path.dirname(name), to) : path.join(docs, name),
        anchor,
      })),
  )
  expect(links.length).toBeGreaterThan(30)
  expect(
    links.filter(
      ({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchors(file).includes(anchor)),
    ),
  ).toEqual([])
})
