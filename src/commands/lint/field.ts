import type { Place } from '../../support/problem.ts'
import { isObject, getOwn } from '../../support/values.ts'
import { placeInJson, type KeyPath, type JsonFile } from '../../support/files/json.ts'

export type TextField = JsonField & { value: string }

/**
 * A value in a JSON file, with its location. A value of the wrong type is treated as absent: the
 * schema check reports it, and the other rules continue with the rest of the file.
 */
export class JsonField {
  readonly file: JsonFile
  readonly path: KeyPath
  readonly value: unknown

  private constructor(file: JsonFile, path: KeyPath, value: unknown) {
    this.file = file
    this.path = path
    this.value = value
  }

  static of(file: JsonFile): JsonField {
    return new JsonField(file, [], file.value)
  }

  get(...path: KeyPath): JsonField {
    const value = path.reduce<unknown>((parent, key) => {
      if (Array.isArray(parent)) return typeof key === 'number' ? parent[key] : undefined
      return isObject(parent) ? getOwn(parent, String(key)) : undefined
    }, this.value)
    return new JsonField(this.file, [...this.path, ...path], value)
  }

  keys(): string[] {
    return isObject(this.value) ? Object.keys(this.value) : []
  }

  items(): JsonField[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(index)) : []
  }

  /** The items that are non-blank strings. */
  texts(): TextField[] {
    return this.items().filter(isText)
  }

  /** The non-blank string that each item has under `key`. */
  pluck(key: string): TextField[] {
    return this.items()
      .map((item) => item.get(key))
      .filter(isText)
  }

  isEmptyList(): boolean {
    return Array.isArray(this.value) && this.value.length === 0
  }

  place(part: 'value' | 'key' = 'value'): Required<Place> {
    return placeInJson(this.file, this.path, part)
  }
}

export function isText(field: JsonField): field is TextField {
  return typeof field.value === 'string' && field.value.trim() !== ''
}

export function valuesOf(fields: readonly TextField[]): Set<string> {
  return new Set(fields.map(({ value }) => value))
}

/** Returns each field that repeats an earlier one, paired with the first occurrence. */
export function findRepeats(
  fields: readonly TextField[],
  identify = (value: string) => value,
): [repeat: TextField, first: TextField][] {
  const firsts = new Map<string, TextField>()
  return fields.flatMap((field) => {
    const first = firsts.get(identify(field.value))
    if (!first) firsts.set(identify(field.value), field)
    return first ? [[field, first]] : []
  })
}
