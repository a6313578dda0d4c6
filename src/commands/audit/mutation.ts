import { TrackgenError } from '../../support/problem.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { optionsForProperty } from '../../engine/generator/options.ts'
import type { RunResult } from '../../engine/runner.ts'
import { matchResults, locateGeneratedTests } from '../../runner/match-results.ts'
import { hasPassed } from '../../runner/job.ts'
import { batchMutants, mutantsOf, testFor, type MutantBatch } from '../../checks/mutant-tests.ts'
import { changesTo } from '../../checks/mutants.ts'

/** The results of changing the expected values in one exercise's cases. */
export interface MutationReport {
  /** The number of changes that ran. `failed` counts those that made their test fail. */
  changes: number
  failed: number
  /** The number of cases whose test failed for every change. */
  caught: number
  /** The changes that did not make their test fail. */
  survivors: { case: string; at: string }[]
  /** The cases with no value to change: they expect pseudo-code or nothing. */
  refused: string[]
  /** The cases whose test fails even without a change, so that a change would prove nothing. */
  failing: string[]
}

/** One suite that has a test for each mutant of an exercise. */
export interface MutantSuite extends MutantBatch {
  mutants: { original: Case; at: string }[]
  refused: Case[]
  failing: Case[]
}

export interface MutationRequest {
  draft: Draft
  /** The text of the unchanged suite. */
  text: string
  /** The run of the unchanged suite. */
  result: RunResult
}

export function mutantSuite(workspace: Workspace, given: MutationRequest): MutantSuite {
  const { draft } = given
  const { request, known, selection } = draft
  // Optional tests did not run unchanged, so a failing mutant of one would prove nothing.
  const required = selection.included.filter((item) => !testFor(draft, item).optional)
  const passing = passingCases(workspace, given).filter((item) => required.includes(item))
  const mutants = passing.flatMap((original) =>
    changesTo(
      original,
      known,
      optionsForProperty(request.module.generator, original.property),
    ).flatMap(({ at, options }) => {
      const accepted = mutantsOf(draft, original, options)
      const mutant = accepted.find(({ isSameCode }) => !isSameCode) ?? accepted[0]
      return mutant ? { ...mutant, original, at } : []
    }),
  )
  return {
    ...batchMutants(draft, mutants),
    mutants,
    refused: passing.filter((item) => !mutants.some(({ original }) => original === item)),
    failing: required.filter((item) => !passing.includes(item)),
  }
}

function passingCases(workspace: Workspace, { draft, text, result }: MutationRequest): Case[] {
  const { included } = draft.selection
  if (hasPassed(result)) return included
  const [path] = draft.request.files.test
  const generated = locateGeneratedTests(workspace, draft, { path, text, encoding: 'utf-8' })
  const { outcomes } = matchResults(generated, result)
  return included.filter((_, index) => outcomes.get(generated.tests[index]!)?.status === 'passed')
}

export function summarizeMutants(
  { mutants, refused, failing, outcomesIn }: MutantSuite,
  result: RunResult,
): MutationReport {
  const outcomes = outcomesIn(result)
  if (outcomes.includes(undefined)) {
    throw new TrackgenError('The suite with changed expected values did not finish.', {
      detail: result.fault,
      hint: 'If it ran out of time, raise --timeout. Also check that the runner reports each test by name.',
      exitCode: 1,
    })
  }
  const survivors = mutants.filter((_, index) => outcomes[index]!.status === 'passed')
  const casesIn = (list: typeof mutants): number =>
    new Set(list.map(({ original }) => original)).size
  return {
    changes: mutants.length,
    failed: mutants.length - survivors.length,
    caught: casesIn(mutants) - casesIn(survivors),
    survivors: survivors.map(({ original, at }) => ({ case: fullDescription(original), at })),
    refused: refused.map(fullDescription),
    failing: failing.map(fullDescription),
  }
}
