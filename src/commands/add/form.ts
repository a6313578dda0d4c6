// Detects cases that a plain call would not test, and which form of generator they need instead.

import { isEmptyObject, isObject, mapLeaves, type JsonObject } from '../../support/values.ts'
import { camel } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'

export type GeneratorForm =
  | {
      name: 'steps'
      /** The input key of the list of steps, and the key that names each step's kind. */
      list: string
      kind: string
      /** Each kind of step, with a name for its method and the keys of its arguments. */
      calls: { name: string; method: string; keys: string[] }[]
      /** The key and the value that mark a step as failing. */
      fails?: { key: string; value: boolean }
    }
  /** `key` is the input that contains pseudo-code. */
  | { name: 'function'; property: string; key: string }
  | { name: 'random' | 'no-result'; property: string }

const STEP_LIST = /^(?:operations|commands|steps|actions|events)$/
const SUCCEEDS = /^(?:should_?)?succe(?:eds?|ss)$/i
const FAILS = /^(?:should_?)?(?:fails?|throws?)$/i
const ARROW = /\)\s*[-=]>/

export function formFor(cases: readonly Case[]): GeneratorForm | undefined {
  return stepsForm(cases) ?? functionForm(cases) ?? openResultForm(cases)
}

function stepsForm(cases: readonly Case[]): GeneratorForm | undefined {
  for (const list of new Set(cases.flatMap(({ input }) => Object.keys(input)))) {
    const items = cases.flatMap(({ input }) => (Array.isArray(input[list]) ? input[list] : []))
    const steps = items.filter((item): item is JsonObject => isObject(item))
    const hasResults = steps.some((step) => Object.hasOwn(step, 'expected'))
    if (steps.length === 0 || !(STEP_LIST.test(list) || hasResults)) continue
    const kind = Object.keys(steps[0]!).find((key) =>
      steps.every((step) => typeof step[key] === 'string'),
    )
    if (kind === undefined) continue
    const mark = steps
      .flatMap((step) => Object.keys(step))
      .find((key) => SUCCEEDS.test(key) || FAILS.test(key))
    const fails = mark === undefined ? undefined : { key: mark, value: FAILS.test(mark) }
    const isArgument = (key: string): boolean => ![kind, mark, 'expected'].includes(key)
    const calls = [...new Set(steps.map((step) => step[kind] as string))].map((name) => {
      const keys = steps.filter((step) => step[kind] === name).flatMap((step) => Object.keys(step))
      return { name, method: camel(name), keys: [...new Set(keys)].filter(isArgument) }
    })
    return { name: 'steps', list, kind, calls, fails }
  }
  return undefined
}

function functionForm(cases: readonly Case[]): GeneratorForm | undefined {
  for (const { property, input } of cases) {
    const key = Object.keys(input).find((name) => containsArrow(input[name]))
    if (key !== undefined) return { name: 'function', property, key }
  }
  return undefined
}

function containsArrow(value: unknown): boolean {
  const leaves: unknown[] = []
  mapLeaves(value, (leaf) => leaves.push(leaf))
  return leaves.some((leaf) => typeof leaf === 'string' && ARROW.test(leaf))
}

/** Finds cases with no fixed result. Upstream marks them as random, or expects `{}`. */
function openResultForm(cases: readonly Case[]): GeneratorForm | undefined {
  const random = cases.find(({ scenarios }) => scenarios.includes('random'))
  if (random) return { name: 'random', property: random.property }
  const empty = cases.find(({ property }) =>
    cases.every((item) => item.property !== property || isEmptyObject(item.expected)),
  )
  return empty && { name: 'no-result', property: empty.property }
}
