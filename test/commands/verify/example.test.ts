import { describe, expect, it } from 'vitest'
import { describeOutcome } from '../../../src/commands/verify/describe.ts'
import { checkExample } from '../../../src/commands/verify/example.ts'
import { checkTimeLimits } from '../../../src/commands/verify/time-limits.ts'
import { readExercise } from '../../../src/commands/verify/exercise.ts'
import { makeCase, uuid } from '../../helpers/track.ts'
import { jobOf, workspaceOf } from '../../languages/languages.ts'
import { trackOf, type Row } from './support.ts'

async function subjectOf(row: Row, target = 'jest-typescript') {
  const track = await trackOf({ one: row }, `target = "${target}"`)
  return readExercise(workspaceOf(track), jobOf(track, 'one').exercise)
}

const messagesOf = (problems) => problems.map(({ message }) => message)
const passed = (name, seconds = 0) => ({ name, status: 'passed' as const, seconds })

it('shows a failure in the test file that has it, and its values once', async () => {
  const subject = await subjectOf({
    files: {
      '.meta/config.json': { files: { test: ['one.test.ts', 'more.test.ts'] } },
      '.meta/proof.ci.ts': 'solved',
      'more.test.ts': "\nit('a test of its own', () => {})",
    },
  })
  const message = 'Why.\nExpected: 1\n  Actual: 2'
  const failed = {
    name: 'a test of its own',
    status: 'failed' as const,
    message,
    expected: '1',
    actual: '2',
  }
  expect(checkExample(subject, { tests: [failed] })[0]).toMatchObject({
    file: subject.files.test[1],
    line: 2,
    detail: message,
  })
})

describe('time limits', () => {
  it("are the framework's, unless the generator or the test sets its own", async () => {
    const subject = await subjectOf({
      cases: [1, 2, 3].map((n) => makeCase(n)),
      generator: `{ marks: [{ uuid: ['${uuid(2)}', '${uuid(3)}'], timeout: 8 }] }`,
      edit: (suite) => `${suite}it('bare', () => {\n})\nit('limited', () => {\n}, 10 * 1000)\n`,
    })
    const times = { 'case 1': 5.3, 'case 2': 6, 'case 3': 9, bare: 6, limited: 6 }
    const tests = Object.entries(times).map(([name, seconds]) => passed(name, seconds))
    expect(messagesOf(checkTimeLimits(subject, { tests, seconds: 19 }))).toEqual([
      `The example solution takes 5.3 s in "case 1", and the test's limit is 5 s.`,
      `The example solution takes 9.0 s in "case 3", and the test's limit is 8 s.`,
      `The example solution takes 6.0 s in "bare", and the test's limit is 5 s.`,
    ])
  })

  it.each(['vitest', 'python', 'ruby', 'lua'])("include the site's in %s", async (target) => {
    const subject = await subjectOf({}, target)
    expect(checkTimeLimits(subject, { tests: [], seconds: 25 })).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('stops a suite after 20 s') },
    ])
  })
})

describe('accounting', () => {
  const group = (description, ...cases) => ({ description, cases })
  const same = (n) => makeCase(n, { description: "it's \\ the\u00a0same" })

  it('wants a report of its own for each of several namesakes', async () => {
    const subject = await subjectOf({ cases: [group('a', same(1)), same(2), group('b', same(3))] })
    const tests = ['a -> ', '', 'b -> '].map((groups) => passed(`One -> ${groups}it's \\ the same`))
    expect(checkExample(subject, { tests })).toEqual([])
    for (const [index] of tests.entries()) {
      expect(checkExample(subject, { tests: tests.toSpliced(index, 1) })).toMatchObject([
        {
          message: '1 generated test did not run.',
          detail: expect.stringContaining(uuid(index + 1)),
        },
      ])
    }
  })

  it("follows the titles of a generator's own template", async () => {
    const template = `<% for (const t of it.tests) { %>\nit(<%= 'handles ' + t.description + ' well' %>, () => {})\n<% } %>`
    const subject = await subjectOf({ generator: `{ template: ${JSON.stringify(template)} }` })
    const judged = (...names) => checkExample(subject, { tests: names.map((name) => passed(name)) })
    expect(judged('handles case 1 well', 'handles case 2 well')).toEqual([])
    expect(messagesOf(judged('handles case 1 well'))).toEqual(['1 generated test did not run.'])
    expect(judged('all of them')).toMatchObject([{ severity: 'warning' }])
  })
})

it('fails a skipped Jest test that the exercise does not declare', async () => {
  const tests = [passed('case 1'), passed('case 2'), { name: 'slow', status: 'skipped' as const }]
  const judged = async (custom) => {
    const files = { '.meta/config.json': { custom } }
    const subject = await subjectOf({
      files,
      edit: (suite) => `${suite}it.skip('slow', () => {})\n`,
    })
    return checkExample(subject, { tests })
  }
  expect(await judged({})).toMatchObject([{ severity: 'error', exitCode: 1 }])
  expect(await judged({ 'flag.tests.includes-optional': true })).toEqual([])
})

describe('a failure', () => {
  const failed = (name) => ({ name, status: 'failed' as const, message: 'Error: Write me' })
  const tests = ['case 1', 'case 2', 'own'].map(failed)

  it.each([
    ['stub', 'The example solution is still the stub, and fails 3 tests.'],
    ['other', 'The example solution fails 3 tests in the same way.'],
  ])('is told once if all tests share it (%s)', async (example, message) => {
    const subject = await subjectOf({ files: { 'one.ts': 'stub', '.meta/proof.ci.ts': example } })
    expect(messagesOf(checkExample(subject, { tests }))).toEqual([message])
  })

  it.each([
    [
      'a b',
      'a\u00a0b',
      'actual:   a\\u{00A0}b\nThey first differ after "a": expected a space, got U+00A0.',
    ],
    [
      'a\nb',
      'a b',
      'expected: a\n          b\nactual:   a b\nThey first differ after "a": expected a line break, got a space.',
    ],
    ['a', 'a ', 'expected the end, got a space.'],
    ['ab', 'a\u200bb', 'a\\u{200B}b'],
    ['a', '\u0430', 'at the start: expected "a", got U+0430.'],
  ])('shows how %j differs from %j', (expected, actual, text) => {
    expect(describeOutcome({ name: '', status: 'failed', expected, actual })).toContain(text)
  })

  it('says no more where the difference is plain', () => {
    const outcome = { name: '', status: 'failed' as const, expected: '4', actual: '5' }
    expect(describeOutcome(outcome)).toBe('expected: 4\nactual:   5')
  })
})
