// Measures how similar the data of two exercises is, and pairs their properties and keys.
import { groupBy } from '../../../support/collections.ts'
import { entriesOf, type Json, type JsonObject } from '../../../support/values.ts'
import type { Case } from '../../../track/cases/case.ts'
import { kindOf, numberKindOf } from '../../../engine/accepts/data-type.ts'
import { keysAreData } from '../../../engine/accepts/infer.ts'

export interface Similarity {
  /** 0 if both exercises have exactly the same kinds of data. */
  distance: number
  /** The new name of each of the model's properties. */
  properties: Map<string, string>
  /** The new name of each of the model's keys, at any depth. */
  keys: Map<string, string>
  /** The model's inputs for which the new exercise has a different kind of value. */
  mismatchedInputs: string[]
  /** Whether the new data has an empty list or map where the model's data has none. */
  hasNewEmpty?: boolean
  /**
   * The other ways in which the model does not cover the new data. Each is a clause about the
   * model.
   */
  differences: string[]
}

/** How much each kind of difference adds to the distance. */
const COST = { count: 12, result: 8, input: 3, unused: 1, otherName: 0.05 }

/** Pairs the properties, the most similar first, and pairs their keys in order. */
export function compareData(model: readonly Case[], wanted: readonly Case[]): Similarity {
  const [theirs, ours] = [model, wanted].map((cases) =>
    groupBy(cases, ({ property }) => property),
  ) as [Case[][], Case[][]]
  const whole = createSimilarity(Math.abs(theirs.length - ours.length) * COST.count)
  if (theirs.length !== ours.length)
    whole.differences.push('it has a different number of properties')
  const pairs = ours
    .flatMap((cases) => theirs.map((others) => compareProperty(others, cases)))
    .sort((a, b) => a.distance - b.distance)
  for (const { distance, properties, keys, mismatchedInputs, differences, hasNewEmpty } of pairs) {
    const [old, name] = [...properties][0]!
    if (whole.properties.has(old) || [...whole.properties.values()].includes(name)) continue
    whole.properties.set(old, name)
    whole.distance += distance
    whole.hasNewEmpty ||= hasNewEmpty
    whole.mismatchedInputs.push(...mismatchedInputs)
    whole.differences.push(...differences)
    for (const [key, other] of keys) pairKeys(whole, key, other)
  }
  return whole
}

/**
 * Whether an input of each exercise can have the same type. False for records, because each
 * exercise declares its own record types.
 */
export function isSameKind(model: Values, wanted: Values): boolean {
  const notes = createSimilarity(0)
  return covers(model, wanted, notes) && notes.keys.size === 0
}

function createSimilarity(distance: number): Similarity {
  return { distance, properties: new Map(), keys: new Map(), mismatchedInputs: [], differences: [] }
}

function compareProperty(model: readonly Case[], wanted: readonly Case[]): Similarity {
  const [old, name] = [model[0]!.property, wanted[0]!.property]
  const result = createSimilarity(old === name ? 0 : COST.otherName)
  result.properties.set(old, name)
  const [theirs, ours] = [model, wanted].map((cases) => [
    ...fieldsOf(cases.map(({ input }) => input)),
  ]) as [[string, Values][], [string, Values][]]
  if (theirs.length !== ours.length) {
    result.distance += Math.abs(theirs.length - ours.length) * COST.count
    result.differences.push('it has a different number of inputs')
  }
  // Pair each input with the model's first input of the same kind, or else with the first unpaired
  // one.
  const left = [...theirs]
  const unpaired = ours.filter(([key, values]) => {
    const at = left.findIndex(([, others]) => covers(others, values, createSimilarity(0)))
    if (at === -1) return true
    const [other, others] = left.splice(at, 1)[0]!
    pairKeys(result, other, key)
    return !covers(others, values, result)
  })
  for (const [index, [other]] of left.slice(0, unpaired.length).entries()) {
    pairKeys(result, other, unpaired[index]![0])
    result.mismatchedInputs.push(other)
    result.distance += COST.input
  }

  const results = (cases: readonly Case[], areErrors: boolean): Json[] =>
    cases
      .map(({ expected }) => expected)
      .filter((value) => (kindOf(value) === 'error') === areErrors)
  if (!covers(results(model, false), results(wanted, false), result)) {
    result.distance += COST.result
    result.differences.push('its results have a different type')
  }
  if (!covers(results(model, true), results(wanted, true), result)) {
    result.distance += COST.input
    result.differences.push('it has no case that expects an error')
  }
  return result
}

function pairKeys({ keys, differences }: Similarity, old: string, key: string): void {
  if ((keys.get(old) ?? key) === key) keys.set(old, key)
  else differences.push('its keys do not match one to one')
}

/** All the values at one path in the cases. `undefined` means that the key is missing. */
type Values = readonly (Json | undefined)[]

function fieldsOf(objects: readonly JsonObject[]): Map<string, Values> {
  const keys = objects.flatMap((object) => entriesOf(object).map(([key]) => key))
  return new Map([...new Set(keys)].map((key) => [key, objects.map((object) => object[key])]))
}

/** Whether the model has every kind of value in `wanted`. Paired keys are recorded in `notes`. */
function covers(model: Values, wanted: Values, notes: Similarity): boolean {
  const [theirs, ours] = [byKind(model), byKind(wanted)]
  notes.distance += [...theirs.keys()].filter((kind) => !ours.has(kind)).length * COST.unused
  return [...ours].every(([kind, values]) => {
    const others = theirs.get(kind)
    if (!others) return false
    if (kind === 'list' || kind === 'map') {
      const itemsOf = (some: Values): Values =>
        some.flatMap((value) => Object.values(value!) as Json[])
      const hasEmpty = (some: Values): boolean =>
        some.some((value) => itemsOf([value]).length === 0)
      notes.hasNewEmpty ||= hasEmpty(values) && !hasEmpty(others)
      return covers(itemsOf(others), itemsOf(values), notes)
    }
    if (kind !== 'object') return true
    const [old, fields] = [others, values].map((some) => [...fieldsOf(some as JsonObject[])])
    return (
      old!.length === fields!.length &&
      fields!.every(([key, inner], index) => {
        pairKeys(notes, old![index]![0], key)
        return covers(old![index]![1], inner, notes)
      })
    )
  })
}

function byKind(values: Values): Map<string, Values> {
  const groups = groupBy(values, (value) => (value === undefined ? 'missing' : kindOf(value)))
  return new Map(groups.map((some) => [finerKind(some), some]))
}

/**
 * A finer version of `kindOf`. Tracks write integers, long integers and fractions differently, and
 * also maps and records.
 */
function finerKind(values: Values): string {
  const kind = values[0] === undefined ? 'missing' : kindOf(values[0])
  if (kind === 'object') return keysAreData(values as JsonObject[]) ? 'map' : kind
  if (kind !== 'number') return kind
  if (values.some((value) => numberKindOf(value) === 'number')) return 'fraction'
  return values.some((value) => Math.abs(Number(value)) >= 2 ** 31) ? 'long' : 'integer'
}
