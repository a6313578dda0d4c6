import { getOwn } from '../../support/values.ts'
import { mapType, UNKNOWN } from '../../engine/types/model.ts'
import type { Signature, Signatures, Type } from '../../engine/types/model.ts'
import { globalName } from './names.ts'

const SIMPLE: Record<string, Type> = {
  int: { kind: 'integer', bits: 64 },
  float: { kind: 'float' },
  string: { kind: 'string' },
  bool: { kind: 'boolean' },
  void: { kind: 'void' },
  DateTimeImmutable: { kind: 'date' },
  DateTime: { kind: 'date' },
  DateTimeInterface: { kind: 'date' },
}

/**
 * Parses a type from a signature or a doc comment. A union or an array shape is unknown, so the
 * data decides how it is written.
 */
export function readType(given: string, owner?: string): Type {
  const text = given.trim().replace(/^\\/, '')
  if (text === '') return UNKNOWN
  const inner = (part: string): Type => readType(part, owner)
  const nullable = /^\?(.+)$|^null\|(.+)$|^(.+)\|null$/.exec(text)?.slice(1).join('')
  if (nullable) return { ...inner(nullable), isNullable: true }

  const item = /^list<([^|]+)>$|^([^|]+)\[\]$/.exec(text)?.slice(1).join('')
  if (item) return { kind: 'list', name: 'list', of: inner(item) }
  const [, key, value] = /^array<(int|string), *([^|]+)>$/.exec(text) ?? []
  // PHP turns a key such as "1" into an integer, so the data decides the type of the keys.
  if (key && value) return { kind: 'map', name: 'array', key: UNKNOWN, value: inner(value) }

  const name = owner && /^(?:self|static)$/.test(text) ? owner : text
  const simple = getOwn(SIMPLE, name)
  if (simple) return { ...simple, name }
  return { kind: /^[A-Z]\w*$/.test(name) ? 'declared' : 'unknown', name }
}

/** Whether a correct result of this type may have a float where the data has an integer. */
export function mayBeFloat({ kind, name = '' }: Type): boolean {
  return kind === 'float' || (kind === 'unknown' && /\bfloat\b/.test(name))
}

/** In PHP an option is a type that allows null, and an integer beyond 64 bits is a string. */
export function fromData({ functions, types }: Signatures): Signatures {
  const adapt = (given: Type): Type =>
    mapType(given, (type) => {
      if (type.kind === 'option') return { ...type.of, isNullable: true }
      if (type.kind !== 'integer') return type
      return (type.bits ?? Infinity) > 64
        ? { kind: 'unknown', name: 'int|string' }
        : { ...type, bits: 64 }
    })
  const signatureOf = (signature: Signature): Signature => ({
    ...signature,
    parameters: signature.parameters?.map((field) => ({ ...field, type: adapt(field.type) })),
    returns: adapt(signature.returns),
  })
  return {
    functions: functions.map(signatureOf),
    types: types.map((type) => ({ ...type, members: type.members.map(signatureOf) })),
  }
}

/** The type for a doc comment, which includes the type of an array's items. */
export function fullType(type: Type): string {
  const name = bareType(type)
  if (!type.isNullable || name === 'mixed') return name
  return /^\w+$/.test(name) ? `?${name}` : `${name}|null`
}

/** The type for a signature, which PHP itself checks. */
export function nativeType(type: Type): string {
  const isArray = /^(?:list|array)[<{]|\[\]$/.test(bareType(type))
  return fullType(isArray ? { kind: 'unknown', name: 'array', isNullable: type.isNullable } : type)
}

function bareType(type: Type): string {
  switch (type.kind) {
    case 'list':
    case 'set':
      return `list<${fullType(type.of)}>`
    case 'tuple':
      return `array{${type.items.map(fullType).join(', ')}}`
    case 'map':
      return `array<${type.key.kind === 'integer' ? 'int' : 'string'}, ${fullType(type.value)}>`
    case 'declared':
      return globalName(type.name)
    case 'function':
      return 'callable'
    default:
      return (
        type.name ?? Object.keys(SIMPLE).find((name) => SIMPLE[name]!.kind === type.kind) ?? 'mixed'
      )
  }
}
