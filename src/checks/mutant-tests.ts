// A mutant is a test whose expected value has been changed. A correct solution must fail it.
import { unlessInvalid } from '../support/problem.ts'
import type { Case } from '../track/cases/case.ts'
import { Code, type Import } from '../engine/code/code.ts'
import { codeOf, type Test } from '../engine/map/mapped-suite.ts'
import { createNamer } from '../engine/map/test-names.ts'
import type { Draft } from '../engine/plan/draft.ts'
import { groupBySetup } from '../engine/plan/order.ts'
import type { RunResult, TestOutcome } from '../engine/runner.ts'
import { matchByName } from '../runner/match-results.ts'
import type { RunJob } from '../runner/job.ts'
import { jobForSuite, jobForTests } from '../runner/partial-suite.ts'

export interface Mutant {
  changed: Case
  test: Test
  /** True if the change makes no difference to the test's code. */
  isSameCode: boolean
}

/** Returns a mutant for each changed version of a case, except those that the generator rejects. */
export function mutantsOf(draft: Draft, original: Case, changes: readonly Case[]): Mutant[] {
  const { suite } = draft
  const textOf = (test: Test): string => codeOf([test]).join('\n')
  const originalCode = textOf(suite.mapCase(original))
  return changes.flatMap((changed) => {
    const test = unlessInvalid(() => suite.mapCase(changed))
    if (!test) return []
    return {
      changed,
      test: positionLike(draft, original, test),
      isSameCode: textOf(test) === originalCode,
    }
  })
}

export function testFor({ suite, selection }: Draft, included: Case): Test {
  return suite.tests[selection.included.indexOf(included)]!
}

/** Gives `test` the position in the suite and the time limit of the test for `original`. */
export function positionLike(draft: Draft, original: Case, test: Test): Test {
  const { timeout, groups, placement } = testFor(draft, original)
  if (!placement) return { ...test, timeout }
  return { ...test, timeout, groups, placement: { part: placement.part, form: placement.form } }
}

/** Several mutants of one draft, to be run together. */
export interface MutantBatch {
  job: RunJob
  /** The outcome of each mutant in a run of the job, if it ran and was reported by name. */
  outcomesIn(result: RunResult): (TestOutcome | undefined)[]
}

/** Each mutant is named after its index in the list. */
export function batchMutants(
  draft: Draft,
  mutants: readonly Omit<Mutant, 'isSameCode'>[],
): MutantBatch {
  const nameOf = createNamer([], draft.request.target.syntax.testName)
  const imports = importsOf(draft)
  const numbered = mutants.map(({ changed, test }, index) => {
    const description = `mutant ${index}`
    const { name } = nameOf({ ...changed, description, groups: [] })
    const [body, setup] = [test.body, test.setup].map((code) => code && withImports(code, imports))
    return { ...test, description, name, body: body!, setup }
  })
  const cases = mutants.map(({ changed }) => changed)
  // The mutants of a case share its UUID, so only their numbered names can identify them.
  const named = numbered.map((test) => ({ test: { ...test, uuid: undefined } }))
  return {
    job: jobForTests(draft, groupBySetup(numbered, cases).tests),
    outcomesIn({ tests }) {
      const ran = tests.filter(({ status }) => status !== 'skipped')
      const outcomes = matchByName(named, ran)
      return named.map((item) => outcomes.get(item))
    },
  }
}

/** A job that runs the whole suite, with the case's test replaced by `mutant` if one is given. */
export function wholeSuiteJob(draft: Draft, item: Case, mutant?: Test): RunJob {
  const original = testFor(draft, item)
  const { name, description, skipped, placement, setup } = original
  const code = mutant && { ...mutant, body: withImports(mutant.body, importsOf(draft)) }
  const test = { ...original, ...code, name, description, skipped, placement, setup }
  const tests = draft.suite.tests.map((other) => (other === original ? test : other))
  return jobForSuite(draft, tests, (other) => other === test)
}

function importsOf({ suite, request }: Draft): Import[] {
  return suite.scope.imports([...suite.helpers, ...codeOf(suite.tests)], request.handWritten)
}

/** Makes a mutant use the suite's imports. Otherwise the same name would be imported twice. */
function withImports({ text, parts }: Code, imports: readonly Import[]): Code {
  const shared = (own: Import): Import => imports.find(({ local }) => local === own.local) ?? own
  return new Code(
    text,
    parts.map((part) => ('imported' in part ? { imported: shared(part.imported) } : part)),
  )
}
