// Checks data against a type that the solution declares: a record or an enum.
import { didYouMean } from '../../support/suggest.ts'
import { entriesOf, isObject } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { required, withType, writeLiteral, type LiteralContext } from '../code/literal.ts'
import { Marked } from '../code/marked.ts'
import type { FieldValue } from '../code/typed-syntax.ts'
import { fit, itemsOf } from './fit.ts'
import { Fitted, type Surroundings } from './fitted.ts'
import { firstFit, misfit } from './misfit.ts'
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

export function fitDeclared(
  value: unknown,
  type: Type<'declared'>,
  declaration: Declaration,
  around: Surroundings,
): Fitted {
  if (declaration.variants) return fitEnum(value, type, declaration, around)
  if (!declaration.fields) {
    const hint = `Build it in the pattern, as in "new ${type.name}(...)".`
    throw misfit(value, type, 'it has no fields that a test can set', hint)
  }
  const values = fitFields(value, declaration.fields, type, around)
  return new Fitted(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const [name, fields] = [writeLiteral(around.nameOf(declaration), context), values(context)]
    const args = fields.map((field) => field.value)
    return (
      syntax.record?.(name, fields, tools()) ??
      required(syntax.construct ?? syntax.call, 'a call')(name, args, tools())
    )
  })
}

/** One variant of an enum. `payload` is the data of its fields, if it has any. */
export function fitVariant(
  variant: Variant,
  payload: unknown,
  type: Type<'declared'>,
  around: Surroundings,
): Fitted {
  const values = variant.fields && fitFields(payload, variant.fields, type, around)
  return new Fitted(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const owner = writeLiteral(around.nameOf(around.declaration(type.name)!), context)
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
function fitEnum(
  value: unknown,
  type: Type<'declared'>,
  { variants = [] }: Declaration,
  around: Surroundings,
): Fitted {
  const bare = variants.filter(({ fields }) => !fields)
  const text = value instanceof Marked ? value.value : value
  const named = typeof text === 'string' ? findNamed(bare, text) : undefined
  const nothing = bare.find(({ name }) => NOTHING.test(name))
  if (named && named !== nothing) return fitVariant(named, undefined, type, around)
  if (nothing && (value ?? null) === null) return fitVariant(nothing, undefined, type, around)

  const holders = variants.filter(
    ({ fields }) => fields?.length === 1 && fields[0]!.name === undefined,
  )
  const held = firstFit(holders, (variant) => fitVariant(variant, value, type, around))
  if (held instanceof Fitted) return held
  if (named) return fitVariant(named, undefined, type, around)
  const [tag, ...others] = isObject(value) ? entriesOf(value) : []
  const tagged = tag && others.length === 0 ? findNamed(variants, tag[0]) : undefined
  if (tagged?.fields) return fitVariant(tagged, tag![1], type, around)

  const names = variants.map(({ name }) => name)
  const hint = typeof text === 'string' ? didYouMean(text, names) : undefined
  throw misfit(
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
function fitFields(
  value: unknown,
  fields: readonly Field[],
  type: Type<'declared'>,
  around: Surroundings,
): Values {
  const isByName = isObject(value) && fields.every(({ name }) => name !== undefined)
  const given = new Map<Field, unknown>()
  if (isByName) {
    for (const [key, item] of entriesOf(value)) {
      const field = findNamed(fields, key)
      if (!field || given.has(field)) throw misfit(value, type, `it has no field for ${quote(key)}`)
      given.set(field, item)
    }
  } else {
    const items = fields.length === 1 ? [value] : itemsOf(value)
    if (items?.length !== fields.length)
      throw misfit(value, type, `it has ${count(fields.length, 'field')}`)
    fields.forEach((field, index) => given.set(field, items[index]))
  }

  const { typeParameters } = around.declaration(type.name)!
  const fitted = fields.map((field) => {
    const mayLack = field.type.kind === 'option' || field.type.isNullable
    if (!given.has(field) && !mayLack)
      throw misfit(value, type, `it needs the field ${quote(field.name!)}`)
    return fit(given.get(field), substitute(field.type, typeParameters, type.args), around)
  })
  return (context) =>
    fields.map(({ name }, index) => ({ name, value: fitted[index]!.write(context) }))
}
