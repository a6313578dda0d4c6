import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { adopt, generate, init, verify } from '../../src/index.ts'
import { anyText } from '../helpers/arbitrary.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { makeCase, makeTrack, type ExerciseSpec } from '../helpers/track.ts'
import { runExamples } from './languages.ts'

async function elixirTrack(sample: ExerciseSpec) {
  const track = makeTrack({ sample })
  await init({ trackDir: track.root, target: 'own', example: 'elixir' })
  return { track, options: { trackDir: track.root, all: true } }
}

describe.skipIf(lacksCommand('elixir'))('the Elixir example', () => {
  test('writes any text, and results that ExUnit tells apart', async () => {
    const texts = [
      ...fc.sample(anyText(), { seed: 1, numRuns: 30 }),
      `${'a "#{b}" \n'.repeat(9)}"""`,
    ]
    const rows = [
      ...texts.map((text) => ['hex', text, Buffer.from(text).toString('hex'), 'passed']),
      ['check', 1e-7, 1e-7, 'passed'],
      ['check', -1, { error: 'negative' }, 'passed'],
      ['check', -1, { error: 'neg' }, 'failed'],
      ['check', 1, { error: 'negative' }, 'failed'],
      ['near', 1, 1.05, 'passed'],
      ['near', 1, 1.2, 'failed'],
      ['near', -1, { error: 'negative' }, 'passed'],
      ['demand', -1, { error: 'negative' }, 'passed'],
      ['demand', 1, { error: 'negative' }, 'failed'],
    ]
    const { track, options } = await elixirTrack({
      cases: rows.map(([property, value, expected], n) =>
        makeCase(n, { description: String(value), property, input: { value }, expected }),
      ),
      generator:
        "{ properties: { near: { tolerance: 0.1 }, demand: { error: { type: 'ArgumentError' } } } }",
      files: {
        '.meta/example.ex': `defmodule Sample do
          def hex(text), do: Base.encode16(text, case: :lower)
          def check(n), do: if(n < 0, do: {:error, "negative"}, else: {:ok, n})
          def near(n), do: check(n)
          def demand(n), do: n < 0 && raise(ArgumentError, "negative")
        end`,
      },
    })
    expect((await generate(options)).problems).toEqual([])
    const [{ tests, fault }] = await runExamples(track, ['sample'])
    expect(fault).toBeUndefined()
    expect(tests.map(({ status }) => status)).toEqual(rows.map((row) => row[3]))
  })

  test('adopts a hand-written suite by its grammar alone', async () => {
    const tests = [1, 2, 3].map(
      (n) =>
        `\n  @tag :pending\n  test "case ${n}" do\n    assert ${n} |> Doubler.run() === {:ok, ${2 * n}}\n  end\n`,
    )
    const { track, options } = await elixirTrack({
      cases: [1, 2, 3, 4].map((n) => makeCase(n)),
      generator: null,
      files: {
        'lib/sample.ex': 'defmodule Doubler do\n  def run(_), do: nil\nend\n',
        '.meta/example.ex': 'defmodule Doubler do\n  def run(n), do: {:ok, 2 * n}\nend\n',
        'test/sample_test.exs': `defmodule SampleTest do\n  use ExUnit.Case\n${tests.join('')}end\n`,
      },
    })
    expect((await adopt({ ...options, update: true })).exercises).toMatchObject([
      { status: 'adopted', gained: 1, kept: [] },
    ])
    expect(track.read('exercises/practice/sample/test/sample_test.exs')).toContain(
      'assert 4 |> Doubler.run() === {:ok, 8}',
    )
    expect((await verify(options)).exercises).toMatchObject([{ status: 'passed', passed: 4 }])
  })
})
