// The expressions over a case's data that a piece of an old test may have come from.
import { entriesOf, Float, isError, isObject, own } from '../support/values.ts'
import { isIdentifier, snake } from '../support/words.ts'
import { leavesOf } from '../engine/code/marked.ts'
import type { ConversionName } from '../engine/generator/types.ts'
import { convert } from '../engine/map/conversions.ts'

/** The variables that a generator's code sees: `input`, `expected`, `property`, and a list's item. */
export type Scope = Readonly<Record<string, unknown>>

export interface Source {
  /** The expression, as it stands in a generator. */
  code: string
  /** The data that it reads: a variable, and then keys. */
  path: readonly string[]
  get(scope: Scope): unknown
  /** The conversions that it consists of, besides its path. Absent if it does anything else. */
  as?: readonly ConversionName[]
  /** It gives only lists or objects, so it need not be tried for other literals. */
  isCollection?: boolean
  /** It is one of several pieces of its data, as a date's year is. */
  isPart?: boolean
  /** It loses some of the data, so many tests must need it. */
  isLossy?: boolean
  /** It could match by chance, so tests with different values must confirm it. */
  isFarFetched?: boolean
}

/** What a source gives where its expression would throw. */
export const NOTHING = Symbol('nothing')

const MAX_DEPTH = 4
/** An object with more keys, or a list with more items, is a collection and not a record. */
const MAX_FIELDS = 10
const MAX_POSITIONS = 4

/** A variable of the scopes and its parts, the nearest first. */
export function pathsFrom(variable: string, scopes: readonly Scope[]): Source[] {
  const root: Source = { code: variable, path: [variable], as: [], get: (scope) => scope[variable] }
  const all = [root]
  for (const source of all) if (source.path.length < MAX_DEPTH) all.push(...partsOf(source, scopes))
  return all
}

function partsOf(source: Source, scopes: readonly Scope[]): Source[] {
  const values = scopes.map((scope) => source.get(scope))
  const keys = new Set(values.filter(isObject).flatMap(Object.keys))
  const fields = [...(keys.size > MAX_FIELDS ? [] : keys)].map((key) =>
    part(source, key, isIdentifier(key) ? `.${key}` : `[${JSON.stringify(key)}]`, (value) =>
      isObject(value)
        ? own(value, key)
        : value === null || value === undefined
          ? NOTHING
          : undefined,
    ),
  )
  const lists = values.filter(Array.isArray)
  const longest = lists.reduce((most, { length }) => Math.max(most, length), 0)
  const ofList = (take: (items: unknown[]) => unknown) => (value: unknown) =>
    Array.isArray(value) ? take(value) : NOTHING
  const positions = Array.from({ length: longest > MAX_POSITIONS ? 0 : longest }, (_, index) =>
    part(
      source,
      String(index),
      `[${index}]`,
      ofList((items) => items[index]),
    ),
  )
  // The last of several steps is often the one whose result is checked.
  if (source.path.length !== 2 || longest < 2 || !lists.flat().every(isObject))
    return [...fields, ...positions]
  return [
    ...fields,
    part(
      source,
      'last',
      '.at(-1)',
      ofList((items) => items.at(-1)),
    ),
    ...positions,
  ]
}

function part(
  source: Source,
  key: string,
  suffix: string,
  take: (value: unknown) => unknown,
): Source {
  return {
    ...derive(source, source.code + suffix, take),
    path: [...source.path, key],
    as: key === 'last' ? undefined : source.as,
  }
}

export function derive(source: Source, code: string, change: (value: never) => unknown): Source {
  const get = (scope: Scope): unknown => {
    const value = source.get(scope)
    try {
      return value === NOTHING ? value : change(value as never)
    } catch {
      return NOTHING
    }
  }
  return { code, path: source.path, get, isFarFetched: source.isFarFetched }
}

function converted(source: Source, names: string): Source {
  const as = names.split('+') as ConversionName[]
  const code = `convert(${source.code}, ${as.map((name) => `'${name}'`).join(', ')})`
  return {
    ...derive(source, code, (value) => convert(value, as)),
    as: source.as && as,
    isLossy: /lower|upper|capitalize|constant/.test(names),
  }
}

const OF_TEXT =
  'symbol lower upper capitalize constant number lower+symbol upper+symbol number+bigint'
