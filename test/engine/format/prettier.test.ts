// trackgen has short cuts past prettier's search and its build for Node. None may change a byte.
import { format, resolveConfig } from 'prettier'
import { expect, test } from 'vitest'
import { formatWithPrettier } from '../../../src/engine/format/prettier.ts'
import { run } from '../../helpers/cli.ts'
import { Folder, type Files } from '../../helpers/folder.ts'
import { suitePath } from '../../helpers/shared-run.ts'
import { makeTrack } from '../../helpers/track.ts'

const CODE = "if (a) { f('b', { c: [1,2] }) }"
const TABS = { useTabs: true }
const QUOTES = { singleQuote: true }

async function bothWays(files: Files, name: string, text: string) {
  const track = new Folder(files)
  const path = track.path(name)
  const [ours] = await formatWithPrettier(track.root, [{ path, text }])
  const options = await resolveConfig(path, { editorconfig: true, useCache: false })
  return { ours, theirs: await format(text, { ...options, filepath: path }) }
}

test.for<[string, Files]>([
  ['JSON', { '.prettierrc': { $schema: 'schema.json', ...TABS } }],
  ['YAML', { '.prettierrc': 'useTabs: true\n' }],
  ['TOML', { '.prettierrc.toml': 'useTabs = true\n' }],
  ['JavaScript', { 'prettier.config.mjs': 'export default { useTabs: true }' }],
  ['a shared file', { '.prettierrc': '"./shared.cjs"', 'shared.cjs': 'exports.useTabs = true' }],
  ['package.json', { 'package.json': { prettier: TABS }, '.prettierrc': QUOTES }],
  ['package.yaml', { 'package.yaml': 'prettier:\n  useTabs: true\n', '.prettierrc': QUOTES }],
  ['the first of two files', { '.prettierrc': TABS, '.prettierrc.json': QUOTES }],
  ['a nearer file', { 'a/.prettierrc.json': TABS, '.prettierrc': QUOTES }],
  ['a nearer package.json', { 'a/b/package.json': { prettier: TABS }, '.prettierrc': QUOTES }],
  ['above a plain package.json', { 'a/b/package.json': {}, '.prettierrc': TABS }],
  ['above a broken package.json', { 'a/b/package.json': '{', '.prettierrc': TABS }],
  ['above a backup', { 'a/.prettierrc.bak': QUOTES, '.prettierrc': TABS }],
  ['overrides', { '.prettierrc': { overrides: [{ files: 'a/**', options: TABS }] } }],
  ['.editorconfig', { '.prettierrc': QUOTES, '.editorconfig': '[*]\nindent_style = tab\n' }],
  ['a nested .editorconfig', { 'a/.editorconfig': '[*]\nindent_style = tab\n' }],
  [
    'one above the nearest file',
    { 'a/b/.prettierrc': QUOTES, 'a/.editorconfig': '[*]\nindent_style = tab\n' },
  ],
  ['one that names a parser', { '.prettierrc': { parser: 'typescript', ...TABS } }],
])('finds the configuration as prettier does: %s', async ([, files]) => {
  const { ours, theirs } = await bothWays(files, 'a/b/c.test.ts', CODE)
  expect(theirs).toContain('\n\tf(')
  expect(ours).toEqual({ text: theirs })
})

test.for([
  ['a.js', 'const a = <b   c="d"/>'],
  ['a.mjs', 'await   a'],
  ['a.cjs', 'return   a'],
  ['a.tsx', 'const a: B = <b   c="d"/>'],
  ['a.json', '{"a":1}'],
  ['a.ts', 'css`a{b:c}`'],
  ['a.ts', 'styled.a`b:c`'],
  ['a.ts', 'html`<a   b>c</a>`'],
  ['a.ts', 'f(/* GraphQL */ `{a}`)'],
  ['a.ts', 'md`*   a`'],
])('formats %s as prettier does: %s', async ([name, text]) => {
  const { ours, theirs } = await bothWays({}, name, text)
  expect(theirs).not.toContain(text)
  expect(ours).toEqual({ text: theirs })
})

test("the executables use the track's prettier plugins", async () => {
  const track = makeTrack({ twice: {} }).write({
    '.prettierrc.json': { plugins: ['./shout.mjs'] },
    'shout.mjs': `const shout = { astFormat: 'shout', parse: (text) => ({ text }), locStart: () => 0, locEnd: () => 0 }
      export const parsers = { typescript: shout }
      export const printers = { shout: { print: ({ node }) => node.text.toUpperCase() } }`,
  })
  expect(await run(track, 'generate --all')).toMatchObject({ exitCode: 0, stderr: '' })
  expect(track.read(suitePath('twice'))).toContain('DOUBLE(1)')
})
