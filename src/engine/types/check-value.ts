// Checks data against a type. The result is a `TypedValue`, which the target's syntax can write.
import { entriesOf, Float, isEmptyObject, isObject } from '../../support/values.ts'
import { count } from '../../support/words.ts'
import { Code, SpelledInteger } from '../code/code.ts'
import {
  writeKeyword,
  layoutOf,
  printLiteral,
  requireSyntax,
  toolsFor,
  withType,
  TypedValue,
  type LiteralContext,
} from '../code/literal.ts'
import { itemsOf, MarkedValue, withoutLayout } from '../code/marked-value.ts'
import { checkDeclared } from './check-declared.ts'
import { checkScalar } from './check-scalar.ts'
import type { TypeContext } from './type-context.ts'
import { typeMismatch } from './type-mismatch.ts'
import { UNKNOWN, type Type } from './model.ts'

export function checkValue(given: unknown, type: Type, typeContext: TypeContext): TypedValue {
  const value = withoutLayout(given)
  if (value instanceof TypedValue) return value
  if (value instanceof Code && !(value instanceof SpelledInteger))
    return checkCode(value, type, typeContext)
  const isNothing = value === null || value === undefined
  // Upstream writes a missing node of a tree as {}.
  const isMissing = (node: Type): boolean =>
    isNothing || (isEmptyObject(value) && hasRequiredField(node, typeContext))
  if (type.isNullable && type.kind !== 'option' && isMissing(type)) return unchanged(null, type)

  switch (type.kind) {
    case 'unknown':
      return checkUntyped(given, typeContext)
    case 'void':
      if (isNothing || isEmptyObject(value)) return unchanged(null, type)
      throw typeMismatch(value, type)
    case 'option':
      return wrapValue(
        isMissing(type.of) ? undefined : checkValue(given, type.of, typeContext),
        type,
      )
    case 'result':
    case 'pointer':
      return wrapValue(checkValue(given, type.of, typeContext), type)
    case 'list':
    case 'set':
    case 'tuple':
      return checkItems(given, type, typeContext)
    case 'map':
      return checkEntries(value, type, typeContext)
    case 'declared': {
      const declaration = typeContext.declaration(type.name)
      return declaration
        ? checkDeclared(value, type, declaration, typeContext)
        : checkUntyped(given, typeContext)
    }
    default:
      return checkScalar(given, type)
  }
}

/** Puts a value into its option, result or pointer. */
export function wrapValue(
  inner: TypedValue | undefined,
  type: Type<'option' | 'result' | 'pointer'>,
  isError = false,
): TypedValue {
  return new TypedValue(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const value = inner?.write(context)
    if (type.kind === 'option')
      return syntax.option?.(value, tools()) ?? value ?? writeKeyword(syntax, 'null')
    if (type.kind === 'pointer') return syntax.pointer?.(value!, tools()) ?? value!
    const outcome = { value: inner?.type.kind === 'void' ? undefined : value, isError }
    return requireSyntax(syntax.result, 'a result')(outcome, tools())
  })
}

/** Converts code from the type that it has to the type that is needed. */
export function convertCode(code: Code, from: Type, to: Type): TypedValue {
  return new TypedValue(to, (context) => {
    const given = printLiteral(code, context)
    const tools = toolsFor(context, undefined, [given])
    const made = context.syntax.convert?.(given.text, from, to, tools) ?? given
    return made === given.text ? given : made
  })
}

function unchanged(value: unknown, type: Type): TypedValue {
  return new TypedValue(type, (context) => printLiteral(value, withType(context, type)))
}

function checkCode(given: Code, wanted: Type, typeContext: TypeContext): TypedValue {
  const { code, type } = typeContext.code(given, wanted)
  const adapt = (to: Type): TypedValue => {
    const needsWrapper =
      (to.kind === 'option' || to.kind === 'result') && ![to.kind, 'unknown'].includes(type.kind)
    return needsWrapper ? wrapValue(adapt(to.of), to) : convertCode(code, type, to)
  }
  return wanted.kind === 'unknown' ? unchanged(code, type) : adapt(wanted)
}

