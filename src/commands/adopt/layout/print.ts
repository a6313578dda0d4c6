// Prints a layout file as TOML.
import { tomlValue } from '../../../support/edit/toml.ts'
import { getOwn } from '../../../support/values.ts'
import { keyOfCase, fullDescription, type Case } from '../../../track/cases/case.ts'
import type { LayoutSettings } from '../../../engine/layout/file.ts'

const HEADING =
  '# How the tests are named, declared and ordered. The generator beside this file says what they check.'

/** Each entry gets its case's description as a comment. The entries are in the order of `cases`. */
export function writeLayout(layout: LayoutSettings, cases: readonly Case[]): string {
  const { order = [], forms, parts = {}, lists = {}, groups = {}, tests, ...options } = layout
  const commentFor = (key: string): string => {
    const item = cases.find((other) => other.uuid === key)
    return item
      ? ` # ${tomlValue(fullDescription(item))
          .slice(1, -1)
          .replace(/\\(["\\])/g, '$1')}`
      : ''
  }
  const table = (kind: string, key: string, fields: object = {}): string[] => {
    const lines = linesOf(fields)
    return lines.length > 0
      ? [[`[${kind}.${tomlKey(key)}]${commentFor(key)}`, ...lines].join('\n')]
      : []
  }
  const runs = order.map((run) => `  ${inlineValue(run)},${commentFor(run.from)}\n`)
  const blocks = [
    [
      HEADING,
      ...linesOf(options),
      ...(runs.length > 0 ? [`order = [\n${runs.join('')}]`] : []),
    ].join('\n'),
    ['[forms]', ...linesOf(forms ?? {})].join('\n'),
    ...Object.entries(parts).flatMap(([key, fields]) => table('parts', key, fields)),
    ...Object.entries(lists).flatMap(([key, fields]) => table('lists', key, fields)),
    ...Object.entries(groups).flatMap(([key, fields]) => table('groups', key, fields)),
    ...[...new Set(cases.map(keyOfCase))].flatMap((key) => table('tests', key, getOwn(tests, key))),
  ]
  return `${blocks.join('\n\n')}\n`
}

function linesOf(fields: object): string[] {
  return Object.entries(fields).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return []
    if (Array.isArray(value) && value.length > 1)
      return `${key} = [\n${value.map((item) => `  ${inlineValue(item)},\n`).join('')}]`
    // Code is easiest to read in a multi-line literal string, which has no escapes.
    const isCode =
      typeof value === 'string' &&
      value.includes('\n') &&
      key !== 'after_first' &&
      !/'''|'$|\p{Cs}|[^\P{Cc}\n\t]/u.test(value)
    return `${tomlKey(key)} = ${isCode ? `'''\n${value}'''` : inlineValue(value)}`
  })
}

function inlineValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineValue).join(', ')}]`
  if (typeof value === 'string')
    return /["\\]/.test(value) && !/['\p{Cc}\p{Cs}]/u.test(value) ? `'${value}'` : tomlValue(value)
  if (typeof value !== 'object') return JSON.stringify(value)
  return `{ ${Object.entries(value!)
    .map(([key, item]) => `${key} = ${inlineValue(item)}`)
    .join(', ')} }`
}

function tomlKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : tomlValue(key)
}
