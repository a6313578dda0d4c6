import { TrackgenError } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import {
  entriesOf,
  Float,
  isObject,
  mapLeaves,
  objectOf,
  getOwn,
  stringify,
} from '../../support/values.ts'
import { camel, capitalize, quote, snake } from '../../support/words.ts'
import { SpelledInteger } from '../code/code.ts'
import { MarkedValue, withoutLayout } from '../code/marked-value.ts'
import type { Conversion, ConversionName } from '../generator/types.ts'

type Convert = (value: unknown) => unknown

// A conversion returns a value unchanged if it does not apply to it, such as null instead of a
// list.
const ofList =
  (change: (items: unknown[]) => unknown): Convert =>
  (value) =>
    Array.isArray(value) ? change(value) : value
const ofText =
  (change: (text: string) => unknown): Convert =>
  (value) =>
    typeof value === 'string' ? change(value) : value
const ofObject =
  (change: (entries: [string, unknown][]) => unknown): Convert =>
  (value) =>
    isObject(value) ? change(entriesOf(value)) : value
const everywhere =
  (change: Convert): Convert =>
  (value) =>
    mapLeaves(value, change)
const isNumeric = (text: string): boolean => /^(?:-?\d+(?:\.\d+)?|0x[\da-f]+)$/i.test(text)
const isNumber = (value: unknown): boolean =>
  ['number', 'bigint'].includes(typeof value) || value instanceof Float

/** Changes the keys of every object, at any depth; keys that are not strings make it a `Map`. */
function rekey(change: (key: string) => unknown): Convert {
  const convert: Convert = (value) => {
    if (Array.isArray(value)) return value.map(convert)
    if (!isObject(value)) return value
    const entries = entriesOf(value).map(([key, item]) => [change(key), convert(item)] as const)
    return entries.every(([key]) => typeof key === 'string')
      ? objectOf(entries as [string, unknown][])
      : new Map(entries)
  }
  return convert
}

const CONVERSIONS: Record<ConversionName, Convert> = {
  joinLines: ofList((lines) => new MarkedValue('lines', lines.join('\n'))),
  endLines: ofList(
    (lines) => new MarkedValue('lines', lines.map((line) => `${String(line)}\n`).join('')),
  ),
  splitLines: ofText((text) => (text === '' ? [] : text.split('\n'))),
  concat: ofList((items) => items.join('')),
  joinWords: ofList((words) => words.join(' ')),
  chars: everywhere(ofText((text) => [...text])),
  digits: everywhere(ofText((text) => (/^\d+$/.test(text) ? [...text].map(Number) : text))),
  string: everywhere((value) => (isNumber(value) ? String(value) : value)),
  number: everywhere(
    ofText((text) => (isNumeric(text) && Math.abs(Number(text)) < 2 ** 53 ? Number(text) : text)),
  ),
  bigint: everywhere((value) =>
    isNumber(value) && Number.isInteger(Number(value)) ? BigInt(value as number) : value,
  ),
  float: everywhere((value) => (Number.isSafeInteger(value) ? new Float(value) : value)),
  hex: everywhere((value) => {
    const number = typeof value === 'string' && isNumeric(value) ? Number(value) : value
    const isNatural = typeof number === 'number' && Number.isSafeInteger(number) && number >= 0
    return isNatural ? new SpelledInteger(`0x${number.toString(16).padStart(2, '0')}`) : value
  }),
  omitEmpty: ofList((items) => (items.length > 0 ? items : undefined)),
  optional: everywhere((value) => value ?? undefined),
  lower: everywhere(ofText((text) => text.toLowerCase())),
  upper: everywhere(ofText((text) => text.toUpperCase())),
  capitalize: everywhere(ofText(capitalize)),
  constant: everywhere(ofText((text) => snake(text).toUpperCase())),
  values: ofObject((entries) => entries.map(([, item]) => item)),
  camelKeys: rekey(camel),
  snakeKeys: rekey(snake),
  numberKeys: rekey((key) => (isNumeric(key) ? Number(key) : key)),
  symbolKeys: rekey((key) => new MarkedValue('symbol', key)),
  map: ofObject((entries) => new Map(entries)),
  set: ofList((items) => new Set(items)),
  tuple: ofList((items) => new MarkedValue('tuple', items)),
  tuples: ofList((items) => items.map(ofList((item) => new MarkedValue('tuple', item)))),
  symbol: everywhere(ofText((text) => new MarkedValue('symbol', text))),
  date: everywhere(ofText((text) => new MarkedValue('date', text))),
  localDate: everywhere(ofText((text) => new MarkedValue('localDate', text))),
  json: stringify,
  grid: ofList((rows) => new MarkedValue('grid', rows)),
  inline: (value) => new MarkedValue('inline', value),
}

export function convert(
  value: unknown,
  conversions: Conversion | readonly Conversion[] = [],
): unknown {
  const all = Array.isArray(conversions)
    ? (conversions as Conversion[])
    : [conversions as Conversion]
  return all.reduce((current, conversion) => {
    if (conversion === 'inline') return CONVERSIONS.inline(current)
    const change = typeof conversion === 'function' ? conversion : getOwn(CONVERSIONS, conversion)
    if (change) return change(withoutLayout(current))
    const names = Object.keys(CONVERSIONS)
    throw new TrackgenError(`There is no conversion ${quote(String(conversion))}.`, {
      hint: didYouMean(String(conversion), names) ?? `The conversions are ${names.join(', ')}.`,
    })
  }, value)
}
