// Writes the error that a case expects, for languages in which errors are returned values.
import { quote } from '../../support/words.ts'
import type { Expectation } from '../tree/tree.ts'
import { findNamed, fitVariant } from './fit-declared.ts'
import { fit } from './fit.ts'
import type { Fitted, Surroundings } from './fitted.ts'
import { describeType, Misfit } from './misfit.ts'
import type { Type } from './model.ts'

type Thrown = Expectation & { kind: 'throws' }

/** The error's name, as the generator wrote it in `error.type`. */
export function errorName({ owner, type }: Thrown): string | undefined {
  return owner ? owner.name + (type ?? '') : type
}

/** `BufferFullError` is the variant `BufferFull`, and `Error.TooBig` is `TooBig`. */
export function variantName(name: string): string {
  return /\w*$/.exec(name)![0].replace(/(?<=.)(?:Error|Exception)$/, '')
}

/**
 * Returns the error as a value of `type`, or else as a variant whose contents are not checked.
 * Returns neither if any error passes, which requires that the generator expects no message.
 */
export function fitError(
  thrown: Thrown,
  type: Type,
  around: Surroundings,
): { fitted?: Fitted; variant?: Fitted } {
  const { message } = thrown
  const name = errorName(thrown)
  const declaration = type.kind === 'declared' ? around.declaration(type.name) : undefined
  const { variants } = declaration ?? {}
  if (type.kind === 'declared' && variants?.length) {
    const isOwn = name === undefined || name === type.name
    const candidates = [
      ...(isOwn ? [] : [/\w*$/.exec(name)![0], variantName(name)]),
      ...(name?.match(/\W/) ? [] : [message]),
    ]
    const variant = candidates
      .map((text) => text !== undefined && findNamed(variants, text))
      .find(Boolean)
    if (variant && !variant.fields) return { fitted: fitVariant(variant, undefined, type, around) }
    if (variant) return { variant: fitVariant({ name: variant.name }, undefined, type, around) }
    if (isOwn && message === undefined) return {}
    throw new Misfit(
      `The error ${quote((isOwn ? undefined : name) ?? message!)} is not a variant of ${type.name}. Its variants are ${variants.map((item) => item.name).join(', ')}.`,
      `Choose a variant in "error", as in { type: '${type.name}.${variants[0]!.name}' }, or accept any error with { message: false }.`,
    )
  }
  // A type without contents has only one value, so there is nothing to compare.
  if (message === undefined || type.kind === 'void' || declaration?.fields?.length === 0) return {}
  if (type.kind === 'string' || declaration?.fields?.length === 1)
    return { fitted: fit(message, type, around) }
  throw new Misfit(
    `The error ${quote(message)} cannot be a value of ${describeType(type)}.`,
    'Set the expected value in "error", as in { returns: 0 }, or accept any error with { message: false }.',
  )
}
