import { TrackgenError } from '../../support/problem.ts'
import { findViolations } from '../../support/files/schema.ts'
import { violationError } from '../../support/files/validate.ts'
import { isObject, getOwn } from '../../support/values.ts'
import type { Generator, Pattern, Shape } from './types.ts'

/** The generator's options for the cases of one property. */
export function optionsForProperty(generator: Generator, property: string): Shape {
  const { call } = generator
  const pattern = isObject(call)
    ? getOwn(call as Record<string, Pattern>, property)
    : (call as Pattern | undefined)
  return mergeOptions({ ...generator, call: pattern }, getOwn(generator.properties, property))
}

/**
 * Each option in `overrides` replaces the one in `base`, except that `as`, `types`, `values`,
 * `words` and `ignore` are merged.
 */
export function mergeOptions(base: Shape, overrides: Shape = {}): Shape {
  return {
    ...base,
    ...overrides,
    as: { ...base.as, ...overrides.as },
    types: { ...base.types, ...overrides.types },
    values: { ...base.values, ...overrides.values },
    words: { ...base.words, ...overrides.words },
    ignore: [...(base.ignore ?? []), ...(overrides.ignore ?? [])],
  }
}

/**
 * Merges the result of a generator's `choose` into `base`. The result is validated first, because a
 * misspelt option would otherwise be ignored silently.
 */
export function applyChosenOptions(base: Shape, chosen: unknown): Shape {
  if (!chosen) return base
  if (!isObject(chosen))
    throw new TrackgenError('"choose" must return an object of options, or nothing.')
  if ('test' in chosen)
    throw new TrackgenError('"choose" can only return options, not a "test" function.')
  const [violation] = findViolations('generator', { properties: { choose: chosen } })
  if (violation) throw violationError(violation, {})
  return mergeOptions(base, chosen)
}
