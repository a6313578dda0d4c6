import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { runJson } from '../helpers/cli.ts'
import { lacksUpstream, upstreamDir } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'

const folder = path.join(import.meta.dirname, 'solutions')
const solutions = Object.fromEntries(
  fs
    .readdirSync(folder)
    .map((name) => [path.basename(name, '.ts'), fs.readFileSync(path.join(folder, name), 'utf8')]),
)
// The same exercise under its newer name.
solutions['save-the-cow'] = solutions.hangman

/** Audits a track that has these solutions and includes every live case. */
async function audit(given, flags, env) {
  const upstream = upstreamExercises()
  const slugs = Object.keys(given)
  const track = makeTrack(
    Object.fromEntries(
      slugs.map((slug) => [
        slug,
        { ...upstream[slug], files: { '.meta/proof.ci.ts': given[slug] } },
      ]),
    ),
  )
  const command = ['trackgen', 'audit', '-p', upstreamDir, '--timeout', '240', ...flags]
  const live = slugs.reduce((sum, slug) => sum + upstream[slug].live, 0)
  return { live, ...(await runJson(track, command, env)) }
}

describe.skipIf(lacksUpstream())('the exercises that the TypeScript track lacks', () => {
  it('pass, type-check, and fail on every changed expectation', async () => {
    const { live, problems, totals, exercises } = await audit(solutions, ['--types', '--mutate'], {
      TZ: 'America/Chicago',
    })

    expect(problems).toEqual([])
    expect(totals).toMatchObject({ passed: 32, typed: 32, tests: live, failing: 0 })
    expect(totals.failed).toBe(totals.changes)
    const refused = exercises.filter(({ mutation }) => mutation.refused.length > 0)
    // Four cases expect pseudo-code, and two only push, with no expectation at all.
    expect(refused.map(({ slug, mutation }) => [slug, mutation.refused.length])).toEqual([
      ['baffling-birthdays', 4],
      ['simple-linked-list', 2],
    ])
    expect(totals.caught).toBe(live - 6)
  })

  it('have dates that hold east of Greenwich too', async () => {
    const { meetup, 'swift-scheduling': swift } = solutions
    const gigasecond = `export class Gigasecond {
      constructor(private start: Date) {}
      date = () => new Date(this.start.getTime() + 1e12)
    }`
    const given = { meetup, 'swift-scheduling': swift, gigasecond }
    const { live, problems, totals } = await audit(given, [], { TZ: 'Pacific/Auckland' })

    expect(problems).toEqual([])
    expect(totals.tests).toBe(live)
  })

  it('catch solutions that only look random', async () => {
    const rigged = solutions['baffling-birthdays'].replace(
      'new Date(2001, 0, randomDay())',
      'new Date(2000, 0, 1)',
    )
    const { exercises } = await audit({ 'baffling-birthdays': rigged }, [])

    expect(exercises[0].failures.map((name) => name.split(' -> ').at(-1))).toEqual([
      'years are not leap years',
      'months are random',
      'days are random',
    ])
  })
})
