// Checks data against a type that the solution declares: a record or an enum.
import { didYouMean } from '../../support/suggest.ts'
import { entriesOf, isObject } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import {
  requireSyntax,
  withType,
  writeLiteral,
  TypedValue,
  type LiteralContext,
} from '../code/literal.ts'
import { itemsOf, MarkedValue } from '../code/marked-value.ts'
import type { FieldValue } from '../code/typed-syntax.ts'
import type { TypeContext } from './type-context.ts'
import { firstWithoutMismatch, typeMismatch } from './type-mismatch.ts'
import { substitute, type Declaration, type Field, type Type, type Variant } from './model.ts'

type Values = (context: LiteralContext) => FieldValue[]

const NOTHING = /^(?:null|none|nil)$/i

/** `full house`, `FULL_HOUSE` and `FullHouse` name the same thing. */
export function findNamed<T extends { name?: string }>(
  items: readonly T[],
  name: string,
): T | undefined {
  const bare = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase()
  return (
    items.find((item) => item.name === name) ??
    items.find((item) => item.name !== undefined && bare(item.name) === bare(name))
  )
}

export function checkDeclared(
  value: unknown,
  type: Type<'declared'>,
  declaration: Declaration,
  typeContext: TypeContext,
): TypedValue {
  if (declaration.variants) return checkEnum(value, type, declaration, typeContext)
  if (!declaration.fields) {
    const hint = `Build it in the pattern, as in "new ${type.name}(...)".`
    throw typeMismatch(value, type, 'it has no fields that a test can set', hint)
  }
  const values = checkFields(value, declaration.fields, type, typeContext)
  return new TypedValue(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const [name, fields] = [writeLiteral(typeContext.nameOf(declaration), context), values(context)]
    const args = fields.map((field) => field.value)
    return (
      syntax.record?.(name, fields, tools()) ??
      requireSyntax(syntax.construct ?? syntax.call, 'a call')(name, args, tools())
    )
  })
}

/** One variant of an enum. `payload` is the data of its fields, if it has any. */
export function checkVariant(
  variant: Variant,
  payload: unknown,
  type: Type<'declared'>,
  typeContext: TypeContext,
): TypedValue {
  const values = variant.fields && checkFields(payload, variant.fields, type, typeContext)
  return new TypedValue(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const owner = writeLiteral(typeContext.nameOf(typeContext.declaration(type.name)!), context)
    const { name } = variant
    return (
      syntax.variant?.({ owner, name, fields: values?.(context) }, tools()) ?? `${owner}.${name}`
    )
  })
}

/**
 * A string is the name of a variant. Other data is the contents of a variant, or `{ Variant:
 * payload }`.
 */
function checkEnum(
  value: unknown,
  type: Type<'declared'>,
  { variants = [] }: Declaration,
  typeContext: TypeContext,
): TypedValue {
  const bare = variants.filter(({ fields }) => !fields)
  const text = value instanceof MarkedValue ? value.value : value
  const named = typeof text === 'string' ? findNamed(bare, text) : undefined
  const nothing = bare.find(({ name }) => NOTHING.test(name))
  if (named && named !== nothing) return checkVariant(named, undefined, type, typeContext)
  if (nothing && (value ?? null) === null)
    return checkVariant(nothing, undefined, type, typeContext)

  const wrappers = variants.filter(
    ({ fields }) => fields?.length === 1 && fields[0]!.name === undefined,
  )
  const wrapped = firstWithoutMismatch(wrappers, (variant) =>
    checkVariant(variant, value, type, typeContext),
  )
  if (wrapped instanceof TypedValue) return wrapped
  if (named) return checkVariant(named, undefined, type, typeContext)
  const [tag, ...others] = isObject(value) ? entriesOf(value) : []
  const tagged = tag && others.length === 0 ? findNamed(variants, tag[0]) : undefined
  if (tagged?.fields) return checkVariant(tagged, tag![1], type, typeContext)

  const names = variants.map(({ name }) => name)
  const hint = typeof text === 'string' ? didYouMean(text, names) : undefined
  throw typeMismatch(
    value,
    type,
    names.length > 0 ? `its variants are ${names.join(', ')}` : 'it has no variants',
    hint,
  )
}

/**
 * An object is matched to the fields by key, and a list by position. A single field takes any other
 * value.
 */
function checkFields(
  value: unknown,
  fields: readonly Field[],
  type: Type<'declared'>,
  typeContext: TypeContext,
): Values {
  const isByName = isObject(value) && fields.every(({ name }) => name !== undefined)
  const given = new Map<Field, unknown>()
  if (isByName) {
    for (const [key, item] of entriesOf(value)) {
      const field = findNamed(fields, key)
      if (!field || given.has(field))
        throw typeMismatch(value, type, `it has no field for ${quote(key)}`)
      given.set(field, item)
    }
  } else {
    const items = fields.length === 1 ? [value] : itemsOf(value)
    if (items?.length !== fields.length)
      throw typeMismatch(value, type, `it has ${count(fields.length, 'field')}`)
    fields.forEach((field, index) => given.set(field, items[index]))
  }

  const { typeParameters } = typeContext.declaration(type.name)!
  const typed = fields.map((field) => {
    const mayBeMissing = field.type.kind === 'option' || field.type.isNullable
    if (!given.has(field) && !mayBeMissing)
      throw typeMismatch(value, type, `it needs the field ${quote(field.name!)}`)
    return typeContext.value(given.get(field), substitute(field.type, typeParameters, type.args))
  })
  return (context) =>
    fields.map(({ name }, index) => ({ name, value: typed[index]!.write(context) }))
}
