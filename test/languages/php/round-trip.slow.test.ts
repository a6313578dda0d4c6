import fc from 'fast-check'
import { expect, test } from 'vitest'
import { anyEchoCase, echoData, jsonText } from '../../helpers/arbitrary.ts'
import { lacksPhp, outcomes, SUITE } from './support.ts'

/** It reads the cases with PHP's own JSON parser, and compares what each test gives it with them. */
const SOLUTION = `
function echoOf($value)
{
    static $next = 0;
    $case = json_decode(file_get_contents(__DIR__ . '/cases.json'), true, 512, JSON_BIGINT_AS_STRING)[$next++];
    $test = new ReflectionMethod('SampleTest', debug_backtrace()[1]['function']);
    $got = serialize([$value, $test->getAttributes()[0]->getArguments()[0]]);
    $wanted = serialize([$case['value'], $case['group'] . ' - ' . $case['description']]);
    return $got === $wanted ? [$case['value']] : throw new Exception("$got is not $wanted");
}`

const WITH_COMMENT = `{ test: ({ description }, { comment, fallback }) => [comment(description + '?>'), fallback()] }`

test.skipIf(lacksPhp()).for([
  { seed: 1, generator: '{}' },
  { seed: 2, generator: WITH_COMMENT },
])('any value and description comes back from PHP, with seed $seed', async (row) => {
  const long = {
    group: 'a '.repeat(70),
    description: 'b',
    value: ['$a \\ "b" '.repeat(30), -(2n ** 63n)],
  }
  const cases = [...fc.sample(anyEchoCase(), { seed: row.seed, numRuns: 150 }), long]
  const { track, tests } = await outcomes(
    {
      cases: echoData('sample', cases),
      generator: row.generator,
      files: { 'cases.json': jsonText(cases) },
    },
    SOLUTION,
  )
  expect(tests.filter(({ status }) => status !== 'passed')).toEqual([])
  expect(tests).toHaveLength(cases.length)
  // An editor may normalise Unicode, or strip the ends of lines.
  const code = track.read(SUITE).replace(/^ *\/\/.*/gm, '')
  expect(code.normalize().replace(/[ \t]+$/gm, '')).toBe(code)
})
