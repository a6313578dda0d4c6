import { expect, it } from 'vitest'
import { renderStub } from '../../../src/commands/add/stub.ts'
import { draftSuite } from '../../../src/engine/plan/draft.ts'
import { makeTrack, uuid } from '../../helpers/track.ts'
import { jobOf, workspaceOf } from '../../languages/languages.ts'

function drafted(target, generator, input, expected = '1') {
  const item = `{ "uuid": "${uuid(1)}", "description": "a", "property": "f", "input": ${input}, "expected": ${expected} }`
  const cases = `{ "exercise": "sample", "cases": [${item}] }`
  const settings = `target = "${target}"\nformatter = "none"`
  const track = makeTrack({ sample: { cases, generator } }, settings)
  const workspace = workspaceOf(track)
  const { exercise, files } = jobOf(track, 'sample')
  const draft = draftSuite(workspace, { exercise }, [])
  return {
    text: draft.texts[0],
    stub: () => renderStub(workspace, exercise, files.solution[0], draft),
  }
}

it.each([
  ['python', 'x - 1', '2.0', 'f(1.0)'],
  ['ruby', 'x * 2.0', '2', 'f(4.0)'],
  ['python', 'x / 4', '2.0', 'f(0.5)'],
  ['vitest', 'x * 2.0', '2', 'f(4)'],
  ['vitest', 'x - 1', '9007199254740995', 'f(9007199254740994n)'],
])('in %s, %s on %s gives %s', (target, sum, x, call) => {
  expect(drafted(target, `{ call: '$(${sum})' }`, `{ "x": ${x} }`).text).toContain(call)
})

it('gives the stub what only the error cases call', async () => {
  const generator = "{ error: { call: 'validate(x)' } }"
  const { text, stub } = drafted('python', generator, '{ "x": 1 }', '{ "error": "no" }')
  expect(text).toContain('validate(1)')
  expect(await stub()).toContain('def validate(x):')
})

it('imports nothing for a fragment that no test holds, whatever the data says', async () => {
  const generator = `{ test: (_, { call, check }) => (call('unused(x)'), check(call())) }`
  const { text, stub } = drafted('vitest', generator, '{ "x": "unused" }')
  expect(text).toContain("import { f } from './sample'")
  expect(await stub()).toContain('f(x: string): number')
  expect(await stub()).not.toContain('unused')
})
