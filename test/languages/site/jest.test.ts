import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const TARGET = 'target = "jest-typescript"'
const BONUS =
  "{ bonus: [{ description: 'more', property: 'double', input: { number: 3 }, expected: 6 }] }"

it('sets the flag for optional tests where the site wants it, and --check misses it', async () => {
  const config = (text) => ({ '.meta/config.json': text })
  const track = makeTrack(
    {
      flagged: { generator: BONUS, files: config('{\n\t"custom": {\n\t\t"a": 1.0\n\t}\n}\n') },
      bare: { generator: BONUS, files: config('{}') },
      required: { files: config('{ "custom": {} }') },
    },
    TARGET,
  )
  const path = (slug) => `exercises/practice/${slug}/.meta/config.json`
  const before = track.snapshot()
  await run(track, 'generate --all')
  expect(track.read(path('flagged'))).toBe(
    '{\n\t"custom": {\n\t\t"a": 1.0,\n\t\t"flag.tests.includes-optional": true\n\t}\n}\n',
  )
  expect([track.read(path('bare')), track.read(path('required'))]).toEqual([
    '{}',
    '{ "custom": {} }',
  ])

  track.write({ [path('flagged')]: before[path('flagged')] })
  const { exercises, problems } = await runJson(track, 'generate --all --check')
  expect(exercises.filter(({ status }) => status === 'stale')).toMatchObject([
    { slug: 'flagged', diff: expect.stringContaining('includes-optional') },
  ])
  expect(problems).toMatchObject([{ severity: 'error', file: path('flagged'), line: 2 }])
})

// prettier-ignore
const ROWS = [
  { name: 'a string and a title', cases: [makeCase(1, { description: 'exit(0)', input: { text: 'xtest(xdescribe(' } })], has: String.raw`'\x78test(\x78describe('` },
  { name: 'a function', cases: [makeCase(1, { property: 'exit' })], has: 'exit_(1)' },
  { name: 'a class and a method', generator: "{ call: 'new Exit(number).fixit()' }", has: "new Exit_(1)['fixit']()" },
  { name: 'a member of the namespace', generator: "{ namespace: 'door', call: 'exit(number)' }", has: "door['exit'](1)" },
  { name: "a generator's own code", generator: '{ test: ({ input }, { code, check }) => check(code`exit(${input.number})`) }', warning: 'it would also change 2 lines' },
  { name: 'tests of one title', cases: [makeCase(1), makeCase(2, { description: 'case 1' })], warning: 'have the same title' },
]
const outcomeOf = generateRows(ROWS, TARGET)

it.for(ROWS)('writes $name so that it survives the site, or warns', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  expect(problems).toMatchObject(
    row.warning ? [{ severity: 'warning', message: expect.stringContaining(row.warning) }] : [],
  )
  if (row.warning) return
  expect(flat(suite)).toContain(row.has)
  expect(suite.replace(/^ *xit\(/gm, '')).not.toMatch(/x(?:it|test|describe)\(/)
})
