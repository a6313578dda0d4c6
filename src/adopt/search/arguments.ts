import { entriesOf, isObject } from '../../base/values.ts'
import { isIdentifier, snake } from '../../base/words.ts'
import type { Case } from '../../cases/case.ts'
import type { Syntax } from '../../code/syntax.ts'
import type { ConversionName } from '../../generator/types.ts'
import type { Member } from '../../targets/adoption.ts'
import { leavesOf, type Evidence } from '../evidence.ts'
import type { Conversions } from './chain.ts'
import { assignments, likeness } from './likeness.ts'

/** A piece of the input that can be an argument: `phrase`, or `key.a`. */
export interface Slot {
  path: string[]
  /** Its value in each case that has it. */
  values: unknown[]
}

export interface ArgumentList {
  args: string[]
  used: Slot[]
  as: Conversions
  cost: number
}

interface Form {
  text: string
  as?: ConversionName[]
  cost: number
  /** How many arguments it makes. */
  width?: number
}

export interface ArgumentContext {
  syntax: Syntax
  evidence: Evidence
  /** The exports that hold constants, such as an enum, with their members' names. */
  tables: ReadonlyMap<string, readonly string[]>
}

const MAX_COST = 5
const MAX_PERMUTED = 4
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?$/

/** The ways to cut the input into slots: by key, then with objects opened a level at a time. */
export function slotSets(keys: readonly string[], cases: readonly Case[]): Slot[][] {
  const slotOf = (path: string[], owners: unknown[]): Slot => ({
    path,
    values: owners.flatMap((owner) =>
      isObject(owner) && Object.hasOwn(owner, path.at(-1)!) ? [owner[path.at(-1)!]] : [],
    ),
  })
  const open = (slot: Slot): Slot[] => {
    const fields = fieldsOf(slot.values)
    return fields.length > 0
      ? fields.map((key) => slotOf([...slot.path, key], slot.values))
      : [slot]
  }
  const sets = [
    keys.map((key) =>
      slotOf(
        [key],
        cases.map(({ input }) => input),
      ),
    ),
  ]
  for (let depth = 0; depth < 2; depth++) {
    const last = sets.at(-1)!
    const opened = last.flatMap(open)
    if (opened.some((slot) => !last.includes(slot))) sets.push(opened)
  }
  return sets
}

/** The keys of objects that all have the same ones. */
function fieldsOf(values: readonly unknown[]): string[] {
  const shapes = new Set(
    values.map((value) => (isObject(value) ? Object.keys(value).sort().join() : '')),
  )
  const [first] = values
  const fields = shapes.size === 1 && isObject(first) ? entriesOf(first).map(([key]) => key) : []
  return fields.every(isIdentifier) ? fields : []
}

/** The argument lists worth trying on a member. `wrap` builds an operand like the receiver. */
export function argumentLists(
  member: Member,
  slots: readonly Slot[],
  context: ArgumentContext,
  wrap?: (slot: Slot) => string | undefined,
): ArgumentList[] {
  const forms = new Map(slots.map((slot) => [slot, formsOf(slot, context, wrap?.(slot))]))
  const [fewest, most] = member.arity ?? [0, Infinity]
  const misfit = (width: number): number => (width > most ? 4.5 : width < fewest ? 1.5 : 0)

  return subsets(slots).flatMap((used) => {
    // Of calls that share the input, the first most likely takes the first part.
    const isLeading = used.every((slot, index) => slot === slots[index])
    const base = used.length === slots.length ? 0 : isLeading ? 0.2 : 0.4
    const lists = combine(used.map((slot) => forms.get(slot)!)).flatMap((chosen) => {
      const cost = base + chosen.reduce((sum, form) => sum + form.cost, 0)
      const as = Object.fromEntries(
        chosen.flatMap((form, index) => (form.as ? [[used[index]!.path[0]!, form.as]] : [])),
      )
      const width = chosen.reduce((sum, form) => sum + (form.width ?? 1), 0)
      const positional = orders(chosen).map((order, index) => ({
        args: order.map(({ text }) => text),
        cost: cost + misfit(width) + (index > 0 ? 1 : 0),
      }))
      const objects = chosen.some((form) => form.width)
        ? []
        : objectForms(member, used, chosen, context.evidence)
      const whole = objects.map((form) => ({
        args: [form.text],
        cost: cost + form.cost + (member.keywords?.length ? 0 : misfit(1)),
      }))
      return [...positional, ...whole].map((list) => ({ ...list, used, as }))
    })
    return lists.filter(({ cost }) => cost <= MAX_COST)
  })
}

