// Checks data against a type. The result is a `TypedValue`, which the target's syntax can write.
import { entriesOf, Float, isObject } from '../../support/values.ts'
import { count } from '../../support/words.ts'
import { Code, Digits } from '../code/code.ts'
import {
  keyword,
  layoutOf,
  printLiteral,
  required,
  toolsFor,
  withType,
  type LiteralContext,
} from '../code/literal.ts'
import { Marked, withoutLayout } from '../code/marked.ts'
import { fitDeclared } from './fit-declared.ts'
import { fitScalar } from './fit-scalar.ts'
import { Fitted, type Surroundings } from './fitted.ts'
import { misfit } from './misfit.ts'
import { UNKNOWN, type Type } from './model.ts'

export function fit(given: unknown, type: Type, around: Surroundings): Fitted {
  const value = withoutLayout(given)
  if (value instanceof Fitted) return value
  if (value instanceof Code && !(value instanceof Digits)) return fitCode(value, type, around)
  const isNothing = value === null || value === undefined
  // Upstream writes a missing node of a tree as {}.
  const isMissing = (node: Type): boolean =>
    isNothing || (isEmptyObject(value) && hasRequiredField(node, around))
  if (type.isNullable && type.kind !== 'option' && isMissing(type)) return asItIs(null, type)

  switch (type.kind) {
    case 'unknown':
      return fitByData(given, around)
    case 'void':
      if (isNothing || isEmptyObject(value)) return asItIs(null, type)
      throw misfit(value, type)
    case 'option':
      return wrap(isMissing(type.of) ? undefined : fit(given, type.of, around), type)
    case 'result':
    case 'pointer':
      return wrap(fit(given, type.of, around), type)
    case 'list':
    case 'set':
    case 'tuple':
      return fitItems(given, type, around)
    case 'map':
      return fitEntries(value, type, around)
    case 'declared': {
      const declaration = around.declaration(type.name)
      return declaration ? fitDeclared(value, type, declaration, around) : fitByData(given, around)
    }
    default:
      return fitScalar(given, type)
  }
}

/** Puts a value into its option, result or pointer. */
export function wrap(
  inner: Fitted | undefined,
  type: Type<'option' | 'result' | 'pointer'>,
  isError = false,
): Fitted {
  return new Fitted(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const value = inner?.write(context)
    if (type.kind === 'option')
      return syntax.option?.(value, tools()) ?? value ?? keyword(syntax, 'null')
    if (type.kind === 'pointer') return syntax.pointer?.(value!, tools()) ?? value!
    const outcome = { value: inner?.type.kind === 'void' ? undefined : value, isError }
    return required(syntax.result, 'a result')(outcome, tools())
  })
}

/** Converts code from the type that it has to the type that is needed. */
export function converted(code: Code, from: Type, to: Type): Fitted {
  return new Fitted(to, (context) => {
    const given = printLiteral(code, context)
    const tools = toolsFor(context, undefined, [given])
    const made = context.syntax.convert?.(given.text, from, to, tools) ?? given
    return made === given.text ? given : made
  })
}

function asItIs(value: unknown, type: Type): Fitted {
  return new Fitted(type, (context) => printLiteral(value, withType(context, type)))
}

function fitCode(given: Code, wanted: Type, around: Surroundings): Fitted {
  const { code, type } = around.code(given, wanted)
  const adapt = (to: Type): Fitted => {
    const lacksWrapper =
      (to.kind === 'option' || to.kind === 'result') && ![to.kind, 'unknown'].includes(type.kind)
    return lacksWrapper ? wrap(adapt(to.of), to) : converted(code, type, to)
  }
  return wanted.kind === 'unknown' ? asItIs(code, type) : adapt(wanted)
}

/** Data without a declared type gets the simplest type that fits it. */
function fitByData(given: unknown, around: Surroundings): Fitted {
  const type = plainTypeOf(withoutLayout(given))
  return type ? fit(given, type, around) : asItIs(given, UNKNOWN)
}

