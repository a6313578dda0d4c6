// Writes the error that a case expects, for languages in which errors are returned values.
import { quote } from '../../support/words.ts'
import type { Expectation } from '../tree/tree.ts'
import { findNamed, checkVariant } from './check-declared.ts'
import { checkValue } from './check-value.ts'
import type { TypeContext } from './type-context.ts'
import type { TypedValue } from '../code/literal.ts'
import { describeType, TypeMismatch } from './type-mismatch.ts'
import type { Type } from './model.ts'

type ErrorExpectation = Expectation & { kind: 'throws' }

/** The error's name, as the generator wrote it in `error.type`. */
export function errorName({ owner, type }: ErrorExpectation): string | undefined {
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
export function checkError(
  thrown: ErrorExpectation,
  type: Type,
  typeContext: TypeContext,
): { typed?: TypedValue; variant?: TypedValue } {
  const { message } = thrown
  const name = errorName(thrown)
  const declaration = type.kind === 'declared' ? typeContext.declaration(type.name) : undefined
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
    if (variant && !variant.fields)
      return { typed: checkVariant(variant, undefined, type, typeContext) }
    if (variant)
      return { variant: checkVariant({ name: variant.name }, undefined, type, typeContext) }
    if (isOwn && message === undefined) return {}
    throw new TypeMismatch(
      `The error ${quote((isOwn ? undefined : name) ?? message!)} is not a variant of ${type.name}. Its variants are ${variants.map((item) => item.name).join(', ')}.`,
      `Choose a variant in "error", as in { type: '${type.name}.${variants[0]!.name}' }, or accept any error with { message: false }.`,
    )
  }
  // A type without contents has only one value, so there is nothing to compare.
  if (message === undefined || type.kind === 'void' || declaration?.fields?.length === 0) return {}
  if (type.kind === 'string' || declaration?.fields?.length === 1)
    return { typed: checkValue(message, type, typeContext) }
  throw new TypeMismatch(
    `The error ${quote(message)} cannot be a value of ${describeType(type)}.`,
    'Set the expected value in "error", as in { returns: 0 }, or accept any error with { message: false }.',
  )
}
