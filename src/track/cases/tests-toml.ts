import { TrackgenError } from '../../support/problem.ts'
import { findNearest } from '../../support/suggest.ts'
import { isObject, stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { readText, type TextFile } from '../../support/files/text.ts'
import { parseToml, placeInToml, type TomlFile } from '../../support/files/toml.ts'

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i
const OLD_TABLE = 'canonical-tests'
const KNOWN_KEYS = ['description', 'include', 'reimplements']
const BOOLEAN_LIKE = /^(?:true|false|yes|no|0|1)$/i

/** What the track has decided about one case. */
export interface Decision {
  /** The table's name as it is spelt in the file. */
  table: string
  include: boolean
  description?: string
  reimplements?: string
}

export interface TestsToml {
  file: TomlFile
  /** By lower-case UUID, in the file's order. */
  decisions: Map<string, Decision>
  /** Whether it has the old `[canonical-tests]` table, with a line for each case. */
  hasOldTable: boolean
}

/** Returns `undefined` if there is no such file. */
export function readTestsToml(path: string): TestsToml | undefined {
  const text = readText(path)
  return text && parseTestsToml(text)
}

export function parseTestsToml(text: TextFile): TestsToml {
  const file = parseToml(text)
  const decisions = new Map<string, Decision>()
  const tables = Object.entries(file.value).flatMap((entry) =>
    entry[0] === OLD_TABLE ? oldEntries(file, entry[1]) : [entry],
  )
  for (const [table, fields] of tables) {
    const uuid = table.trim().toLowerCase()
    if (decisions.has(uuid))
      refuse(file, [table], `The UUID ${uuid} appears twice.`, 'Keep one of the two tables.')
    decisions.set(uuid, decisionOf(file, table, fields))
  }
  return { file, decisions, hasOldTable: OLD_TABLE in file.value }
}

/** Converts the lines of the old table to the equivalent tables. */
function oldEntries(file: TomlFile, lines: unknown): [string, unknown][] {
  const hint = `Each line below [${OLD_TABLE}] is "<uuid>" = true, or "<uuid>" = false.`
  if (!isObject(lines)) refuse(file, [OLD_TABLE], `${quote(OLD_TABLE)} is not a table.`, hint)
  return Object.entries(lines).map(([uuid, include]) => {
    const path = [OLD_TABLE, uuid]
    if (!UUID.test(uuid)) refuse(file, path, `${quote(uuid)} is not a UUID.`, hint)
    if (typeof include !== 'boolean')
      refuse(file, path, `The case ${uuid} must be true or false, not ${stringify(include)}.`, hint)
    return [uuid, { include }]
  })
}

/**
 * The track's note on a case: its `comment` key, or else the comments in or just above its table.
 */
export function commentOn({ file, decisions }: TestsToml, uuid: string): string | undefined {
  const { table } = decisions.get(uuid)!
  const lines = file.text.split('\n').map((line) => line.trim())
  const header = placeInToml(file, [table]).line - 1
  // In the old table, the comment above a line is the case's description.
  if (!Object.hasOwn(file.value, table)) return /#+\s*(.+)/.exec(lines[header]!)?.[1]
  const { comment } = file.value[table] as { comment?: unknown }
  const start = lines.findLastIndex((line, index) => index < header && !line.startsWith('#')) + 1
  const end = lines.findIndex((line, index) => index > header && /^(?:\[|$)/.test(line))
  const comments = lines
    .slice(start, end === -1 ? undefined : end)
    .flatMap((line) => /^(?:include\s*=\s*false\s*)?#+(.*)/.exec(line)?.[1] ?? [])
  const text = typeof comment === 'string' ? comment : comments.join(' ')
  return text.replace(/\s+/g, ' ').trim() || undefined
}

function decisionOf(file: TomlFile, table: string, fields: unknown): Decision {
  if (!isObject(fields)) {
    refuse(
      file,
      [table],
      `${quote(table)} is not a case's table.`,
      'Each case is a [<uuid>] table, with its keys below it.',
    )
  }
  for (const key of Object.keys(fields)) {
    if (KNOWN_KEYS.includes(key)) continue
    const value = fields[key]
    // Custom keys are allowed, so a misspelt "include" would otherwise silently include the case.
    const isBooleanLike = typeof value !== 'object' && BOOLEAN_LIKE.test(String(value))
    const isMisspeltInclude = isBooleanLike
      ? findNearest(key, ['include'])
      : key.trim().toLowerCase() === 'include'
    if (isMisspeltInclude) {
      refuse(
        file,
        [table, key],
        `The key ${quote(key)} would have no effect.`,
        'To exclude a case, write include = false.',
      )
    }
  }
  // An old-format line below a table would otherwise be taken for a custom key of that table.
  const stray = Object.keys(fields).find((key) => UUID.test(key))
  if (stray !== undefined) {
    const hint = `Write [${stray}] on a line of its own, with its keys below it.`
    refuse(file, [table, stray], `The case ${stray} is inside the table [${table}].`, hint)
  }
  const { include = true, description, reimplements } = fields
  if (typeof include !== 'boolean') {
    const message = `"include" must be true or false, not ${stringify(include)}.`
    refuse(
      file,
      [table, 'include'],
      message,
      'To exclude a case, write include = false, without quotes.',
    )
  }
  return {
    table,
    include,
    description: typeof description === 'string' ? description : undefined,
    reimplements: typeof reimplements === 'string' ? reimplements.toLowerCase() : undefined,
  }
}

function refuse(file: TomlFile, path: string[], message: string, hint: string): never {
  throw new TrackgenError(message, { ...placeInToml(file, path), hint })
}
