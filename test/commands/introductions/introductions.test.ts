import fs from 'node:fs'
import { describe, expect, test } from 'vitest'
import { buildIntroductions } from '../../../src/index.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'

const output = (slug: string) => `exercises/concept/${slug}/.docs/introduction.md`

/** Each concept's name is its slug in capitals. */
function trackWith(templates: Record<string, string>, concepts: Record<string, string>) {
  const entries = Object.keys(concepts).map((slug) => ({ slug, name: slug.toUpperCase() }))
  const track = new Folder({ 'config.json': { exercises: {}, concepts: entries } })
  for (const [slug, text] of Object.entries(templates)) {
    track.write({ [`${output(slug)}.tpl`]: text })
  }
  for (const [slug, text] of Object.entries(concepts)) {
    track.write({ [`concepts/${slug}/introduction.md`]: text })
  }
  return track
}

async function build(template: string, concepts: Record<string, string>) {
  const track = trackWith({ kettle: template }, concepts)
  const { problems } = await buildIntroductions({ trackDir: track.root })
  return { text: track.read(output('kettle')), problems }
}

describe("a concept's text", () => {
  const verbatim = [
    '```sh\n# a\n[b]: c\n```',
    '````\n```\n# a\n```\n````',
    '~~~~exercism/note\n# a\n\n[b]: c\n~~~~',
    '<!--\n# a\n\n[b]: c\n-->',
    '    # a\n    [b]: c',
    '- a\n\n  ```\n  # b\n  ```',
    '#hashtag and $& and $1',
    'a\n[b]: c',
    '%{concept:a}',
  ]
  test.for([
    ['\n# Title\n\n\nText. \n\n\n', 'Text.'],
    ['No title.', 'No title.'],
    ['Title\n=====\nText.', 'Text.'],
    ['## Kept\n\n# Second ##\n\n###### Six', '### Kept\n\n## Second ##\n\n###### Six'],
    ['# T\n\n*Under*\nlined\n---\n', '### *Under* lined'],
    ['# T\n\n🫖\n\n[a]: x\n\n## B\n\n[b]:\n  y "Y"\n', '🫖\n\n\n### B\n\n[a]: x\n[b]:\n  y "Y"'],
    [
      '[^a]: https://x.org\n  More.\nLazy.\n\n    Next.\n\n[b]: y\n\nText.',
      'Text.\n\n[^a]: https://x.org\n  More.\nLazy.\n\n    Next.\n\n[b]: y',
    ],
    ['Text.\n\n[^a]: x\n[^b]: y\n    More.\n## B', 'Text.\n\n### B\n\n[^a]: x\n[^b]: y\n    More.'],
    ['[a]: x\nNo footnote.', 'No footnote.\n\n[a]: x'],
    ...verbatim.map((text) => [`# Title\n\n${text}\n`, text]),
  ])('%j', async ([concept, expected]) => {
    expect(await build('# Introduction\n\n%{concept:a}\n', { a: concept })).toEqual({
      text: `# Introduction\n\n## A\n\n${expected}\n`,
      problems: [],
    })
  })
})

describe('a template', () => {
  const verbatim = ['```\n%{concept: x}\n```\n', '`%{concept:x}`\n', '<!-- %{concept:x} -->\n']
  test.for([
    ['%{ concept : a }\n\n%{concept: b}\n\n\n', '## A\n\nOne.\n\n## B\n\nTwo.\n'],
    ['# I\n\n## Own\n\n%{concept:a}\n\n%{concept:b}', '# I\n\n## Own\n\nOne.\n\nTwo.\n'],
    ['# I\n## Own\n### Sub\n%{concept:a}', '# I\n## Own\n### Sub\n## A\n\nOne.\n'],
    ['## First line\n\n%{concept:a}', '## First line\n\n## A\n\nOne.\n'],
    ['# I\n```\n## no\n```\n%{concept:a}', '# I\n```\n## no\n```\n## A\n\nOne.\n'],
    ...verbatim.map((text) => [text, text]),
  ])('%j', async ([template, expected]) => {
    expect((await build(template, { a: '# T\n\nOne.\n', b: '# T\n\nTwo.\n' })).text).toBe(expected)
  })
})

test("definitions gather at the end, once each, and the template's own stay", async () => {
  const { text, problems } = await build('[t]: t\n\n%{concept:a}\n\n%{concept:b}\n', {
    a: 'One.\n\n[z]: z\n[y]: y\n',
    b: 'Two.\n\n[y]: y\n[Z]: other\n',
  })
  expect(text).toBe('[t]: t\n\n## A\n\nOne.\n\n## B\n\nTwo.\n\n[z]: z\n[y]: y\n[Z]: other\n')
  expect(problems).toMatchObject([
    { severity: 'warning', file: expect.stringMatching(/b.introduction\.md$/), line: 4 },
  ])
})

