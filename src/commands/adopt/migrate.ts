import { messageOf } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import type { FileChange } from '../../support/files/change.ts'
import { lineEndOf, withLineEnds } from '../../support/files/text.ts'
import { formatAll } from '../../engine/format/format.ts'
import { planSuites } from '../../engine/plan/plan.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import type { RunResult } from '../../engine/runner.ts'
import { hasPassed, withStatus, type RunJob, type RunOptions } from '../../runner/job.ts'
import { runSuites } from '../../runner/run-suites.ts'
import type { Adoption, HandWritten, OutlinedTest } from '../../engine/adoption.ts'
import type { Shortlist } from './candidates.ts'
import { strictnessNotes } from './notes.ts'
import { findSuccessor, plain, type NewTest } from './old-tests.ts'
import type { Trial } from './trial.ts'

type Winner = Trial & Pick<Shortlist, 'api'>

/** A winning candidate's whole new suite, with the old tests that it does not replace. */
export interface Migration {
  trial: Trial
  kept: OutlinedTest[]
  replaced: OutlinedTest[]
  /** The number of included cases that the old suite had no test for. */
  gained: number
  notes: string[]
  handWritten?: HandWritten
  change?: FileChange
  /** Why the exercise must be left alone after all. */
  obstacle?: string
}

/** Builds each winner's suite, and has the real runner confirm it. */
export async function migrate(
  workspace: Workspace,
  adoption: Adoption,
  winners: readonly Winner[],
  options: RunOptions,
): Promise<Migration[]> {
  const migrations: Migration[] = []
  for (const trial of winners) migrations.push(await sortTests(adoption, trial))
  await planWholeSuites(
    workspace,
    migrations.filter(({ obstacle }) => !obstacle),
  )

  const ready = migrations.filter(({ obstacle }) => !obstacle)
  const { refactoring } = workspace.track.settings.verify
  const runs = ready.map(
    ({ trial: { subject, suite: generated, isFitted }, change, kept, handWritten }) => {
      const { exercise, files, old } = subject
      const job = (against: RunJob['against'], suite: string): RunJob => ({
        exercise,
        files,
        against,
        suite,
      })
      // Its run shows a bug that a candidate was bent to, and how many tests a loop makes.
      const needsOld = isFitted ? subject.outline.tests.length > 0 : kept.some(isDynamic)
      return {
        stub: refactoring.includes(exercise.slug) ? undefined : job('stub', generated!),
        whole:
          kept.length > 0 || handWritten!.above.trim() ? job('example', change!.after) : undefined,
        old: needsOld ? job('example', old!.text) : undefined,
      }
    },
  )
  const stubs = runs.flatMap(({ stub }) => stub ?? [])
  const examples = runs.flatMap(({ whole, old }) => [whole ?? [], old ?? []].flat())
  const jobs = [...stubs, ...examples]
  const after = (earlier: number): RunOptions => ({
    ...options,
    onProgress: (done, _total, job) => options.onProgress?.(earlier + done, jobs.length, job),
  })
  const results = [
    // Starting a process takes most of a stub's run, and a stub has no work that another could spoil.
    ...(await runSuites(workspace, stubs, { ...after(0), mayShare: true })),
    ...(await runSuites(workspace, examples, after(stubs.length))),
  ]
  const resultOf = (job: RunJob | undefined): RunResult | undefined =>
    job && results[jobs.indexOf(job)]
  for (const [index, migration] of ready.entries()) {
    const { stub, whole, old } = runs[index]!
    migration.obstacle = findObstacle(migration, resultOf(stub), resultOf(whole), resultOf(old))
  }
  return migrations
}

function isDynamic(test: OutlinedTest): boolean {
  return test.isDynamic ?? false
}

