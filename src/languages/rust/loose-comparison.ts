// Comparisons with a tolerance, or in any order. Rust has no generic deep comparison, so the
// condition is built from the parts of the type.
import { TrackgenError } from '../../support/problem.ts'
import { floatText } from '../../support/values.ts'
import { snake } from '../../support/words.ts'
import type { Comparison } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { itemsOf } from '../../engine/code/marked-value.ts'
import { hasPart, UNKNOWN, type Declaration, type Type } from '../../engine/types/model.ts'
import { isNumber } from '../shared/comparison.ts'
import { closure } from './names.ts'

/** The assertion, or `undefined` if plain equality means the same. */
export function looseAssertion(
  actual: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string | undefined {
  const { tolerance, unordered, value } = comparison
  if (tolerance === undefined && !unordered) return undefined
  const type = !tools.type || tools.type.kind === 'unknown' ? typeByValue(value) : tools.type
  const call = (helper: string, ...args: string[]): string => {
    tools.use(helper)
    return `${tools.wrap(`${helper}(`, args, ')')};`
  }
  if (tolerance !== undefined && (type.kind === 'float' || type.kind === 'unknown'))
    return call('assert_close', actual, expected, floatText(tolerance))

  const comparer = new LooseComparer(comparison, tools)
  const list = type.kind === 'pointer' ? type.of : type
  if (unordered && list.kind === 'list' && (unordered !== 'deep' || !comparer.isLoose(list.of))) {
    tools.use('same_items')
    return call(
      'assert_same_items',
      type.kind === 'pointer' ? actual : `&${tools.operand(actual, 'prefix')}`,
      `&${tools.operand(expected, 'prefix')}`,
    )
  }
  if (unordered === true || !comparer.isLoose(type)) return undefined
  return call(
    'assert_like',
    actual,
    expected,
    closure('a, e', comparer.condition(type, '*a', '*e')),
  )
}

function typeByValue(value: unknown): Type {
  const items = itemsOf(value)
  if (items)
    return {
      kind: 'list',
      of: typeByValue(items.find((item) => itemsOf(item)?.length !== 0) ?? items[0]),
    }
  return isNumber(value) ? { kind: 'float' } : UNKNOWN
}

class LooseComparer {
  readonly #tolerance: number | undefined
  readonly #tools: SyntaxTools
  readonly #written = new Set<string>()

  constructor({ tolerance }: Comparison, tools: SyntaxTools) {
    this.#tolerance = tolerance
    this.#tools = tools
  }

  /** Whether the tolerance or the free order applies to any part of the type. */
  isLoose(type: Type, seen: readonly string[] = []): boolean {
    return hasPart(type, (part) => {
      if (part.kind !== 'declared')
        return this.#tolerance === undefined ? part.kind === 'list' : this.#isInexact(part)
      const { fields = [], variants = [] } = this.#tools.declaration(part.name) ?? {}
      const inner = [...fields, ...variants.flatMap((variant) => variant.fields ?? [])]
      return (
        !seen.includes(part.name) &&
        inner.some((field) => this.isLoose(field.type, [...seen, part.name]))
      )
    })
  }

  /**
   * The condition that the actual value `a` matches the expected value `e`. Both are place
   * expressions, such as `*a` or `a.field`.
   */
  condition(type: Type, a: string, e: string): string {
    if (!this.isLoose(type)) return `${a} == ${e}`.replace(/^\*a == \*e$/, 'a == e')
    const [left, right] = [a, e].map((place) => place.replace(/^\*+/, '')) as [string, string]
    const borrowPlace = (place: string): string =>
      place.startsWith('*') ? place.slice(1) : `&${place}`
    const inner = (of: Type): string => this.condition(of, '*a', '*e')
    const sameSize = `${left}.len() == ${right}.len()`
    switch (type.kind) {
      case 'float':
        return `${type.name ?? 'f64'}::abs(${a} - ${e}) <= ${floatText(this.#tolerance!)}`
      case 'integer':
        return `${left}.abs_diff(${e}) <= ${Math.floor(this.#tolerance!)}`
      case 'pointer':
        return this.condition(
          type.of,
          type.of.name === 'slice' ? a : `*${a}`,
          type.of.name === 'slice' ? e : `*${e}`,
        )
      case 'tuple':
        return type.items
          .map((item, index) => this.condition(item, `${left}.${index}`, `${right}.${index}`))
          .join(' && ')
      case 'option':
        return `${left}.as_ref().zip(${right}.as_ref()).map_or(${a} == ${e}, |(a, e)| ${inner(type.of)})`
      case 'map':
        return `${sameSize} && ${right}.iter().all(|(key, e)| ${left}.get(key).is_some_and(|a| ${inner(type.value)}))`
      case 'list':
      case 'set':
        if (type.kind === 'list' && this.#tolerance !== undefined)
          return `${sameSize} && ${left}.iter().zip(${right}.iter()).all(|(a, e)| ${inner(type.of)})`
        this.#tools.use('same_items')
        return `same_items(${left}.iter(), ${right}.iter(), ${closure('a, e', inner(type.of))})`
      case 'declared':
        return `${this.#function(this.#tools.declaration(type.name)!)}(${borrowPlace(a)}, ${borrowPlace(e)})`
      default:
        throw unsupported(type.name ?? type.kind)
    }
  }

  #isInexact({ kind }: Type): boolean {
    return kind === 'float' || (kind === 'integer' && this.#tolerance! >= 1)
  }

  /** Defines a function that compares two structs, and returns its name. It may be recursive. */
  #function({ name, fields }: Declaration): string {
    if (!fields) throw unsupported(name)
    const within =
      this.#tolerance === undefined ? 'in_any_order' : `within_${snake(floatText(this.#tolerance))}`
    const helper = `same_${snake(name)}_${within}`
    if (this.#written.has(name)) return helper
    this.#written.add(name)
    const conditions = fields.map((field, index) =>
      this.condition(field.type, `a.${field.name ?? index}`, `e.${field.name ?? index}`),
    )
    this.#tools.use(
      `fn ${helper}(a: &${name}, e: &${name}) -> bool {\n    ${conditions.join(' && ')}\n}`,
    )
    return helper
  }
}

function unsupported(name: string): TrackgenError {
  return new TrackgenError(
    `In Rust, the contents of a ${name} cannot be compared with a tolerance or in any order.`,
    {
      hint: 'Check its parts with "fields", or write the comparison in test().',
    },
  )
}