describe('the command', () => {
  const twoExercises = () =>
    trackWith({ kettle: '%{concept:a}\n', mug: '%{concept:a}\n' }, { a: '# T\n\nOne.\n' })

  test('--check prints a diff for each stale file and writes nothing', async () => {
    const track = twoExercises().write({ [output('kettle')]: '## A\n\nEdited.\n' })
    const before = track.snapshot()
    const { exitCode, stdout, stderr } = await run(track, 'trackgen introductions --check')
    expect(exitCode).toBe(1)
    expect(stdout).toContain('-Edited.\n+One.')
    expect(stdout).toContain(`--- /dev/null\n+++ b/${output('mug')}`)
    expect(stderr).toContain(`${output('kettle')}:3: error: The introduction is out of date.`)
    expect(stderr).toContain('trackgen introductions -e kettle')
    expect(track.snapshot()).toEqual(before)
  })

  test('-e builds one, and an unchanged file is not touched', async () => {
    const track = twoExercises()
    const { stdout } = await run(track, 'trackgen introductions -e mug')
    expect(stdout).toBe(`Wrote ${output('mug')}\n1 introduction: 1 written.`)
    fs.utimesSync(track.path(output('mug')), 1, 1)
    expect((await runJson(track, 'trackgen introductions')).introductions).toEqual([
      { exercise: 'kettle', file: output('kettle'), status: 'written' },
      { exercise: 'mug', file: output('mug'), status: 'unchanged' },
    ])
    expect(fs.statSync(track.path(output('mug'))).mtimeMs).toBe(1000)
  })

  test('a CRLF checkout passes --check, and keeps its line ends', async () => {
    const track = trackWith({ kettle: '# I\r\n\r\n%{concept:a}\r\n' }, { a: '# T\r\n\r\nOne.\r\n' })
    track.write({ [output('kettle')]: '# I\r\n\r\n## A\r\n\r\nOne.\r\n' })
    expect((await run(track, 'trackgen introductions --check')).exitCode).toBe(0)
    track.write({ 'concepts/a/introduction.md': 'Two.\n\n[a]: b\n' })
    await run(track, 'trackgen introductions')
    expect(track.read(output('kettle'))).toBe('# I\r\n\r\n## A\r\n\r\nTwo.\r\n\r\n[a]: b\r\n')
  })

  test('a broken template keeps its old file, and stops no other', async () => {
    const track = trackWith(
      { kettle: '# I\n\n%{concept:loop}\n\n %{concept:gone}\n', mug: '%{concept:loops}' },
      { loops: 'One.', gone: '' },
    )
    track.remove('concepts/gone').write({ [output('kettle')]: 'Old.\n' })
    const file = `${output('kettle')}.tpl`
    expect(await runJson(track, 'trackgen introductions')).toMatchObject({
      exitCode: 2,
      introductions: [{ status: 'failed' }, { status: 'written' }],
      problems: [
        { file, line: 3, column: 1, hint: 'Did you mean "loops"?' },
        { file, line: 5, column: 2, hint: 'Write concepts/gone/introduction.md.' },
      ],
    })
    expect(track.read(output('kettle'))).toBe('Old.\n')
  })

  test('-e needs an exercise that has a template', async () => {
    const track = twoExercises().write({ [output('jug')]: 'By hand.\n' })
    const { exitCode, stderr } = await run(track, 'trackgen introductions -e ketle -e jug')
    expect(exitCode).toBe(2)
    expect(stderr).toContain('Did you mean "kettle"?')
    expect(stderr).toContain('There is no template')
  })

  test('a track without templates is fine', async () => {
    expect(await run(trackWith({}, {}), 'trackgen introductions --check')).toMatchObject({
      exitCode: 0,
      stdout: 'No concept exercise has a .docs/introduction.md.tpl.',
    })
  })
})

test.for([
  [[{ slug: 'a' }], 'The key "name" is missing.'],
  [[{ slug: '../a', name: 'A' }], 'must be kebab-case'],
  ['a', 'must be a list'],
])('the concepts %j are refused', async ([concepts, message]) => {
  const track = trackWith({ kettle: '' }, {}).write({ 'config.json': { exercises: {}, concepts } })
  await expect(buildIntroductions({ trackDir: track.root })).rejects.toThrow(message as string)
})
