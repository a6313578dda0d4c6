import type { Shape, TestCase } from '../generator/types.ts'

/** For each option, the helpers of `test()` that apply it. */
export const HELPERS_BY_OPTION = {
  call: 'call() or fallback()',
  expected: 'check() or fallback()',
  fields: 'fallback()',
  steps: 'fallback()',
  repeat: 'fallback()',
  error: 'check() or fallback()',
  tolerance: 'check() or fallback()',
  unordered: 'check() or fallback()',
  as: 'call(), check() or fallback()',
  types: 'call(), check() or fallback()',
  values: 'call(), check() or fallback()',
  words: 'call(), check() or fallback()',
  names: 'call() or fallback()',
}

/**
 * `as.rows` is the conversion of the input `rows`. `error.expected` records that a test expects an
 * error.
 */
export type OptionName = keyof typeof HELPERS_BY_OPTION | `as.${string}` | 'error.expected'

export const OPTIONS = Object.keys(HELPERS_BY_OPTION) as (keyof typeof HELPERS_BY_OPTION)[]
/** The options that a helper's argument is merged with. The argument replaces all other options. */
const MERGED = ['as', 'types', 'values', 'words']

type CaseId = Pick<TestCase, 'uuid' | 'description'>

/** Which options were applied to which cases. */
export class OptionUses {
  readonly #byCase = new Map<string, (readonly OptionName[])[]>()

  /** `overrides` is the argument of the helper that applied the options. */
  note(item: CaseId, options: readonly OptionName[] = OPTIONS, overrides?: Shape): void {
    const applied = overrides
      ? options.filter((name) => MERGED.includes(name) || !Object.hasOwn(overrides, name))
      : options
    const key = item.uuid ?? item.description
    const lists = this.#byCase.get(key)
    if (lists) lists.push(applied)
    else this.#byCase.set(key, [applied])
  }

  has(item: CaseId, option: OptionName): boolean {
    const lists = this.#byCase.get(item.uuid ?? item.description) ?? []
    return lists.some((applied) => applied.includes(option))
  }
}
