import { isObject, own } from '../../support/values.ts'
import type { Generator, Pattern, Shape } from './types.ts'

/** The options that hold for one property. */
export function shapeOf(generator: Generator, property: string): Shape {
  const { call, expected, fields, steps, as, types, error, tolerance, unordered, ignore } =
    generator
  const pattern = isObject(call)
    ? own(call as Record<string, Pattern>, property)
    : (call as Pattern | undefined)
  return mergeShapes(
    { call: pattern, expected, fields, steps, as, types, error, tolerance, unordered, ignore },
    own(generator.properties, property),
  )
}

/** `over` replaces each option that it has, but adds to `as`, `types` and `ignore`. */
export function mergeShapes(base: Shape, over: Shape = {}): Shape {
  return {
    ...base,
    ...over,
    as: { ...base.as, ...over.as },
    types: { ...base.types, ...over.types },
    ignore: [...(base.ignore ?? []), ...(over.ignore ?? [])],
  }
}