const TO_TEXT = ['joinLines', 'endLines', 'concat', 'joinWords', 'json']
const CONVERSIONS = {
  string: `${OF_TEXT} splitLines chars digits`,
  number: 'string bigint float string+digits',
  null: 'optional',
  list: `joinLines endLines concat joinWords tuple tuples set tuples+set tuples+tuple ${OF_TEXT} symbol+set string bigint float optional chars digits symbolKeys snakeKeys snakeKeys+symbolKeys camelKeys`,
  object: `symbolKeys snakeKeys snakeKeys+symbolKeys camelKeys numberKeys values values+tuple symbol+symbolKeys lower+symbol+symbolKeys lower upper optional json`,
}

export function isDate(value: unknown): value is string {
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d/.test(value)
}

/** The paths as they are, and then changed in the ways that suit their values. */
export function withVariations(paths: readonly Source[], scopes: readonly Scope[]): Source[] {
  // The order of the input's keys is not to be relied on, so each is read by its name.
  const variations = paths
    .filter(({ code }) => code !== 'input')
    .flatMap((source) => {
      const values = scopes.map((scope) => source.get(scope)).filter((value) => !isError(value))
      const kinds = new Set(values.map(kindOf))
      const hasScalars = ['string', 'number', 'null'].some((kind) => kinds.has(kind))
      const names = Object.entries(CONVERSIONS).flatMap(([kind, all]) =>
        kinds.has(kind) ? all.split(' ') : [],
      )
      return [
        ...[...new Set(names)].map((name) => ({
          ...converted(source, name),
          isCollection: !hasScalars && !TO_TEXT.includes(name),
        })),
        ...computed(source, kinds, values),
      ]
    })
  return [...paths, ...variations]
}

function computed(
  source: Source,
  kinds: ReadonlySet<string>,
  values: readonly unknown[],
): Source[] {
  const { code } = source
  const after = <T>(suffix: string, change: (value: T) => unknown): Source =>
    derive(source, code + suffix, change)
  const farFetched = (item: Source): Source => ({ ...item, isFarFetched: true })
  const units = after(' / 100', (cents: number) => cents / 100)
  const sources: Source[] = []
  if (kinds.has('number'))
    sources.push(
      ...[
        ...shifted(source),
        derive(source, `-${code}`, (value: number) => 0 - value),
        units,
        converted(units, 'float'),
      ].map(farFetched),
    )
  if (kinds.has('boolean')) sources.push(farFetched(derive(source, `!${code}`, (value) => !value)))
  if (kinds.has('string')) {
    const snaked = derive(source, `snake(${code})`, snake)
    sources.push(
      snaked,
      converted(snaked, 'symbol'),
      after(".split(' ')", (text: string) => text.split(' ')),
    )
    sources.push(
      after(" + '\\n'", (text: string) => `${text}\n`),
      after(" + '.'", (text: string) => `${text}.`),
    )
  }
  if (kinds.has('list')) {
    for (const glue of [', ', ',', '\n\n'])
      sources.push(after(`.join(${JSON.stringify(glue)})`, (items: unknown[]) => items.join(glue)))
    sources.push(after('.toSorted()', (items: unknown[]) => items.toSorted()))
    sources.push(farFetched(after('.length', (items: unknown[]) => items.length)))
    if (source.path.length === 2)
      sources.push(after('.slice(0, -1)', (items: unknown[]) => items.slice(0, -1)))
  }
  if (kinds.has('object')) sources.push(derive(source, `Object.entries(${code})`, entriesOf))
  if (values.some(isDate)) {
    const parts = after('.split(/\\D/).map(Number)', (text: string) => text.split(/\D/).map(Number))
    const each = [0, 1, 2, 3, 4, 5].map((index) =>
      derive(parts, `${parts.code}[${index}]`, (all: number[]) => all[index]),
    )
    sources.push(
      parts,
      ...[...each, ...shifted(each[1]!)].map((piece) => ({ ...piece, isPart: true })),
      after(" + 'Z'", (text: string) => `${text}Z`),
    )
  }
  return sources
}

/** Some tracks count from 0 where the data counts from 1, or the other way round. */
function shifted(source: Source): Source[] {
  return [-1, 1].map((step) =>
    derive(source, `${source.code} ${step < 0 ? '-' : '+'} 1`, (value: unknown) =>
      typeof value === 'number' ? value + step : NOTHING,
    ),
  )
}

export function kindOf(value: unknown): string {
  if (value === null) return 'null'
  if (Array.isArray(value)) return 'list'
  return value instanceof Float || typeof value === 'bigint' ? 'number' : typeof value
}

export { leavesOf }

export function valueAt(scope: Scope, path: readonly string[]): unknown {
  return path.reduce<unknown>((data, key) => (data as Scope | undefined)?.[key], scope)
}
