import { TrackgenError } from '../../support/problem.ts'
import { findViolations } from '../../support/files/schema.ts'
import { violationError } from '../../support/files/validate.ts'
import { isObject, own } from '../../support/values.ts'
import type { Generator, Pattern, Shape } from './types.ts'

/** The options that hold for one property. */
export function shapeOf(generator: Generator, property: string): Shape {
  const { call } = generator
  const pattern = isObject(call)
    ? own(call as Record<string, Pattern>, property)
    : (call as Pattern | undefined)
  return mergeShapes({ ...generator, call: pattern }, own(generator.properties, property))
}

/** `over` replaces each option that it has, but adds to `as`, `types`, `values`, `words` and `ignore`. */
export function mergeShapes(base: Shape, over: Shape = {}): Shape {
  return {
    ...base,
    ...over,
    as: { ...base.as, ...over.as },
    types: { ...base.types, ...over.types },
    values: { ...base.values, ...over.values },
    words: { ...base.words, ...over.words },
    ignore: [...(base.ignore ?? []), ...(over.ignore ?? [])],
  }
}

/** `base` with what a generator's `choose` gave. That is checked, since a misspelt option would be lost. */
export function withChoice(base: Shape, chosen: unknown): Shape {
  if (!chosen) return base
  if (!isObject(chosen))
    throw new TrackgenError('"choose" must give an object of options, or nothing.')
  if ('test' in chosen) throw new TrackgenError('"choose" gives options, and cannot give a "test".')
  const [violation] = findViolations('generator', { properties: { choose: chosen } })
  if (violation) throw violationError(violation, {})
  return mergeShapes(base, chosen)
}
