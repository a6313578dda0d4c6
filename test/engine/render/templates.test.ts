import { describe, expect, test } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { testRefusals } from '../../helpers/refusals.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const withTemplate = (text: string) => ({
  generator: null,
  files: {
    '.meta/spec_generator.ts': "export default { template: './own.eta' }",
    '.meta/own.eta': text,
  },
})
const generated = (suite: string) => suite.split('\n').slice(1, -2).join('\n')

test.for([
  [
    'vitest',
    '.test.ts',
    "import { describe, expect, it } from 'vitest'",
    './twice',
    'it',
    'it.skip',
  ],
  [
    'jest-typescript',
    '.test.ts',
    "import { describe, expect, it, xit } from '@jest/globals'",
    './twice.ts',
    'it',
    'xit',
  ],
  [
    'jest-javascript',
    '.spec.js',
    "import { describe, expect, test, xtest } from '@jest/globals'",
    './twice',
    'test',
    'xtest',
  ],
])('the whole suite for %s', async ([target, suffix, framework, solution, active, skipped]) => {
  const track = makeTrack({ twice: {} }, `target = "${target}"`)
  await run(track, 'generate-spec twice')
  expect(track.read(suitePath('twice', suffix))).toBe(`\
// --- generated below: edit generators/twice.ts, then run generate-spec twice ---
${framework}
import { double } from '${solution}'

describe('Twice', () => {
  ${active}('case 1', () => {
    expect(double(1)).toEqual(2)
  })

  ${skipped}('case 2', () => {
    expect(double(2)).toEqual(4)
  })
})
// --- generated above ---
`)
})

test("an exercise's own template is text or a file, and <%= %> writes literals", async () => {
  const template =
    '<% for (const test of it.tests) { %>\nrow(<%= test.description %>, <%= test.input %>, () => { <%= test.body %> })\n<% } %>'
  const cases = [makeCase(1, { description: "<%= '&' %>" })]
  const track = makeTrack({
    inline: { cases, generator: JSON.stringify({ template }) },
    file: { cases, ...withTemplate("<%~ include('./part') %>") },
    other: {},
  }).write({ 'exercises/practice/file/.meta/part.eta': template })
  await run(track, 'generate --all')
  for (const slug of ['inline', 'file']) {
    expect(generated(track.read(suitePath(slug)))).toBe(
      `row("<%= '&' %>", { number: 1 }, () => {\n  expect(double(1)).toEqual(2)\n})`,
    )
  }
  expect(track.read(suitePath('other'))).toContain("describe('Other'")
})

test("the track's templates override by name, and may build on the built-in one", async () => {
  const track = makeTrack({ one: {}, two: {} }).write({
    'templates/vitest-suite.eta':
      "// <%~ it.slug %>, from the track\n<%~ include('vitest-suite') %>",
    'templates/javascript-imports.eta': 'load(<%= it.solution.name %>)\n',
  })
  await run(track, 'generate --all')
  for (const slug of ['one', 'two']) {
    const suite = generated(track.read(suitePath(slug)))
    expect(suite).toMatch(
      new RegExp(`^// ${slug}, from the track\nload\\('${slug}'\\)\n\ndescribe`),
    )
  }
})

describe('a template', () => {
  testRefusals([
    {
      name: 'one that throws',
      ...withTemplate('a\nb\n<%= it.no.such %>'),
      says: "reading 'such'",
      at: '.meta/own.eta:3',
    },
    {
      name: 'an unclosed tag',
      ...withTemplate('a\n<%= it.slug'),
      says: 'unclosed tag',
      at: '.meta/own.eta:2',
    },
    {
      name: 'an unclosed tag in an included one',
      generator: null,
      files: { ...withTemplate("<%~ include('./part') %>").files, '.meta/part.eta': '\n\n<%' },
      says: 'unclosed tag',
      at: '.meta/part.eta:3',
    },
    {
      name: 'one that is not JavaScript',
      ...withTemplate('<% if (true) { %>'),
      says: 'The template fails',
      at: '.meta/own.eta',
    },
    {
      name: 'one that writes nothing',
      ...withTemplate('\n'),
      says: 'is empty',
      at: 'spec_generator.ts',
    },
    {
      name: 'a missing include',
      ...withTemplate("<%~ include('absent') %>"),
      says: 'no template "absent.eta"',
      at: 'templates/absent.eta',
    },
    {
      name: 'a missing file',
      generator: "{ template: './absent.eta' }",
      says: 'There is no template',
      at: 'generators/absent.eta',
    },
    {
      name: 'an inline one that throws',
      generator: "{ template: '<%= it.no.such %>' }",
      says: "reading 'such'",
      at: 'generators/slug.ts',
    },
  ])
})
