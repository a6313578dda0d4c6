// Chooses Java types for the types that were inferred from the data, as the Java track would.
import { constantCase } from 'change-case'
import type {
  Declaration,
  Field,
  Signature,
  Signatures,
  Type,
} from '../../../engine/types/model.ts'
import { camel } from '../../../support/words.ts'
import { naming } from '../naming.ts'
import { boxType, typeNamed } from './names.ts'

const OBJECT = typeNamed('Object')!
/** The JDK's interfaces for a function, by its number of parameters. */
const FUNCTIONS = {
  void: ['Runnable', 'Consumer', 'BiConsumer'],
  boolean: ['Supplier', 'Predicate', 'BiPredicate'],
  other: ['Supplier', 'Function', 'BiFunction'],
}

export function fromData({ functions, types }: Signatures): Signatures {
  return { functions: functions.map(signatureOf), types: types.map(declarationOf) }
}

function declarationOf(declaration: Declaration): Declaration {
  const { fields, variants, members } = declaration
  const component = (field: Field): Field => ({
    ...withJavaType(field),
    name: naming(camel(field.name!)),
  })
  return {
    ...declaration,
    fields: fields?.map(component),
    variants: variants?.map(({ name }) => ({ name: constantCase(name) })),
    members: members.map(signatureOf),
  }
}

/** Only a return type can be an `Optional`. Elsewhere, a missing value is null. */
function signatureOf(signature: Signature): Signature {
  const { parameters, returns } = signature
  const isOptional = returns.kind === 'option' && !returns.name && returns.of.kind !== 'unknown'
  return {
    ...signature,
    parameters: parameters?.map(withJavaType),
    returns: isOptional
      ? { ...returns, name: 'Optional', of: boxType(toJavaType(returns.of)) }
      : toJavaType(returns),
  }
}

function withJavaType(field: Field): Field {
  return { ...field, type: toJavaType(field.type) }
}

function toJavaType(type: Type): Type {
  if (type.isStated) return type
  const of = (name: string, ...args: Type[]): Type =>
    typeNamed(name, args.map(toJavaType).map(boxType))!
  switch (type.kind) {
    case 'void':
    case 'boolean':
      return of(type.kind)
    case 'integer':
      return of(type.bits === 32 ? 'int' : type.bits === 64 ? 'long' : 'BigInteger')
    case 'float':
      return of('double')
    case 'character':
      return of('char')
    case 'string':
      return of('String')
    case 'date':
      return of(type.hasTime ? 'LocalDateTime' : 'LocalDate')
    case 'list':
      return of('List', type.of)
    case 'set':
      return of('Set', type.of)
    case 'map':
      return of('Map', type.key, type.value)
    case 'tuple': {
      const [first = OBJECT, ...others] = type.items
      const isUniform = others.every((item) => JSON.stringify(item) === JSON.stringify(first))
      return of('List', isUniform ? first : OBJECT)
    }
    case 'option':
      return boxType(toJavaType(type.of))
    case 'function': {
      const { parameters, returns } = type
      const family = returns.kind === 'void' || returns.kind === 'boolean' ? returns.kind : 'other'
      return of(FUNCTIONS[family][parameters.length] ?? 'Object', ...parameters, returns)
    }
    case 'declared':
      return { ...type, isNullable: true }
    default:
      return OBJECT
  }
}
