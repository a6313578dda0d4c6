import { expect } from 'vitest'
import { openWorkspace } from '../../src/commands/workspace.ts'
import { runSuites } from '../../src/runner/run-suites.ts'
import { exerciseOf, filesOf } from '../../src/track/exercise.ts'
import { openTrack } from '../../src/track/track.ts'
import { run } from '../helpers/cli.ts'
import type { Folder } from '../helpers/folder.ts'
import { lacksCommand } from '../helpers/needs.ts'
import { makeTrack, type ExerciseSpec } from '../helpers/track.ts'

export const LANGUAGES = ['python', 'ruby', 'lua'] as const
export type Language = (typeof LANGUAGES)[number]

export const EXAMPLE = {
  python: '.meta/example.py',
  ruby: '.meta/example.rb',
  lua: '.meta/example.lua',
}

export function lacks(language: Language) {
  if (language === 'python') return lacksCommand('python3') || lacksCommand('black')
  if (language === 'ruby') return lacksCommand('ruby', ['-e', 'require "minitest"'])
  return lacksCommand('busted')
}

export function workspaceOf(track: Folder) {
  return openWorkspace(openTrack({ trackDir: track.root }))
}

export function jobOf(track: Folder, slug: string) {
  const { track: opened, target } = workspaceOf(track)
  const exercise = exerciseOf(opened, slug)
  return { exercise, files: filesOf(opened, exercise, target.files ?? {}) }
}

/** Runs suites with the real runner, as `verify` does, and returns each test's outcome. */
export function runExamples(track: Folder, slugs: string[]) {
  const jobs = slugs.map((slug) => ({ ...jobOf(track, slug), against: 'example' as const }))
  return runSuites(workspaceOf(track), jobs)
}

/** A track whose suites are generated. */
export async function generated(
  target: string,
  exercises: Record<string, ExerciseSpec>,
  style = 1,
) {
  const track = makeTrack(exercises, `target = "${target}"\nstyle = ${style}\n`)
  const { exitCode, stderr } = await run(track, 'generate --all')
  expect(exitCode, stderr).toBe(0)
  return track
}

/** An exercise's tests, generated and run against one solution. */
export async function outcomes(language: Language, spec: ExerciseSpec, solution: string) {
  const files = { ...spec.files, [EXAMPLE[language]]: solution }
  const track = await generated(language, { sample: { ...spec, files } })
  const [{ tests, fault }] = await runExamples(track, ['sample'])
  expect(fault).toBeUndefined()
  return { track, tests }
}
