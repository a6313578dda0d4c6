import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { matchByName } from '../../src/runner/account.ts'
import { repository } from '../helpers/cli.ts'

test('a test is not matched to the outcome of another whose name contains its own', () => {
  const tests = [1, 10, 2].map((n) => ({
    test: { description: `mutant ${n}`, name: `mutant_${n}`, optional: false },
  }))
  const reported = ['Suite -> test_mutant_2', 'Suite -> test_mutant_10'].map((name) => ({
    name,
    status: 'failed' as const,
  }))
  const outcomes = matchByName(tests as never, reported)
  expect(tests.map((item) => outcomes.get(item as never))).toEqual([
    undefined,
    reported[1],
    reported[0],
  ])
})

test('only one file of the runner, the checks and the commands that run suites renders one', () => {
  const folders = [
    'runner',
    'checks',
    'commands/audit',
    'commands/impact',
    'commands/sync',
    'commands/verify',
  ]
  const renderers = folders
    .map((folder) => path.join(repository, 'src', folder))
    .flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)))
    .filter((file) => fs.readFileSync(file, 'utf8').includes('/engine/layout/regions.ts'))
  expect(renderers).toHaveLength(1)
})
