import { TrackgenError } from '../../support/problem.ts'
import { entriesOf, Float, floatText, isObject, stringify } from '../../support/values.ts'
import type { Type } from '../types/model.ts'
import { Code } from './code.ts'
import { looksLikeGrid, looksLikeLines, looksLikeMatrix, MarkedValue } from './marked-value.ts'
import { operandTools } from './parentheses.ts'
import { printed, type Printed } from './precedence.ts'
import type { DateParts, Syntax } from './syntax.ts'
import type { Entry, SyntaxTools } from './syntax-tools.ts'

export interface LiteralContext {
  syntax: Syntax
  tools(layout?: 'grid' | 'rows'): SyntaxTools
  /** Writes a piece of code that is nested in the data. Default: the code's text. */
  embed?(code: Code): string
  /** Wraps every number, so that it is compared with a tolerance. */
  aroundNumber?(text: string): string
}

/** A value that has been checked against a type, and can be written as a value of that type. */
export class TypedValue {
  readonly type: Type
  readonly print: (context: LiteralContext) => string | Printed

  constructor(type: Type, print: TypedValue['print']) {
    this.type = type
    this.print = print
  }

  write(context: LiteralContext): string {
    return printed(this.print(context)).text
  }
}

/** Writes a value in the target language. A `Code` inside it stays code. */
export function writeLiteral(value: unknown, context: LiteralContext): string {
  const { syntax, tools } = context
  if (value instanceof Code) return context.embed?.(value) ?? value.text
  if (value instanceof TypedValue) return value.write(context)
  if (value === undefined && syntax.refusesAbsent) throw missingValueError()
  if (value === undefined && syntax.absent !== undefined) return syntax.absent
  if (value === null || value === undefined) return writeKeyword(syntax, 'null')
  if (typeof value === 'boolean') return writeKeyword(syntax, value ? 'true' : 'false')
  if (typeof value === 'bigint')
    return (syntax.bigint ?? syntax.integer)?.(String(value), tools()) ?? String(value)
  if (typeof value === 'number' || value instanceof Float) return writeNumber(value, context)
  if (typeof value === 'string') {
    return looksLikeLines(value) ? writeLines(value, context) : syntax.string(value, tools())
  }
  if (value instanceof MarkedValue) return writeMarked(value, context)
  if (Array.isArray(value)) return syntax.list(writeAll(value, context), tools(layoutOf(value)))
  if (value instanceof Set)
    return requireSyntax(syntax.set, 'a set')(writeAll([...value], context), tools())
  if (value instanceof Map)
    return (syntax.map ?? syntax.object)(writeEntries([...value], context), tools())
  if (value instanceof Date)
    return writeMarked(new MarkedValue('date', value.toISOString().slice(0, 19)), context)
  if (isObject(value)) return syntax.object(writeEntries(entriesOf(value), context), tools())
  throw new TrackgenError(`A value of type ${typeof value} cannot be written as a literal.`, {
    hint: 'Interpolate data, or a fragment made by code`...` or raw().',
  })
}

/** Like `writeLiteral`, but also returns the precedence of the code. */
export function printLiteral(value: unknown, context: LiteralContext): Printed {
  if (value instanceof TypedValue) return printed(value.print(context))
  const text = writeLiteral(value, context)
  return { text, precedence: value instanceof Code ? value.precedence : undefined }
}

/** A context whose tools have `type` as their `tools.type`. */
export function withType(context: LiteralContext, type: Type | undefined): LiteralContext {
  return { ...context, tools: (layout) => ({ ...context.tools(layout), type }) }
}

/**
 * The tools for writing code that has `type` and is made of `operands`. The context must not have a
 * type yet.
 */
export function toolsFor(
  { syntax, tools }: LiteralContext,
  type: Type | undefined,
  operands?: readonly Printed[],
): SyntaxTools {
  if (!type && !operands) return tools()
  // This runs for every expression, and on Node 20 `Object.assign` is much faster than a spread.
  const own = operandTools(syntax.loosestReceiver, operands)
  return Object.assign({}, tools(), type && { type }, own)
}

