import type { ConversionName } from '../../../engine/generator/types.ts'
import type { Member } from '../../../engine/adoption.ts'

export type Conversions = Record<string, ConversionName[]>

/** One link of a call such as `new Clock(hour, minute).add(value)`. */
export interface Step {
  member: Pick<Member, 'name' | 'kind' | 'isDefault'>
  /** The arguments, as in a pattern; absent for a field or a getter. */
  args?: string[]
  /** It is called for what it does to its receiver, and the chain goes on from that receiver. */
  isStatement?: boolean
  /** It is called once for each item of a list. */
  each?: { item: string; list: string }
}

/** A way to call the solution, whole or begun. */
export interface Chain {
  steps: Step[]
  /** The members that make up the result: by field for an object, in order for a list. */
  fields?: Record<string, Step> | Step[]
  as: Conversions
  /** How far it is from the default call; the search tries the cheapest first. */
  cost: number
}

/** Such a chain gives no result, so if it hangs it is wrong rather than slow. */
export function onlyConstructs({ steps }: Pick<Chain, 'steps'>): boolean {
  return steps.at(-1)?.member.kind === 'class'
}

/** The chain as a generator's `call`. The step `principal`, if given, is written `$`. */
export function patternOf(
  { steps, fields }: Pick<Chain, 'steps' | 'fields'>,
  principal?: Step,
): string[] {
  const statements: string[] = []
  let expression = ''
  let isInstance = false
  const extend = (receiver: string, step: Step): string => {
    const { kind, name } = step.member
    if (kind === 'operator') return `${receiver} ${name} ${step.args!.join()}`
    const separator = receiver === '' ? '' : kind === 'method' && !isInstance ? ':' : '.'
    const text = `${receiver}${separator}${step === principal ? '$' : name}${step.args ? `(${step.args.join(', ')})` : ''}`
    return kind === 'class' && step.args ? `new ${text}` : text
  }
  const variable = variableFor(steps)
  const hold = (): void => {
    if (expression !== variable) statements.push(`${variable} = ${expression}`)
    expression = variable
  }

  for (const [index, step] of steps.entries()) {
    // A pattern has no parentheses, so the result of an operator goes on through a variable.
    if (steps[index - 1]?.member.kind === 'operator') hold()
    if (step.isStatement || step.each) {
      hold()
      const loop = step.each ? `for (${step.each.item} of ${step.each.list}) ` : ''
      statements.push(loop + extend(variable, step))
      if (!step.isStatement) return statements
    } else {
      expression = extend(expression, step)
      isInstance =
        step.args !== undefined && (isInstance || ['class', 'method'].includes(step.member.kind))
    }
  }
  if (!fields) return [...statements, expression]
  hold()
  if (Array.isArray(fields))
    return [...statements, `[${fields.map((step) => extend(variable, step)).join(', ')}]`]
  return [
    ...statements,
    `{ ${Object.entries(fields)
      .map(([key, step]) => `${key}: ${extend(variable, step)}`)
      .join(', ')} }`,
  ]
}

/** The last word of the class's name, as in `const bucket = new TwoBucket(...)`. */
function variableFor(steps: readonly Step[]): string {
  const word = /[A-Z][a-z]+$/.exec(steps[0]?.member.name ?? '')?.[0].toLowerCase()
  const taken = steps.flatMap(({ args = [], member }) => [
    member.name,
    ...args.join(' ').split(/\W+/),
  ])
  return word === undefined || taken.includes(word) ? 'result' : word
}
