// Converts a type in Rust source code to the engine's `Type`.
import { fieldOf, type SyntaxNode } from '../../support/grammar.ts'
import { getOwn } from '../../support/values.ts'
import { UNKNOWN, type Type } from '../../engine/types/model.ts'
import { childOfType, namedChildren } from '../shared/nodes.ts'
import { borrow, STR } from './type-names.ts'

/** Resolves a type name that is in scope: an alias, a type parameter or `Self`. */
export type RustTypeScope = (name: string, args: Type[]) => Type | undefined

const VOID: Type = { kind: 'void' }

const GENERICS: Record<string, (args: Type[], name: string) => Type> = {
  Vec: list,
  VecDeque: list,
  LinkedList: list,
  HashSet: set,
  BTreeSet: set,
  HashMap: map,
  BTreeMap: map,
  Box: pointer,
  Rc: pointer,
  Arc: pointer,
  Cow: ([of], name) =>
    of?.kind === 'string' ? { kind: 'string', name: 'Cow<str>' } : { kind: 'unknown', name },
  String: (_, name) => ({ kind: 'string', name }),
  Option: ([of = UNKNOWN], name) => ({ kind: 'option', name, of }),
  Result: ([of = VOID, error = UNKNOWN], name) => ({ kind: 'result', name, of, error }),
}

/** A missing node means `()`. */
export function readType(node: SyntaxNode | undefined, scope: RustTypeScope): Type {
  if (!node || node.type === 'unit_type') return VOID
  const inner = (field: string): Type => readType(fieldOf(node, field), scope)
  switch (node.type) {
    case 'primitive_type':
      return primitive(node.text)
    case 'reference_type': {
      const of = inner('type')
      const isMutable = childOfType(node, 'mutable_specifier') !== undefined
      return of.name === 'str'
        ? STR
        : { kind: 'pointer', name: '&', of, ...(isMutable && { isMutable }) }
    }
    case 'array_type': {
      const length = fieldOf(node, 'length')?.text.replaceAll('_', '')
      if (length === undefined) return { kind: 'list', name: 'slice', of: inner('element') }
      return {
        kind: 'list',
        name: 'array',
        of: inner('element'),
        length: /^\d+$/.test(length) ? Number(length) : undefined,
      }
    }
    case 'tuple_type':
      return { kind: 'tuple', items: namedChildren(node).map((item) => readType(item, scope)) }
    case 'function_type': {
      const parameters = namedChildren(fieldOf(node, 'parameters')).map((item) =>
        readType(item, scope),
      )
      return { kind: 'function', parameters, returns: inner('return_type') }
    }
    case 'abstract_type':
    case 'dynamic_type':
      return readBounds([fieldOf(node, 'trait')!], scope) ?? { kind: 'unknown', name: '_' }
    case 'bounded_type':
      return readType(namedChildren(node)[0], scope)
    case 'type_identifier':
    case 'scoped_type_identifier':
    case 'generic_type':
      return readNamedType(node, scope)
    default:
      return UNKNOWN
  }
}

/** The simplest type that meets the bounds of a type parameter, if the bounds suggest one. */
export function readBounds(bounds: readonly SyntaxNode[], scope: RustTypeScope): Type | undefined {
  for (const bound of bounds) {
    if (bound.type === 'function_type') return readType(bound, scope)
    const { name, args } = partsOf(bound, scope)
    const [first] = args
    if (name === 'Iterator') return { kind: 'list', name, of: first ?? UNKNOWN }
    if (name === 'IntoIterator') return { kind: 'list', name: 'Vec', of: first ?? UNKNOWN }
    if (!first || !['AsRef', 'Borrow', 'Into'].includes(name)) continue
    if (first.kind === 'string') return STR
    return first.name === 'slice'
      ? { ...first, name: 'array' }
      : name === 'Into'
        ? first
        : borrow(first)
  }
  return undefined
}

export function declaredType(name: string, args: Type[]): Type {
  return { kind: 'declared', name, ...(args.length > 0 && { args }) }
}

function readNamedType(node: SyntaxNode, scope: RustTypeScope): Type {
  const { name, args, owner } = partsOf(node, scope)
  // `I::Item` is known only to the compiler.
  if (owner !== undefined && /^[A-Z<]/.test(owner)) return { kind: 'unknown', name: '_' }
  const local = owner === undefined ? scope(name, args) : undefined
  return local ?? getOwn(GENERICS, name)?.(args, name) ?? declaredType(name, args)
}

function partsOf(
  node: SyntaxNode,
  scope: RustTypeScope,
): { name: string; owner?: string; args: Type[] } {
  const head = node.type === 'generic_type' ? fieldOf(node, 'type')! : node
  const args = namedChildren(fieldOf(node, 'type_arguments'))
    .filter(({ type }) => type !== 'lifetime')
    .map((arg) => readType(arg.type === 'type_binding' ? fieldOf(arg, 'type') : arg, scope))
  return { name: (fieldOf(head, 'name') ?? head).text, owner: fieldOf(head, 'path')?.text, args }
}

function primitive(name: string): Type {
  if (name === 'bool') return { kind: 'boolean', name }
  if (name === 'char') return { kind: 'character', name }
  if (name === 'str') return { kind: 'string', name }
  // `isize` and `usize` have 64 bits on the site's machines.
  const bits = Number(name.slice(1)) || 64
  return name.startsWith('f')
    ? { kind: 'float', name, bits }
    : { kind: 'integer', name, bits, isUnsigned: name.startsWith('u') }
}

function list([of = UNKNOWN]: Type[], name: string): Type {
  return { kind: 'list', name, of }
}

function set([of = UNKNOWN]: Type[], name: string): Type {
  return { kind: 'set', name, of }
}

function map([key = UNKNOWN, value = UNKNOWN]: Type[], name: string): Type {
  return { kind: 'map', name, key, value }
}

function pointer([of = UNKNOWN]: Type[], name: string): Type {
  return of.name === 'str'
    ? { kind: 'string', name: `${name}<str>` }
    : { kind: 'pointer', name, of }
}
