// What most of the siblings' versions of something are, with another exercise's names put in.

import path from 'node:path'
import { isObject, own } from '../../support/values.ts'
import { nearlyAll } from '../../track/siblings.ts'
import { commonStencils, fill, formsIn, type Names } from '../../track/stencil.ts'

export interface Version<T> {
  names: Names
  value: T
}

/** Text that means nothing special in a string of any language. */
const HARMLESS = /^[\p{L}\p{N} .,()!?_-]*$/u

/** A file's bytes, if many versions differ by their names alone. */
export function usualText(
  file: string,
  versions: readonly Version<Buffer>[],
  wanted: Names,
): Buffer | undefined {
  const isQuoted = /^\.(?:json|toml)$/.test(path.extname(file))
  const isProse = /^\.(?:md|txt)$/.test(path.extname(file))
  // Latin-1 maps each byte to one character, so a binary file survives.
  const spell = (name: string): string =>
    Buffer.from(isQuoted ? inString(name) : name).toString('latin1')
  const samples = versions.map(({ names, value }) => ({
    names: mapNames(names, spell),
    texts: [value.toString('latin1')],
  }))
  // A large track has drifted into a few versions, any of which serves. JSON can go key by key.
  const third = file.endsWith('.json') ? Infinity : Math.max(3, versions.length / 3)
  const [stencil] = commonStencils(samples, Math.min(most(versions), third))
  if (!stencil) return undefined
  const isSafe =
    isQuoted || isProse || formsIn(stencil).every((form) => HARMLESS.test(wanted[form]!))
  return isSafe ? Buffer.from(fill(stencil, mapNames(wanted, spell)), 'latin1') : undefined
}

/** An object of the keys that nearly all have. `lacking` names those that have no usual value. */
export function usualJson(
  versions: readonly Version<Record<string, unknown>>[],
  wanted: Names,
): { value: Record<string, unknown>; lacking: string[] } {
  const entries: [string, unknown][] = []
  const lacking: string[] = []
  for (const key of new Set(versions.flatMap(({ value }) => Object.keys(value)))) {
    const members = versions
      .map(({ names, value }) => ({ names, value: own(value, key) }))
      .filter(({ value }) => value !== undefined)
    if (members.length < nearlyAll(versions.length)) continue
    if (members.every(holdsObject)) {
      const inner = usualJson(members, wanted)
      entries.push([key, inner.value])
      lacking.push(...inner.lacking.map((name) => `${key}.${name}`))
      continue
    }
    const samples = members.map(({ names, value }) => ({
      names: mapNames(names, inString),
      texts: [JSON.stringify(value)],
    }))
    const [stencil] = commonStencils(samples, most(members))
    if (stencil) entries.push([key, JSON.parse(fill(stencil, mapNames(wanted, inString)))])
    else lacking.push(key)
  }
  return { value: Object.fromEntries(entries), lacking }
}

function holdsObject(version: Version<unknown>): version is Version<Record<string, unknown>> {
  return isObject(version.value)
}

function most({ length }: readonly unknown[]): number {
  return Math.max(2, Math.floor(length / 2) + 1)
}

function inString(text: string): string {
  return JSON.stringify(text).slice(1, -1)
}

function mapNames(names: Names, change: (name: string) => string): Names {
  return Object.fromEntries(Object.entries(names).map(([form, name]) => [form, change(name)]))
}
