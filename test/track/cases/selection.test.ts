import { expect, test } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { recordSuite } from '../../helpers/record.ts'
import { generateRows, suitePath } from '../../helpers/shared-run.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'

const group = (description, cases, fields = {}) => ({ description, ...fields, cases })
const replacing = (n, original) => makeCase(n, { reimplements: uuid(original) })
const own = (description) => ({
  description,
  property: 'double',
  input: { number: 0 },
  expected: 0,
})
/** A negative number stands for an excluded case. */
const toml = (...numbers) =>
  numbers.map((n) => `[${uuid(Math.abs(n))}]\n${n < 0 ? 'include = false\n' : ''}`).join('\n')

const ROWS = [
  { name: 'the first included case is the active one', testsToml: toml(-1, 2), tests: ['case 2'] },
  { name: 'the data decides the order', testsToml: toml(2, 1), tests: ['case 1', 'case 2'] },
  {
    name: 'an unlisted case is left out and named',
    testsToml: toml(1),
    tests: ['case 1'],
    warning: `${uuid(2)} ("case 2") is not listed`,
  },
  {
    name: 'a UUID that the data lacks has no effect',
    testsToml: toml(1, 2, 9),
    tests: ['case 1', 'case 2'],
  },
  {
    name: 'notes, custom keys and stale descriptions have no effect',
    testsToml: `# a note\n[${uuid(1)}]\ndescription = "old"\ninclude = true\ncomment = """\ninclude = false\n"""\nrust_fn = "x"\n[${uuid(2)}]\ncomments = ["a"]\ninclude = false`,
    tests: ['case 1'],
  },
  {
    name: 'a UUID matches in either letter case',
    cases: [makeCase(1, { uuid: 'abcdef00-0000-4000-8000-000000000000' })],
    testsToml: '\uFEFF["ABCDEF00-0000-4000-8000-000000000000"]\r\n',
    tests: ['case 1'],
  },
  {
    name: 'a replacement may stand before its original',
    cases: [replacing(2, 1), makeCase(1)],
    testsToml: toml(-1, 2),
    tests: ['case 2'],
  },
  {
    name: 'a track may keep the original',
    cases: [makeCase(1), replacing(2, 1)],
    testsToml: toml(1, -2),
    tests: ['case 1'],
  },
  {
    name: 'a case may have two replacements',
    cases: [makeCase(1), replacing(2, 1), replacing(3, 1)],
    testsToml: toml(-1, 2, 3),
    tests: ['case 2', 'case 3'],
  },
  {
    name: 'a case and its replacement are both generated',
    cases: [makeCase(1), replacing(2, 1)],
    tests: ['case 1', 'case 2'],
    warning: `${uuid(1)} and its replacement ${uuid(2)} are both included`,
  },
  {
    name: 'so are the two ends of a chain',
    cases: [makeCase(1), replacing(2, 1), replacing(3, 2)],
    testsToml: toml(1, -2, 3),
    tests: ['case 1', 'case 3'],
    warning: `${uuid(1)} and its replacement ${uuid(3)}`,
  },
  {
    name: 'a cycle of replacements does no harm',
    cases: [replacing(1, 2), replacing(2, 1)],
    testsToml: toml(1, -2),
    tests: ['case 1'],
  },
  {
    name: 'groups nest, and stand beside cases',
    cases: [makeCase(1), group('a', [group('b', [makeCase(2)]), makeCase(3)]), makeCase(4)],
    tests: ['case 1', 'a > b > case 2', 'a > case 3', 'case 4'],
  },
  {
    name: 'one description may stand in two groups',
    cases: ['encode', 'decode'].map((name, n) =>
      group(name, [makeCase(n, { description: 'empty' })]),
    ),
    tests: ['encode > empty', 'decode > empty'],
  },
  {
    name: 'a case that moves a group deeper stays one test',
    cases: [group('a', [group('b', [makeCase(1)])])],
    testsToml: `[${uuid(1)}]\ndescription = "a -> case 1"`,
    tests: ['a > b > case 1'],
  },
  {
    name: 'an excluded case leaves no group or import behind',
    cases: [group('gone', [makeCase(1, { property: 'gone' })]), makeCase(2)],
    testsToml: toml(-1, 2),
    tests: ['case 2'],
  },
  {
    name: 'an exclusion matches a group at any depth',
    cases: [group('a', [group('gone', [group('b', [makeCase(1)])]), makeCase(2)])],
    generator: "{ exclusions: [{ group: 'gone' }] }",
    tests: ['a > case 2'],
  },
  {
    name: 'an exclusion matches a property',
    cases: [makeCase(1, { property: 'gone' }), makeCase(2)],
    generator: "{ exclusions: [{ property: 'gone' }] }",
    tests: ['case 2'],
  },
  {
    name: "an exclusion matches a scenario, the group's too",
    cases: [
      makeCase(1, { scenarios: ['unicode'] }),
      group('gone', [makeCase(2)], { scenarios: ['unicode'] }),
      makeCase(3, { scenarios: ['not-yet-invented'] }),
    ],
    generator: "{ exclusions: [{ scenario: 'unicode' }] }",
    tests: ['case 3'],
  },
  {
    name: 'an exclusion that matches nothing is a warning',
    generator: "{ exclusions: [{ group: 'typo' }] }",
    tests: ['case 1', 'case 2'],
    warning: '{"group": "typo"} matches no case',
  },
  {
    name: 'additional_tests.json comes last',
    files: { '.meta/additional_tests.json': { cases: [own('own')] } },
    tests: ['case 1', 'case 2', 'own'],
  },
  {
    name: 'additional-tests.json may be a bare list with UUIDs',
    files: { '.meta/additional-tests.json': [makeCase(7)] },
    tests: ['case 1', 'case 2', 'case 7'],
  },
  {
    name: 'additional-test-cases.json may have groups',
    testsToml: toml(-1, -2),
    files: { '.meta/additional-test-cases.json': [group('a', [own('own')])] },
    tests: ['a > own'],
  },
]
const outcomeOf = generateRows(ROWS)

test.for(ROWS)('$name', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  expect(problems).toMatchObject(
    row.warning ? [{ severity: 'warning', message: expect.stringContaining(row.warning) }] : [],
  )
  expect(
    recordSuite(suite).map(({ path, skipped }) => [path.slice(1).join(' > '), skipped]),
  ).toEqual(row.tests.map((name, index) => [name, index > 0]))
  expect(suite).not.toContain('gone')
})

test('a track-wide exclusion is idle only if it matches in no exercise', async () => {
  const track = makeTrack(
    { one: { cases: [makeCase(1, { scenarios: ['random'] }), makeCase(2)] }, two: {} },
    'exclusions = [\n  { scenario = "random" },\n  { property = "typo" },\n]\n',
  )
  expect(await runJson(track, 'generate --all')).toMatchObject({
    exitCode: 0,
    exercises: [{ tests: 1 }, { tests: 2 }],
    problems: [{ severity: 'warning', file: 'trackgen.toml', line: 3 }],
  })
  expect(track.read(suitePath('one'))).not.toContain('case 1')
})
