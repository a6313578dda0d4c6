import path from 'node:path'
import { TrackgenError, warning, type Place, type Problem } from '../../support/problem.ts'
import { isObject, type Json, type JsonObject } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import {
  parseJson,
  placeInJson,
  readJson,
  type KeyPath,
  type JsonFile,
} from '../../support/files/json.ts'
import { exists } from '../../support/files/paths.ts'
import { findViolations } from '../../support/files/schema.ts'
import { readText, type TextFile } from '../../support/files/text.ts'
import { violationError } from '../../support/files/validate.ts'
import type { CanonicalCase, Case } from './case.ts'

export interface CanonicalData {
  file: JsonFile
  cases: CanonicalCase[]
}

/** A case or a group that has passed schema validation. */
interface Item extends Partial<Omit<Case, 'groups' | 'description'>> {
  description: string
  cases?: Item[]
}

const ADDITIONAL_NAMES = [
  'additional_tests.json',
  'additional-tests.json',
  'additional-test-cases.json',
]

/** Returns `undefined` if there is no such file. */
export function readCanonicalData(file: string): CanonicalData | undefined {
  const text = readText(file)
  return text && parseCanonicalData(text)
}

function parseCanonicalData(text: TextFile): CanonicalData {
  const file = parseJson(text)
  return { file, cases: casesOf(file, 'canonical-data') as CanonicalCase[] }
}

/**
 * Reads the track's additional cases for the exercise in `folder`. A case that repeats the UUID of
 * another additional or canonical case is kept, and a warning is added to `problems`.
 */
export function readAdditionalCases(
  folder: string,
  canonical: readonly Case[] = [],
  problems: Problem[] = [],
): Case[] {
  const uuids = new Set(canonical.map(({ uuid }) => uuid))
  const onRepeat: OnRepeat = (message, place) =>
    void problems.push(
      warning(message, {
        ...place,
        exercise: path.basename(folder),
        hint: 'Give each case its own UUID, or no UUID. Otherwise tests.toml and marks cannot tell the cases apart.',
      }),
    )
  return ADDITIONAL_NAMES.map((name) => path.join(folder, '.meta', name))
    .filter(exists)
    .flatMap((file) => casesOf(readJson(file)!, 'additional-cases', onRepeat, uuids))
}

type OnRepeat = (message: string, place: Place) => void

const refuseRepeat: OnRepeat = (message, place) => {
  throw new TrackgenError(message, { ...place, hint: 'Give each case its own UUID.' })
}

/** Validates and flattens a file's cases. `uuids` has the UUIDs in use; this file's are added. */
function casesOf(
  file: JsonFile,
  schema: string,
  onRepeat = refuseRepeat,
  uuids = new Set<string | undefined>(),
): Case[] {
  const [violation] = findViolations(schema, file.value)
  if (violation) {
    const place = placeInJson(file, violation.path, violation.part)
    throw violationError(violation, place, nameOfItem(file.value, violation.path))
  }

  const cases: Case[] = []
  const elsewhere = new Set(uuids)
  const sentence = (message: string, at: KeyPath): string =>
    `${nameOfItem(file.value, at)}${message}`.replace(/^i/, 'I')
  const visit = (items: Item[], at: KeyPath, groups: string[], inherited: string[]): void => {
    for (const [index, item] of items.entries()) {
      const { description, property = '', input, expected = null, comments = [] } = item
      const scenarios = [...inherited, ...(item.scenarios ?? [])]
      if (item.cases) {
        visit(item.cases, [...at, index, 'cases'], [...groups, description], scenarios)
        continue
      }
      const uuid = item.uuid?.toLowerCase()
      const isRepeat = uuid !== undefined && uuids.has(uuid)
      if (isRepeat) {
        const where = elsewhere.has(uuid) ? ": another of the exercise's files has it too" : ''
        const field = [...at, index, 'uuid']
        onRepeat(
          sentence(`the UUID ${uuid} is used twice${where}.`, field),
          placeInJson(file, field),
        )
      }
      if (uuid) uuids.add(uuid)
      // The schema accepts a `Float`, such as 1.0, as an object.
      if (!isObject(input)) {
        const field = [...at, index, 'input']
        throw new TrackgenError(sentence('"input" must be an object.', field), {
          ...placeInJson(file, field),
          hint: 'Put the value in an object, under a key.',
        })
      }
      const reimplements = item.reimplements?.toLowerCase()
      cases.push({
        uuid,
        ...(isRepeat && { repeatsUuid: true as const }),
        reimplements,
        description,
        groups,
        scenarios,
        comments,
        property,
        input: input as JsonObject,
        expected,
      })
    }
  }
  const root = file.value as unknown as Item[] | { cases: Item[] }
  if (Array.isArray(root)) visit(root, [], [], [])
  else visit(root.cases, ['cases'], [], [])
  return cases
}

/** Names the innermost case or group along a path, as the start of a message. */
function nameOfItem(root: Json, at: KeyPath): string {
  let name = ''
  let value: unknown = root
  for (const [depth, key] of at.entries()) {
    value = (value as Record<string | number, unknown> | undefined)?.[key]
    if (typeof key !== 'number' || (depth > 0 && at[depth - 1] !== 'cases') || !isObject(value))
      continue
    const label = [value.description, value.uuid].find((text) => typeof text === 'string')
    name = `in ${'cases' in value ? 'group' : 'case'} ${label === undefined ? key + 1 : quote(label)}, `
  }
  return name
}
