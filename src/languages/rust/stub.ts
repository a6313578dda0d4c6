// Helpers for the stub's template.
import {
  hasPart,
  type Declaration,
  type Signature,
  type Signatures,
  type Type,
} from '../../engine/types/model.ts'

export const signaturesOf = ({ functions, types }: Signatures): Signature[] => [
  ...functions,
  ...types.flatMap(({ members }) => members),
]

function everyType(signatures: Signatures): Type[] {
  const fields = signatures.types.flatMap(({ fields = [], variants = [] }) => [
    ...fields,
    ...variants.flatMap((variant) => variant.fields ?? []),
  ])
  const calls = signaturesOf(signatures).flatMap(({ parameters = [], returns }) => [
    ...parameters,
    { type: returns },
  ])
  return [...fields, ...calls].map(({ type }) => type)
}

/** Whether some signature or field has the standard type of this name. */
export function mentionsType(signatures: Signatures, name: string): boolean {
  return everyType(signatures).some((type) =>
    hasPart(type, (part) => part.kind !== 'declared' && part.name === name),
  )
}

/**
 * The traits to derive for a type: those that the tests need, and all the common ones for an enum
 * without fields.
 */
export function derivesOf(declaration: Declaration, signatures: Signatures): string[] {
  const { name, fields, variants } = declaration
  if (variants?.every((variant) => !variant.fields))
    return ['Debug', 'Clone', 'Copy', 'PartialEq', 'Eq', 'Hash']
  const containsIt = (type: Type): boolean => hasPart(type, (part) => part.name === name)
  const isHashed = everyType(signatures).some((type) =>
    hasPart(
      type,
      (part) =>
        (part.kind === 'set' && containsIt(part.of)) ||
        (part.kind === 'map' && containsIt(part.key)),
    ),
  )
  const comparable = ['PartialEq', ...(isHashed ? ['Eq', 'Hash'] : [])]
  if (fields ?? variants) return ['Debug', 'Clone', ...comparable]
  const isReturned = signaturesOf(signatures).some(
    (item) => item.name !== 'new' && containsIt(item.returns),
  )
  return isReturned ? ['Debug', ...comparable] : ['Debug']
}

/** The names of the type parameters that a function needs. */
export function typeParametersOf({ parameters = [], returns }: Signature): string[] {
  const names = new Set<string>()
  for (const type of [...parameters.map((parameter) => parameter.type), returns])
    hasPart(
      type,
      ({ kind, name }) => kind === 'unknown' && /^[A-Z]$/.test(name ?? '') && !names.add(name!),
    )
  return [...names]
}

/** Whether `{:?}` can print a value of this type. */
export function isPrintable(type: Type): boolean {
  return !hasPart(
    type,
    ({ kind, name }) => kind === 'function' || kind === 'unknown' || name === 'Iterator',
  )
}

/**
 * Whether this is a `new()` without parameters. Clippy then asks for a `Default`, which no test
 * needs.
 */
export function isBareConstructor({ name, parameters, returns }: Signature): boolean {
  return name === 'new' && parameters?.length === 0 && returns.kind === 'declared'
}
