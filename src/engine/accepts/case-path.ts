// Paths into a case's data, and the ways to print them.
import { entriesOf, isObject, type Json } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'

/** The keys and indexes that lead from a case to a part of its data: `['input', 'rows', 0]`. */
export type CasePath = readonly (string | number)[]

/** One part of one case's data. */
export interface DataPart<Value = Json> {
  item: Case
  path: CasePath
  value: Value
}

/** A case's input and expected value, and every value nested in them. */
export function partsOf(item: Case): DataPart[] {
  const visit = (path: CasePath, value: Json): DataPart[] => {
    const inner = Array.isArray(value)
      ? [...value.entries()]
      : isObject(value)
        ? entriesOf(value)
        : []
    return [{ item, path, value }, ...inner.flatMap(([key, part]) => visit([...path, key], part))]
  }
  return [...visit(['input'], item.input), ...visit(['expected'], item.expected)]
}

export function isCollection(value: unknown): value is object {
  return Array.isArray(value) || isObject(value)
}

export function valueAt(data: object, path: CasePath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      isCollection(value) && Object.hasOwn(value, key) ? value[key as never] : undefined,
    data,
  )
}

/** Prints a path as in code: `input.rows[0]`. */
export function printPath(path: CasePath): string {
  return path
    .map((key, index) => {
      if (typeof key === 'number' || !isIdentifier(key)) return `[${JSON.stringify(key)}]`
      return index > 0 ? `.${key}` : key
    })
    .join('')
}

/** Prints a path as `ignore` spells it: only its keys, without list indexes or the word `input`. */
export function ignoreNameOf(path: CasePath): string {
  return path
    .slice(path[0] === 'input' ? 1 : 0)
    .filter((key) => typeof key === 'string')
    .join('.')
}

export function isIgnored(path: CasePath, ignore: readonly string[]): boolean {
  const name = `${ignoreNameOf(path)}.`
  return ignore.some((entry) => name.startsWith(`${entry.replace(/^input\./, '')}.`))
}

export function partAt(item: Case, path: CasePath): DataPart {
  return { item, path, value: valueAt(item, path) as Json }
}
