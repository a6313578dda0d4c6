import type { DateParts } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Type } from '../../engine/types/model.ts'
import { getOwn } from '../../support/values.ts'
import { isMatrix } from '../shared/layout.ts'
import { addLineBreaks, hexUnits } from '../shared/literals.ts'
import { CONTINUATION, SMALL_ITEM } from './layout.ts'
import { hideFromSite } from './site.ts'
import { ARRAY, isNameable, printType, typeNamed } from './types/names.ts'

/** Above this width, a collection of collections or of objects gets one item on each line. */
const NESTED_WIDTH = 72
/** The same, for a collection of long strings. `layOut` packs short items into lines. */
const FLAT_WIDTH = 96
/** The most pairs that `Map.of` accepts. */
const MAX_PAIRS = 10
const NUMBER_LIST = /^List\.of\((?:-?[\d.L]+(?:, |\)$))+$/

/** For each collection type that a parameter may have, the class to construct for it. */
const CLASSES = {
  ArrayList: 'ArrayList',
  Deque: 'ArrayDeque',
  ArrayDeque: 'ArrayDeque',
  HashSet: 'HashSet',
  SortedSet: 'TreeSet',
  TreeSet: 'TreeSet',
  HashMap: 'HashMap',
  SortedMap: 'TreeMap',
  TreeMap: 'TreeMap',
}

function quoteText(text: string, mark: string, { escape }: SyntaxTools): string {
  const unicode = (point: number): string =>
    hexUnits(point)
      .map((unit) => `\\u${unit.toUpperCase()}`)
      .join('')
  return hideFromSite(`${mark}${escape(text, mark, unicode)}${mark}`)
}

export const string = (text: string, tools: SyntaxTools): string => quoteText(text, '"', tools)
export const character = (text: string, tools: SyntaxTools): string => quoteText(text, "'", tools)

/**
 * Writes lines as a concatenation, as the Java track does. A text block would lose the spaces at
 * the end of a line.
 */
export function lines(literals: string[]): string {
  return addLineBreaks(literals).join(' +\n')
}

/**
 * A number gets a suffix only if it needs one, so that a solution may choose another integer type.
 */
export function integer(digits: string, { type }: SyntaxTools): string {
  const value = BigInt(digits)
  const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value
  if (type?.name === 'BigInteger' || !fits(64)) return `new BigInteger("${value}")`
  if (/^(?:byte|short)$/i.test(type?.name ?? '')) return `(${type!.name!.toLowerCase()}) ${value}`
  const text = digits === '-0' ? '0' : digits
  return fits(32) && type?.name !== 'Long' ? text : `${text}L`
}

/** Inside a generator's `code`, where no type is known, a bigint is at least a `long`. */
export function bigint(digits: string, tools: SyntaxTools): string {
  return integer(digits, { ...tools, type: tools.type ?? typeNamed('Long') })
}

/** A symbol that is not an enum constant is a `char` if it has one character, or else a string. */
export function symbol(name: string, tools: SyntaxTools): string {
  return name.length === 1 ? character(name, tools) : string(name, tools)
}

export function float(text: string, { type }: SyntaxTools): string {
  if (type?.name === 'BigDecimal') return `new BigDecimal("${text}")`
  return /^float$/i.test(type?.name ?? '') ? `${text}f` : text
}

export function list(items: string[], tools: SyntaxTools): string {
  const { type } = tools
  if (type?.kind === 'list' && type.name === ARRAY) return array(items, type, tools)
  if (type?.name === 'Stream') return `${plainList(items, tools)}.stream()`
  return wrapInClass(plainList(items, tools), type)
}

export function set(given: string[], tools: SyntaxTools): string {
  const items = [...new Set(given)]
  const plain = items.includes('null')
    ? `new HashSet<>(${plainList(items, tools)})`
    : enclose('Set.of(', items, tools)
  return wrapInClass(plain, tools.type)
}

export function map(entries: Entry[], tools: SyntaxTools): string {
  const pairs = entries.map(({ key, value }) => `${key}, ${indentContinuation(value)}`)
  const hasNull = entries.some(({ key, value }) => key === 'null' || value === 'null')
  if (hasNull) tools.use('mapOf')
  const isLarge = !hasNull && pairs.length > MAX_PAIRS
  const items = isLarge ? pairs.map((pair) => `Map.entry(${pair})`) : pairs
  const open = hasNull ? 'mapOf(' : isLarge ? 'Map.ofEntries(' : 'Map.of('
  return wrapInClass(enclose(open, items, tools, true), tools.type)
}

