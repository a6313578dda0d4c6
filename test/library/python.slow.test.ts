import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import { lacksCommand, lacksUpstream, upstreamDir } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'

const folder = path.join(import.meta.dirname, 'python')

it.skipIf(lacksUpstream() || lacksCommand('python3'))(
  'the hardest modules pass in Python, and fail on every changed expectation',
  async () => {
    const upstream = upstreamExercises()
    const exercises = fs.readdirSync(folder).map((name) => {
      const slug = path.basename(name, '.py')
      const files = { '.meta/example.py': fs.readFileSync(path.join(folder, name), 'utf8') }
      return [slug, { ...upstream[slug], files }]
    })
    const live = exercises.reduce((sum, [, exercise]) => sum + exercise.live, 0)
    const track = makeTrack(Object.fromEntries(exercises), 'target = "python"\nstyle = 2\n')
    const command = ['trackgen', 'audit', '-p', upstreamDir, '--timeout', '240', '--mutate']
    const { problems, totals, exercises: reports } = await runJson(track, command)

    expect(problems).toEqual([])
    expect(totals).toMatchObject({ passed: 24, tests: live, failing: 0, failed: totals.changes })
    // In changed form, these cases hold pseudo-code that means nothing, or are left with no assertion.
    const refused = reports.filter(({ mutation }) => mutation.refused.length > 0)
    expect(refused.map(({ slug, mutation }) => [slug, mutation.refused.length])).toEqual([
      ['baffling-birthdays', 4],
      ['circular-buffer', 1],
      ['diffie-hellman', 3],
      ['dnd-character', 1],
      ['gigasecond', 1],
      ['simple-cipher', 1],
      ['simple-linked-list', 2],
    ])
  },
)