/** The special layout of a list, if it needs one. */
export function layoutOf(value: unknown): 'grid' | 'rows' | undefined {
  if (value instanceof MarkedValue) {
    const isGrid = value.mark === 'grid' && Array.isArray(value.value) && value.value.length > 1
    return isGrid ? 'grid' : layoutOf(value.value)
  }
  if (!Array.isArray(value)) return undefined
  return looksLikeGrid(value) ? 'grid' : looksLikeMatrix(value) ? 'rows' : undefined
}

export function writeEntries(
  entries: readonly (readonly [unknown, unknown])[],
  context: LiteralContext,
): Entry[] {
  const { syntax, tools } = context
  return entries.map(([key, item]) => ({
    name: typeof key === 'string' ? key : undefined,
    key:
      typeof key === 'string'
        ? syntax.string(key, tools())
        : writeLiteral(key, { ...context, aroundNumber: undefined }),
    value: writeLiteral(item, context),
  }))
}

export function writeKeyword(syntax: Syntax, name: 'null' | 'true' | 'false'): string {
  if (syntax[name] !== undefined) return syntax[name]
  throw new TrackgenError(`The target does not know how to write ${name}.`, {
    hint: `Add "${name}" to the table [language] in trackgen.toml, or change the generator so that it does not write this value.`,
  })
}

export function missingValueError(): TrackgenError {
  return new TrackgenError('The generator writes a value that the case does not have.', {
    hint: 'Handle this case separately in the generator. To write null for a missing value, add "?? null".',
  })
}

export function requireSyntax<T>(form: T | undefined, what: string): T {
  if (form !== undefined) return form
  throw new TrackgenError(`The target does not know how to write ${what}.`, {
    hint: "Write this test yourself, in the generator's test() function.",
  })
}

function writeAll(items: readonly unknown[], context: LiteralContext): string[] {
  return Array.from(items, (item) => writeLiteral(item, context))
}

function writeNumber(
  value: number | Float,
  { syntax, tools, aroundNumber = String }: LiteralContext,
): string {
  const number = Number(value)
  if (!Number.isFinite(number)) throw new TrackgenError(`${number} cannot be written as a literal.`)
  const text = Object.is(number, -0) ? '-0' : String(number)
  const isInteger = Number.isSafeInteger(number) && !(value instanceof Float)
  return aroundNumber(
    (isInteger ? syntax.integer?.(text, tools()) : syntax.float?.(floatText(number), tools())) ??
      text,
  )
}

function writeLines(text: string, { syntax, tools }: LiteralContext): string {
  if (!syntax.lines || !text.replace(/\n$/, '').includes('\n')) return syntax.string(text, tools())
  return syntax.lines(
    text.split('\n').map((line) => syntax.string(line, tools())),
    tools('grid'),
  )
}

function writeMarked({ mark, value }: MarkedValue, context: LiteralContext): string {
  const { syntax, tools } = context
  if (Array.isArray(value)) {
    if (mark === 'tuple') return (syntax.tuple ?? syntax.list)(writeAll(value, context), tools())
    if (mark === 'grid' && value.length > 1)
      return syntax.list(writeAll(value, context), tools('grid'))
  }
  if (typeof value === 'string') {
    if (mark === 'lines') return writeLines(value, context)
    if (mark === 'symbol') return (syntax.symbol ?? syntax.string)(value, tools())
    if (mark === 'date' || mark === 'localDate') {
      return requireSyntax(syntax.date, 'a date')(dateParts(value, mark === 'localDate'), tools())
    }
  }
  return writeLiteral(value, context)
}

function dateParts(text: string, isLocal: boolean): DateParts {
  const match = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d)Z?)?$/.exec(text)
  if (!match)
    throw new TrackgenError(
      `${stringify(text)} is not a date such as 2011-04-25 or 2011-04-25T22:00:00.`,
    )
  const part = (index: number): number => Number(match[index])
  const time =
    match[4] === undefined ? undefined : { hour: part(4), minute: part(5), second: part(6) }
  return { year: part(1), month: part(2), day: part(3), time, iso: text.replace(/Z$/, ''), isLocal }
}
