import { describe, expect, test } from 'vitest'
import { run } from '../helpers/cli.ts'
import { testRefusals } from '../helpers/refusals.ts'
import { CLOSING, generateRows, OPENING, suitePath, withSuite } from '../helpers/shared-run.ts'
import { makeTrack } from '../helpers/track.ts'

const SUITE = suitePath('twice')

describe('markers', () => {
  testRefusals([
    {
      name: 'a suite with none',
      files: withSuite('by hand\n'),
      says: 'no markers',
      at: 'suite.test.ts',
      hint: '--force',
    },
    {
      name: 'a missing first one',
      files: withSuite(`\n${CLOSING}`),
      says: '"generated below" marker is missing',
      at: 'suite.test.ts:2',
    },
    {
      name: 'a missing second one',
      files: withSuite(OPENING),
      says: '"generated above" marker is missing',
      at: 'suite.test.ts:1',
    },
    {
      name: 'a doubled first one',
      files: withSuite(OPENING + OPENING + CLOSING),
      says: 'twice',
      at: 'suite.test.ts:2',
    },
    {
      name: 'a doubled second one',
      files: withSuite(OPENING + CLOSING + CLOSING),
      says: 'twice',
      at: 'suite.test.ts:3',
    },
    {
      name: 'a reversed pair',
      files: withSuite(CLOSING + OPENING),
      says: 'reverse order',
      at: 'suite.test.ts:1',
    },
    {
      name: 'a pair doubled by a merge',
      files: withSuite(`<<<<<<< HEAD\n${OPENING}=======\n${OPENING}>>>>>>> main\n${CLOSING}`),
      says: 'merge-conflict',
      at: 'suite.test.ts:1',
    },
    {
      name: 'one that a generator writes',
      generator: `{ helpers: '// --- generated above ---' }`,
      says: 'contains a marker line',
      at: 'generators/slug.ts',
    },
  ])
})

const KEPT = [
  {
    name: 'unformatted text',
    above: `const  a=1 ;\t\n\n\n${OPENING}`,
    below: `${CLOSING}\n\nnot even code  `,
  },
  {
    name: 'markers in other words',
    above: '  //--- generated below, so hands off\n',
    below: '// --- generated above',
  },
  {
    name: 'the words of a marker in code',
    above: `f('// --- generated above') // --- generated below\n${OPENING}`,
    below: CLOSING,
  },
  { name: 'a byte-order mark', above: `\uFEFF${OPENING}`, below: CLOSING },
  { name: 'replacement patterns', above: `// $& $1 $'\n${OPENING}`, below: `${CLOSING}// $\`\n` },
].map((row) => ({ ...row, files: withSuite(`${row.above}outdated\n${row.below}`) }))
const outcomeOf = generateRows(KEPT)

test.for(KEPT)('keeps $name byte for byte', async (row) => {
  const { suite } = await outcomeOf(row)
  expect(suite.slice(0, row.above.length)).toBe(row.above)
  expect(suite.slice(-row.below.length)).toBe(row.below)
  expect(suite.slice(row.above.length, -row.below.length)).toMatch(
    /^import [^]*double\(2\)[^]*\}\)\n$/,
  )
  expect(suite).not.toContain('outdated')
})

test('--force replaces a suite that has no markers, but not one whose markers are broken', async () => {
  const track = makeTrack({ twice: {}, broken: {}, blank: {} }).write({
    [SUITE]: 'by hand\n',
    [suitePath('broken')]: OPENING,
    [suitePath('blank')]: '\n',
  })
  expect((await run(track, 'generate-spec blank')).exitCode).toBe(0)
  expect((await run(track, 'generate --all --force')).exitCode).toBe(2)
  expect(track.read(SUITE)).toMatch(
    /^\/\/ --- generated below: edit generators\/twice.ts, then run generate-spec twice ---\n/,
  )
  expect(track.read(SUITE)).not.toContain('by hand')
  expect(track.read(suitePath('broken'))).toBe(OPENING)
})

test('a CRLF checkout passes --check, and keeps its line ends when written', async () => {
  const generator = '{\n helpers: `\n// one\n// two`,\n}'
  const track = makeTrack({ twice: { generator } })
  await run(track, 'generate --all')
  for (const name of Object.keys(track.snapshot()))
    track.edit(name, (text) => text.replaceAll('\n', '\r\n'))
  const checkedOut = track.read(SUITE)
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)

  track.edit(SUITE, (text) => text.replace('double(2)', 'double(3)'))
  await run(track, 'generate --all')
  expect(track.read(SUITE)).toBe(checkedOut)

  track.edit(SUITE, (text) => text.replace('// two\r', '// two'))
  expect((await run(track, 'generate --all --check')).stdout).toContain('-// two\n+// two\\x0d\n')
})

test('a name that the hand-written part imports is not imported twice', async () => {
  const track = makeTrack({ twice: {} }).write({
    [SUITE]: `import { expect, vi } from 'vitest'\n${OPENING}${CLOSING}`,
  })
  await run(track, 'generate --all')
  expect(track.read(SUITE)).toContain("import { describe, it } from 'vitest'")
})
