import { expect, it } from 'vitest'
import { runJson } from '../../helpers/cli.ts'
import { makeCase, makeTrack } from '../../helpers/track.ts'

const steps = "list: 'ops', kind: 'op', calls: { a: '#who.go()' }"
const REFUSED = [
  ["{ call: 'assert number > 1' }", 'cannot calculate 1 > 1'],
  ["{ call: 'assert number' }", 'A pattern asserts 1, which does not depend on the solution'],
  ["{ call: '@lenght($(number))' }", 'There is no function @lenght()'],
  ["{ call: '@map($(number))' }", '@map() takes 2 arguments, not 1'],
  ["{ call: 'for (x of $()) assert x > 1 && x < 3' }", 'only one call or one assertion'],
  ["{ call: ['for (x of $()) fails $(x)', '$()'] }", 'only one call or one assertion'],
  ["{ expected: 'assert $() == 1' }", 'can only be in call or in steps'],
  ['{ choose: () => ({ tolerence: 1 }) }', 'tolerence'],
  ["{ choose: () => 'f()' }", 'must return an object'],
  ['{ choose: {} }', '"choose" must be a function'],
  ['{ languages: { python: { cal: 1 } } }', 'cal'],
  [
    `{ values: { ops: [{ op: 'a', who: 'x()' }] }, steps: { ${steps} } }`,
    '"x()" is not in the generator',
  ],
]

it('refuses what would make a test weaker than it looks', async () => {
  const track = makeTrack(
    Object.fromEntries(
      REFUSED.map(([generator], index) => [`row-${index}`, { generator, cases: [makeCase(1)] }]),
    ),
  )
  const { problems } = await runJson(track, 'generate --all')
  const messageOf = (index) => problems.find(({ exercise }) => exercise === `row-${index}`)?.message
  expect(REFUSED.map((_, index) => messageOf(index))).toEqual(
    REFUSED.map(([, message]) => expect.stringContaining(message)),
  )
})

it('keeps precedence, and still takes assert and fails for names', async () => {
  const ROWS = [
    ['$(2 + number * 3, (2 + number) * 3, 2 ** 3 ** 2, 7 % 4)', 'double(5, 9, 512, 3)'],
    ['(f() + 1) * (g() - (h() - 2))', '(f() + 1) * (g() - (h() - 2))'],
    ['(f() + 1).size', '(f() + 1).size'],
    ['assert(fails(number))', 'assert(fails(1))'],
    ['$((a) => a, (a) => (b) => a + b)', 'double((a) => a, (a) => (b) => a + b)'],
  ]
  const exercises = ROWS.map(([call], index) => [
    `row-${index}`,
    { generator: JSON.stringify({ call }), cases: [makeCase(1)] },
  ])
  const track = makeTrack(Object.fromEntries(exercises), 'formatter = "none"')
  await runJson(track, 'generate --all')
  for (const [index, [, code]] of ROWS.entries())
    expect(track.read(`exercises/practice/row-${index}/row-${index}.test.ts`)).toContain(code)
})

it.each([
  ['', 'expected == $(number)', 'expect(double(1)).toEqual(2)'],
  ['', 'expected + 1 > $(number)', 'expect(double(1)).toBeLessThan(3)'],
  ['', '@length([1]) <= $(number)', 'expect(double(1)).toBeGreaterThanOrEqual('],
  ['', 'f() < $(number)', 'expect(f()).toBeLessThan(double(1))'],
  ['ruby', 'expected == $(number)', 'assert_equal 2, One.double(1)'],
  ['lua', 'expected == $(number)', '(2, one.double(1))'],
  ['php', '0 != $(number)', 'assertNotEquals(0, double(1))'],
  ['java', 'expected == $(number)', 'assertThat(One.doubleValue(1)).isEqualTo(2)'],
])("takes the solution's result for the actual value: %s %s", async (target, claim, code) => {
  const spec = { generator: `{ call: 'assert ${claim}' }`, cases: [makeCase(1)] }
  const track = makeTrack({ one: spec }, target && `target = "${target}"\n`)
  const { exercises } = await runJson(track, 'generate --all')
  expect(track.read(exercises[0].file)).toContain(code)
})

it.each([
  [[1, 2, 3, 4, 5, 6], false],
  [['1.5', '2.5'], false],
  [['101', '010'], true],
])('counts the rows of the grid %j: %s', async (expected, hasComment) => {
  const spec = { generator: "{ as: { expected: 'grid' } }", cases: [makeCase(1, { expected })] }
  const track = makeTrack({ one: spec }, 'style = 2\n')
  const { exercises } = await runJson(track, 'generate --all')
  expect(/\/\/ \d rows/.test(track.read(exercises[0].file))).toBe(hasComment)
})
