// The signatures that an exercise's tests imply, for a language that must declare them.
import { pascal } from '../../support/words.ts'
import { withoutLayout } from '../code/marked-value.ts'
import type { SuiteScope } from '../map/scope.ts'
import { DataTypes } from './data-types.ts'
import { errorName } from './errors.ts'
import { UNKNOWN, type Declaration, type Field, type Signature, type Signatures } from './model.ts'
import type { Type, Typing } from './model.ts'
import {
  freeName,
  type ClassUsage,
  type PassedValue,
  type Usage,
  type MemberUsage,
} from './usage.ts'

/**
 * A spread list becomes separate parameters if it always has the same length, and at most this many
 * items.
 */
const MAX_SPREAD = 3

/** `typeNamed` parses the types in the generator's `types` option. */
export function inferSignatures(
  usage: Usage,
  scope: SuiteScope,
  { declares }: Typing,
  typeNamed: (text: string) => Type,
): Signatures {
  const taken = [
    ...usage.classes.keys(),
    ...(scope.writer.syntax.reserved ?? []),
    scope.namespace ?? '',
  ]
  const data = new DataTypes(usage.values, taken, declares)

  const typeOf = (
    uses: MemberUsage,
    key: string,
    samples: readonly unknown[],
    hint = key,
  ): Type => {
    const stated = uses.stated.get(key)
    return stated === undefined
      ? data.typeOf(samples, hint)
      : { ...typeNamed(stated), isStated: true }
  }
  const parametersOf = (uses: MemberUsage): Field[] => {
    const names = new Set<string>()
    return columnsOf(uses).map(({ name, values, isOptional, isRest }) => ({
      name: freeName(name, names, scope),
      type: typeOf(uses, name, values),
      isOptional,
      isRest,
    }))
  }
  const signatureOf = (name: string, uses: MemberUsage, isStatic: boolean): Signature => ({
    name,
    parameters: uses.calls.length > 0 ? parametersOf(uses) : undefined,
    returns: resultOf(uses, () => typeOf(uses, 'expected', uses.results, resultName(name))),
    isStatic,
    changes: uses.changes,
    errors: uses.errors.map((error) => ({ type: errorName(error), message: error.message })),
  })
  const declarationOf = (name: string, used: ClassUsage): Declaration => {
    const all = (members: Map<string, MemberUsage>, isStatic: boolean): Signature[] =>
      [...members].map(([member, uses]) => signatureOf(member, uses, isStatic))
    if (isEnum(used))
      return { name, variants: [...used.statics.keys()].map((key) => ({ name: key })), members: [] }
    const constructor = {
      ...signatureOf('new', used.construct, true),
      returns: { kind: 'declared' as const, name },
    }
    const members = [...all(used.statics, true), ...all(used.members, false)]
    return {
      name,
      members: constructor.parameters ? [constructor, ...members] : members,
      ...(used.isCompared && { isComparable: true }),
    }
  }

  const functions = [...usage.exports]
    .filter(([name]) => !usage.classes.has(name))
    .map(([name, uses]) => signatureOf(name, uses, true))
  const classes = [...usage.classes]
    .filter(([, used]) => !used.isError)
    .map(([name, used]) => declarationOf(name, used))
  return { functions, types: [...data.declarations(), ...classes] }
}

function resultOf(uses: MemberUsage, infer: () => Type): Type {
  if (uses.results.length > 0 || uses.stated.has('expected')) return infer()
  return uses.isValueUsed ? UNKNOWN : { kind: 'void' }
}

function resultName(member: string): string {
  return `${pascal(member)}Result`
}

/** A class of which the tests only read constants. */
function isEnum({ construct, members, statics }: ClassUsage): boolean {
  const isOnlyRead = [...statics.values()].every(
    ({ calls, results }) => calls.length + results.length === 0,
  )
  return construct.calls.length + members.size === 0 && statics.size > 0 && isOnlyRead
}

interface Column {
  name: string
  values: unknown[]
  isOptional?: boolean
  isRest?: boolean
}

/** The arguments of all calls, by position. */
function columnsOf({ calls }: MemberUsage): Column[] {
  const rows = calls.filter((call) => call !== undefined)
  const starts = rows
    .map((row) => row.findIndex(({ isRest }) => isRest))
    .filter((index) => index !== -1)
  const isFixed = rows.every(
    (row) => row.length === rows[0]!.length && row.length <= (starts[0] ?? 0) + MAX_SPREAD,
  )
  const restAt = isFixed ? Infinity : Math.min(...starts)
  const width = Math.min(restAt, Math.max(0, ...rows.map((row) => row.length)))
  const columns = Array.from({ length: width }, (_, index): Column => {
    const cells: (PassedValue | undefined)[] = rows.map((row) => row[index])
    const values = cells.map((cell) => withoutLayout(cell?.value))
    return { name: cells.find(Boolean)!.name, values, isOptional: cells.includes(undefined) }
  })
  const rest = rows.flatMap((row) => row.slice(restAt))
  if (rest.length === 0) return columns
  return [...columns, { name: rest[0]!.name, values: rest.map(({ value }) => value), isRest: true }]
}
