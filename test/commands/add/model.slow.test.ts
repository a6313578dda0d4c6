import { execa } from 'execa'
import { expect, it } from 'vitest'
import { run, runJson } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeUpstream } from '../../track/upstream/support.ts'
import { casesOf, FRAMEWORK, MODELS, modelTrack } from './model-track.ts'

const FOLDER = 'exercises/practice/vowel-count'
const SUITE = `${FOLDER}/test_vowel_count.c`
const GENERATOR = 'generators/vowel-count.ts'
const vowels = casesOf('countVowels', 1, [{ fullText: 'banana' }, 3], [{ fullText: 'sky' }, 0])

async function add(cases: object[], models = MODELS) {
  const track = await modelTrack(models)
  const { env } = makeUpstream({ 'vowel-count': cases })
  const result = await runJson(track, 'add-practice-exercise vowel-count', env)
  return { track, env, result, todos: result.gaps?.map(({ todo }) => todo).join('\n') }
}

it('models an exercise on the one with the most similar data, and keeps none of its names', async () => {
  const track = await modelTrack()
  const { env } = makeUpstream({ 'vowel-count': vowels })
  const { stdout } = await run(track, 'add-practice-exercise vowel-count', env)
  expect(stdout).toContain(
    'with 2 tests from a new generator. The generator is based on the one for score.',
  )
  expect(track.read(SUITE)).toBe(`#include "vendor/check.h"
#include "vowel_count.h"

// --- generated below (tests only): edit generators/vowel-count.ts ---
static void test_row_1(void) {
  assert_equal(3, count_vowels("banana"));
}

static void test_row_2(void) {
  SKIP();
  assert_equal(0, count_vowels("sky"));
}
// --- generated above ---

int main(void) {
  // --- generated below (list) ---
  RUN(test_row_1);
  RUN(test_row_2);
  // --- generated above ---
  return 0;
}
`)
  for (const header of ['vowel_count.h', '.meta/example.h'])
    expect(track.read(`${FOLDER}/${header}`)).toBe(
      '#ifndef VOWEL_COUNT_H\n#define VOWEL_COUNT_H\n\nint count_vowels(const char *full_text);\n\n#endif\n',
    )
  expect(track.read(`${FOLDER}/.meta/example.c`)).toBe(
    '// Write your solution here.\n#include "vowel_count.h"\n',
  )
  expect(track.read(`${FOLDER}/vendor/check.h`)).toBe(FRAMEWORK)
  expect(track.read(GENERATOR)).toContain("countVowels: '{ fullText: string } -> integer'")
  const made = Object.entries(track.snapshot()).filter(
    ([name]) => name.includes('vowel-count') && !name.includes('vendor'),
  )
  expect(made.join()).not.toMatch(/score|tile|quince|secret|someone-else|00000010/i)
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
})

it.skipIf(lacksCommand('cc'))(
  'gives a suite that tells a right solution from a wrong one',
  async () => {
    const { track } = await add(vowels)
    const exitCodeWith = async (letters: string) => {
      track.write({
        [`${FOLDER}/vowel_count.c`]: `#include <string.h>\n#include "vowel_count.h"
int count_vowels(const char *s) { return *s ? !!strchr("${letters}", *s) + count_vowels(s + 1) : 0; }\n`,
      })
      return (await execa(track.path(FOLDER, 'run.sh'), { cwd: track.path(FOLDER), reject: false }))
        .exitCode
    }
    expect([await exitCodeWith('aeiou'), await exitCodeWith('aeiouy')]).toEqual([0, 1])
  },
)

it('skips a model that converts its data, and takes a type from another stub', async () => {
  const { track, result } = await add(casesOf('bitsIn', 1, [{ mask: 6 }, 2], [{ mask: 8 }, 1]))
  expect(result).toMatchObject({ generator: 'model', model: 'score', isUnfinished: false })
  expect(track.read(SUITE)).toContain('assert_equal(2, bits_in(6));')
  expect(track.read(`${FOLDER}/vowel_count.h`)).toContain('int bits_in(int mask);')
})