async function sortTests(adoption: Adoption, trial: Winner): Promise<Migration> {
  const { outline, oldText, files } = trial.subject
  const migration: Migration = { trial, kept: [], replaced: [], gained: 0, notes: [] }
  try {
    const generated = withLineEnds(trial.suite!, '\n')
    const made = await adoption.readSuite(generated, files.test[0])
    const tests = made.tests.map((test, index): NewTest => ({
      outline: test,
      item: trial.tests[index] ?? { description: test.title, groups: [] },
    }))
    const pairs = outline.tests.map(
      (test) => [test, findSuccessor(test, tests, trial.api)] as const,
    )
    migration.kept = pairs.filter(([, successor]) => !successor).map(([test]) => test)
    migration.replaced = outline.tests.filter((test) => !migration.kept.includes(test))
    const titles = new Set(migration.kept.map(({ title }) => plain(title)))
    const isNew = (test: NewTest): boolean =>
      !pairs.some(([, successor]) => successor === test) &&
      !titles.has(plain(test.item.description))
    migration.gained = tests.slice(0, trial.tests.length).filter(isNew).length
    migration.notes = strictnessNotes(outline, made)
    // A suite in which no test can be made out may still have some, in a form that the reader lacks.
    if (outline.tests.length === 0 && outline.literals.length > 2)
      throw new Error('no test can be made out in it')
    migration.handWritten = await adoption.keep({
      file: files.test[0],
      text: oldText,
      outline,
      kept: migration.kept,
      generated,
    })
  } catch (error) {
    migration.obstacle = `The old suite's tests cannot be kept safely: ${messageOf(error).replace(/\.?$/, '.')}`
  }
  return migration
}

async function planWholeSuites(
  workspace: Workspace,
  migrations: readonly Migration[],
): Promise<void> {
  // Cutting leaves gaps. A part that the formatter rejects, as it may half a class, stays as it is.
  const cut = migrations.filter(({ handWritten }) => /^\n*\S/.test(handWritten!.below))
  const sources = cut.map(({ trial, handWritten }) => ({
    path: trial.subject.files.test[0],
    text: handWritten!.below,
  }))
  for (const [index, result] of (
    await formatAll(workspace.track, workspace.target, sources)
  ).entries()) {
    const handWritten = cut[index]!.handWritten!
    if ('text' in result)
      handWritten.below = /^\n*/.exec(handWritten.below)![0] + result.text.replace(/^\n+/, '')
  }

  const requests = migrations.map(({ trial: { subject, module }, handWritten }) => {
    const { exercise, files, data, old } = subject
    const ends = (text: string): string => withLineEnds(text, lineEndOf(old?.text ?? ''))
    return {
      exercise,
      files,
      data,
      module,
      force: true,
      handWritten: { above: ends(handWritten!.above), below: ends(handWritten!.below) },
    }
  })
  for (const [index, { change, problems }] of (await planSuites(workspace, requests)).entries()) {
    const error = problems.find(({ severity }) => severity === 'error')
    Object.assign(migrations[index]!, { change, obstacle: error?.message })
  }
}

function findObstacle(
  { trial, kept, replaced }: Migration,
  stub?: RunResult,
  whole?: RunResult,
  old?: RunResult,
): string | undefined {
  if (stub && hasPassed(stub))
    return 'The stub passes the generated suite too. If students only refactor it, add it to refactoring under [verify] in trackgen.toml.'

  // A solution that fails its own tests may fit only because the search has bent to its bug.
  const titleOf = (name: string): string => plain(name.split(' -> ').at(-1)!)
  const broken =
    old &&
    withStatus(old, 'failed').find(({ name }) =>
      replaced.some(({ title }) => plain(title) === titleOf(name)),
    )
  if (broken) return `The example solution fails the old suite's test ${quote(broken.name)}.`
  if (!whole) return undefined

  const [failed] = withStatus(whole, 'failed')
  if (failed)
    return `The hand-written test ${quote(failed.name)} would fail: ${failed.message?.split('\n')[0] ?? 'no reason is given'}`
  if (whole.fault !== undefined)
    return `The hand-written tests would not run. ${whole.fault.split('\n')[0]}`
  const extra = whole.tests.length - trial.result.tests.length
  const wanted =
    old && old.fault === undefined && !old.isOpaque
      ? old.tests.length - replaced.length
      : kept.length
  return extra < wanted && !whole.isOpaque
    ? `Only ${extra} of ${count(wanted, 'hand-written test')} would still run.`
    : undefined
}
