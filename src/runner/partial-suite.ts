// Builds the jobs that run a draft with some of its tests left out, replaced or enabled.
import type { Test } from '../engine/map/mapped-suite.ts'
import { isInPlace, splice } from '../engine/markers.ts'
import type { Draft } from '../engine/plan/draft.ts'
import { renderSubset, renderWithTests } from '../engine/plan/subset.ts'
import type { RunJob } from './job.ts'

type SuiteJob = RunJob & { suite: string }

/** The unformatted text of a draft's whole test file. */
export function fileText({ regions, texts }: Pick<Draft, 'regions' | 'texts'>): string {
  return splice(regions, isInPlace(regions) ? texts : [`${texts[0]!.trimEnd()}\n`])
}

/**
 * A job for a runner that reports tests by name. It runs `tests` instead of the draft's generated
 * tests. The hand-written tests of the first test file run too.
 */
export function jobForTests(draft: Draft, tests: Test[]): SuiteJob {
  const job = jobOf(draft, renderSubset(draft, tests))
  return { ...job, files: { ...job.files, test: [job.files.test[0]] } }
}

/**
 * A job for the track's test script, in which `tests` are the suite's generated tests. Each keeps
 * its position and its skip marker, so a test that the script would never run does not run here
 * either. The tests for which `mustRun` is true are run even if they are optional.
 */
export function jobForSuite(
  draft: Draft,
  tests: Test[],
  mustRun: (test: Test) => boolean = () => false,
): SuiteJob {
  const enabled = tests.map((test) => (mustRun(test) ? { ...test, optional: false } : test))
  return jobOf(draft, renderWithTests(draft, enabled))
}

function jobOf({ request, regions }: Draft, texts: string[]): SuiteJob {
  const { exercise, files } = request
  return { exercise, files, against: 'example', suite: fileText({ regions, texts }) }
}
