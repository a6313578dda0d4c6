import type { Member } from '../../../engine/adoption.ts'
import type { Conversions } from './chain.ts'
import { formsOf, objectForms, type ArgumentContext, type Form } from './forms.ts'
import type { Slot } from './slots.ts'

export interface ArgumentList {
  args: string[]
  used: Slot[]
  as: Conversions
  cost: number
}

const MAX_COST = 5
const MAX_PERMUTED = 4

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
