// Generates an adopted exercise again, in this process, with one of its cases changed.
import path from 'node:path'
import { mapSuite } from '../../src/engine/map/map-suite.ts'
import type { MappedSuite, Test } from '../../src/engine/map/mapped-suite.ts'
import { commentsOf, draftSuite } from '../../src/engine/plan/draft.ts'
import type { Workspace } from '../../src/engine/plan/workspace.ts'
import type { Generator } from '../../src/engine/generator/types.ts'
import { isTestsOnly } from '../../src/engine/markers.ts'
import { readSolution } from '../../src/engine/types/read-solution.ts'
import { TrackgenError, type Problem } from '../../src/support/problem.ts'
import { readCanonicalData } from '../../src/track/cases/canonical-data.ts'
import type { CanonicalCase, Case } from '../../src/track/cases/case.ts'
import { readTestsToml } from '../../src/track/cases/tests-toml.ts'
import { exerciseOf } from '../../src/track/exercise.ts'

const SPARE_UUID = 'ffffffff-ffff-4fff-8fff-ffffffffffff'

export interface GeneratedTest {
  /** The test's setup and body, and the suite's generated helpers, which may contain its values. */
  code: string
  warnings: string[]
}

/** Returns the test that `changed` gets instead of `original`, or `undefined` if it is rejected. */
export type Regenerate = (original: Case, changed: Case) => GeneratedTest | undefined

export interface Regenerator {
  generator: Generator
  /** The cases that have a generated test. */
  cases: Case[]
  /** Maps only the changed case, which is fast. */
  alone: Regenerate
  /** Drafts the whole suite, as `generate` does. */
  inSuite: Regenerate
}

export function createRegenerator(workspace: Workspace, slug: string): Regenerator {
  const { track, target, loader } = workspace
  const exercise = exerciseOf(track, slug)
  const data = readCanonicalData(exercise.dataPath)!
  const testsToml = readTestsToml(exercise.testsTomlPath)!
  const { request, selection, known, regions } = draftSuite(workspace, { exercise, data }, [])
  const { module, files } = request
  const cases = selection.included
  const mapping = {
    ...{ slug, module, target, loader, included: cases, known },
    dataComments: () => commentsOf(data),
    solutionStem: path.parse(files.solution[0]).name,
    mayRearrange: !isTestsOnly(regions),
  }
  const solution = readSolution(mapping, exercise, files)

  const alone: Regenerate = (original, changed) => {
    const others = known.map((item) => (item === original ? changed : item))
    const suite = mapSuite({ ...mapping, solution, included: [changed], known: others })
    return resultOf(suite.tests[0], suite, suite.problems)
  }

  const inSuite: Regenerate = (original, changed) => {
    // A track's own case is read from its file, so its changed copy is added to upstream's cases.
    const index = data.cases.indexOf(original as CanonicalCase)
    const item = { ...changed, uuid: data.cases[index]?.uuid ?? SPARE_UUID }
    const decisions = new Map(testsToml.decisions)
    if (index === -1) decisions.set(SPARE_UUID, { table: SPARE_UUID, include: true })
    const overrides = {
      data: { ...data, cases: index === -1 ? [...data.cases, item] : data.cases.with(index, item) },
      testsToml: { ...testsToml, decisions },
    }
    const problems: Problem[] = []
    const { suite } = draftSuite(workspace, { exercise, module, files, ...overrides }, problems)
    const test = suite.tests.find(({ uuid }) => uuid === item.uuid)
    return resultOf(test, suite, problems)
  }

  return {
    generator: module.generator,
    cases,
    alone: unlessRefused(alone),
    inSuite: unlessRefused(inSuite),
  }
}

function resultOf(
  test: Test | undefined,
  { helpers }: MappedSuite,
  problems: readonly Problem[],
): GeneratedTest | undefined {
  if (!test) return undefined
  const code = [test.setup ?? '', test.body, ...helpers].join('\n')
  return { code, warnings: problems.map(({ message }) => message) }
}

/** Any other exception is a bug, here or in the engine, and must not count as a noticed change. */
function unlessRefused(regenerate: Regenerate): Regenerate {
  return (original, changed) => {
    try {
      return regenerate(original, changed)
    } catch (error) {
      if (error instanceof TrackgenError) return undefined
      throw error
    }
  }
}
