// Changes the expected values of a case, so that a correct solution no longer matches them.
import { entriesOf, Float, isError, isObject, objectOf } from '../support/values.ts'
import type { Json, JsonObject } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import type { Shape } from '../engine/generator/types.ts'

/** The possible changes to one expected value, best first. */
export interface ValueChanges<T> {
  /** `expected`, `expected.moves` or `operations[2].expected`. */
  at: string
  options: T[]
}

/** Returns the changes for each expected value of a case. Values may be borrowed from `others`. */
export function changesTo(item: Case, others: readonly Case[], shape: Shape): ValueChanges<Case>[] {
  const inSteps = stepChanges(item.input, shape)
  const expectsOnlyInSteps = inSteps.length > 0 && isEmpty(item.expected)
  const own = expectsOnlyInSteps ? [] : expectedChanges(item, others, shape)
  return [
    ...own.map(({ at, options }) => ({
      at,
      options: options.map((expected) => ({ ...item, expected })),
    })),
    ...inSteps.map(({ at, options }) => ({
      at,
      options: options.map((input) => ({ ...item, input })),
    })),
  ].filter(({ at }) => !isIgnored(at, shape))
}

/** Whether `ignore` lists this part of an expected value or step. It omits list indexes. */
function isIgnored(at: string, { ignore = [] }: Shape): boolean {
  const path = `${at.replace(/\[\d+\]/g, '')}.`
  return (
    at !== 'expected' && ignore.some((part) => path.startsWith(`${part.replace(/^input\./, '')}.`))
  )
}

function expectedChanges(item: Case, others: readonly Case[], shape: Shape): ValueChanges<Json>[] {
  const { expected, property } = item
  const whole = (options: Json[]): ValueChanges<Json>[] => [{ at: 'expected', options }]
  const borrowed = [...others.filter((other) => other.property === property), ...others]
    .map((other) => other.expected)
    .find((value) => value !== null && !isError(value) && !isEmpty(value))
  if (isError(expected)) return whole([changeError(expected, borrowed ?? 0, shape)])
  // If the expected value is ignored, the test checks only that there is no error.
  if (shape.ignore?.includes('expected')) return whole([{ error: 'changed' }])
  if ((expected === null || isEmpty(expected)) && borrowed !== undefined) return whole([borrowed])
  if (!isObject(expected) || isEmpty(expected)) return whole(variantsOf(expected, shape))
  // Each field is changed separately, since a generator might read only some of them.
  return entriesOf(expected).map(([key, value]) =>
    changesAtKey(expected, key, variantsOf(value, shape), `expected.${key}`),
  )
}

/** Changes the message. If the generator ignores upstream's message, expects `value` instead. */
function changeError(expected: { error: string }, value: Json, shape: Shape): Json {
  const { error = {} } = shape
  const ignoresWording =
    shape.ignore?.includes('expected.error') ||
    error.message === false ||
    typeof error.message === 'string' ||
    ('returns' in error && typeof error.returns !== 'function')
  return ignoresWording ? value : { error: `${expected.error}x` }
}

function stepChanges(input: JsonObject, shape: Shape): ValueChanges<JsonObject>[] {
  return entriesOf(input).flatMap(([key, steps]) => {
    if (!Array.isArray(steps)) return []
    return steps.flatMap((step, index) =>
      (isObject(step) ? changesInStep(step, shape) : []).map(({ at, options }) =>
        changesAtKey(
          input,
          key,
          options.map((changed) => steps.with(index, changed)),
          `${key}[${index}].${at}`,
        ),
      ),
    )
  })
}

/** Covers every way in which upstream's steps state an expected value. */
function changesInStep(step: JsonObject, shape: Shape): ValueChanges<JsonObject>[] {
  const expectsValue = typeof step.type === 'string' && step.type.startsWith('expect_')
  return entriesOf(step).flatMap(([key, value]) => {
    if (key === 'expect_callbacks' && isObject(value)) {
      return entriesOf(value).map(([name, given]) =>
        changesAtKey(
          step,
          key,
          changesAtKey(value, name, variantsOf(given, shape)).options,
          `${key}.${name}`,
        ),
      )
    }
    if (key === 'expect_callbacks_not_to_be_called' && Array.isArray(value)) {
      return (value as string[]).map((name) => {
        const called = { ...(step.expect_callbacks as JsonObject), [name]: 0 }
        const silent = value.filter((other) => other !== name)
        return changesAtKey({ ...step, expect_callbacks: called }, key, [silent], `${key}.${name}`)
      })
    }
    if (!['expected', 'should_succeed', expectsValue && 'value'].includes(key)) return []
    return changesAtKey(
      step,
      key,
      isError(value) ? [changeError(value, 0, shape)] : variantsOf(value, shape),
    )
  })
}

const MAX_VARIANTS = 4
const UPPER_BOUND = /<= [1-9]\d*$/

/** Small changes that keep the value's type. In a list or object, one leaf changes, last first. */
function variantsOf(value: Json, shape: Shape): Json[] {
  if (value === null) return [0]
  if (typeof value === 'boolean') return [!value]
  if (typeof value === 'bigint') return [value + 1n]
  if (typeof value === 'number' || value instanceof Float)
    return [Number(value) + Math.max(1, 3 * (shape.tolerance ?? 0))]
  // A claim such as "score <= 18" could still be true if its bound were only raised by one.
  if (typeof value === 'string' && UPPER_BOUND.test(value))
    return [value.replace(UPPER_BOUND, '<= 0')]
  // A date or a number in a string must remain valid.
  if (typeof value === 'string')
    return [/\d$/.test(value) ? value.slice(0, -1) + (Number(value.at(-1)) ^ 1) : `${value}x`]
  if (Array.isArray(value))
    return value.length === 0
      ? [[0]]
      : variantsOf(value.at(-1)!, shape).map((last) => value.with(-1, last))
  const fields = entriesOf(value).filter(([, item]) => item !== null)
  if (fields.length === 0) return [{ ...value, x: 0 }]
  return fields
    .toReversed()
    .slice(0, MAX_VARIANTS)
    .flatMap(([key, item]) => changesAtKey(value, key, variantsOf(item, shape)).options)
    .slice(0, MAX_VARIANTS)
}

function changesAtKey(
  object: JsonObject,
  key: string,
  values: Json[],
  at = key,
): ValueChanges<JsonObject> {
  return { at, options: values.map((value) => objectOf([...entriesOf(object), [key, value]])) }
}

function isEmpty(value: Json): boolean {
  return (Array.isArray(value) || isObject(value)) && Object.keys(value).length === 0
}
