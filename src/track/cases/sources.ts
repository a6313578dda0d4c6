import { TrackgenError, type Problem } from '../../support/problem.ts'
import type { Exercise } from '../exercise.ts'
import { readAdditionalCases, readCanonicalData, type CanonicalData } from './canonical-data.ts'
import type { CaseSources } from './select.ts'
import { readTestsToml, type TestsToml } from './tests-toml.ts'

/** Used instead of the files on disk, to try a change before it is written. */
export interface SourceOverrides {
  data?: CanonicalData
  testsToml?: TestsToml
}

/**
 * Reads an exercise's pinned data, `tests.toml` and additional cases. Warnings are added to
 * `problems`.
 */
export function readCaseSources(
  exercise: Exercise,
  overrides: SourceOverrides = {},
  problems: Problem[] = [],
): CaseSources & { data: CanonicalData } {
  const { slug, dataPath, testsTomlPath, folder } = exercise
  const testsToml = overrides.testsToml ?? readTestsToml(testsTomlPath)
  if (!testsToml) {
    throw new TrackgenError('The exercise has no tests.toml to say which cases are included.', {
      file: testsTomlPath,
      hint: `To create it, run "trackgen sync -u --tests include -e ${slug}".`,
    })
  }
  const data = overrides.data ?? readCanonicalData(dataPath)
  if (!data) {
    throw new TrackgenError("The exercise's canonical data is not pinned.", {
      file: dataPath,
      hint: `Run "generate-spec ${slug}" to pin it, and commit the file.`,
      exitCode: 1,
    })
  }
  const additional = readAdditionalCases(folder, data.cases, problems)
  return { slug, canonical: data.cases, testsToml, additional, data }
}
