// The JDK types that data can be written as, and how to write the name of a type.
import { hasPart, UNKNOWN, type Type } from '../../../engine/types/model.ts'

export const ARRAY = '[]'

const PRIMITIVES: [name: string, box: string, type: Type][] = [
  ['boolean', 'Boolean', { kind: 'boolean' }],
  ['byte', 'Byte', { kind: 'integer', bits: 8 }],
  ['short', 'Short', { kind: 'integer', bits: 16 }],
  ['int', 'Integer', { kind: 'integer', bits: 32 }],
  ['long', 'Long', { kind: 'integer', bits: 64 }],
  ['float', 'Float', { kind: 'float', bits: 32 }],
  ['double', 'Double', { kind: 'float', bits: 64 }],
  ['char', 'Character', { kind: 'character', bits: 16 }],
  ['void', 'Void', { kind: 'void' }],
]

type Maker = (first: Type, second: Type, third: Type) => Type
const primitive = (name: string): Type => typeNamed(name)!
const lambda = (returns: Type, ...parameters: Type[]): Type => ({
  kind: 'function',
  parameters,
  returns,
})

const CLASSES: Record<string, Maker> = {
  Object: () => UNKNOWN,
  'String CharSequence': () => ({ kind: 'string' }),
  BigInteger: () => ({ kind: 'integer' }),
  BigDecimal: () => ({ kind: 'float' }),
  'LocalDate LocalDateTime Instant': () => ({ kind: 'date' }),
  'List Collection Iterable ArrayList Deque ArrayDeque Stream': (of) => ({ kind: 'list', of }),
  'Set HashSet SortedSet TreeSet': (of) => ({ kind: 'set', of }),
  'Map HashMap SortedMap TreeMap': (key, value) => ({ kind: 'map', key, value }),
  Optional: (of) => ({ kind: 'option', of }),
  OptionalInt: () => ({ kind: 'option', of: primitive('int') }),
  OptionalLong: () => ({ kind: 'option', of: primitive('long') }),
  OptionalDouble: () => ({ kind: 'option', of: primitive('double') }),
  Runnable: () => lambda(primitive('void')),
  Supplier: (result) => lambda(result),
  Consumer: (value) => lambda(primitive('void'), value),
  BiConsumer: (left, right) => lambda(primitive('void'), left, right),
  Predicate: (value) => lambda(primitive('boolean'), value),
  BiPredicate: (left, right) => lambda(primitive('boolean'), left, right),
  UnaryOperator: (value) => lambda(value, value),
  BinaryOperator: (value) => lambda(value, value, value),
  Function: (value, result) => lambda(result, value),
  BiFunction: (left, right, result) => lambda(result, left, right),
}

export const JDK_TYPES = [
  ...PRIMITIVES.map(([, box]) => box),
  ...Object.keys(CLASSES).flatMap((names) => names.split(' ')),
]

/** Looks up a JDK type by its simple name. A missing type argument is unknown. */
export function typeNamed(name: string, args: readonly Type[] = []): Type | undefined {
  const scalar = PRIMITIVES.find((row) => row.includes(name))
  if (scalar) return { ...scalar[2], name, isNullable: name === scalar[1] }
  const make = Object.entries(CLASSES).find(([names]) => names.split(' ').includes(name))?.[1]
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = args
  return make && { ...make(first, second, third), name, isNullable: true }
}

export function arrayOf(of: Type): Type {
  return { kind: 'list', name: ARRAY, of, isNullable: true }
}

/** Replaces a primitive type with its wrapper class, for use in a collection or with null. */
export function boxType(type: Type): Type {
  const box = PRIMITIVES.find(([name]) => name === type.name)?.[1]
  return box ? { ...type, name: box, isNullable: true } : type
}

/**
 * Whether a suite can write the type's name. It cannot name a type parameter, or a type that was
 * only inferred from data.
 */
export function isNameable(type: Type | undefined): type is Type {
  const hasNoName = (part: Type): boolean =>
    part.name === undefined || (part.kind === 'unknown' && part.name !== 'Object')
  return type !== undefined && !hasPart(type, hasNoName)
}

export function printType(type: Type): string {
  if (type.kind === 'list' && type.name === ARRAY) return `${printType(type.of)}[]`
  const args = argumentsOf(type).map((part) => printType(boxType(part)))
  return `${type.name ?? 'Object'}${args.length > 0 ? `<${args.join(', ')}>` : ''}`
}

function argumentsOf(type: Type): Type[] {
  switch (type.kind) {
    case 'list':
    case 'set':
      return [type.of]
    case 'option':
      return type.name === 'Optional' ? [type.of] : []
    case 'map':
      return [type.key, type.value]
    case 'declared':
      return type.args ?? []
    case 'function':
      if (type.name?.endsWith('Operator')) return [type.returns]
      return [
        ...type.parameters,
        ...(/Function|Supplier/.test(type.name ?? '') ? [type.returns] : []),
      ]
    default:
      return []
  }
}