/** Data without a declared type gets the simplest type that fits it. */
function checkUntyped(given: unknown, typeContext: TypeContext): TypedValue {
  const type = plainTypeOf(withoutLayout(given))
  return type ? checkValue(given, type, typeContext) : unchanged(given, UNKNOWN)
}

export function plainTypeOf(value: unknown): Type | undefined {
  if (Array.isArray(value)) return { kind: 'list', of: UNKNOWN }
  if (value instanceof Set) return { kind: 'set', of: UNKNOWN }
  if (value instanceof MarkedValue && value.mark === 'tuple')
    return { kind: 'tuple', items: (value.value as unknown[]).map(() => UNKNOWN) }
  if (value instanceof Map || isObject(value)) return { kind: 'map', key: UNKNOWN, value: UNKNOWN }
  if (typeof value === 'string') return { kind: 'string' }
  if (typeof value === 'boolean') return { kind: 'boolean' }
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return { kind: 'integer' }
  return typeof value === 'number' || value instanceof Float ? { kind: 'float' } : undefined
}

function checkItems(
  given: unknown,
  type: Type<'list' | 'set' | 'tuple'>,
  typeContext: TypeContext,
): TypedValue {
  const value = withoutLayout(given)
  const isText = typeof value === 'string' && type.kind !== 'tuple' && type.of.kind === 'character'
  const items = isText ? [...value] : itemsOf(value)
  if (!items) throw typeMismatch(value, type)
  const length =
    type.kind === 'tuple' ? type.items.length : type.kind === 'list' ? type.length : undefined
  if (length !== undefined && length !== items.length)
    throw typeMismatch(value, type, `that type has ${count(length, 'item')}`)
  const typed = items.map((item, index) =>
    checkValue(item, type.kind === 'tuple' ? type.items[index]! : type.of, typeContext),
  )

  return new TypedValue(type, (context) => {
    const { syntax, tools } = withType(context, type)
    const texts = typed.map((item) => item.write(context))
    if (type.kind === 'list') return syntax.list(texts, tools(layoutOf(given)))
    if (type.kind === 'tuple') return (syntax.tuple ?? syntax.list)(texts, tools())
    // A set would drop a repeated item, and the test would then check less than its case.
    if (new Set(texts).size < texts.length) throw typeMismatch(value, type, 'an item occurs twice')
    return requireSyntax(syntax.set, 'a set')(texts, tools())
  })
}

function checkEntries(value: unknown, type: Type<'map'>, typeContext: TypeContext): TypedValue {
  const isNumeric = type.key.kind === 'integer'
  const pairs = isObject(value)
    ? entriesOf(value).map(([key, item]) => [
        isNumeric && /^-?\d+$/.test(key) ? BigInt(key) : key,
        item,
      ])
    : (value instanceof Map ? [...value] : itemsOf(value))?.map(itemsOf)
  if (!pairs?.every((pair): pair is unknown[] => pair?.length === 2))
    throw typeMismatch(value, type)
  const typed = pairs.map(([key, item]) => ({
    name: typeof key === 'string' ? key : undefined,
    key: checkValue(key, type.key, typeContext),
    item: checkValue(item, type.value, typeContext),
  }))

  return new TypedValue(type, (context: LiteralContext) => {
    const { syntax, tools } = withType(context, type)
    const entries = typed.map(({ name, key, item }) => ({
      name,
      key: key.write({ ...context, aroundNumber: undefined }),
      value: item.write(context),
    }))
    if (new Set(entries.map(({ key }) => key)).size < entries.length)
      throw typeMismatch(value, type, 'a key occurs twice')
    return ((!isObject(value) && syntax.map) || syntax.object)(entries, tools())
  })
}

function hasRequiredField(type: Type, typeContext: TypeContext): boolean {
  if (type.kind === 'pointer') return hasRequiredField(type.of, typeContext)
  const fields = type.kind === 'declared' ? typeContext.declaration(type.name)?.fields : undefined
  return fields?.some((field) => field.type.kind !== 'option') ?? false
}
