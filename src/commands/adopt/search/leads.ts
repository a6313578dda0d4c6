import { stringify } from '../../../support/values.ts'
import type { ConversionName } from '../../../engine/generator/types.ts'
import { convert } from '../../../engine/map/conversions.ts'
import type { Member } from '../../../engine/adoption.ts'
import { argumentLists } from './arguments.ts'
import type { ArgumentContext } from './forms.ts'
import type { Slot } from './slots.ts'
import type { Task } from './assess.ts'
import type { Chain, Conversions, Step } from './chain.ts'
import { likeness } from './likeness.ts'
import { rebuild } from './results.ts'

/** A chain that is yet to be tried, and the input that it has not passed on so far. */
export interface Lead extends Chain {
  unused: readonly Slot[]
  /** The members of what its last step is called on. */
  receiver: readonly Member[]
}

type Begun = Omit<Lead, 'receiver'>

/** One more step, with the input that it passes on. */
interface Move {
  step: Step
  cost: number
  used?: readonly Slot[]
  as?: Conversions
}

const NAME_FORMS: ConversionName[][] = [[], ['lower'], ['capitalize']]
const OPERATOR_NAMES: Record<string, string> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '/': 'div',
  '**': 'exp',
  '==': 'equal',
}

export function isUsable({ name, kind }: Member, { evidence }: Pick<Task, 'evidence'>): boolean {
  if (kind === 'operator') return true
  return /^[A-Za-z]\w*[?!]?$/.test(name) && (evidence.isPublic(name) || name === 'toString')
}

/** A case that expects its input back is there to test two functions that undo each other. */
export function roundTrips({ cases }: Task, exports: readonly Member[]): Lead[] {
  const [key] = Object.keys(cases[0]!.input)
  if (
    !cases.every(({ input, expected }) => stringify(Object.values(input)) === stringify([expected]))
  )
    return []
  const functions = exports.filter(({ kind }) => kind === 'function')
  return functions.flatMap((outer) =>
    functions
      .filter((inner) => inner !== outer)
      .map((inner) => {
        const steps = [{ member: outer, args: [`${inner.name}(${key})`] }]
        return {
          steps,
          as: {},
          cost: 2 - likeness('decode', outer.name),
          unused: [],
          receiver: exports,
        }
      }),
  )
}

/** The chains that are one step longer. */
export function nextLeads(
  lead: Begun,
  members: readonly Member[],
  task: Task,
  context: ArgumentContext,
): Lead[] {
  const { property, evidence } = task
  const wrap = (slot: Slot): string | undefined =>
    slot.values.every((value) => typeof value === 'object')
      ? rebuild(lead, slot.path.join('.'))
      : undefined
  const extend = ({ step, cost, used = [], as = {} }: Move): Lead => ({
    steps: [...lead.steps, step],
    as: { ...lead.as, ...as },
    cost: lead.cost + 0.5 + cost,
    unused: lead.unused.filter((slot) => !used.includes(slot)),
    receiver: members,
  })
  const movesOf = (member: Member): Move[] => {
    if (member.kind === 'value') return [{ step: { member }, cost: 0 }, ...indexed(member, lead)]
    const calls = argumentLists(member, lead.unused, context, wrap)
      .filter(({ args }) => member.kind !== 'operator' || isOperand(args))
      .map(({ args, ...move }) => ({ ...move, step: { member, args } }))
    // A class or a function may have static members.
    const hasStatics = member.kind === 'class' || lead.steps.length === 0
    return [...calls, ...(hasStatics ? [{ step: { member }, cost: 0.3 }] : loops(member, lead))]
  }

  const isCalled = ({ name, kind }: Member): boolean =>
    lead.steps.some(
      ({ args, each, member }) => args && !each && member.name === name && member.kind === kind,
    )
  const moves = members
    .filter((member) => member.kind !== 'error' && !isCalled(member))
    .flatMap((member) => {
      const name = member.kind === 'operator' ? OPERATOR_NAMES[member.name]! : member.name
      const unlike = member.kind === 'class' ? 0.3 : 1 - likeness(property, name)
      const isTested = member.kind === 'operator' || evidence.tests(name)
      const cost = unlike + (isTested ? 0 : 1)
      return movesOf(member).map((move) => ({ ...move, cost: move.cost + cost }))
    })
  return [...moves, ...(lead.steps.length > 0 ? namedByData(members, lead) : [])].map(extend)
}

/** `for (item of rolls) game.roll(item)`: a method that takes a list an item at a time. */
function loops(member: Member, { steps, unused }: Begun): Move[] {
  if (member.kind === 'operator' || !steps.some(({ args }) => args)) return []
  const [, most = Infinity] = member.arity ?? []
  return unused
    .filter(({ values }) => most > 0 && values.every(Array.isArray))
    .flatMap((slot) => {
      const each = { item: 'item', list: slot.path.join('.') }
      const hasParts = slot.values.flat().every((item) => typeof item === 'object')
      const forms = hasParts && most > 1 ? ['...item', 'item'] : ['item']
      return forms.map((arg) => ({
        step: { member, args: [arg], each, isStatement: true },
        cost: 1,
        used: [slot],
      }))
    })
}

/** `age.['on' + planet]()`: a member for each value of an input. */
function namedByData(members: readonly Member[], { unused }: Begun): Move[] {
  const names = new Set(members.map(({ name }) => name))
  const isChoice = ({ path, values }: Slot): boolean =>
    path.length === 1 && new Set(values).size > 1 && values.every((v) => typeof v === 'string')
  return unused.filter(isChoice).flatMap((slot) =>
    NAME_FORMS.flatMap((as) => {
      const key = slot.path[0]!
      const words = slot.values.map((value) => String(convert(value, as)))
      return members.flatMap((first): Move[] => {
        const prefix = first.name.slice(0, first.name.length - words[0]!.length)
        if (prefix + words[0]! !== first.name || !words.every((word) => names.has(prefix + word)))
          return []
        const member = { ...first, name: prefix ? `['${prefix}' + ${key}]` : `[${key}]` }
        const step = { member, args: first.kind === 'value' ? undefined : [] }
        return [{ step, cost: as.length / 10, used: [slot], as: as.length ? { [key]: as } : {} }]
      })
    }),
  )
}

function isOperand(args: readonly string[]): boolean {
  return (
    args.length === 1 && /^(?:[\w.]+|[\w .:]+\(.*\))$/.test(args[0]!) && !args[0]!.startsWith('.')
  )
}

/** `rows[index]`, and `rows[index - 1]` for data that counts from 1. */
function indexed(member: Member, { unused }: Begun): Move[] {
  return unused
    .filter(({ values }) => values.every(Number.isInteger))
    .flatMap((slot) =>
      ['', ' - 1'].map((shift) => ({
        step: { member: { ...member, name: `${member.name}[${slot.path.join('.')}${shift}]` } },
        cost: 1,
        used: [slot],
      })),
    )
}
