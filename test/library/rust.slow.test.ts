import { execa } from 'execa'
import { expect, it } from 'vitest'
import { renderStub } from '../../src/commands/add/stub.ts'
import { planSuites } from '../../src/engine/plan/plan.ts'
import { readLibtest } from '../../src/languages/rust/libtest.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'
import { jobOf, workspaceOf } from '../languages/languages.ts'
import { lacksRust } from '../languages/rust/support.ts'
import { modules } from './library.ts'

it.skipIf(lacksUpstream() || lacksRust())(
  'in a new Rust track, each suite compiles with its stub, raises no warning, and fails every test',
  async () => {
    const exercises = upstreamExercises()
    for (const slug in exercises) exercises[slug].generator = modules[slug]
    const track = makeTrack(exercises, 'target = "rust"\nformatter = "none"\n')
    const workspace = workspaceOf(track)
    const requests = Object.keys(exercises).map((slug) => jobOf(track, slug))
    const plans = await planSuites(workspace, requests)
    const troubled = plans.filter(({ problems }) => problems.length > 0)
    // A cell's inputs are cells of two kinds, which no inferred type holds.
    expect(troubled.map(({ exercise }) => exercise.slug)).toEqual(['react'])

    // One crate for the stubs and one for the suites cost a tenth of two for each exercise.
    const [stubs, suites] = [[], []]
    let count = 0
    for (const { exercise, draft } of plans.filter(({ change }) => change)) {
      const name = exercise.slug.replaceAll('-', '_')
      const stub = await renderStub(workspace, exercise, draft.request.files.solution[0], draft)
      const [{ change }] = await planSuites(workspace, [{ exercise, stub }])
      stubs.push(`pub mod ${name} {\n${stub}}`)
      suites.push(`mod ${name} {\n${change.after.replace(`use ${name}`, `use stubs::${name}`)}}`)
      count += draft.suite.tests.length
    }
    // The Rust track's own checks refuse a name that starts with an underscore in a stub.
    expect(stubs.join().match(/\b_\w+/g)).toBeNull()
    track.write({ 'stubs.rs': stubs.join('\n'), 'suites.rs': suites.join('\n') })
    const run = (program: string, args: string) =>
      execa(program, args.split(' '), {
        cwd: track.root,
        reject: false,
        env: { RUST_BACKTRACE: '0' },
      })
    const flags = '--edition=2024 --error-format=short'
    expect((await run('clippy-driver', `${flags} --crate-type=lib stubs.rs`)).stderr).toBe('')
    const build = await run(
      'clippy-driver',
      `${flags} --test suites.rs --extern stubs=libstubs.rlib`,
    )
    expect(build.stderr).toBe('')

    const { stdout } = await run(track.path('suites'), '--include-ignored')
    const { tests, isComplete } = readLibtest(stdout)
    expect(tests.filter(({ status }) => status !== 'failed')).toEqual([])
    expect([isComplete, tests.length]).toEqual([true, count])
  },
  900_000,
)
