import { TrackgenError } from '../../support/problem.ts'
import { isError, isObject, own } from '../../support/values.ts'
import { Code } from '../code/code.ts'
import { writeLiteral } from '../code/literal.ts'
import { withoutLayout } from '../code/marked.ts'
import type { ErrorShape, Shape } from '../generator/types.ts'
import { convert } from './conversions.ts'
import type { Scope } from './scope.ts'

/** What a test demands of the solution. */
export type Expectation =
  | ({ kind: 'value'; value: unknown } & Pick<Shape, 'tolerance' | 'unordered'>)
  | { kind: 'throws'; type?: string; message?: string }

/** The expectation for a value that means an error; `undefined` for any other. */
export function errorExpectation(
  expected: unknown,
  shape: ErrorShape = {},
  input?: unknown,
): Expectation | undefined {
  if (!isError(expected) && !shape.when?.some((value) => value === expected)) return undefined
  const canonical = isError(expected) ? expected.error : undefined
  const message = messageFor(canonical, shape, input)
  const type = typeof shape.type === 'object' ? own(shape.type, canonical ?? '') : shape.type
  if (!('returns' in shape)) return { kind: 'throws', type, message }
  const { returns } = shape
  return { kind: 'value', value: typeof returns === 'function' ? returns(message ?? '') : returns }
}

function messageFor(
  canonical: string | undefined,
  { message, as }: ErrorShape,
  input: unknown,
): string | undefined {
  const wording = typeof message === 'object' ? own(message, canonical ?? '') : message
  if (wording !== undefined) return wording === false ? undefined : fillIn(wording, input)
  return canonical === undefined ? undefined : String(withoutLayout(convert(canonical, as)))
}

/** A track's wording, with each `{key}` that names an input replaced by its value. */
export function fillIn(wording: string, input: unknown): string {
  return wording.replace(/\{(\w+)\}/g, (text, key: string) =>
    isObject(input) && Object.hasOwn(input, key) ? String(input[key]) : text,
  )
}

/** Writes an assertion. `name` may give the expected value a variable. */
export function writeAssertion(
  scope: Scope,
  actual: string,
  expectation: Expectation,
  name: (text: string) => string = String,
): string {
  const { writer } = scope
  const { syntax, tools } = writer
  if (expectation.kind === 'throws') {
    const { type, message } = expectation
    const thrown = {
      type: type && errorClass(scope, type),
      message: message === undefined ? undefined : syntax.string(message, tools()),
    }
    return syntax.throws(actual, thrown, tools())
  }

  const { tolerance, unordered } = expectation
  if (tolerance !== undefined && unordered) {
    throw new TrackgenError('A tolerance cannot be combined with unordered.', {
      hint: 'Sort the result in test(), then compare.',
    })
  }
  const value = withoutLayout(expectation.value)
  const isNested = typeof value === 'object' && !(value instanceof Number)
  const { approximately } = syntax
  const aroundNumber =
    tolerance !== undefined && isNested && approximately
      ? (text: string) => approximately(text, tolerance, tools())
      : undefined
  const expected = writeLiteral(expectation.value, { syntax, tools, aroundNumber })
  const comparison =
    value instanceof Code ? { tolerance, unordered } : { value, tolerance, unordered }
  return syntax.equal(actual, name(expected), comparison, tools())
}

/** The language's own error classes are among its reserved words; any other is the solution's. */
function errorClass(scope: Scope, type: string): string {
  const [, first = '', rest = ''] = /^(\w+)(.*)$/.exec(type) ?? []
  return scope.isReserved(first) ? type : scope.reference(first) + rest
}
