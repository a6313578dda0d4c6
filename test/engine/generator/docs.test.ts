import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { repository, runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const read = (name) => fs.readFileSync(path.join(repository, name), 'utf8')
const page = ['generator-reference', 'patterns', 'templates']
  .map((name) => read(`docs/${name}.md`))
  .join('')
const blocks = [...page.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, kind, text]) => ({
  kind,
  text,
}))
const sharedCase = JSON.parse(blocks.find(({ text }) => text.startsWith('{')).text)

/** The rows of the tables with this first heading, each as the code in its cells. */
function rowsOf(heading) {
  const tables = page.matchAll(new RegExp(`^\\| ${heading} .*\\n.*\\n((?:\\|.*\\n)+)`, 'gm'))
  return [...tables]
    .flatMap(([, body]) => body.trim().split('\n'))
    .map((row) =>
      row
        .split(/(?:^| )\| /)
        .slice(1)
        .map((cell) => /^(`+) ?(.*?) ?\1(?!`)/.exec(cell)?.[2]),
    )
}

/** Without what a formatter decides. */
const plain = (code) => code.replace(/\/\/ \d+ rows|\s/g, '').replace(/,([)\]}])/g, '$1')
const caseOf = (expected) => ({ property: 'f', input: {}, expected })
const HELPERS = [
  ...read('src/engine/generator/types.ts')
    .split('interface CodeHelpers')[1]
    .split('type Snippet')[0]
    .matchAll(/^ {2}(\w+)[(<]/gm),
].map(([, name]) => name)

const examples = [
  ...blocks.flatMap(({ kind, text }, index) =>
    kind === 'js'
      ? {
          cases: JSON.parse(blocks[index - 2].text),
          generator: blocks[index - 1].text,
          shows: text.split('\n\n'),
        }
      : [],
  ),
  ...rowsOf('Pattern').map(([call, writes]) => ({
    cases: [sharedCase],
    generator: JSON.stringify({ call, ignore: Object.keys(sharedCase.input) }),
    shows: [`expect(${writes})`],
  })),
  ...rowsOf('Options').map(([generator, expected, assertion]) => ({
    cases: [caseOf(JSON.parse(expected))],
    generator,
    shows: [assertion],
  })),
  ...rowsOf('`error`').map(([error, assertion]) => ({
    cases: [caseOf({ error: 'big' })],
    generator: `{ error: ${error} }`,
    shows: [assertion],
  })),
  ...rowsOf('Conversion').map(([name, value, becomes]) => ({
    cases: [caseOf(JSON.parse(value))],
    generator: `{ test: ({ expected }, h) => h.code\`show(\${h.convert(expected, '${name}')})\` }`,
    shows: [`show(${becomes})`],
  })),
  ...rowsOf('Helper').map(([helper, gives]) => {
    const isBody = /^(lines|comment|check|fallback)/.test(helper)
    return {
      cases: [sharedCase],
      generator: `{
        ignore: ${JSON.stringify(['expected', ...Object.keys(sharedCase.input)])},
        test: (_, { ${[...new Set(HELPERS)]} }) => ${isBody ? helper : `code\`show(\${${helper}})\``}
      }`,
      shows: [isBody ? `{${gives}}` : `show(${gives})`],
    }
  }),
]

it('every example in the generator reference gives the code that it shows', async () => {
  const track = makeTrack(
    Object.fromEntries(
      examples.map(({ cases, generator }, index) => [
        `example-${index}`,
        { generator, cases: cases.map((fields, n) => makeCase(n, fields)) },
      ]),
    ),
  )
  const practice = examples.map((_, index) => ({ slug: `example-${index}`, name: 'Example' }))
  track.write({ 'config.json': { exercises: { practice } } })

  expect((await runJson(track, 'generate --all')).problems).toEqual([])
  expect(examples.length).toBeGreaterThan(80)
  for (const [index, { generator, shows }] of examples.entries()) {
    const suite = plain(track.read(`exercises/practice/example-${index}/example-${index}.test.ts`))
    for (const shown of shows) expect.soft(suite, generator).toContain(plain(shown))
  }
})

it('the reference has every field, conversion and helper', () => {
  const { properties } = JSON.parse(read('schemas/generator.schema.json'))
  const conversions = [...read('src/engine/generator/types.ts').matchAll(/^ {2}\| '(\w+)'$/gm)]
  const firsts = (heading) => rowsOf(heading).map(([first]) => first)
  const fields = page
    .split('## Fields')[1]
    .split('##')[0]
    .match(/(?<=^- `)\w+/gm)

  expect(fields.sort()).toEqual(Object.keys(properties).sort())
  expect(firsts('Conversion').sort()).toEqual(conversions.map(([, name]) => name).sort())
  expect(HELPERS).toContain('fallback')
  for (const name of HELPERS)
    expect(firsts('Helper').join(' ')).toMatch(new RegExp(`\\b${name}[(\`]`))
})
