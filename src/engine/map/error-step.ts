// In a list of patterns, only the last one is inside the assertion that expects an error. This file
// makes sure that the step which can throw is inside that assertion.
import { TrackgenError } from '../../support/problem.ts'
import { isObject } from '../../support/values.ts'
import { isExpression, type Expression, type Statement } from '../tree/tree.ts'
import { TestChecker } from '../types/check-test.ts'
import type { SuiteScope } from './scope.ts'

export const ERROR_CALL_HINT =
  "Set error.call to the patterns up to the one that throws, as in error: { call: ['game = new Game()', 'game.roll(pins)'] }."

interface ErrorTest {
  scope: SuiteScope
  /** The generator's `types`. */
  types?: Record<string, string>
  /** The case's property. Missing if the generator has specified which step fails. */
  property?: string
}

/**
 * Rewrites a test that ends by expecting an error, so that the step that can throw is inside the
 * assertion.
 */
export function withThrowingStep(statements: Statement[], test: ErrorTest): Statement[] {
  const last = statements.at(-1)
  if (last?.kind !== 'assert' || last.expectation.kind !== 'throws') return statements
  const steps = statements.filter((statement) => stepParts(statement).some(isCall))
  const { scope, property } = test
  const name = property && scope.styled(scope.nameOf(property))
  const isTested = (part: Expression): boolean =>
    ['export', 'member', 'method'].includes(part.kind) && 'name' in part && part.name === name
  const parts = partsOf(last.actual)
  if (steps.length === 0 || parts.some(isTested)) return statements

  // A member may be a getter, and a result may be lazy, so reading either of them can also throw.
  const tested = steps.filter((step) => stepParts(step).some(isTested))
  const mayThrow = parts.some(isCall)
    ? tested.every(({ kind }) => kind === 'declare')
    : tested.length === 0 && parts.some(({ kind }) => kind === 'member')
  if (mayThrow) {
    const takesArguments = parts.some((part) => isCall(part) && part.args.length > 0)
    if (property && (tested.length > 0 || !takesArguments))
      scope.patternLog.unclearErrors.add(property)
    return statements
  }
  if (holdsErrorAsValue(statements, test)) return statements

  const [step] = steps as [Statement]
  if (steps.length > 1 || step.kind === 'loop') {
    throw new TrackgenError(
      'The case expects an error, but the last pattern only reads a result, and it is unclear which earlier step throws.',
      { hint: property ? ERROR_CALL_HINT : 'End the list with the pattern that throws.' },
    )
  }
  return [...statements.slice(0, statements.indexOf(step)), { ...last, actual: valueOf(step) }]
}

/**
 * Whether the error is a returned value, like Rust's `Result`, which a variable can keep until it
 * is checked.
 */
function holdsErrorAsValue(statements: Statement[], { scope, types }: ErrorTest): boolean {
  const { syntax, solution } = scope.writer
  if (!syntax.result) return false
  // The pass that infers the types has no solution yet, and its output is not written to a suite.
  if (!solution) return true
  const last = new TestChecker(scope, solution, types).statements(statements).at(-1)
  return last?.kind === 'assert' && (last.type?.kind === 'result' || last.type?.kind === 'option')
}

function isCall(part: Expression): part is Expression<'call' | 'method' | 'new'> {
  return part.kind === 'call' || part.kind === 'method' || part.kind === 'new'
}

function valueOf(step: Statement): unknown {
  if (step.kind === 'declare') return step.variable.value
  return step.kind === 'run' ? step.value : undefined
}

function stepParts(step: Statement): Expression[] {
  return step.kind === 'loop'
    ? [...partsOf(step.list), ...step.body.flatMap(stepParts)]
    : partsOf(valueOf(step))
}

/**
 * The expressions that run when a value is evaluated. A variable's value is left out, because it
 * ran earlier.
 */
function partsOf(value: unknown): Expression[] {
  if (!isExpression(value))
    return Array.isArray(value) || isObject(value) ? Object.values(value).flatMap(partsOf) : []
  if (value.kind === 'variable') return []
  const fields = Object.entries(value).filter(([key]) => key !== 'parts')
  return [value, ...fields.flatMap(([, field]) => partsOf(field))]
}