export function plainTypeOf(value: unknown): Type | undefined {
  if (Array.isArray(value)) return { kind: 'list', of: UNKNOWN }
  if (value instanceof Set) return { kind: 'set', of: UNKNOWN }
  if (value instanceof Marked && value.mark === 'tuple')
    return { kind: 'tuple', items: (value.value as unknown[]).map(() => UNKNOWN) }
  if (value instanceof Map || isObject(value)) return { kind: 'map', key: UNKNOWN, value: UNKNOWN }
  if (typeof value === 'string') return { kind: 'string' }
  if (typeof value === 'boolean') return { kind: 'boolean' }
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return { kind: 'integer' }
  return typeof value === 'number' || value instanceof Float ? { kind: 'float' } : undefined
}

/** The items of a list, a set or a tuple. */
export function itemsOf(value: unknown): unknown[] | undefined {
  if (value instanceof Marked) return itemsOf(value.value)
  return Array.isArray(value) || value instanceof Set
    ? [...(value as Iterable<unknown>)]
    : undefined
}

function fitItems(
  given: unknown,
  type: Type<'list' | 'set' | 'tuple'>,
  around: Surroundings,
): Fitted {
  const value = withoutLayout(given)
  const isText = typeof value === 'string' && type.kind !== 'tuple' && type.of.kind === 'character'
  const items = isText ? [...value] : itemsOf(value)
  if (!items) throw misfit(value, type)
  const length =
    type.kind === 'tuple' ? type.items.length : type.kind === 'list' ? type.length : undefined
  if (length !== undefined && length !== items.length)
    throw misfit(value, type, `that type has ${count(length, 'item')}`)
  const fitted = items.map((item, index) =>
    fit(item, type.kind === 'tuple' ? type.items[index]! : type.of, around),
  )

  return new Fitted(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const texts = fitted.map((item) => item.write(context))
    if (type.kind === 'list') return syntax.list(texts, tools(layoutOf(given)))
    if (type.kind === 'tuple') return (syntax.tuple ?? syntax.list)(texts, tools())
    // A set would drop a repeated item, and the test would then check less than its case.
    if (new Set(texts).size < texts.length) throw misfit(value, type, 'an item occurs twice')
    return required(syntax.set, 'a set')(texts, tools())
  })
}

function fitEntries(value: unknown, type: Type<'map'>, around: Surroundings): Fitted {
  const isNumeric = type.key.kind === 'integer'
  const pairs = isObject(value)
    ? entriesOf(value).map(([key, item]) => [
        isNumeric && /^-?\d+$/.test(key) ? BigInt(key) : key,
        item,
      ])
    : (value instanceof Map ? [...value] : itemsOf(value))?.map(itemsOf)
  if (!pairs?.every((pair): pair is unknown[] => pair?.length === 2)) throw misfit(value, type)
  const fitted = pairs.map(([key, item]) => ({
    name: typeof key === 'string' ? key : undefined,
    key: fit(key, type.key, around),
    item: fit(item, type.value, around),
  }))

  return new Fitted(type, (context: LiteralContext) => {
    const { syntax, tools } = withType(context, type)
    const entries = fitted.map(({ name, key, item }) => ({
      name,
      key: key.write({ ...context, aroundNumber: undefined }),
      value: item.write(context),
    }))
    if (new Set(entries.map(({ key }) => key)).size < entries.length)
      throw misfit(value, type, 'a key occurs twice')
    return ((!isObject(value) && syntax.map) || syntax.object)(entries, tools())
  })
}

function isEmptyObject(value: unknown): boolean {
  return isObject(value) && Object.keys(value).length === 0
}

function hasRequiredField(type: Type, around: Surroundings): boolean {
  if (type.kind === 'pointer') return hasRequiredField(type.of, around)
  const fields = type.kind === 'declared' ? around.declaration(type.name)?.fields : undefined
  return fields?.some((field) => field.type.kind !== 'option') ?? false
}