function formsOf(
  { path, values }: Slot,
  { syntax, evidence, tables }: ArgumentContext,
  wrapped: string | undefined,
): Form[] {
  const text = path.join('.')
  const forms: Form[] = [{ text, cost: 0 }]
  const present: unknown[] = values.filter((value) => value !== null)
  const leaves = present.flatMap(leavesOf)
  const all = (test: (value: unknown) => boolean, among = present): boolean =>
    among.length > 0 && among.every(test)
  const isText = (value: unknown): value is string => typeof value === 'string'
  const add = (condition: unknown, cost: number, ...as: ConversionName[]): void => {
    if (condition && path.length === 1) forms.push({ text, as, cost })
  }

  // A value of another type or size may slip past a bug, so the old suite must show one like it.
  const isShown = (change: (leaf: unknown) => unknown): boolean =>
    leaves.some((leaf) => !leaves.includes(change(leaf)) && evidence.hasLiteral(change(leaf)))

  if (wrapped !== undefined) forms.push({ text: wrapped, cost: 0.5 })
  // A solution may take null by luck; whether students' solutions must is for the old suite to say.
  add(
    values.flatMap(leavesOf).includes(null),
    values.includes(null) && !evidence.hasLiteral(null) ? -0.1 : 1,
    'optional',
  )
  if (all(Array.isArray)) {
    const lists = present as unknown[][]
    forms.push({
      text: `...${text}`,
      cost: 1,
      width: Math.max(...lists.map(({ length }) => length)),
    })
    const isLines = all(isText, lists.flat())
    add(isLines, 1.2, 'joinLines')
    add(isLines, 1.6, 'endLines')
    add(isLines, 2, 'joinWords')
    add(isLines, 2, 'concat')
    add(isLines, 2.2, 'chars')
    add(syntax.set, 2.5, 'set')
    add(syntax.tuple, 2, 'tuple')
    add(syntax.tuple && all(Array.isArray, lists.flat()), 1.5, 'tuples')
  }
  const fields = fieldsOf(values)
  if (fields.length > 0)
    forms.push({
      text: fields.map((key) => `${text}.${key}`).join(', '),
      cost: 0.8,
      width: fields.length,
    })
  if (leaves.length !== present.length || present.some(isObject)) {
    add(all(isObject) && syntax.absent, 2, 'map')
    add(all(isObject), 1.5, 'numberKeys')
    add(syntax.symbol, 1.5, 'symbolKeys')
    add(syntax.naming, 1.5, 'snakeKeys')
    add(!syntax.naming, 2, 'camelKeys')
  }
  if (all(isText)) {
    add(
      present.some((value) => String(value).includes('\n')),
      1.2,
      'splitLines',
    )
    add(true, 2.5, 'chars')
    for (const [name, members] of tables) {
      const has = (change: (word: string) => string): boolean =>
        all((value) => members.includes(change(String(value))))
      if (has(String)) forms.push({ text: `${name}.[${text}]`, cost: -0.1 })
      else if (path.length === 1 && has((word) => snake(word).toUpperCase()))
        forms.push({ text: `${name}.[${text}]`, as: ['constant'], cost: -0.1 })
    }
  }
  if (all(isText, leaves)) {
    const isDate = all((leaf) => ISO_DATE.test(String(leaf)), leaves)
    add(isDate && syntax.date, 1, 'date')
    add(isDate && syntax.date, 1.2, 'localDate')
    add(
      all((leaf) => leaf !== '' && !Number.isNaN(Number(leaf)), leaves) && isShown(Number),
      1.2,
      'number',
    )
    add(
      all((leaf) => /^\d*$/.test(String(leaf)), leaves),
      2.2,
      'digits',
    )
    add(syntax.symbol, 1.2, 'symbol')
    for (const [name, change] of [
      ['lower', 'toLowerCase'],
      ['upper', 'toUpperCase'],
    ] as const) {
      const isRecased = isShown((leaf) => String(leaf)[change]())
      add(isRecased, 1.4, name)
      add(isRecased && syntax.symbol, 1.4, name, 'symbol')
    }
  }
  if (all((leaf) => typeof leaf === 'bigint' || Number.isInteger(leaf), leaves)) {
    // The reader of suites gives a big integer as its digits.
    add(syntax.absent && (isShown(String) || evidence.tests('BigInt')), 1.5, 'bigint')
    add(isShown(String), 2.2, 'string')
    // Counting from 0 where upstream counts from 1, or the reverse. Any other shift is a bug.
    const first = all(Number.isInteger) ? Math.min(...(present as number[])) : undefined
    if (first === 1 && evidence.hasLiteral(0)) forms.push({ text: `${text} - 1`, cost: 2.4 })
    if (first === 0 && isShown((leaf) => Number(leaf) + 1))
      forms.push({ text: `${text} + 1`, cost: 2.6 })
  }
  return forms
}

