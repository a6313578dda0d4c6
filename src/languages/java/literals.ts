import type { DateParts } from '../../engine/code/syntax.ts'
import type { Entry, SyntaxTools } from '../../engine/code/syntax-tools.ts'
import type { Type } from '../../engine/types/model.ts'
import { own } from '../../support/values.ts'
import { CONTINUATION, SMALL_ITEM } from './layout.ts'
import { hideFromSite } from './site.ts'
import { ARRAY, isNamed, spell, typeNamed } from './types/names.ts'

/** A collection of collections or of objects gets a line for each beyond this width. */
const NESTED_WIDTH = 72
/** So does one of long strings, beyond this width. `layOut` packs small items into lines. */
const FLAT_WIDTH = 96
/** `Map.of` takes no more. */
const MAX_PAIRS = 10

/** For each class that a parameter may ask for, the one that is made from a plain collection. */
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

function quoted(text: string, mark: string, { escape }: SyntaxTools): string {
  const unicode = (point: number): string =>
    String.fromCodePoint(point)
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}`)
      .join('')
  return hideFromSite(`${mark}${escape(text, mark, unicode)}${mark}`)
}

export const string = (text: string, tools: SyntaxTools): string => quoted(text, '"', tools)
export const character = (text: string, tools: SyntaxTools): string => quoted(text, "'", tools)

/** A sum of strings, as the track has it: a text block would lose the blanks that end a line. */
export function lines(literals: string[]): string {
  const ended = literals.map((line, index) =>
    index < literals.length - 1 ? `${line.slice(0, -1)}\\n"` : line,
  )
  return ended.filter((line) => line !== '""').join(' +\n')
}

/** A number has a suffix only where it needs one, so that a solution may choose another width. */
export function integer(digits: string, { type }: SyntaxTools): string {
  const value = BigInt(digits)
  const fits = (bits: number): boolean => BigInt.asIntN(bits, value) === value
  if (type?.name === 'BigInteger' || !fits(64)) return `new BigInteger("${value}")`
  if (/^(?:byte|short)$/i.test(type?.name ?? '')) return `(${type!.name!.toLowerCase()}) ${value}`
  const text = digits === '-0' ? '0' : digits
  return fits(32) && type?.name !== 'Long' ? text : `${text}L`
}

/** In a generator's own code, an integer that is declared big is at least a `long`. */
export function bigint(digits: string, tools: SyntaxTools): string {
  return integer(digits, { ...tools, type: tools.type ?? typeNamed('Long') })
}

/** Where no enum takes it, a symbol of one character is a `char`. */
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
  return inClass(plainList(items, tools), type)
}

export function set(given: string[], tools: SyntaxTools): string {
  const items = [...new Set(given)]
  const plain = items.includes('null')
    ? `new HashSet<>(${plainList(items, tools)})`
    : enclose('Set.of(', items, tools)
  return inClass(plain, tools.type)
}

export function map(entries: Entry[], tools: SyntaxTools): string {
  const pairs = entries.map(({ key, value }) => `${key}, ${continued(value)}`)
  const hasNull = entries.some(({ key, value }) => key === 'null' || value === 'null')
  if (hasNull) tools.use('mapOf')
  const isLarge = !hasNull && pairs.length > MAX_PAIRS
  const items = isLarge ? pairs.map((pair) => `Map.entry(${pair})`) : pairs
  const open = hasNull ? 'mapOf(' : isLarge ? 'Map.ofEntries(' : 'Map.of('
  return inClass(enclose(open, items, tools, true), tools.type)
}

export function option(value: string | undefined, { type }: SyntaxTools): string {
  const name = type?.name ?? 'Optional'
  return value === undefined ? `${name}.empty()` : `${name}.of(${value})`
}

