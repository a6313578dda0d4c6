import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { renderStub } from '../../src/commands/add/stub.ts'
import { planSuites } from '../../src/engine/plan/plan.ts'
import { runSuites } from '../../src/runner/run-suites.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'
import { jobOf, lacks, workspaceOf } from '../languages/languages.ts'
import { lacksPhp } from '../languages/php/support.ts'
import { modules } from './library.ts'

describe.skipIf(lacksUpstream()).each([
  ['vitest', []],
  ['jest-javascript', []],
  ['python', []],
  ['ruby', []],
  ['php', []],
  // Their data holds integers of more than 64 bits.
  ['lua', ['armstrong-numbers', 'grains']],
])('in a new %s track', (target, refused) => {
  const title = 'each module gives a suite that loads its stub, and whose tests all fail on it'
  it.skipIf(target === 'php' ? lacksPhp() : !target.includes('est') && lacks(target))(
    title,
    async () => {
      const exercises = upstreamExercises()
      for (const slug in exercises) exercises[slug].generator = modules[slug]
      const track = makeTrack(exercises, `target = "${target}"\nstyle = 2\nformatter = "none"\n`)
      const workspace = workspaceOf(track)
      const requests = Object.keys(exercises).map((slug) => jobOf(track, slug))
      const plans = await planSuites(workspace, requests)
      const troubled = plans.filter(({ problems }) => problems.length > 0)
      expect(troubled.map(({ exercise }) => exercise.slug)).toEqual(refused)

      const jobs = []
      for (const { exercise, draft, change } of plans.filter(({ change }) => change)) {
        const { files } = draft.request
        const [stub] = files.solution
        fs.writeFileSync(stub, await renderStub(workspace, exercise, stub, draft))
        jobs.push({ exercise, files, against: 'stub', suite: change.after, draft })
      }
      const results = await runSuites(workspace, jobs, { timeout: 240, mayShare: true })
      const amiss = jobs.flatMap(({ exercise: { slug }, draft }, index) => {
        const { fault, tests } = results[index]
        const others = tests.filter(({ status }) => status !== 'failed')
        const isSound = !fault && others.length === 0 && tests.length === draft.suite.tests.length
        return isSound ? [] : { slug, fault, others }
      })
      expect(amiss).toEqual([])
    },
    900_000,
  )
})
