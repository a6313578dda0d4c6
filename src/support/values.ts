/**
 * A whole number written as a float, such as `1.0`. It works as a number in arithmetic, and keeps
 * its spelling for the targets in which `1.0` differs from `1`.
 */
export class Float extends Number {}

/** A JSON value, without loss: an integer beyond 2^53 is a `bigint`, and `1.0` is a `Float`. */
export type Json = null | boolean | number | bigint | Float | string | Json[] | JsonObject

export interface JsonObject {
  [key: string]: Json
}

// JavaScript lists integer-like keys first, whatever order they were written in.
const keyOrders = new WeakMap<object, string[]>()

/** Builds an object that remembers its key order, and in which `__proto__` is an ordinary key. */
export function objectOf<T>(entries: readonly (readonly [string, T])[]): Record<string, T> {
  const object = Object.fromEntries(entries)
  if (entries.some(([key]) => /^\d+$/.test(key))) {
    keyOrders.set(
      object,
      entries.map(([key]) => key),
    )
  }
  return object
}

/** Like `Object.entries`, but in the order that the keys were written in. */
export function entriesOf<T>(object: Record<string, T>): [string, T][] {
  const order = keyOrders.get(object)
  if (!order) return Object.entries(object)
  const keys = new Set([
    ...order.filter((key) => Object.hasOwn(object, key)),
    ...Object.keys(object),
  ])
  return [...keys].map((key) => [key, object[key] as T])
}

/** Whether the value is a plain object, as opposed to a list, a `Float` or another instance. */
export function isObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === Object.prototype || prototype === null
}

/** Looks a key up without finding `constructor` or `toString` on the prototype. */
export function getOwn<T>(object: Record<string, T> | undefined, key: string): T | undefined {
  return object && Object.hasOwn(object, key) ? object[key] : undefined
}

/** Copies nested lists and objects, passing everything else through `change`. */
export function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change))
  if (!isObject(value)) return change(value)
  if (!keyOrders.has(value)) {
    // Spreading is fast, and makes `__proto__` an own key that can then be set like any other.
    const copy = { ...value }
    for (const key of Object.keys(copy)) copy[key] = mapLeaves(copy[key], change)
    return copy
  }
  return objectOf(entriesOf(value).map(([key, item]) => [key, mapLeaves(item, change)]))
}

export function floatText(value: number | Float): string {
  const text = Object.is(Number(value), -0) ? '-0' : String(value)
  return /^-?\d+$/.test(text) ? `${text}.0` : text
}

/** Prints one line of JSON that keeps big integers, whole floats and key order. */
export function stringify(value: unknown): string {
  if (value instanceof Float) return floatText(value)
  if (typeof value === 'bigint' || value === undefined) return String(value)
  if (Array.isArray(value)) return `[${value.map(stringify).join(', ')}]`
  if (!isObject(value)) return JSON.stringify(value)
  const members = entriesOf(value).map(
    ([key, item]) => `${JSON.stringify(key)}: ${stringify(item)}`,
  )
  return `{${members.join(', ')}}`
}

/** Whether a value is an expected error in upstream's format, `{"error": "text"}`. */
export function isError(value: unknown): value is { error: string } {
  return isObject(value) && typeof value.error === 'string' && Object.keys(value).length === 1
}

export function isEmptyObject(value: unknown): boolean {
  return isObject(value) && Object.keys(value).length === 0
}
