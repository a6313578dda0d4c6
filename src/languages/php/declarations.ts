// What the stub's template needs to declare types and signatures.
import type { StubMember, StubParameter, StubType } from '../../engine/types/stub.ts'
import { globalName } from './names.ts'

const SIMPLE: Partial<Record<string, string>> = {
  void: 'void',
  null: 'null',
  absent: 'null',
  boolean: 'bool',
  integer: 'int',
  float: 'float',
  bigint: 'int|string',
  string: 'string',
  symbol: 'string',
  date: 'DateTimeImmutable',
  function: 'callable',
}

/** PSR-12's 120 columns, less the indentation of a method. */
const WIDTH = 116

type Routine = Pick<StubMember, 'name' | 'parameters'> & { returns?: StubType }

/** As a doc comment has it, with what an array holds. */
function fullType(type: StubType): string {
  switch (type.kind) {
    case 'instance':
      return globalName(type.name)
    case 'union':
      return unionOf(type.of.map(fullType))
    case 'list':
    case 'set':
      return `list<${fullType(type.of)}>`
    case 'tuple':
      return `array{${type.items.map(fullType).join(', ')}}`
    case 'record': {
      const fields = type.fields.map(
        (field) => `${field.name}${field.isOptional ? '?' : ''}: ${fullType(field.type)}`,
      )
      return `array{${fields.join(', ')}}`
    }
    case 'dictionary':
    case 'map':
      return `array<${fullType(type.key)}, ${fullType(type.value)}>`
    default:
      return SIMPLE[type.kind] ?? 'mixed'
  }
}

/** As PHP itself checks it. */
function nativeType(type: StubType): string {
  const parts = (type.kind === 'union' ? type.of : [type]).flatMap((part) =>
    fullType(part)
      .replace(/^(?:list|array)[<{].*/, 'array')
      .split('|'),
  )
  // PHP 8.1 has no type for null alone.
  return unionOf(parts).replace(/^null$/, 'mixed')
}

function unionOf(given: readonly string[]): string {
  const names = [...new Set(given)]
  if (names.includes('mixed')) return 'mixed'
  const isNullable = names.length === 2 && names[1] === 'null' && /^\w+$/.test(names[0]!)
  return isNullable ? `?${names[0]}` : names.join('|')
}

/** A function's doc comment and its head, up to the opening brace. */
export function headOf(modifiers: string, { name, parameters, returns }: Routine): string {
  const words = parameters.map(
    (item) =>
      `${nativeType(acceptedBy(item))} ${variableOf(item)}${item.isOptional ? ' = null' : ''}`,
  )
  const [open, close] = [
    `${modifiers}function ${name}(`,
    returns ? `): ${nativeType(returns)}` : ')',
  ]
  const flat = open + words.join(', ') + close
  const head =
    flat.length <= WIDTH
      ? [flat, '{']
      : [open, ...words.map((word) => `    ${word},`), `${close} {`]
  const tags = [
    ...parameters.flatMap((item) => tagOf('@param', acceptedBy(item), ` ${variableOf(item)}`)),
    ...(returns ? tagOf('@return', returns) : []),
  ]
  return [...docComment(tags), ...head].join('\n')
}

/** A property's declaration. */
export function propertyOf({ name, returns, isStatic }: StubMember): string {
  const type = nativeType(returns).replace(/^(?:void|callable)$/, 'mixed')
  const declaration = `public ${isStatic ? 'static ' : ''}${type} $${name};`
  return [...docComment(tagOf('@var', returns)), declaration].join('\n')
}

function acceptedBy({ type, isOptional }: StubParameter): StubType {
  if (!isOptional) return type
  return { kind: 'union', of: [...(type.kind === 'union' ? type.of : [type]), { kind: 'null' }] }
}

function variableOf({ name, isRest }: StubParameter): string {
  return `${isRest ? '...' : ''}$${name}`
}

/** None where it would add nothing to the signature, or would not fit a line. */
function tagOf(tag: string, type: StubType, rest = ''): string[] {
  const line = `${tag} ${fullType(type)}${rest}`
  return /[<{]/.test(line) && line.length <= WIDTH - 7 ? [line] : []
}

function docComment(tags: readonly string[]): string[] {
  if (tags.length < 2) return tags.map((tag) => `/** ${tag} */`)
  return ['/**', ...tags.map((tag) => ` * ${tag}`), ' */']
}
