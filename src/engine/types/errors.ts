// The error that a case expects, where errors are values.
import { quote } from '../../support/words.ts'
import type { Expectation } from '../tree/tree.ts'
import { findNamed, fitVariant } from './fit-declared.ts'
import { fit } from './fit.ts'
import type { Fitted, Surroundings } from './fitted.ts'
import { describeType, Misfit } from './misfit.ts'
import type { Type } from './model.ts'

type Thrown = Expectation & { kind: 'throws' }

/** The name that the generator's `error.type` gives, as it was written. */
export function errorName({ owner, type }: Thrown): string | undefined {
  return owner ? owner.name + (type ?? '') : type
}

/** `BufferFullError` is the variant `BufferFull`, and `Error.TooBig` is `TooBig`. */
export function variantName(name: string): string {
  return /\w*$/.exec(name)![0].replace(/(?<=.)(?:Error|Exception)$/, '')
}

/**
 * The error as a value of `type`, or else the variant whose contents are left open. With neither,
 * any error will do, and that takes a generator that asks for no message.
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
      `The error ${quote((isOwn ? undefined : name) ?? message!)} is none of ${type.name}'s variants, which are ${variants.map((item) => item.name).join(', ')}.`,
      `Name one in "error", as in { type: '${type.name}.${variants[0]!.name}' }, or accept any with { message: false }.`,
    )
  }
  // A type with no contents has just one value, so there is nothing to tell apart.
  if (message === undefined || type.kind === 'void' || declaration?.fields?.length === 0) return {}
  if (type.kind === 'string' || declaration?.fields?.length === 1)
    return { fitted: fit(message, type, around) }
  throw new Misfit(
    `The error ${quote(message)} cannot be a value of ${describeType(type)}.`,
    'Give its value in "error", as in { returns: 0 }, or accept any with { message: false }.',
  )
}
