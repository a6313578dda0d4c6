import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { expect, test } from 'vitest'
import * as library from '../../src/index.ts'
import { cleanEnv, repository, run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { copySampleTrack } from '../helpers/sample.ts'
import { suitePath } from '../helpers/shared-run.ts'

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
  printed.exercises[0].diff = printed.exercises[0].diff.replace(/\n[^]*/, '\n...')
  expect(printed).toEqual(JSON.parse(blocks('cli.md', 'json')[0]))
  expect(blocks('cli.md', 'text')).toContain(`${stderr.split('\n')[0]}\n`)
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

test('track-files.md has every setting, and its examples work', async () => {
  const { properties } = JSON.parse(
    fs.readFileSync(path.join(repository, 'schemas/trackgen.schema.json'), 'utf8'),
  )
  const keys = Object.keys(properties).flatMap((key) =>
    properties[key].properties
      ? Object.keys(properties[key].properties).map((inner) => `${key}.${inner}`)
      : key,
  )
  expect(keys.filter((key) => !page('track-files.md').includes(`| \`${key}\``))).toEqual([])

  const track = copySampleTrack().write({
    'exercises/practice/leap/.meta/additional_tests.json': blocks('track-files.md', 'json')[0],
    'templates/vitest-suite.eta': blocks('track-files.md', 'eta')[0],
  })
  await run(track, 'generate leap')
  expect(track.read(suitePath('leap'))).toMatch(/Copy this file[^]*isLeap\(4\)/)
  track.write({ 'trackgen.toml': blocks('track-files.md', 'toml')[0] })
  expect(await run(track, 'generate anagram')).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('(4 tests)'),
  })
})

test('the README shows a real generator and its real suite', () => {
  const [generator, suite] = blocks('../README.md', 'ts')
  const track = copySampleTrack()
  expect(generator).toBe(track.read('generators/leap.ts'))
  for (const part of suite.split('  // ...\n'))
    expect(track.read(suitePath('leap'))).toContain(part)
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
  const links = ['../README.md', '../CONTRIBUTING.md', ...pages].flatMap((name) =>
    [...page(name).matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)].map(
      ([, to, anchor]) => ({
        name,
        file: to ? path.join(docs, path.dirname(name), to) : path.join(docs, name),
        anchor,
      }),
    ),
  )
  expect(links.length).toBeGreaterThan(30)
  expect(
    links.filter(
      ({ file, anchor }) => !fs.existsSync(file) || (anchor && !anchors(file).includes(anchor)),
    ),
  ).toEqual([])
})
