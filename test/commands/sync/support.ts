import { readTestsToml } from '../../../src/track/cases/tests-toml.ts'
import type { Folder } from '../../helpers/folder.ts'

export const TOML = 'exercises/practice/one/.meta/tests.toml'
export const SUITE = 'exercises/practice/one/one.test.ts'

/** Whether each listed case is included, by the number that `makeCase` was given. */
export function decisionsIn(track: Folder, slug = 'one') {
  const { decisions } = readTestsToml(track.path(`exercises/practice/${slug}/.meta/tests.toml`))!
  return Object.fromEntries(
    [...decisions].map(([id, { include }]) => [Number.parseInt(id), include]),
  )
}
