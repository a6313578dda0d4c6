// Reads the public functions and types of a stub or an example solution.
import { fieldOf, loadGrammar, type SyntaxNode } from '../../support/grammar.ts'
import {
  substitute,
  type Declaration,
  type Field,
  type Signature,
} from '../../engine/types/model.ts'
import type { Signatures, Type, TypeReader } from '../../engine/types/model.ts'
import { childOfType, namedChildren } from '../shared/nodes.ts'
import { GRAMMAR } from './parse.ts'
import { declaredType, readBounds, readType, type RustTypeScope } from './read-types.ts'

interface Item {
  node: SyntaxNode
  /** The text of the attributes before it. */
  attributes: string
}

export async function loadReader(): Promise<TypeReader> {
  const parse = await loadGrammar(GRAMMAR)
  return {
    signatures: (source) => readSignatures(itemsIn(parse(source))),
    type(text) {
      const root = parse(`type Given = ${text};`)
      const [alias, ...more] = namedChildren(root)
      return root.broken || more.length > 0
        ? undefined
        : readType(fieldOf(alias, 'type'), typeParameter)
    },
  }
}

/** In a generator's `types`, a single capital letter is a type parameter. */
const typeParameter: RustTypeScope = (name) =>
  /^[A-Z]$/.test(name) ? { kind: 'unknown', name } : undefined

/** Includes the items of inner modules, because a crate often re-exports them. */
function itemsIn(parent: SyntaxNode | undefined): Item[] {
  let attributes = ''
  return namedChildren(parent).flatMap((node) => {
    const item = { node, attributes }
    attributes = node.type === 'attribute_item' ? attributes + node.text : ''
    if (item.attributes.includes('cfg(test)')) return []
    return node.type === 'mod_item' ? itemsIn(fieldOf(node, 'body')) : item
  })
}

function readSignatures(items: readonly Item[]): Signatures {
  const nodesOf = (type: string): SyntaxNode[] =>
    items.map(({ node }) => node).filter((node) => node.type === type)
  const aliases = withAliases(nodesOf('type_item'))
  const own = [...nodesOf('struct_item'), ...nodesOf('enum_item')].map(nameOf)
  // A solution's type hides a standard type of the same name, such as `LinkedList`.
  const names: RustTypeScope = (name, args) =>
    own.includes(name) ? declaredType(name, args) : aliases(name, args)
  const membersOf = (name: string): Signature[] =>
    nodesOf('impl_item')
      .filter((block) => headOf(fieldOf(block, 'type')) === name)
      .flatMap((block) => readImpl(block, nodesOf('trait_item'), names))
  const implemented = (name: string): string[] =>
    nodesOf('impl_item').flatMap(
      (block) => (headOf(fieldOf(block, 'type')) === name && headOf(fieldOf(block, 'trait'))) || [],
    )

  const types = items
    .filter(({ node }) => ['struct_item', 'enum_item'].includes(node.type) && isPublic(node))
    .map(({ node, attributes }): Declaration => {
      const name = nameOf(node)
      const scope = withSelf(() => ({ kind: 'declared', name }), names)
      const traits = [...implemented(name), ...(attributes.match(/\w+/g) ?? [])]
      return {
        name,
        typeParameters: typeParametersOf(node).map(nameOf),
        ...readParts(node, withGenerics(node, scope, false)),
        members: membersOf(name),
        isComparable: traits.includes('PartialEq') && traits.includes('Debug'),
      }
    })
  const functions = items.flatMap(({ node }) => (isPublic(node) ? readMember(node, names) : []))
  return { functions, types }
}

function readParts(
  node: SyntaxNode,
  scope: RustTypeScope,
): Pick<Declaration, 'fields' | 'variants'> {
  const body = fieldOf(node, 'body')
  if (node.type === 'enum_item') {
    const variants = namedChildren(body).filter(({ type }) => type === 'enum_variant')
    const read = (variant: SyntaxNode): Field[] | undefined =>
      fieldOf(variant, 'body') && readFields(fieldOf(variant, 'body'), scope)
    return {
      variants: variants.map((variant) => ({ name: nameOf(variant), fields: read(variant) })),
    }
  }
  const fields = readFields(body, scope)
  const parts = namedChildren(body)
  const open = parts.filter((part) => part.text === 'pub' || isPublic(part))
  return open.length === fields.length ? { fields } : {}
}

function readFields(body: SyntaxNode | undefined, scope: RustTypeScope): Field[] {
  return namedChildren(body).flatMap((node): Field[] => {
    if (node.field === 'type') return [{ type: readType(node, scope) }]
    return node.type === 'field_declaration'
      ? [{ name: nameOf(node), type: readType(fieldOf(node, 'type'), scope) }]
      : []
  })
}

