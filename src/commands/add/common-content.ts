// Finds the content that most siblings have for a file, and fills in the new exercise's names.

import path from 'node:path'
import { isObject, getOwn } from '../../support/values.ts'
import { nearlyAll } from '../../track/siblings.ts'
import {
  commonTemplates,
  fillTemplate,
  formsIn,
  type NameForms,
} from '../../track/name-template.ts'

export interface SiblingVersion<T> {
  names: NameForms
  value: T
}

/** Matches text that has no special meaning in a string of any language. */
const HARMLESS = /^[\p{L}\p{N} .,()!?_-]*$/u

/** The content for the new exercise, if enough versions differ only in their exercise's names. */
export function commonText(
  file: string,
  versions: readonly SiblingVersion<Buffer>[],
  wanted: NameForms,
): Buffer | undefined {
  const isQuoted = /^\.(?:json|toml)$/.test(path.extname(file))
  const isProse = /^\.(?:md|txt)$/.test(path.extname(file))
  // Latin-1 maps each byte to one character, so a binary file survives.
  const spell = (name: string): string =>
    Buffer.from(isQuoted ? escapeJson(name) : name).toString('latin1')
  const samples = versions.map(({ names, value }) => ({
    names: mapNames(names, spell),
    texts: [value.toString('latin1')],
  }))
  // A large track often has a few variants of a file, and any of them will do, so a third is
  // enough. JSON needs a majority, because it can be merged key by key instead.
  const third = file.endsWith('.json') ? Infinity : Math.max(3, versions.length / 3)
  const [template] = commonTemplates(samples, Math.min(majorityOf(versions), third))
  if (!template) return undefined
  const isSafe =
    isQuoted || isProse || formsIn(template).every((form) => HARMLESS.test(wanted[form]!))
  return isSafe ? Buffer.from(fillTemplate(template, mapNames(wanted, spell)), 'latin1') : undefined
}

/**
 * An object with the keys that nearly all versions have. `missing` lists the keys that were left
 * out because they have no common value.
 */
export function commonJson(
  versions: readonly SiblingVersion<Record<string, unknown>>[],
  wanted: NameForms,
): { value: Record<string, unknown>; missing: string[] } {
  const entries: [string, unknown][] = []
  const missing: string[] = []
  for (const key of new Set(versions.flatMap(({ value }) => Object.keys(value)))) {
    const members = versions
      .map(({ names, value }) => ({ names, value: getOwn(value, key) }))
      .filter(({ value }) => value !== undefined)
    if (members.length < nearlyAll(versions.length)) continue
    if (members.every(isObjectVersion)) {
      const inner = commonJson(members, wanted)
      entries.push([key, inner.value])
      missing.push(...inner.missing.map((name) => `${key}.${name}`))
      continue
    }
    const samples = members.map(({ names, value }) => ({
      names: mapNames(names, escapeJson),
      texts: [JSON.stringify(value)],
    }))
    const [template] = commonTemplates(samples, majorityOf(members))
    if (template)
      entries.push([key, JSON.parse(fillTemplate(template, mapNames(wanted, escapeJson)))])
    else missing.push(key)
  }
  return { value: Object.fromEntries(entries), missing }
}

function isObjectVersion(
  version: SiblingVersion<unknown>,
): version is SiblingVersion<Record<string, unknown>> {
  return isObject(version.value)
}

function majorityOf({ length }: readonly unknown[]): number {
  return Math.max(2, Math.floor(length / 2) + 1)
}

function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1)
}

function mapNames(names: NameForms, change: (name: string) => string): NameForms {
  return Object.fromEntries(Object.entries(names).map(([form, name]) => [form, change(name)]))
}
