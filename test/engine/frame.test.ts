import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { makeTrack } from '../helpers/track.ts'

const TARGET = `export default {
  name: 'framed', language: 'framed', comment: '//', template: './suite.eta',
  frame: { before: '"use strict"\\n\\n', after: '}\\n', width: 90 },
  files: { solution: ['solution.js'], test: ['suite.js'] },
  syntax: {
    indent: '  ', null: 'null', true: 'true', false: 'false',
    string: JSON.stringify, list: String, object: String, throws: String,
    call: (callee, args) => callee + '(' + args + ')',
    equal: (actual, expected) => 'check(' + actual + ',' + expected + ')',
  },
}`
const TEMPLATE = `class Suite {
<% for (const test of it.tests) { %>
  <%~ test.name %>() { <%~ test.body %> }
<% } %>`
const suiteOf = (slug: string) => `exercises/practice/${slug}/suite.js`

function framedTrack(settings = '', slug = 'twice', generator = '{}') {
  const track = makeTrack({ [slug]: { generator } }, `target = "./target.ts"\n${settings}`)
  return track.write({ 'target.ts': TARGET, 'suite.eta': TEMPLATE })
}

describe('a target with a frame', () => {
  test('gives a new file its frame, and keeps what is then written inside it', async () => {
    const track = framedTrack()
    await run(track, 'generate-spec twice')
    const first = track.read(suiteOf('twice'))
    expect(first).toMatch(/^"use strict"\n\n\/\/ --- generated below: .* generate-spec twice ---\n/)
    expect(first).toMatch(/\(2\),4\) }\n {2}\/\/ --- generated above ---\n}\n$/)

    const edited = first.replace('"use strict"', '// mine').replace(/}\n$/, '  mine() {}\n}\n')
    track.write({ [suiteOf('twice')]: edited.replace('double(1)', 'stale') })
    await run(track, 'generate-spec twice')
    expect(track.read(suiteOf('twice'))).toBe(edited)
  })

  test('formats the open class as a whole file', async () => {
    const track = framedTrack('formatter = "prettier"')
    await run(track, 'generate-spec twice')
    expect(track.read(suiteOf('twice'))).toMatch(
      /---\nclass Suite {\n[^]*\n {4}check\(double\(2\), 4\)\n {2}}\n {2}\/\/ --- generated above ---\n}\n$/,
    )
  })

  test('names the case that the formatter rejects', async () => {
    const generator = `{ test: (c, { code }) => (c.input.number === 2 ? code\`f(\` : undefined) }`
    const track = framedTrack('formatter = "prettier"', 'twice', generator)
    const { stderr } = await run(track, 'generate-spec twice')
    expect(stderr).toContain('The formatter rejects the code for the case "case 2"')
  })

  test('shortens a marker that is too wide', async () => {
    const slug = 'a-name-that-is-long'
    const track = framedTrack('', slug)
    await run(track, `generate-spec ${slug}`)
    expect(track.read(suiteOf(slug))).toContain(`below: edit generators/${slug}.ts ---\n`)
  })
})
