import { expect } from 'vitest'
import { generate } from '../../../src/commands/generate/generate.ts'
import { verify } from '../../../src/commands/verify/verify.ts'
import type { Folder } from '../../helpers/folder.ts'
import { makeTrack, type ExerciseSpec } from '../../helpers/track.ts'

export interface Row extends ExerciseSpec {
  /** Changes the generated suite. */
  edit?: (suite: string) => string
}

/** A track with an exercise for each row, whose suites are generated and then edited. */
export async function trackOf(rows: Record<string, Row>, settings: string) {
  const track = makeTrack(rows, `formatter = "none"\n${settings}\n`)
  const { exercises, problems } = await generate({ trackDir: track.root, all: true })
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([])
  for (const { slug, file } of exercises)
    track.edit(file.slice(track.root.length + 1), rows[slug].edit ?? ((text) => text))
  return track
}

/** Each exercise's verdict, with its problems; `said` has their messages, details and hints. */
export async function verdictsOf(track: Folder) {
  const result = await verify({ trackDir: track.root, all: true })
  return Object.fromEntries(
    result.exercises.map((verdict) => {
      const problems = result.problems.filter(({ exercise }) => exercise === verdict.slug)
      const said = problems
        .flatMap(({ severity, message, detail, hint }) => [`${severity}: ${message}`, detail, hint])
        .filter(Boolean)
        .join('\n')
      return [verdict.slug, { ...verdict, problems, said }]
    }),
  )
}

export const saying = (status: string, said: RegExp | '') => ({
  status,
  said: said && expect.stringMatching(said),
})