export function date({ year, month, day, time, iso }: DateParts, { type }: SyntaxTools): string {
  const name = type?.name ?? (time ? 'LocalDateTime' : 'LocalDate')
  if (name === 'Instant') return `Instant.parse("${iso}${time ? '' : 'T00:00:00'}Z")`
  const { hour = 0, minute = 0, second = 0 } = time ?? {}
  // A time of day is never dropped: if the type has none, the compiler says so.
  if (name === 'LocalDate' && hour + minute + second === 0)
    return `LocalDate.of(${year}, ${month}, ${day})`
  return `LocalDateTime.of(${[year, month, day, hour, minute, second].join(', ')})`
}

/** Arguments in parentheses. If one spans lines, each gets its own; `layOut` sees to the width. */
export function argumentList(args: readonly string[]): string {
  const [only] = args
  const hugs = args.length === 1 && !isSum(only!)
  return hugs || !args.some((arg) => arg.includes('\n'))
    ? `(${args.join(', ')})`
    : `(${rows(args)})`
}

/** A string of several lines, which has no bracket to start after. */
export function isSum(code: string): boolean {
  return code.startsWith('"') && code.includes('\n')
}

export function rows(items: readonly string[], margin = CONTINUATION): string {
  return `\n${items.join(',\n')}`.replaceAll('\n', `\n${margin}`)
}

function continued(value: string): string {
  return isSum(value) ? value.replaceAll('\n', `\n${CONTINUATION}`) : value
}

/** `List.of` refuses null, and takes a lone array for its items. */
function plainList(items: string[], tools: SyntaxTools): string {
  const isOdd = (item: string): boolean => item === 'null' || /^new [\w.]+\[]/.test(item)
  if (items.length === 1 && isOdd(items[0]!)) return `Collections.singletonList(${items[0]})`
  return enclose(items.includes('null') ? 'Arrays.asList(' : 'List.of(', items, tools)
}

function array(given: string[], type: Type<'list'>, tools: SyntaxTools): string {
  // Inside braces, neither a row nor a small number needs its type again.
  const inner = type.of.name === ARRAY ? /^new [\w.]+(?:\[])+/ : /^\((?:byte|short)\) /
  const items = given.map((item) => item.replace(inner, ''))
  const isGrid = tools.isGrid || (type.of.name === ARRAY && items.length > 1)
  const name = isNamed(type) ? spell(type).replace(/<.*>/, '') : `${elementOf(items)}[]`
  const body = needsRows(items, isGrid) ? `${rows(items, '    ')}\n` : items.join(', ')
  return `new ${name}{${body}}`
}

/** The class of an array of a type parameter, from its items. */
function elementOf(items: readonly string[]): string {
  const allMatch = (form: RegExp): boolean =>
    items.length > 0 && items.every((item) => form.test(item))
  return allMatch(/^-?\d+$/) ? 'Integer' : allMatch(/^"/) ? 'String' : 'Object'
}

function enclose(open: string, items: string[], tools: SyntaxTools, isTable = false): string {
  return `${open}${needsRows(items, tools.isGrid, isTable) ? rows(items) : items.join(', ')})`
}

function needsRows(items: readonly string[], isGrid: boolean, isTable = false): boolean {
  const flat = items.join(', ')
  if (flat.includes('\n')) return true
  const isNested = isTable || items.some((item) => /[)}]$/.test(item))
  const isWordy = items.some((item) => item.length > SMALL_ITEM)
  const isWide = flat.length > (isNested ? NESTED_WIDTH : isWordy ? FLAT_WIDTH : Infinity)
  return items.length > 1 && (isGrid || isWide || isMatrix(items))
}

/** Lists of three numbers or more, all of one length. */
function isMatrix(items: readonly string[]): boolean {
  const widths = new Set(items.map((item) => item.split(',').length))
  return (
    widths.size === 1 && items.every((item) => /^List\.of\((?:-?[\d.L]+(?:, |\)$)){3,}$/.test(item))
  )
}

function inClass(plain: string, type: Type | undefined): string {
  const name = own(CLASSES, type?.name ?? '')
  return name ? `new ${name}<>(${plain})` : plain
}
