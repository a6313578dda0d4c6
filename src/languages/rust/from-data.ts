// Chooses idiomatic Rust signatures for the types that were inferred from the data.
import { pascal } from '../../support/words.ts'
import { variantName } from '../../engine/types/errors.ts'
import {
  hasPart,
  mapType,
  type Declaration,
  type Field,
  type Signature,
} from '../../engine/types/model.ts'
import type { Signatures, Type } from '../../engine/types/model.ts'
import { identifier } from './names.ts'
import { borrow, STR } from './type-names.ts'
import { signaturesOf } from './stub.ts'

type Failure = NonNullable<Signature['errors']>[number]

const STRING: Type = { kind: 'string', name: 'String' }
/**
 * The longest name of an error variant. If a message would need a longer one, errors are strings.
 */
const MAX_VARIANT = 48

export function fromData({ functions, types }: Signatures): Signatures {
  const failures = signaturesOf({ functions, types }).flatMap(({ errors = [] }) => errors)
  const error = errorTypeFor(failures)
  const isEnum = (name: string): boolean =>
    types.some((type) => type.name === name && type.variants?.every(({ fields }) => !fields))

  const signature = (given: Signature, isMember: boolean): Signature => {
    const { errors = [] } = given
    const success =
      given.parameters || isMember ? toOwned(given.returns) : toParameterType(given.returns, isEnum)
    // With only one kind of error, `None` is enough, unless the result is `()` or already an
    // option.
    const isOption = error.isPlain && success.kind !== 'void' && success.kind !== 'option'
    const fallible: Type = isOption
      ? { kind: 'option', of: success }
      : { kind: 'result', of: success, error: error.type }
    return {
      ...given,
      parameters: isMember
        ? (given.parameters ?? []).map(parameter)
        : given.parameters?.map(parameter),
      returns: errors.length > 0 && !success.isStated ? fallible : success,
    }
  }
  const parameter = ({ name, type, isRest }: Field): Field => ({
    name,
    type: toParameterType(isRest ? { kind: 'list', of: type } : type, isEnum),
  })
  const declaration = ({ name, fields, variants, members }: Declaration): Declaration => ({
    name,
    fields: fields?.map((field) => ({
      name: identifier(field.name!),
      type: boxIfRecursive(toOwned(field.type), name, types),
    })),
    variants: variants?.map((variant) => ({
      name: pascal(variant.name),
      fields: variant.fields?.map(({ type }) => ({ type: toOwned(type) })),
    })),
    members: withInfallibleText(members).map((member) => signature(member, true)),
  })

  const made = {
    functions: functions.map((item) => signature(item, false)),
    types: types.map(declaration),
  }
  const needsError = signaturesOf(made).some(
    ({ returns }) => returns.kind === 'result' && !returns.isStated,
  )
  return needsError && error.declaration
    ? { ...made, types: [error.declaration, ...made.types] }
    : made
}

/** Moves the errors of `to_string()` to the constructor, because `Display` cannot fail. */
function withInfallibleText(members: readonly Signature[]): Signature[] {
  const errors = members.find(({ name }) => name === 'to_string')?.errors ?? []
  return members.map((member) => {
    if (member.name === 'to_string') return { ...member, errors: [] }
    return member.name === 'new'
      ? { ...member, errors: [...(member.errors ?? []), ...errors] }
      : member
  })
}

/**
 * The error type: usually an enum with a variant for each error class that the generator names, or
 * else for each message. `isPlain` is true if there is only one kind of error.
 */
function errorTypeFor(failures: readonly Failure[]): {
  type: Type
  declaration?: Declaration
  isPlain: boolean
} {
  const classes = new Set(failures.flatMap(({ type }) => type ?? []))
  const owner = [...classes].map((type) => /^(\w+)\W/.exec(type)?.[1]).find(Boolean)
  const isByClass =
    owner !== undefined ||
    classes.size > 1 ||
    failures.every(({ message }) => message === undefined)
  const labels = failures.flatMap(({ type, message }) => {
    if (type !== undefined && type !== (owner ?? 'Error') && (isByClass || message === undefined))
      return variantName(type)
    return message === undefined ? [] : pascal(message.replace(/['’]/g, ''))
  })
  const names = [...new Set(labels)]
  const isPlain = owner === undefined && names.length <= 1
  if (isPlain && isByClass) {
    const [name = 'Error'] = classes
    return {
      type: { kind: 'declared', name },
      declaration: { name, fields: [], members: [] },
      isPlain,
    }
  }
  const messages = new Set(failures.flatMap(({ message }) => message ?? []))
  const areNames = names.every(
    (name) => /^[A-Z][A-Za-z0-9]*$/.test(name) && name.length <= MAX_VARIANT,
  )
  if (!isByClass && (!areNames || names.length < messages.size)) return { type: STRING, isPlain }
  const name = owner ?? 'Error'
  const declaration = { name, variants: names.map((variant) => ({ name: variant })), members: [] }
  return { type: { kind: 'declared', name }, declaration, isPlain }
}

/** The owned form of a type, for a result or a field. */
function toOwned(type: Type): Type {
  if (type.isStated) return type
  // A value that is only passed from one call to the next is most likely a string.
  if (type.kind === 'unknown') return STRING
  return mapType(type, (part) => {
    if (part.kind === 'string' || part.kind === 'date') return STRING
    if (part.kind === 'float') return { ...part, name: 'f64' }
    if (part.kind === 'unknown') return { kind: 'integer', name: 'i32', bits: 32 }
    if (part.kind === 'integer') {
      const { bits = 128 } = part
      return { ...part, bits, name: `${part.isUnsigned ? 'u' : 'i'}${bits}` }
    }
    if (part.kind === 'set') return { ...part, name: 'HashSet' }
    if (part.kind === 'map') return { ...part, name: 'HashMap' }
    return part.kind === 'list' ? { ...part, name: 'Vec' } : part
  })
}

/** The form of a type for a parameter: borrowed, unless it is cheap to copy. */
function toParameterType(given: Type, isEnum: (name: string) => boolean): Type {
  if (given.isStated) return given
  const type = mapType(toOwned(given), (part) => (part.kind === 'string' ? STR : part))
  if (type.kind === 'function') return toOwned(given)
  if (type.kind === 'list') return borrow({ ...type, name: 'slice' })
  if (type.kind === 'option')
    return { ...type, of: toParameterType(given.kind === 'option' ? given.of : type.of, isEnum) }
  const isLarge =
    type.kind === 'set' || type.kind === 'map' || (type.kind === 'declared' && !isEnum(type.name))
  return isLarge ? borrow(type) : type
}

/** Puts a field's type in a `Box` if it refers back to its struct, which Rust requires. */
function boxIfRecursive(type: Type, owner: string, types: readonly Declaration[]): Type {
  const leadsBack = (name: string, seen: readonly string[]): boolean =>
    name === owner ||
    (!seen.includes(name) &&
      (types.find((item) => item.name === name)?.fields ?? []).some((field) =>
        hasPart(
          field.type,
          (part) => part.kind === 'declared' && leadsBack(part.name, [...seen, name]),
        ),
      ))
  const isCyclic =
    type.kind === 'option' && type.of.kind === 'declared' && leadsBack(type.of.name, [])
  return isCyclic ? { ...type, of: { kind: 'pointer', name: 'Box', of: type.of } } : type
}