export function option(value: string | undefined, { type }: SyntaxTools): string {
  const name = type?.name ?? 'Optional'
  return value === undefined ? `${name}.empty()` : `${name}.of(${value})`
}

export function date({ year, month, day, time, iso }: DateParts, { type }: SyntaxTools): string {
  const name = type?.name ?? (time ? 'LocalDateTime' : 'LocalDate')
  if (name === 'Instant') return `Instant.parse("${iso}${time ? '' : 'T00:00:00'}Z")`
  const { hour = 0, minute = 0, second = 0 } = time ?? {}
  // A time of day is never dropped. If the type cannot store it, the compiler reports an error.
  if (name === 'LocalDate' && hour + minute + second === 0)
    return `LocalDate.of(${year}, ${month}, ${day})`
  return `LocalDateTime.of(${[year, month, day, hour, minute, second].join(', ')})`
}

/**
 * Arguments in parentheses. If an argument has several lines, each argument starts a new line.
 * `layOut` breaks lines that are too long.
 */
export function argumentList(args: readonly string[]): string {
  const [only] = args
  const hugs = args.length === 1 && !isMultilineString(only!)
  return hugs || !args.some((arg) => arg.includes('\n'))
    ? `(${args.join(', ')})`
    : `(${rows(args)})`
}

/** Whether the code is a string that `lines` wrote on several lines. */
export function isMultilineString(code: string): boolean {
  return code.startsWith('"') && code.includes('\n')
}

export function rows(items: readonly string[], margin = CONTINUATION): string {
  return `\n${items.join(',\n')}`.replaceAll('\n', `\n${margin}`)
}

function indentContinuation(value: string): string {
  return isMultilineString(value) ? value.replaceAll('\n', `\n${CONTINUATION}`) : value
}

/** `List.of` refuses null, and treats a single array as the list of its items. */
function plainList(items: string[], tools: SyntaxTools): string {
  const needsSingleton = (item: string): boolean => item === 'null' || /^new [\w.]+\[]/.test(item)
  if (items.length === 1 && needsSingleton(items[0]!))
    return `Collections.singletonList(${items[0]})`
  return enclose(items.includes('null') ? 'Arrays.asList(' : 'List.of(', items, tools)
}

function array(given: string[], type: Type<'list'>, tools: SyntaxTools): string {
  // Inside an array's braces, a row needs no `new int[]`, and a number needs no cast.
  const inner = type.of.name === ARRAY ? /^new [\w.]+(?:\[])+/ : /^\((?:byte|short)\) /
  const items = given.map((item) => item.replace(inner, ''))
  const isGrid = tools.isGrid || (type.of.name === ARRAY && items.length > 1)
  const name = isNameable(type) ? printType(type).replace(/<.*>/, '') : `${elementOf(items)}[]`
  const body = needsRows(items, isGrid) ? `${rows(items, '    ')}\n` : items.join(', ')
  return `new ${name}{${body}}`
}

/** Guesses an array's element class from its items, for when the type is a type parameter. */
function elementOf(items: readonly string[]): string {
  const allMatch = (form: RegExp): boolean =>
    items.length > 0 && items.every((item) => form.test(item))
  return allMatch(/^-?\d+$/) ? 'Integer' : allMatch(/^"/) ? 'String' : 'Object'
}

function enclose(open: string, items: string[], tools: SyntaxTools, hasPairs = false): string {
  return `${open}${needsRows(items, tools.isGrid, hasPairs) ? rows(items) : items.join(', ')})`
}

function needsRows(items: readonly string[], isGrid: boolean, hasPairs = false): boolean {
  const flat = items.join(', ')
  if (flat.includes('\n')) return true
  const isNested = hasPairs || items.some((item) => /[)}]$/.test(item))
  const hasLongItems = items.some((item) => item.length > SMALL_ITEM)
  const isWide = flat.length > (isNested ? NESTED_WIDTH : hasLongItems ? FLAT_WIDTH : Infinity)
  return items.length > 1 && (isGrid || isWide || isMatrix(items, NUMBER_LIST))
}

function wrapInClass(plain: string, type: Type | undefined): string {
  const name = getOwn(CLASSES, type?.name ?? '')
  return name ? `new ${name}<>(${plain})` : plain
}