/** Reads the members of an `impl` block, and also those that its trait declares. */
function readImpl(
  block: SyntaxNode,
  traits: readonly SyntaxNode[],
  outer: RustTypeScope,
): Signature[] {
  const trait = headOf(fieldOf(block, 'trait'))
  const generic = withGenerics(block, outer, false)
  const scope = withSelf(() => readType(fieldOf(block, 'type'), generic), generic)
  const own = namedChildren(fieldOf(block, 'body')).filter(
    (node) => trait !== undefined || isPublic(node),
  )
  const inherited = traits
    .filter((item) => nameOf(item) === trait)
    .flatMap((item) => namedChildren(fieldOf(item, 'body')))
  return [...own, ...inherited].flatMap((node) => readMember(node, scope))
}

function readMember(node: SyntaxNode, outer: RustTypeScope): Signature[] {
  const name = nameOf(node)
  if (['const_item', 'static_item'].includes(node.type))
    return [{ name, returns: readType(fieldOf(node, 'type'), outer), isStatic: true }]
  // A stub may leave a gap in a signature for the student to fill.
  const isBroken = node.children.some((child) => child.broken && child.field !== 'body')
  if (!node.type.startsWith('function_') || isBroken) return []
  const scope = withGenerics(node, outer, true)
  const all = namedChildren(fieldOf(node, 'parameters'))
  const receiver = all.find(
    (item) => item.type === 'self_parameter' || fieldOf(item, 'pattern')?.text === 'self',
  )
  const parameters = all
    .filter((item) => item.type === 'parameter' && item !== receiver)
    .map((item) => ({
      name: fieldOf(item, 'pattern')?.text,
      type: readType(fieldOf(item, 'type'), scope),
    }))
  const returns = readType(fieldOf(node, 'return_type'), scope)
  return [
    {
      name,
      parameters,
      returns,
      isStatic: !receiver,
      changes: /&.*\bmut\b/.test(receiver?.text ?? ''),
    },
  ]
}

function withAliases(aliases: readonly SyntaxNode[]): RustTypeScope {
  return (name, args) => {
    const alias = aliases.find((node) => nameOf(node) === name)
    if (!alias) return undefined
    // Leave out this alias, so that `type Result<T> = Result<T, Error>` and other cycles end.
    const others = withAliases(aliases.filter((node) => node !== alias))
    const type = readType(fieldOf(alias, 'type'), withGenerics(alias, others, false))
    return substitute(type, typeParametersOf(alias).map(nameOf), args)
  }
}

function withSelf(self: () => Type, outer: RustTypeScope): RustTypeScope {
  return (name, args) => (name === 'Self' ? self() : outer(name, args))
}

/**
 * Adds a node's type parameters to the scope. With `byBounds`, a parameter such as `S: AsRef<str>`
 * resolves to a type that meets its bounds.
 */
function withGenerics(node: SyntaxNode, outer: RustTypeScope, byBounds: boolean): RustTypeScope {
  const parameters = typeParametersOf(node)
  const predicates = namedChildren(childOfType(node, 'where_clause'))
  const resolve =
    (open: readonly string[]): RustTypeScope =>
    (name, args) => {
      const parameter = parameters.find((item) => nameOf(item) === name)
      if (!parameter) return outer(name, args)
      const bounds = [
        parameter,
        ...predicates.filter((item) => fieldOf(item, 'left')?.text === name),
      ].flatMap((item) => namedChildren(fieldOf(item, 'bounds')))
      const type =
        byBounds && !open.includes(name) ? readBounds(bounds, resolve([...open, name])) : undefined
      return type ?? { kind: 'unknown', name }
    }
  return resolve([])
}

function typeParametersOf(node: SyntaxNode): SyntaxNode[] {
  return namedChildren(fieldOf(node, 'type_parameters')).filter(
    ({ type }) => type === 'type_parameter',
  )
}

function nameOf(node: SyntaxNode): string {
  return fieldOf(node, 'name')?.text.replace(/^r#/, '') ?? ''
}

/** A type's name without its path and arguments: `Tree` for `crate::Tree<T>`. */
function headOf(type: SyntaxNode | undefined): string | undefined {
  return type && /(\w+)\s*(?:<.*)?$/s.exec(type.text)?.[1]
}

function isPublic(node: SyntaxNode): boolean {
  return node.children.some(({ type, text }) => type === 'visibility_modifier' && text === 'pub')
}
