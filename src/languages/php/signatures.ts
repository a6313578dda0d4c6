import { fieldOf, findNodes, loadGrammar, type SyntaxNode } from '../../support/grammar.ts'
import type { Declaration, Field, Signature, Type, TypeReader } from '../../engine/types/model.ts'
import { childOfType } from '../shared/nodes.ts'
import { GRAMMAR } from './grammar.ts'
import { globalName } from './names.ts'
import { readType } from './types.ts'

/** A declaration, and the comment above it. */
type Documented = [node: SyntaxNode, comment: string]

export async function loadReader(): Promise<TypeReader> {
  const parse = await loadGrammar(GRAMMAR)
  return {
    signatures(source) {
      const statements = withDocComments(parse(source))
      const of = (...types: string[]): Documented[] =>
        statements.filter(([{ type }]) => types.includes(type))
      return {
        functions: of('function_definition').map((item) => withPatternName(readFunction(item))),
        types: of('class_declaration', 'enum_declaration').map(([node]) => declaration(node)),
      }
    },
    type: (text) => (/^[?\\]?\w[\w\\|?<>[\]{}:, ]*$/.test(text) ? readType(text) : undefined),
  }
}

function withDocComments({ children }: SyntaxNode): Documented[] {
  return children.flatMap((node, index): Documented[] => {
    const before = children[index - 1]
    return node.broken ? [] : [[node, before?.type === 'comment' ? before.text : '']]
  })
}

/** Undoes `globalName`: a pattern refers to the function `countOf` as `count`. */
function withPatternName(signature: Signature): Signature {
  const name = signature.name.replace(/Of$/, '')
  return globalName(name) === signature.name ? { ...signature, name } : signature
}

function declaration(node: SyntaxNode): Declaration {
  const name = nameOf(node)
  const items = withDocComments(fieldOf(node, 'body')!).filter(([item]) => isPublic(item))
  const members = items.flatMap((item) => membersOf(item, name))
  if (node.type === 'enum_declaration') {
    const variants = findNodes(node, 'enum_case').map((item) => ({ name: nameOf(item) }))
    return { name, members, variants }
  }
  // A class whose constructor only promotes its parameters is a record.
  const { parameters = [] } = members.find((member) => member.name === 'new') ?? {}
  const promoted = findNodes(node, 'property_promotion_parameter')
  const isRecord = promoted.length > 0 && promoted.length === parameters.length
  const properties = promoted.filter(isPublic).map((item) => ({
    name: nameOf(item),
    returns: parameters.find((field) => field.name === nameOf(item))?.type ?? readType(''),
  }))
  return { name, members: [...members, ...properties], fields: isRecord ? parameters : undefined }
}

function membersOf([node, comment]: Documented, owner: string): Signature[] {
  const isStatic = childOfType(node, 'static_modifier') !== undefined
  if (node.type === 'property_declaration') {
    const returns = typeOf(fieldOf(node, 'type'), /@var +(.+?) *(?:\*\/|$)/m.exec(comment), owner)
    return findNodes(node, 'property_element').map((item) => ({
      name: nameOf(item),
      returns,
      isStatic,
    }))
  }
  if (node.type !== 'method_declaration') return []
  const signature = readFunction([node, comment], owner)
  if (signature.name !== '__construct') return [{ ...signature, isStatic }]
  return [{ ...signature, name: 'new', returns: readType(owner), isStatic: true }]
}

function readFunction([node, comment]: Documented, owner?: string): Signature {
  const parameters = fieldOf(node, 'parameters')!
    .children.filter(({ type }) => type.endsWith('_parameter'))
    .map((item): Field => {
      const name = nameOf(item)
      const tag = new RegExp(`@param +(.+?) +\\$${name}\\b`).exec(comment)
      const type = typeOf(fieldOf(item, 'type'), tag, owner)
      const fallback = fieldOf(item, 'default_value')
      return {
        name,
        type: fallback?.type === 'null' ? { ...type, isNullable: true } : type,
        isOptional: fallback !== undefined,
        isRest: item.type === 'variadic_parameter',
      }
    })
  const tag = /@return +((?:[,:] |\S)+)/.exec(comment)
  return {
    name: nameOf(node),
    parameters,
    returns: typeOf(fieldOf(node, 'return_type'), tag, owner),
  }
}

/** PHP does not check doc comments, so a tag is used only for floats or classes inside an array. */
function typeOf(node: SyntaxNode | undefined, tag: string[] | null, owner?: string): Type {
  const native = node?.text ?? ''
  const documentedType = tag?.[1] ?? ''
  const usesTag = /^\??array$/.test(native) && /\b(?:float\b|[A-Z])/.test(documentedType)
  return readType(usesTag ? documentedType : native, owner)
}

function nameOf(node: SyntaxNode): string {
  return fieldOf(node, 'name')?.text.replace(/^&?\$/, '') ?? ''
}

function isPublic({ children }: SyntaxNode): boolean {
  return children.every(({ type, text }) => type !== 'visibility_modifier' || text === 'public')
}