/** One object, or keyword arguments: with the input's own keys, or with those that the solution has. */
function objectForms(
  member: Member,
  used: readonly Slot[],
  chosen: readonly Form[],
  evidence: Evidence,
): Form[] {
  const keys = used.map(({ path }) => path.at(-1)!)
  if (keys.length === 0) return []
  const write = (names: readonly string[]): string =>
    `{ ${names.map((name, index) => (name === chosen[index]!.text ? name : `${name}: ${chosen[index]!.text}`)).join(', ')} }`
  const declared = member.keywords?.length ? member.keywords : undefined
  const offered = (declared ?? evidence.fields).filter(isIdentifier)
  const renamed = assignments(keys, offered, 4).filter(
    (names) => declared || names.some((name, index) => likeness(name, keys[index]!) >= 0.4),
  )
  const isOffered = keys.every((key) => offered.includes(key))
  return [
    ...(new Set(keys).size === keys.length
      ? [{ text: write(keys), cost: isOffered ? 0.6 : 1.5 }]
      : []),
    ...renamed.map((names, index) => ({
      text: write(names),
      cost: (declared ? 0.7 : 1.6) + 0.3 * index,
    })),
  ]
}

/** The whole first. Of a wide input, only the runs from either end. */
function subsets<T>(items: readonly T[]): T[][] {
  if (items.length > MAX_PERMUTED) {
    return [
      ...items.map((_, index) => items.slice(0, items.length - index)),
      ...items.map((_, index) => items.slice(index + 1)),
    ]
  }
  return items.reduceRight<T[][]>(
    (rest, item) => [...rest.map((others) => [item, ...others]), ...rest],
    [[]],
  )
}

/** The given order first. */
function orders<T>(items: readonly T[]): T[][] {
  if (items.length <= 1 || items.length > MAX_PERMUTED) return [[...items]]
  return items.flatMap((item, index) =>
    orders(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  )
}

/** One form for each slot, within the cost limit. The same change to several slots counts once. */
function combine(choices: readonly Form[][]): Form[][] {
  return choices.reduce<Form[][]>(
    (partial, forms) =>
      partial.flatMap((chosen) =>
        forms.flatMap((form) => {
          const isRepeat =
            form.as !== undefined && chosen.some(({ as }) => as?.join() === form.as?.join())
          const next = [...chosen, isRepeat ? { ...form, cost: Math.min(form.cost, 0.1) } : form]
          return next.reduce((sum, { cost }) => sum + cost, 0) <= 3 ? [next] : []
        }),
      ),
    [[]],
  )
}
