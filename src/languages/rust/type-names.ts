import type { Type } from '../../engine/types/model.ts'

/** A borrowed string, which is the type of a string literal. */
export const STR: Type = { kind: 'string', name: '&str' }

/** Writes a type in Rust's syntax. */
export function typeName(type: Type): string {
  const generic = (name: string, args: readonly Type[]): string =>
    args.length > 0 ? `${name}<${args.map(typeName).join(', ')}>` : name
  switch (type.kind) {
    case 'void':
      return '()'
    case 'boolean':
      return 'bool'
    case 'character':
      return 'char'
    case 'list':
      if (type.name === 'slice') return `[${typeName(type.of)}]`
      if (type.name === 'Iterator') return `impl Iterator<Item = ${typeName(type.of)}>`
      if (type.length !== undefined) return `[${typeName(type.of)}; ${type.length}]`
      return generic(type.name?.replace('::', '') ?? 'Vec', [type.of])
    case 'set':
      return generic(type.name ?? 'HashSet', [type.of])
    case 'map':
      return generic(type.name ?? 'HashMap', [type.key, type.value])
    case 'tuple':
      return tuple(type.items.map(typeName))
    case 'option':
      return generic('Option', [type.of])
    case 'result':
      return generic('Result', [type.of, type.error])
    case 'pointer':
      if (!isBorrow(type)) return generic(type.name!, [type.of])
      return `${type.isMutable ? '&mut ' : '&'}${typeName(type.of)}`
    case 'function': {
      const returns = type.returns.kind === 'void' ? '' : ` -> ${typeName(type.returns)}`
      return `impl Fn(${type.parameters.map(typeName).join(', ')})${returns}`
    }
    case 'declared':
      return generic(type.name, type.args ?? [])
    default:
      return type.name ?? '_'
  }
}

export function tuple(items: readonly string[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`
}

export function isBorrow(type: Type): type is Type<'pointer'> & { name: '&' } {
  return type.kind === 'pointer' && type.name === '&'
}

export function borrow(of: Type): Type {
  return { kind: 'pointer', name: '&', of }
}
