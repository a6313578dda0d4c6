import { expect } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import type { Folder } from '../helpers/folder.ts'

/** Expects `generate --all --check` to find this many suites, all unchanged, and no problem. */
export async function expectUpToDate(track: Folder, suites = 2) {
  const { exercises, problems } = await runJson(track, 'generate --all --check')
  expect(exercises.map(({ diff }) => diff ?? '').join('')).toBe('')
  expect(problems).toEqual([])
  expect(exercises.map(({ status }) => status)).toEqual(Array(suites).fill('unchanged'))
}
