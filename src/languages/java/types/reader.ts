// Reads the declarations in a stub or an example solution, with tree-sitter.
import type { Field, Signature, Type, TypeReader } from '../../../engine/types/model.ts'
import { UNKNOWN } from '../../../engine/types/model.ts'
import { fieldOf, findNodes, loadGrammar, type SyntaxNode } from '../../../support/grammar.ts'
import { childOfType, namedChildren } from '../../shared/nodes.ts'
import type { JavaClass } from '../exceptions.ts'
import { GRAMMAR, modifiersOf } from '../grammar.ts'
import { arrayOf, typeNamed } from './names.ts'

const DECLARATIONS = /^(?:class|record|enum|interface)_declaration$/

/** The JDK enums that exercises use. A file that imports one is read as if it declared the enum. */
const JDK_ENUMS = {
  DayOfWeek: 'MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY',
  Month: 'JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER DECEMBER',
}

export async function loadReader(): Promise<TypeReader> {
  const parse = await loadGrammar(GRAMMAR)
  return {
    signatures(source) {
      const { children } = parse(source)
      const imports = children.filter(({ type }) => type === 'import_declaration')
      const importedEnums = Object.entries(JDK_ENUMS)
        .filter(([name]) =>
          imports.some(({ text }) => new RegExp(`java\\.time\\.(?:${name}|\\*);`).test(text)),
        )
        .map(([name, words]) => ({
          name,
          variants: words.split(' ').map((word) => ({ name: word })),
          members: [],
          isImported: true,
        }))
      const declared = children
        .flatMap((node) => declarationsOf(node))
        .map((type): JavaClass => ({ ...type, imports: imports.map(({ text }) => text) }))
      return { functions: [], types: [...declared, ...importedEnums] }
    },
    type(text) {
      const root = parse(`class Holder { ${text} value; }`)
      const fields = findNodes(root, 'field_declaration')
      const type = fieldOf(fields[0], 'type')
      return !root.broken && type?.text === text.trim()
        ? typeOf(type, text.match(/\b[A-Z]\b/g) ?? [])
        : undefined
    },
  }
}

/** Reads a type and its nested types, except those that are private. */
function declarationsOf(node: SyntaxNode, outerPath?: string): JavaClass[] {
  const name = fieldOf(node, 'name')?.text
  if (!DECLARATIONS.test(node.type) || name === undefined || hasModifier(node, 'private')) return []
  const path = outerPath && `${outerPath}.${name}`
  const typeParameters = typeParametersOf(node)
  const self: Type = {
    kind: 'declared',
    name,
    args: typeParameters.map((parameter) => ({ kind: 'unknown', name: parameter })),
  }
  const inside = (fieldOf(node, 'body')?.children ?? []).flatMap((child) =>
    child.type === 'enum_body_declarations' ? child.children : child,
  )
  const components = fieldOf(node, 'parameters') && parametersOf(node, typeParameters)
  const members = [
    ...(components ? recordMembers(components, self) : []),
    ...inside.flatMap((child) => membersOf(child, self, typeParameters)),
  ]
  const constructors = members.filter((member) => member.name === 'new')
  const superclass = namedChildren(fieldOf(node, 'superclass'))[0]?.text
  const declaration: JavaClass = {
    name,
    ...(superclass && { superclass }),
    ...(path && { path }),
    ...(typeParameters.length > 0 && { typeParameters }),
    members,
  }
  if (node.type === 'enum_declaration') {
    const constants = inside.filter(({ type }) => type === 'enum_constant')
    declaration.variants = constants.map((constant) => ({ name: fieldOf(constant, 'name')!.text }))
  } else if (components ?? constructors.length === 1) {
    declaration.fields = constructors[0]!.parameters
  }
  return [declaration, ...inside.flatMap((child) => declarationsOf(child, path ?? name))]
}

function recordMembers(components: Field[], self: Type): Signature[] {
  return [
    { name: 'new', parameters: components, returns: self, isStatic: true },
    ...components.map(({ name = '', type }) => ({ name, parameters: [], returns: type })),
  ]
}

function membersOf(node: SyntaxNode, self: Type, outer: readonly string[]): Signature[] {
  if (hasModifier(node, 'private')) return []
  const variables = [...outer, ...typeParametersOf(node)]
  const isStatic = hasModifier(node, 'static')
  const returns = typeOf(fieldOf(node, 'type'), variables)
  if (node.type === 'field_declaration') {
    return node.children
      .filter(({ field }) => field === 'declarator')
      .map((one) => ({
        name: fieldOf(one, 'name')!.text,
        returns: withDimensions(returns, one),
        isStatic,
      }))
  }
  if (node.type !== 'constructor_declaration' && node.type !== 'method_declaration') return []
  const parameters = parametersOf(node, variables)
  const thrown = childOfType(node, 'throws')
  const errors = namedChildren(thrown).map(({ text }) => ({
    type: variables.includes(text) ? 'Exception' : text,
  }))
  const common = { parameters, ...(errors.length > 0 && { errors }) }
  if (node.type === 'constructor_declaration')
    return [{ name: 'new', returns: self, isStatic: true, ...common }]
  return [{ name: fieldOf(node, 'name')!.text, returns, isStatic, ...common }]
}

function parametersOf(node: SyntaxNode, variables: readonly string[]): Field[] {
  return (fieldOf(node, 'parameters')?.children ?? []).flatMap((parameter): Field[] => {
    if (parameter.type === 'formal_parameter') {
      const type = withDimensions(typeOf(fieldOf(parameter, 'type'), variables), parameter)
      return [{ name: fieldOf(parameter, 'name')?.text, type }]
    }
    if (parameter.type !== 'spread_parameter') return []
    const parts = namedChildren(parameter).filter(({ type }) => type !== 'modifiers')
    return [{ name: parts.at(-1)!.text, type: typeOf(parts[0], variables), isRest: true }]
  })
}

/** `variables` are the type parameters in scope. */
function typeOf(node: SyntaxNode | undefined, variables: readonly string[]): Type {
  if (!node) return UNKNOWN
  const parts = namedChildren(node)
  if (node.type === 'array_type') return withDimensions(typeOf(parts[0], variables), node)
  if (node.type === 'wildcard' || node.type === 'annotated_type')
    return typeOf(parts.at(-1), variables)

  const isGeneric = node.type === 'generic_type'
  const name = (isGeneric ? parts[0]! : node).text.replace(/^.*\./s, '')
  if (variables.includes(name)) return { kind: 'unknown', name, isNullable: true }
  const given = isGeneric ? namedChildren(parts[1]) : []
  const args = given.map((part) => typeOf(part, variables))
  return typeNamed(name, args) ?? { kind: 'declared', name, args, isNullable: true }
}

/** The brackets may follow the type or the name: `int[] a`, `int a[]`. */
function withDimensions(type: Type, holder: SyntaxNode): Type {
  const brackets = fieldOf(holder, 'dimensions')?.text.match(/\[/g) ?? []
  return [...brackets].reduce(arrayOf, type)
}

function typeParametersOf(node: SyntaxNode): string[] {
  const parameters = namedChildren(fieldOf(node, 'type_parameters'))
  return parameters.flatMap((parameter) => findNodes(parameter, 'type_identifier')[0]?.text ?? [])
}

function hasModifier(node: SyntaxNode, modifier: string): boolean {
  return modifiersOf(node).some(({ type }) => type === modifier)
}
