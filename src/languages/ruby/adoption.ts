import { runtimePath } from '../shared/runtime.ts'
import type { Adoption, Literal } from '../../engine/adoption.ts'
import { optionOf, type Dialect } from '../shared/outline/facts.ts'
import { parseWith, suiteReader } from '../shared/outline/reader.ts'
import { descendantsOf, statementsIn, type Statement } from '../shared/outline/tree.ts'
import type { Target } from '../../engine/target.ts'

const script = (name: string): string[] => ['ruby', '-W0', '-E', 'UTF-8', runtimePath('ruby', name)]

const IMPLIED = new Map<string, Literal>([
  ['assert', true],
  ['refute', false],
  ['assert_nil', null],
  ['assert_empty', []],
])

const assertionOf: Dialect['assertionOf'] = (call, constant) => {
  const { name = '', children, receiver } = call
  if (receiver) return undefined
  const operands = children.slice(0, 2)
  const number = (value: unknown): number | undefined =>
    typeof value === 'number' ? value : undefined
  if (IMPLIED.has(name)) return { operands: children.slice(0, 1), implies: IMPLIED.get(name) }
  switch (name) {
    case 'assert_equal':
      return { operands }
    case 'assert_in_delta':
      return { operands, tolerance: number(constant(children[2])) ?? 0.001 }
    case 'assert_matches':
      return {
        operands,
        tolerance: number(constant(optionOf(call, 'delta'))),
        ignoresOrder: !!optionOf(call, 'unordered'),
      }
    case 'assert_raises':
      // A string among its arguments is a text to show, not the error's message.
      return { operands: children.filter(({ kind }) => kind !== 'value'), throws: 'any' }
    default:
      // Any other is kept as a word, so that a test with it is not taken for a plain comparison.
      return /^(?:assert|refute)_(?:equal|nil|empty|includes|match|\w+_of|operator|same)$/.test(
        name,
      )
        ? { operands, implies: name }
        : undefined
  }
}

/** The constant that the tests most often call a method on, `new` aside. */
function moduleName(statements: readonly Statement[]): string | undefined {
  const counts = new Map<string, number>()
  for (const { name, receiver } of statementsIn(statements).flatMap(({ code }) =>
    descendantsOf(code),
  )) {
    const constant = receiver?.kind === 'name' && name !== 'new' ? receiver.name! : ''
    if (/^[A-Z]/.test(constant) && !/^(?:Date|File|Time|Set|Math)$/.test(constant))
      counts.set(constant, (counts.get(constant) ?? 0) + 1)
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0]
}

export const adoptionFor = ({ install }: Target): Adoption => ({
  probe: script('probe.rb'),
  defaultError: 'ArgumentError',
  ...suiteReader({
    parse: (text) => parseWith(script('outline.rb'), install, text),
    moduleName,
    assertionOf,
    expectsFirst: true,
    orderless: /^(?:sort|sort_by|to_set|tally)$/,
    messageMember: 'message',
    noise: /^(?:self|skip|message|join|chomp|rstrip|strip)$/,
    comment: '#',
    closesGroups: true,
    shadows: false,
    gap: 1,
  }),
})
