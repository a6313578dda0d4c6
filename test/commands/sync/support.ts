import { expect } from 'vitest'
import { readTestsToml } from '../../../src/track/cases/tests-toml.ts'
import { run } from '../../helpers/cli.ts'
import type { Folder } from '../../helpers/folder.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeTrack, type ExerciseSpec } from '../../helpers/track.ts'

export const TOML = 'exercises/practice/one/.meta/tests.toml'
export const SUITE = 'exercises/practice/one/one.test.ts'

/** Whether each listed case is included, by the number that `makeCase` was given. */
export function decisionsIn(track: Folder, slug = 'one') {
  const { decisions } = readTestsToml(track.path(`exercises/practice/${slug}/.meta/tests.toml`))!
  return Object.fromEntries(
    [...decisions].map(([id, { include }]) => [Number.parseInt(id), include]),
  )
}

export const lacksPython = () => lacksCommand('python3')

/** A Python track, whose suites run quickly. An example solution doubles a number, unless one is given. */
export async function pythonTrack(exercises: Record<string, ExerciseSpec>, settings = '') {
  const withExamples = Object.entries(exercises).map(([slug, spec]) => {
    const example = { '.meta/example.py': 'def double(number): return 2 * number\n' }
    return [slug, { ...spec, files: { ...example, ...spec.files } }]
  })
  const track = makeTrack(
    Object.fromEntries(withExamples),
    `target = "python"\nformatter = "none"\n${settings}`,
  )
  expect((await run(track, 'generate --all')).exitCode).toBe(0)
  return track
}

/** What a sync says about each new or edited case of an exercise: its outcome, then its findings. */
export function verdictsIn({ exercises }, slug = 'one'): string[] {
  return exercises
    .find((exercise) => exercise.slug === slug)
    .cases.map(({ kind, outcome = kind, findings = [] }) =>
      [outcome, ...findings.map(({ message }) => message)].join(' '),
    )
}
