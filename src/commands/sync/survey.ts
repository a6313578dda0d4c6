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
import { noteComebacks, noteExclusions } from './cautions.ts'
import { compareCases, differInSubstance } from './compare-cases.ts'
import type { CaseChange } from './types.ts'

/** Where one exercise's cases stand against upstream's. */
export interface Survey {
  exercise: Exercise
  isGenerated: boolean
  /** Upstream's, if it has any. */
  data: CanonicalData | undefined
  testsToml: TestsToml | undefined
  changes: CaseChange[]
  /** The move that the pin is due. Only an exercise with a generator or a pin gets one. */
  pin: FileChange | undefined
  /** Whether the pin is missing, or differs in more than wording. */
  isPinBehind: boolean
  warnings: Problem[]
  /** Set by an update: why it has left the whole exercise as it was. */
  obstacle?: Problem
}

export function surveyCases(root: string, exercise: Exercise, upstream: Upstream): Survey {
  const testsToml = readTestsToml(exercise.testsTomlPath)
  const data = readUpstreamData(upstream, exercise.slug)
  const pinned = readCanonicalData(exercise.dataPath)
  const isGenerated = hasGenerator(root, exercise.slug)
  // With no data upstream, a pin is the track's own, and there is nothing to move it to.
  const cases = (data ?? pinned)?.cases ?? []
  const warnings: Problem[] = []
  const changes = compareCases({
    upstream: cases,
    pinned: pinned?.cases ?? [],
    testsToml,
    own: new Set(readAdditionalCases(exercise.folder, cases, warnings).map(({ uuid }) => uuid)),
  })
  noteExclusions(changes, cases, testsToml)
  noteComebacks(changes, cases, pinned?.cases ?? [], testsToml)
  const move = data && (pinned || isGenerated) ? planPin(exercise, data) : undefined
  const pin = move && !isUnchanged(move) ? move : undefined
  const isPinBehind = !!pin && (!pinned || differInSubstance(pinned.cases, data!.cases))
  return {
    exercise,
    isGenerated,
    data: data ?? pinned,
    testsToml,
    changes,
    pin,
    isPinBehind,
    warnings,
  }
}