it.each([
  {
    name: 'would leave a value out',
    cases: casesOf('weigh', 1, [{ count: 2, unit: 'kg' }, 2000], [{ count: 3, unit: 'g' }, 3]),
    model: 'box-area',
    says: 'stays the same when input.unit',
  },
  {
    name: 'has no error',
    cases: casesOf('wordFor', 1, [{ digit: 1 }, 'one'], [{ digit: 10 }, { error: 'too big' }]),
    model: 'day-name',
    says: /no case that expects an error|cannot write these cases/,
  },
  {
    name: 'has no steps',
    cases: casesOf('run', 1, [{ operations: [{ operation: 'pop', expected: 1 }] }, {}]),
    model: expect.any(String),
    says: 'cannot write these cases',
  },
])('is unfinished if the most similar model $name', async ({ cases, model, says }) => {
  const { track, result, todos } = await add(cases)
  expect(result).toMatchObject({ model, isUnfinished: true })
  expect(todos).toMatch(says)
  expect(track.read(GENERATOR)).toContain('unfinished: true')
  expect((await run(track, 'generate --all --check')).exitCode).toBe(0)
})

it('is unfinished if a result could be mistaken for an error', async () => {
  const rows = (error: string, result: number): [object, unknown][] => [
    [{ step: 1 }, result],
    [{ step: 0 }, { error }],
  ]
  const stairs = {
    cases: casesOf('climb', 50, ...rows('no stairs', 4)),
    declares: 'int climb(int step)',
    test: 'assert_equal(${expected.error ? code`-1` : expected}, climb(${input.step}));',
  }
  const clear = await add(casesOf('slope', 1, ...rows('flat', 2)), { stairs })
  expect(clear.result).toMatchObject({ model: 'stairs', isUnfinished: false })
  const unclear = await add(casesOf('slope', 1, ...rows('flat', -1)), { stairs })
  expect(unclear.todos).toContain('would be the same for a result as for an error')
})

it('is unfinished if the tests would not tell two properties apart', async () => {
  const both = (first: string, second: string, start: number) => [
    ...casesOf(first, start, [{ text: 'abc' }, 1]),
    ...casesOf(second, start + 1, [{ text: 'de' }, 2]),
  ]
  const test = 'assert_equal(${expected}, width(${input.text}));'
  const size = { cases: both('width', 'breadth', 50), declares: 'int width(char *text)', test }
  const { result, todos } = await add(both('vowels', 'consonants', 1), { size })
  expect(result.isUnfinished).toBe(true)
  expect(todos).toContain('would be the same for another property')
})

it('refuses a text that the settings cannot write, and changes nothing', async () => {
  const track = await modelTrack()
  const before = track.snapshot()
  const { env } = makeUpstream({ 'vowel-count': casesOf('count', 1, [{ text: 'a|b' }, 1]) })
  const { stderr, exitCode } = await run(track, 'add-practice-exercise vowel-count', env)
  expect(stderr).toMatch(/how to write "\|".*Nothing was changed\..*"plain"/s)
  expect(exitCode).toBe(2)
  expect(track.snapshot()).toEqual(before)
})

it("combines the track's existing generator with the model's hand-written code", async () => {
  const track = await modelTrack()
  const source =
    'export default { test: ({ input, expected }, { code }) => code`assert_equal(own(${input.fullText}), ${expected});` }\n'
  track.write({ [GENERATOR]: source })
  const { env } = makeUpstream({ 'vowel-count': vowels })
  const result = await runJson(track, 'add-practice-exercise vowel-count', env)
  expect(result).toMatchObject({ generator: 'track', model: 'score' })
  expect(track.read(GENERATOR)).toBe(source)
  expect(track.read(SUITE)).toMatch(/own\("banana"\), 3.*RUN\(test_row_2\)/s)
})

it('leaves the suite to be written by hand in a track with no generated exercise', async () => {
  const { track, todos } = await add(vowels, {})
  expect(todos).toContain(
    'Write the suite by hand: no generated exercise can be used as its model.',
  )
  expect(track.has(GENERATOR)).toBe(false)
})
