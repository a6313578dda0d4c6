import type { Problem } from '../../support/problem.ts'
import {
  readAdditionalCases,
  readCanonicalData,
  type CanonicalData,
} from '../../track/cases/canonical-data.ts'
import { readTestsToml, type TestsToml } from '../../track/cases/tests-toml.ts'
import { isUnchanged, type FileChange } from '../../support/files/change.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import type { Exercise } from '../../track/exercise.ts'
import { planPin, readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { flagLookalikesOfExcluded, flagReplacementsOfExcluded } from './cautions.ts'
import { compareCases, differBeyondWording } from './compare-cases.ts'
import type { CaseChange } from './types.ts'

/** How one exercise's cases compare with upstream's. */
export interface CaseComparison {
  exercise: Exercise
  isGenerated: boolean
  /** Upstream's data, or the pinned data if upstream has none. */
  data: CanonicalData | undefined
  /** The pinned data before any update. */
  pinned: CanonicalData | undefined
  testsToml: TestsToml | undefined
  changes: CaseChange[]
  /**
   * The pending update of the pinned data. Only for an exercise with a generator or pinned data.
   */
  pin: FileChange | undefined
  /** Whether the pinned data is missing, or differs from upstream's in more than wording. */
  isPinBehind: boolean
  warnings: Problem[]
  /** Set by an update: the reason why the whole exercise was not updated. */
  blocker?: Problem
}

export function compareWithUpstream(
  root: string,
  exercise: Exercise,
  upstream: Upstream,
): CaseComparison {
  const testsToml = readTestsToml(exercise.testsTomlPath)
  const data = readUpstreamData(upstream, exercise.slug)
  const pinned = readCanonicalData(exercise.dataPath)
  const isGenerated = hasGenerator(root, exercise.slug)
  // If upstream has no data, the pinned data is track-specific and is never updated.
  const cases = (data ?? pinned)?.cases ?? []
  const warnings: Problem[] = []
  const changes = compareCases({
    upstream: cases,
    pinned: pinned?.cases ?? [],
    testsToml,
    own: new Set(readAdditionalCases(exercise.folder, cases, warnings).map(({ uuid }) => uuid)),
  })
  flagReplacementsOfExcluded(changes, cases, testsToml)
  flagLookalikesOfExcluded(changes, cases, pinned?.cases ?? [], testsToml)
  const move = data && (pinned || isGenerated) ? planPin(exercise, data) : undefined
  const pin = move && !isUnchanged(move) ? move : undefined
  const isPinBehind = !!pin && (!pinned || differBeyondWording(pinned.cases, data!.cases))
  return {
    exercise,
    isGenerated,
    data: data ?? pinned,
    pinned,
    testsToml,
    changes,
    pin,
    isPinBehind,
    warnings,
  }
}
