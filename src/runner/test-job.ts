import type { Test } from '../engine/map/map-suite.ts'
import { isInPlace, splice } from '../engine/markers.ts'
import type { Draft } from '../engine/plan/draft.ts'
import { renderRegions, withOnly } from '../engine/layout/regions.ts'
import type { RunJob } from './job.ts'

/** The text of a draft's whole file, unformatted. */
export function fileText({ regions, texts }: Pick<Draft, 'regions' | 'texts'>): string {
  return splice(regions, isInPlace(regions) ? texts : [`${texts[0]!.trimEnd()}\n`])
}

/** A run of `tests` on the example solution, in place of the draft's own. Hand-written tests run too. */
export function jobForTests(draft: Draft, tests: Test[]): RunJob & { suite: string } {
  const { request, regions, suite } = draft
  const { exercise, files } = request
  return {
    exercise,
    files: { ...files, test: [files.test[0]] },
    against: 'example',
    suite: fileText({ regions, texts: renderRegions(request, regions, withOnly(suite, tests)) }),
  }
}

/**
 * A run of the whole suite with these as its tests, for the track's script. It gets each test in its
 * real place, with its skip marker, so a test that it would never run does not run here either.
 */
export function jobForSuite(draft: Draft, tests: Test[]): RunJob & { suite: string } {
  const { request, regions, suite } = draft
  const texts = renderRegions(request, regions, { ...suite, tests })
  const { exercise, files } = request
  return { exercise, files, against: 'example', suite: fileText({ regions, texts }) }
}
