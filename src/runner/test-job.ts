import type { Test } from '../engine/map/map-suite.ts'
import { splice } from '../engine/markers.ts'
import type { Draft } from '../engine/plan/draft.ts'
import { inPlace } from '../engine/plan/tests-only.ts'
import { renderSuite } from '../engine/render/suite.ts'
import type { RunJob } from './job.ts'

/** The text of a draft's whole file, unformatted, with `generated` between the markers. */
export function fileText({ request, regions }: Draft, generated: string): string {
  return request.testsOnly
    ? inPlace(regions, generated)
    : splice(regions, `${generated.trimEnd()}\n`)
}

/** A run of `tests` on the example solution, in place of the draft's own. Hand-written tests run too. */
export function jobForTests(draft: Draft, tests: Test[]): RunJob & { suite: string } {
  const { request, suite } = draft
  const { exercise, files } = request
  return {
    exercise,
    files: { ...files, test: [files.test[0]] },
    against: 'example',
    suite: fileText(draft, renderSuite(request, { ...suite, tests, bonus: [] })),
  }
}
