import fs from 'node:fs'
import { execa, execaSync } from 'execa'
import { describe, expect, it } from 'vitest'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'
import { EXAMPLE, generated, jobOf, lacks, LANGUAGES, outcomes, runExamples } from './languages.ts'

// They print what looks like TAP, and are wrong for 3.
const SOLUTIONS = {
  python: 'def double(n):\n    print("not ok 9")\n    return 7 if n == 3 else 2 * n\n',
  ruby: 'module Sample\n  def self.double(n)\n    puts "not ok 9"\n    n == 3 ? 7 : 2 * n\n  end\nend\n',
  lua: 'return { double = function(n) print("not ok 9") io.write("ok 8\\n") return n == 3 and 7 or 2 * n end }',
}

/** As a student runs the suite, with what the runner then says. */
const BY_HAND = {
  python: ['python3 -B -m unittest sample_test.py', /Ran 3 tests.*OK \(skipped=1\)/s],
  ruby: ['ruby sample_test.rb', /2 runs, 1 assertions, 0 failures, 0 errors, 1 skips/],
  lua: ['busted --output plainTerminal .', /2 successes \/ 0 failures \/ 0 errors \/ 0 pending/],
} as const

const WITH_BONUS = `{ bonus: [{ description: 'harder', property: 'double', input: { number: 3 }, expected: 6 }] }`

describe.each(LANGUAGES)('a %s suite', (language) => {
  const test = it.skipIf(lacks(language))

  test('skips as its track does', async () => {
    const { track } = await outcomes(language, { generator: WITH_BONUS }, SOLUTIONS[language])
    const { exercise, files } = jobOf(track, 'sample')
    fs.writeFileSync(files.solution[0], SOLUTIONS[language])
    const [command, summary] = BY_HAND[language]
    const [program, ...args] = command.split(' ')
    expect((await execa(program, args, { cwd: exercise.folder, all: true })).all).toMatch(summary)
  })

  test('reports the two sides of a failure, and a solution that does not load', async () => {
    const cases = [makeCase(1), makeCase(3, { description: 'three # SKIP' })]
    const { track, tests } = await outcomes(language, { cases }, SOLUTIONS[language])
    expect(tests).toMatchObject([
      { status: 'passed' },
      { status: 'failed', name: expect.stringMatching(/ -> (test_three_skip|three # SKIP)$/) },
    ])
    expect([tests[1].expected, tests[1].actual].join()).toMatch(/^\D*6,\D*7$/)

    track.write({ [`exercises/practice/sample/${EXAMPLE[language]}`]: 'not (code' })
    const [broken] = await runExamples(track, ['sample'])
    expect(broken.fault).toMatch(/SyntaxError|unexpected symbol/)
  })

  test('has a test for each of several descriptions that look alike', async () => {
    const descriptions = ['a b', 'A B', 'a, b!', 'a-b', '?', '!', '日本', 'class']
    const cases = descriptions.map((description, n) => makeCase(n + 4, { description }))
    const { tests } = await outcomes(language, { cases }, SOLUTIONS[language])
    expect(new Set(tests.map(({ name }) => name)).size).toBe(descriptions.length)
    expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
  })

  test('works for an exercise whose name is no identifier', async () => {
    const solution = SOLUTIONS[language].replace('Sample', 'Exercise2fa')
    const track = await generated(language, { '2fa': { files: { [EXAMPLE[language]]: solution } } })
    const [{ tests }] = await runExamples(track, ['2fa'])
    expect(tests.map(({ status }) => status)).toEqual(['passed', 'passed'])
  })

  test('says what to install when its runner is missing', async () => {
    const { track } = await outcomes(language, {}, SOLUTIONS[language])
    fs.writeFileSync(jobOf(track, 'sample').files.solution[0], '')
    const { exitCode, stderr } = await run(track, 'trackgen verify --all', { PATH: track.root })
    expect(stderr).toMatch(/is not installed\.\s+Install it with "apt install /)
    expect(exitCode).toBe(2)
  })
})

it("keeps a test's name when a case that it clashes with is excluded or replaced", async () => {
  const cases = [
    makeCase(1, { description: 'Empty' }),
    makeCase(2, { description: 'empty!' }),
    makeCase(3, { description: 'Empty', reimplements: makeCase(1).uuid }),
  ]
  const namesWith = async (...included: number[]) => {
    const tables = cases.map(({ uuid }, n) => `[${uuid}]\ninclude = ${included.includes(n + 1)}\n`)
    const track = await generated('ruby', { sample: { cases, testsToml: tables.join('') } })
    return track.read('exercises/practice/sample/sample_test.rb').match(/test_\w+/g)
  }
  expect(await namesWith(1, 2)).toEqual(['test_empty', 'test_empty_00000002'])
  expect(await namesWith(2)).toEqual(['test_empty_00000002'])
  expect(await namesWith(2, 3)).toEqual(['test_empty_00000002', 'test_empty'])
})

describe.skipIf(lacks('python'))('black', () => {
  const exercises = {
    one: {},
    two: { generator: WITH_BONUS },
    three: { generator: '{ tolerance: 0.1 }' },
  }

  it('starts once for a batch, and would leave the whole files as they are', async () => {
    const black = execaSync('sh', ['-c', 'command -v black']).stdout
    const spy = new Folder({ black: `#!/bin/sh\necho started >> "$0.log"\nexec "${black}" "$@"\n` })
    fs.chmodSync(spy.path('black'), 0o755)
    const track = makeTrack(exercises, 'target = "python"\n')
    const env = { PATH: `${spy.root}:${process.env.PATH}` }
    expect((await run(track, 'generate --all', env)).exitCode).toBe(0)
    expect(spy.read('black.log')).toBe('started\n')
    const { stderr } = await execa('black', ['--check', 'exercises'], { cwd: track.root })
    expect(stderr).toContain('3 files would be left unchanged')
  })

  it('blames the case that it rejects, and lets the other exercises through', async () => {
    const generator = `{ test: ({ input }) => (input.number === 2 ? 'f(,' : undefined) }`
    const track = makeTrack({ one: {}, two: { generator } }, 'target = "python"\n')
    const { exitCode, stderr } = await run(track, 'generate --all')
    expect(stderr).toContain('rejects the code for the case "case 2"')
    expect(exitCode).toBe(2)
    expect(track.has('exercises/practice/one/one_test.py')).toBe(true)
    expect(track.has('exercises/practice/two/two_test.py')).toBe(false)
  })

  it('is named, with how to install it, when it is missing', async () => {
    const track = makeTrack(exercises, 'target = "python"\n')
    const { exitCode, stderr } = await run(track, 'generate --all', { PATH: track.root })
    expect(stderr).toContain('"apt install black"')
    expect(exitCode).toBe(2)
  })
})
