import { expect, it } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { decisionsIn, SUITE, TOML } from './support.ts'

const cases = [1, 2, 3].map((n) => makeCase(n))
const old = `# About the file.
[canonical-tests] # About the table.

# case 1
"${uuid(1)}" = true

# Students found it hard.
# case 2
"${uuid(2)}" = false # too slow
# A note of our own.
${uuid(3)} = true

# gone from upstream
'${uuid(9)}' = false
# The end.
`
const converted = `# About the file.
# About the table.

[${uuid(1)}]
description = "case 1"

# Students found it hard.
[${uuid(2)}]
description = "case 2"
include = false
# too slow

# A note of our own.
[${uuid(3)}]
description = "case 3"

# gone from upstream
[${uuid(9)}]
include = false

# The end.
`

it('reads the old [canonical-tests] table, and leaves it alone without -u', async () => {
  const track = makeTrack({ one: { cases, testsToml: old } })
  const { env } = makeUpstream({ one: cases })
  for (const command of ['generate --all', 'trackgen status', 'trackgen sync --tests'])
    expect(await run(track, command, env)).toMatchObject({ exitCode: 0 })
  expect(track.read(SUITE).match(/case \d/g)).toEqual(['case 1', 'case 3'])
  expect(track.read(TOML)).toBe(old)
})

it.each(['\n', '\r\n'])('converts it with every decision and comment (%j)', async (lineEnd) => {
  const track = makeTrack({ one: { cases, testsToml: old.replaceAll('\n', lineEnd) } })
  const { env } = makeUpstream({ one: cases })
  expect((await run(track, 'trackgen sync -u --tests include', env)).exitCode).toBe(0)
  expect(track.read(TOML)).toBe(converted.replaceAll('\n', lineEnd))
})

it('decides on new cases in the same run, and quotes why a case was left out', async () => {
  const track = makeTrack({ one: { cases, testsToml: old } })
  const replacements = [1, 2].map((n) => makeCase(n + 3, { reimplements: uuid(n) }))
  const { env } = makeUpstream({ one: [...cases, ...replacements] })
  const { stderr } = await run(track, 'trackgen sync -u --tests include', env)
  expect(decisionsIn(track)).toEqual({ 1: false, 2: false, 3: true, 4: true, 5: true, 9: false })
  expect(stderr).toContain('which the track excluded: "too slow"')
})

it('leaves a table that it cannot convert as it was', async () => {
  const testsToml = `canonical-tests = { "${uuid(1)}" = true }\n`
  const track = makeTrack({ one: { cases: [cases[0]], testsToml } })
  const { env } = makeUpstream({ one: [cases[0]] })
  const { stderr, exitCode } = await run(track, 'trackgen sync -u --tests include', env)
  expect(stderr).toContain('Cannot edit the file safely.')
  expect(exitCode).toBe(2)
  expect(track.read(TOML)).toBe(testsToml)
})
