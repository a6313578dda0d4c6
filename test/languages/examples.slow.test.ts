import path from 'node:path'
import { execa } from 'execa'
import { describe, expect, it } from 'vitest'
import { repository, run } from '../helpers/cli.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { makeCase, makeTrack, type ExerciseSpec } from '../helpers/track.ts'
import { runExamples } from './languages.ts'

function trackWith(example: string, sample: ExerciseSpec) {
  const track = makeTrack({ sample }, `target = "./${example}/target.ts"\n`)
  return track.copy(path.join(repository, 'examples', example), example)
}

describe.skipIf(lacksCommand('bats'))('the Bash example', () => {
  const script = `
case $1 in
  hex) printf %s "$2" | od -An -v -tx1 | tr -d ' \\n' ;;
  echo) printf '%s\\n' "$2" ;;
  refuse) echo "no $2"; exit 1 ;;
esac`
  const hostile = 'it\'s "$(touch x)" `touch x` \\n\t é\u0308 ! *\n\n'
  const hex = (text: string) => Buffer.from(text).toString('hex')
  const rows = [
    ['hex', hostile, hex(hostile), 'passed'],
    ['hex', ['a b', 2, "c'"], hex("a b\n2\nc'"), 'passed'],
    ['echo', { a: 1, b: true }, { a: 1, b: true }, 'passed'],
    ['echo', 'a\n\nb\n', 'a\n\nb\n', 'passed'],
    ['echo', 'abc', '*', 'failed'],
    ['refuse', 'way', { error: 'no way' }, 'passed'],
    ['refuse', 'way', { error: 'no' }, 'failed'],
    ['refuse', 'way', 'no way', 'failed'],
    ['echo', 'fine', { error: 'fine' }, 'failed'],
  ] as const

  it('makes suites that real bats runs', async () => {
    const cases = rows.map(([property, value, expected], n) =>
      makeCase(n, { description: hostile, property, input: { value }, expected }),
    )
    const track = trackWith('bash', {
      cases,
      files: { '.meta/example.sh': script, 'sample.sh': script },
    })
    expect((await run(track, 'generate --all')).stderr).toBe('')

    const { stdout } = await execa('bats', ['--tap', track.path('exercises/practice/sample')])
    expect(stdout.match(/# skip/g)).toHaveLength(rows.length - 1)
    const [{ tests }] = await runExamples(track, ['sample'])
    expect(tests.map(({ status }) => status)).toEqual(rows.map((row) => row[3]))
  })

  it.each([
    ['[[ $BATS_RUN_SKIPPED == "true" ]] || skip', 1, 'error: The example solution fails "later".'],
    [
      '[[ $RUN_ALL ]] || skip',
      1,
      'sample.bats:4: error: 1 test is still skipped, but not marked as optional.',
    ],
    ["skip 'bonus'", 0, 'warning: The example solution fails the optional test "later".'],
  ])('does not pass a wrong example in silence behind %s', async (skip, code, message) => {
    const suite = `@test "first" {\n  [ "$(bash sample.sh)" = false ]\n}\n@test "later" {\n  ${skip}\n  false\n}\n`
    const files = { 'sample.bats': suite, 'sample.sh': '', '.meta/example.sh': 'echo false' }
    const { stderr, exitCode } = await run(
      trackWith('bash', { generator: null, files }),
      'trackgen verify sample',
    )
    expect(stderr).toContain(message)
    expect(exitCode).toBe(code)
  })

  it('says what it cannot compare', async () => {
    const { exitCode, stderr } = await run(
      trackWith('bash', { generator: '{ tolerance: 1 }' }),
      'generate --all',
    )
    expect(stderr).toContain('compares text exactly, so this case needs a test()')
    expect(exitCode).toBe(2)
  })
})

it('the MoonScript example writes each line at its depth, and only the first test as `it`', async () => {
  const cases = [
    makeCase(1, {
      property: 'firstOf',
      input: { items: ["it's #{x}\n", null] },
      expected: { end: 1, ok: true },
    }),
    {
      description: 'bad grids',
      cases: [makeCase(2, { input: { grid: ['* ', ' *'] }, expected: { error: 'no' } })],
    },
  ]
  const track = trackWith('moonscript', { cases })
  expect((await run(track, 'generate --all')).stderr).toBe('')
  expect(track.read('exercises/practice/sample/sample_spec.moon').split('\n').slice(1, -2)).toEqual(
    [
      "solution = require 'sample'",
      '',
      "describe 'sample', ->",
      "  it 'case 1', ->",
      "    items = {'it\\'s #{x}\\n', nil, n: 2}",
      "    assert.are.same({['end']: 1, ok: true}, (solution.first_of(items)))",
      '',
      "  describe 'bad grids', ->",
      "    pending 'case 2', ->",
      '      grid = {',
      "        '* ',",
      "        ' *',",
      '      }',
      '      attempt = ->',
      '        solution.double(grid)',
      "      assert.has_error(attempt, 'no')",
    ],
  )
})

it('the MoonScript example keeps bonus tests behind the condition that the track uses', async () => {
  const generator = "{ bonus: [{ description: 'more', body: 'assert.is_true(true)' }] }"
  const track = trackWith('moonscript', { generator })
  expect((await run(track, 'generate --all')).stderr).toBe('')
  expect(track.read('exercises/practice/sample/sample_spec.moon')).toContain(`
  -- The next tests are optional.
  -- Set the environment variable BONUS_TESTS to run them:
  -- For example, in bash run:  BONUS_TESTS=true busted

  if os.getenv('BONUS_TESTS') == 'true'
    describe 'Bonus tests', ->
      pending 'more', ->
        assert.is_true(true)
`)
})

it.each([
  ['export default {}', 'The target needs "name", of type string.'],
  [
    `export default { name: 'a', language: 'a', comment: '#', template: './a.eta', syntax: {} }`,
    'The target needs "syntax.indent", of type string.',
  ],
])('names what is missing from a custom target', async (module, message) => {
  const track = makeTrack({ sample: {} }, 'target = "./own.ts"\n').write({ 'own.ts': module })
  const { exitCode, stderr } = await run(track, 'generate --all')
  expect(stderr).toContain(`own.ts: error: ${message}`)
  expect(exitCode).toBe(2)
})
