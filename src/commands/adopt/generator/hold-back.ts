// Holds back the new tests of a learned generator that cannot be trusted: those for a new kind of
// case, and those that cannot be run.
import { isObject } from '../../../support/values.ts'
import { camel, quote } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import { deriveAccepts, describeNewKind } from '../../../checks/derive-accepts.ts'
import { createProbe } from '../../../checks/probe.ts'
import type { ReadTest } from '../../../reader/model.ts'
import { termsIn } from '../../../reader/terms.ts'
import type { AdoptContext } from '../context.ts'
import { holdBack, type Evaluation } from './evaluate.ts'

/** Holds back each new kind of case. `excerpted` are known cases: a longer test covers them. */
export function holdBackNewKinds(
  { old }: AdoptContext,
  evaluation: Evaluation,
  excerpted: readonly Case[],
): Evaluation {
  if (evaluation.added.length === 0) return evaluation
  const probe = createProbe(evaluation.draft)
  // Any error message is allowed here. The run against the example solution checks it later.
  const limits = deriveAccepts(
    probe,
    [...new Set([...evaluation.replaced.values(), ...excerpted])],
    {
      anyMessage: true,
      mayIgnore: () => true,
    },
  )
  const novelties = evaluation.added.flatMap((item) => {
    const novelty =
      describeNewKind(limits, probe, item) ??
      unknownStep(item, evaluation.candidateTests.get(item)!, old.text)
    return novelty ? [[item, { reason: `This is a new kind of case: ${novelty}.` }] as const] : []
  })
  return holdBack(evaluation, new Map(novelties))
}

const CANNOT_RUN =
  'This case had no test, and adopt could not run the new test. To add it, run adopt with --accept. It then runs the test if "script" is set under [verify] in trackgen.toml.'

/** Holds back all new tests if the target uses the generic reader and has no way to run a suite. */
export function holdBackUnrunnable(
  { workspace }: AdoptContext,
  evaluation: Evaluation,
): Evaluation {
  if (!workspace.target.reader || workspace.runner) return evaluation
  return holdBack(
    evaluation,
    new Map(evaluation.added.map((item) => [item, { reason: CANNOT_RUN }])),
  )
}

/** The cases that are held back only because their tests cannot be run. */
export function unrunnableCases({ heldBack }: Evaluation): Case[] {
  return [...heldBack].flatMap(([item, { reason }]) => (reason === CANNOT_RUN ? item : []))
}

/** Finds a step that the existing suite never uses. Students were not asked to implement it. */
function unknownStep({ input }: Case, { written }: ReadTest, oldText: string): string | undefined {
  const steps = Object.values(input).filter(Array.isArray).flat().filter(isObject)
  const words = steps
    .flatMap(Object.values)
    .filter((value) => typeof value === 'string')
    .map(camel)
  const name = written
    .flatMap(termsIn)
    .flatMap(({ value, children, node }) => (value || children.length > 0 ? [] : node.text))
    .find((text) => !oldText.includes(text) && words.includes(camel(text)))
  return name && `no existing test has the step ${quote(name)}`
}
