import { expect, test } from 'vitest'
import {
  exportedTypes,
  exportedValues,
  flagsOf,
  migrationOutcomesOf,
  outcomesOf,
  overridesIn,
} from './observe.ts'
import { released, TARGETS } from './release.ts'

/** The words of a recorded list that are gone. */
const lost = (recorded: string, present: string[]) =>
  recorded.split(' ').filter((word) => !present.includes(word))

test('the exports of 0.2.0 remain', async () => {
  expect(lost(released.values, await exportedValues())).toEqual([])
  expect(lost(released.types, exportedTypes())).toEqual([])
})

test.for(Object.keys(released.flags))('the flags of %s in 0.2.0 remain', async (command) => {
  expect(lost(released.flags[command], await flagsOf(command))).toEqual([])
})

test.for([
  ['everyday work', released.outcomes, outcomesOf],
  ['a migration', released.migration, migrationOutcomesOf],
])('the exit codes and JSON keys of 0.2.0 remain: %s', async ([, lines, observe]) => {
  const outcomes = await observe(Object.keys(lines))
  for (const [line, recorded] of Object.entries<string>(lines))
    expect.soft(lost(recorded, outcomes[line]), line).toEqual([])
})

test.for(TARGETS)('the template names of 0.2.0 override and include: %s', async (target) => {
  const names = released.templates[target].split(' ')
  const lines = ['generate --all', 'add-practice-exercise half', 'trackgen init --github']
  expect(await overridesIn(target, names, lines)).toEqual(names)
})
