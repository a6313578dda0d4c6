// Arranges inferred signatures into the classes of one stub file.
import type { Declaration, Field, Signature, Signatures } from '../../../engine/types/model.ts'
import { getOwn } from '../../../support/values.ts'
import { capitalize } from '../../../support/words.ts'
import { checkedExceptionsOf, JDK_EXCEPTIONS } from '../exceptions.ts'
import { LIBRARY_NAMES } from '../naming.ts'
import { boxType, printType } from './names.ts'

export interface StubFile {
  /** The class that is named after the file comes first. */
  classes: { name: string; constants: string[]; headers: string[]; exceptions: string[] }[]
  records: string[]
  enums: { name: string; constants: string[] }[]
  exceptions: string[]
  /** The exception that an unimplemented method throws. It is chosen so that no test accepts it. */
  thrown: string
}

const CATCH_ALL = /^(?:Error|(?:Runtime|UnsupportedOperation)?Exception)$/
const OVERRIDES: Record<string, string[]> = {
  toString: ['public String toString()'],
  equals: ['public boolean equals(Object other)', 'public int hashCode()'],
}

export function stubFile({ functions, types }: Signatures, main: string): StubFile {
  const declared = types.find(({ name }) => name === main)?.members ?? []
  // The Java track prefers instance methods, but they need a constructor without arguments.
  const isStatic = declared.some(({ name, parameters }) => name === 'new' && parameters?.length)
  const members = [
    ...declared,
    ...functions.map((item) => ({ ...item, isStatic: isStatic || !item.parameters })),
  ]
  const classes: Declaration[] = [
    { ...types.find(({ name }) => name === main), name: main, members },
    ...types.filter(({ name, fields, variants }) => name !== main && !fields && !variants),
  ]

  const errors = classes.flatMap((type) => type.members.flatMap((member) => member.errors ?? []))
  const names = errors.flatMap(({ type }) => type ?? [])
  return {
    classes: classes
      .filter((type) => type.members.length > 0 || classes.length === 1)
      .map((type) => classOf(type, names)),
    records: types.flatMap(({ name, fields }) =>
      fields ? `${name}(${parameterList(fields)})` : [],
    ),
    enums: types.flatMap(({ name, variants }) =>
      variants ? { name, constants: variants.map((variant) => variant.name) } : [],
    ),
    exceptions: [...new Set(names)].filter(
      (name) => /^\w+$/.test(name) && !LIBRARY_NAMES.includes(name) && !JDK_EXCEPTIONS.has(name),
    ),
    thrown: errors.some(({ type = '', message }) => CATCH_ALL.test(type) && message === undefined)
      ? 'AssertionError'
      : 'UnsupportedOperationException',
  }
}

function classOf(
  { name, members, isComparable }: Declaration,
  errors: readonly string[],
): StubFile['classes'][number] {
  const isConstant = ({ parameters, isStatic }: Signature): boolean => !parameters && !!isStatic
  const headers = members
    .filter((member) => !isConstant(member))
    .flatMap((member) => headersOf(member, name))
  return {
    name,
    constants: members
      .filter(isConstant)
      .map((item) => `${printType(boxType(item.returns))} ${item.name}`),
    headers: [...new Set([...headers, ...(isComparable ? OVERRIDES.equals! : [])])],
    exceptions: [...new Set(errors)].flatMap((error) => {
      const [outer, inner] = error.split('.')
      return outer === name && inner ? inner : []
    }),
  }
}

/** Java has no default values, so each optional parameter adds an overload. */
function headersOf(member: Signature, owner: string): string[] {
  const { name, parameters, returns, isStatic } = member
  const checked = checkedExceptionsOf(member)
  const clause = checked.length > 0 ? ` throws ${checked.join(', ')}` : ''
  const override = !isStatic && getOwn(OVERRIDES, name)
  if (override) return override
  if (!parameters) {
    const getter = /^(?:is|has)[A-Z]/.test(name) ? name : `get${capitalize(name)}`
    return [`${printType(returns)} ${getter}()${clause}`]
  }
  const variables = new Set(
    `${parameterList(parameters)} ${printType(returns)}`.match(/\b[A-Z]\b/g),
  )
  const generic = variables.size > 0 ? `<${[...variables].join(', ')}> ` : ''
  const start =
    name === 'new'
      ? generic + owner
      : `${isStatic ? 'static ' : ''}${generic}${printType(returns)} ${name}`
  return [...parameters, undefined].flatMap((next, length) =>
    !next || next.isOptional
      ? `${start}(${parameterList(parameters.slice(0, length))})${clause}`
      : [],
  )
}

function parameterList(fields: readonly Field[]): string {
  return fields
    .map(({ name, type, isRest }) => `${printType(type)}${isRest ? '...' : ''} ${name}`)
    .join(', ')
}
