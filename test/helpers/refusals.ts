import { expect, test } from 'vitest'
import { generateRows } from './shared-run.ts'
import type { ExerciseSpec } from './track.ts'

export interface Refusal extends ExerciseSpec {
  name: string
  /** Part of the message. */
  says: string
  /** The end of `file:line:column`; the column, or both numbers, may be left off. */
  at: string
  hint?: string
  detail?: string
}

/** Each row must fail with one error that has a place and a hint, lose nothing and stop no other. */
export function testRefusals(rows: readonly Refusal[], settings = '') {
  const sound: ExerciseSpec = {}
  const outcomeOf = generateRows([...rows, sound], settings)

  test.for(rows)('refuses $name', async (row) => {
    const { status, problems, isUntouched } = await outcomeOf(row)
    const errors = problems.filter(({ severity }) => severity === 'error')
    expect(errors).toMatchObject([
      { message: expect.stringContaining(row.says), hint: expect.stringMatching(/\S/) },
    ])
    const [{ file, line, column, hint, detail }] = errors
    const place = [file, line, column].slice(0, row.at.split(':').length).join(':')
    expect(place.replace(/row-\d+/g, 'slug').slice(-row.at.length)).toBe(row.at)
    if (row.hint) expect(hint).toContain(row.hint)
    if (row.detail) expect(detail).toContain(row.detail)
    expect({ status, isUntouched }).toEqual({ status: 'failed', isUntouched: true })
  })

  test('a sound exercise beside them is written', async () => {
    expect(await outcomeOf(sound)).toMatchObject({ status: 'written', problems: [] })
  })
}
