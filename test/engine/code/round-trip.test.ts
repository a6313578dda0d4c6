import assert from 'node:assert/strict'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Float } from '../../../src/support/values.ts'
import { generate } from '../../../src/index.ts'
import { anyEchoCase, echoData } from '../../helpers/arbitrary.ts'
import { recordSuite } from '../../helpers/record.ts'
import { exerciseFiles, makeTrack } from '../../helpers/track.ts'

/** In JavaScript, 1.0 is 1. */
function plain(value) {
  if (value instanceof Float) return Number(value)
  if (Array.isArray(value)) return value.map(plain)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]))
}

const WITH_CODE = `{ test: ({ description, input, expected }, { code, comment }) => code\`
  \${comment(description)}
  expect(echo(\${input.value})).toEqual(\${expected})\` }`

test.for([
  { target: 'vitest', formatter: 'prettier', generator: '{}', seed: 1 },
  { target: 'vitest', formatter: 'oxfmt', generator: WITH_CODE, seed: 2 },
  { target: 'vitest', formatter: 'none', generator: WITH_CODE, seed: 3 },
  { target: 'jest-typescript', formatter: 'prettier', generator: WITH_CODE, seed: 4 },
  { target: 'jest-javascript', formatter: 'prettier', generator: '{}', seed: 5 },
])('any value and description comes back from $target with $formatter', async (row) => {
  const track = makeTrack({ echo: {} }, `target = "${row.target}"\nformatter = "${row.formatter}"`)
  const batches = fc.array(anyEchoCase({ loneSurrogates: true }), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  })
  const comesBack = fc.asyncProperty(batches, async (cases) => {
    track.write(exerciseFiles('echo', { cases: echoData('echo', cases), generator: row.generator }))
    // Each batch replaces the last one's suite, so text that passed for a marker would show.
    const { exercises, problems } = await generate({ trackDir: track.root, all: true })
    // Random titles may be the same, of which the Jest targets rightly warn.
    // Each run replaces the cases of the one before.
    const isExpected =
      /^Several tests have the same title|is between the markers but matches no case/
    expect(problems.filter(({ message }) => !isExpected.test(message))).toEqual([])
    const suite = track.read(exercises[0].file!.slice(track.root.length))
    assert.deepEqual(
      recordSuite(suite.normalize().replace(/[ \t]+$/gm, '')),
      cases.map(({ group, description, value }, index) => ({
        path: ['Echo', group, description],
        skipped: index > 0,
        calls: [{ name: 'echo', args: [plain(value)] }],
        demands: [{ value: [plain(value)] }],
      })),
    )
  })
  await fc.assert(comesBack, { seed: row.seed, numRuns: 20 })
})
