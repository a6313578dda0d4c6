import { expect, it } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const STEPS = `{
  steps: { list: 'steps', kind: 'do', start: 'box = new Box()', calls: { put: 'box.put(item)', take: 'box.take()' } },
  as: { item: 'upper', expected: 'upper' },
}`
const steps = (list, expected = {}) => ({
  generator: STEPS,
  cases: [makeCase(1, { input: { steps: list }, expected })],
})
const fields = (expected) => ({ generator: '{ fields: true }', cases: [makeCase(1, { expected })] })
const put = { do: 'put', item: 'a' }

it('refuses steps and fields that it cannot check in full', async () => {
  const faults = {
    kind: [steps([{ do: 'shake' }]), `The value "shake" is not in the generator's table.`],
    key: [steps([{ ...put, times: 2 }]), 'The pattern "box.put(item)" never reads "times"'],
    idle: [steps([put]), 'No step has "expected"'],
    twice: [steps([{ do: 'take', expected: 1 }], 2), 'Both the case and its last step have'],
    list: [steps([1]), 'The input "steps" is not a list of steps.'],
    scalar: [fields(5), '5 is not an object of named fields.'],
    code: [fields({ 'a.b()': 1 }), 'is not an object of named fields.'],
  }
  const track = makeTrack(
    Object.fromEntries(Object.entries(faults).map(([slug, [spec]]) => [slug, spec])),
  )
  const { exitCode, problems } = await runJson(track, 'generate --all')

  expect(exitCode).toBe(2)
  for (const [slug, [, message]] of Object.entries(faults))
    expect(problems.find(({ exercise }) => exercise === slug).message).toContain(message)
})

it('writes steps and fields in the language of the target', async () => {
  const track = makeTrack(
    { box: steps([put, { do: 'take' }], 'a'), pair: fields({ firstPart: 1, rest: [2] }) },
    'target = "lua"\nformatter = "none"\n',
  )
  expect((await runJson(track, 'generate --all')).problems).toEqual([])

  expect(track.read('exercises/practice/box/box_spec.lua')).toMatch(
    /local (\w+) = box\.Box:new\(\)\s+\1:put\('A'\)\s+assert.*'A', \1:take\(\)/,
  )
  expect(track.read('exercises/practice/pair/pair_spec.lua')).toMatch(
    /local result = pair\.double\(1\)\s+assert.*1, result\.first_part\)\s+assert.*\{ 2 \}, result\.rest\)/,
  )
})
