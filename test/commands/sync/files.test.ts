import fs from 'node:fs'
import { expect, it } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { makeTrack } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'

const ONE = 'exercises/practice/one'

it('syncs docs, keeps line ends, and leaves other files alone', async () => {
  const track = makeTrack({
    one: {
      files: { '.docs/instructions.md': 'Old\r\n', '.docs/instructions.append.md': 'Ours\n' },
    },
    two: {},
    own: { files: { '.docs/instructions.md': 'Ours\n' } },
  })
  const { upstream, env } = makeUpstream({ one: undefined, two: undefined })
  upstream.write({
    'exercises/two/instructions.md': '# Description\n',
    'exercises/two/introduction.md': '# Story\n',
  })
  const before = track.snapshot()
  expect((await run(track, 'trackgen sync --docs', env)).exitCode).toBe(1)
  expect((await run(track, 'trackgen sync -uy --docs', env)).stdout).toContain(
    'Exercises that upstream does not have: own.',
  )
  expect(track.snapshot()).toEqual({
    ...before,
    [`${ONE}/.docs/instructions.md`]: '# Instructions\r\n\r\nSolve one.\r\n',
    'exercises/practice/two/.docs/instructions.md': '# Description\n',
    'exercises/practice/two/.docs/introduction.md': '# Story\n',
  })
  expect((await run(track, 'trackgen sync --docs', env)).exitCode).toBe(0)
})

it('edits metadata and filepaths in place, in the encoding that the file has', async () => {
  const encoded = (lines) => Buffer.from(`\uFEFF${lines.join('\r\n')}`, 'utf16le')
  const config = encoded([
    '{',
    '\t"mine": 1.0,',
    '\t"files": { "solution": [""], "test": ["ours.ts"] },',
    '\t"blurb": "Old",',
    '\t"source_url": "https://example.com",',
    '\t"custom": { "b": 1, "a": 2 }',
    '}',
  ])
  const track = makeTrack({ one: { files: { '.meta/config.json': config } } })
  const files = { solution: ['%{pascal_slug}.ts'], test: ['t.ts'], editor: ['e.ts'] }
  track.write({ 'config.json': { files, exercises: {} } })
  const { upstream, env } = makeUpstream({ one: undefined })
  upstream.write({ 'exercises/one/metadata.toml': 'blurb = \'Say "é"\'\nsource = "A book"\n' })
  expect((await run(track, 'trackgen sync -uy --metadata --filepaths', env)).exitCode).toBe(0)
  expect(fs.readFileSync(track.path(ONE, '.meta/config.json'))).toEqual(
    encoded([
      '{',
      '\t"mine": 1.0,',
      '\t"files": { "solution": ["One.ts"], "test": ["ours.ts"], "editor": ["e.ts"] },',
      '\t"blurb": "Say \\"é\\"",',
      '\t"source": "A book",',
      '\t"custom": { "b": 1, "a": 2 }',
      '}',
    ]),
  )
})

it('fills every path in one run, for concept exercises too, with no upstream', async () => {
  const files = {
    solution: ['s'],
    test: ['t'],
    example: ['x'],
    exemplar: ['y'],
    editor: ['e'],
    invalidator: ['i'],
  }
  const track = makeTrack({ one: {} }, '[upstream]\nurl = "nowhere"')
  track.write({
    'config.json': { files, exercises: {} },
    'exercises/concept/idea/.meta/config.json': { blurb: 'b' },
  })
  expect(await run(track, 'trackgen sync -uy --filepaths')).toMatchObject({
    exitCode: 0,
    stderr: '',
  })
  const read = (folder) => JSON.parse(track.read(`${folder}/.meta/config.json`))
  expect(read(ONE)).toEqual({ authors: [], files: { ...files, exemplar: undefined } })
  expect(read('exercises/concept/idea')).toEqual({
    files: { ...files, example: undefined },
    blurb: 'b',
  })
})
