import { own } from '../../support/values.ts'
import { UNKNOWN, type Type } from '../../engine/types/model.ts'

const SIMPLE: Record<string, Type> = {
  int: { kind: 'integer', bits: 64 },
  float: { kind: 'float' },
  string: { kind: 'string' },
  bool: { kind: 'boolean' },
  void: { kind: 'void' },
  DateTime: { kind: 'date' },
  DateTimeImmutable: { kind: 'date' },
  DateTimeInterface: { kind: 'date' },
}

/** Reads a type as a signature or a doc comment has it. A union or an array shape is left to the data. */
export function readType(given: string, owner?: string): Type {
  const text = given.trim().replace(/^\\/, '')
  if (text === '') return UNKNOWN
  const inner = (part: string): Type => readType(part, owner)
  const nullable = /^\?(.+)$|^null\|(.+)$|^(.+)\|null$/.exec(text)?.slice(1).join('')
  if (nullable) return { ...inner(nullable), isNullable: true }

  const item = /^list<([^|]+)>$|^([^|]+)\[\]$/.exec(text)?.slice(1).join('')
  if (item) return { kind: 'list', name: 'list', of: inner(item) }
  const [, key, value] = /^array<(int|string), *([^|]+)>$/.exec(text) ?? []
  // PHP turns a key such as "1" into an integer, so the data decides on the keys.
  if (key && value) return { kind: 'map', name: 'array', key: UNKNOWN, value: inner(value) }

  const name = owner && /^(?:self|static)$/.test(text) ? owner : text
  const simple = own(SIMPLE, name)
  if (simple) return { ...simple, name }
  return { kind: /^[A-Z]\w*$/.test(name) ? 'declared' : 'unknown', name }
}

/** Whether a right result of this type may have a float where the data has an integer. */
export function mayBeFloat({ kind, name = '' }: Type): boolean {
  return kind === 'float' || (kind === 'unknown' && /\bfloat\b/.test(name))
}
