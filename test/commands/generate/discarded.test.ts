import { expect, test } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { makeTrack, uuid } from '../../helpers/track.ts'

const SUITE = 'exercises/practice/one/one.test.ts'

test("a contributor's test between the markers is named, with its text, by a check and before it is erased", async () => {
  const track = makeTrack({ one: {} })
  await run(track, 'generate one')
  const own = "  it('my idea', () => {\n    expect(double(77)).toEqual(154)\n  })"
  track.edit(SUITE, (text) => text.replace(/^\}\)$/m, `\n${own}\n})`))
  const warning = {
    severity: 'warning',
    message: expect.stringContaining(
      'The test "my idea" is between the markers but matches no case',
    ),
    detail: own,
  }
  expect((await runJson(track, 'generate one --check')).problems).toMatchObject([
    warning,
    { hint: expect.stringContaining('your own tests outside the markers') },
  ])
  expect((await runJson(track, 'generate one')).problems).toMatchObject([warning])
})

test('the test of a case that is excluded, or written in another way, goes without a warning', async () => {
  const track = makeTrack({ one: {} })
  await run(track, 'generate one')
  track.edit('exercises/practice/one/.meta/tests.toml', (text) =>
    text.replace(`[${uuid(1)}]\n`, '$&include = false\n'),
  )
  track.write({
    'generators/one.ts':
      "export default { call: 'twice(...input)', title: ({ description }) => `does ${description}` }",
  })
  expect(await runJson(track, 'generate one')).toMatchObject({
    exercises: [{ status: 'written' }],
    problems: [],
  })
})
