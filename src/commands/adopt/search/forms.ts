import { isObject } from '../../../support/values.ts'
import { isIdentifier, snake } from '../../../support/words.ts'
import type { Syntax } from '../../../engine/code/syntax.ts'
import type { ConversionName } from '../../../engine/generator/types.ts'
import type { Member } from '../../../engine/adoption.ts'
import { leavesOf, type Evidence } from '../evidence.ts'
import { assignments, likeness } from './likeness.ts'
import { fieldsOf, type Slot } from './slots.ts'

/** One way to pass a slot. The cheaper it is, the sooner it is tried. */
export interface Form {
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

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?$/

export function formsOf(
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
export function objectForms(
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
