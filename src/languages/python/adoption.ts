import { runtimePath } from '../shared/runtime.ts'
import type { Adoption, Literal } from '../../engine/adoption.ts'
import { optionOf, type Dialect } from '../shared/outline/facts.ts'
import { parseWith, suiteReader } from '../shared/outline/reader.ts'
import type { Target } from '../../engine/target.ts'

const script = (name: string): string[] => ['python3', '-B', runtimePath('python', name)]

const IMPLIED = new Map<string, Literal>([
  ['assertTrue', true],
  ['assertFalse', false],
  ['assertIsNone', null],
])
const COMPARES = /^assert(?:Is|Same|(?:MultiLine|Sequence|List|Tuple|Dict)?Equal)$/

const assertionOf: Dialect['assertionOf'] = (call, constant) => {
  const { name = '', children } = call
  const operands = children.slice(0, 2)
  const number = (option: string, position: number): number | undefined => {
    const value = constant(optionOf(call, option) ?? children[position])
    return typeof value === 'number' ? value : undefined
  }
  if (IMPLIED.has(name)) return { operands: children.slice(0, 1), implies: IMPLIED.get(name) }
  if (COMPARES.test(name)) return { operands }
  switch (name) {
    case 'assertCountEqual':
    case 'assertSetEqual':
      return { operands, ignoresOrder: true }
    case 'assertAlmostEqual':
      return {
        operands,
        tolerance: number('delta', 4) ?? Number(`5e${-(number('places', 2) ?? 7) - 1}`),
      }
    case 'assertMatches':
      return {
        operands,
        tolerance: number('delta', 2),
        ignoresOrder: !!optionOf(call, 'unordered'),
      }
    case 'assertRaises':
    case 'raises':
      return { operands: children, throws: 'any' }
    case 'assertRaisesRegex':
      return /^\.[+*]$/.test(String(constant(children[1])))
        ? { operands: children.toSpliced(1, 1), throws: 'any' }
        : { operands: children, throws: 'message' }
    default:
      // Any other is kept as a word, so that a test with it is not taken for a plain comparison.
      return /^assert(?:Not|IsNot|In|IsInstance|Less|Greater|Regex)/.test(name)
        ? { operands: children, implies: name }
        : undefined
  }
}

export const adoptionFor = ({ install }: Target): Adoption => ({
  probe: script('probe.py'),
  defaultError: 'ValueError',
  ...suiteReader({
    parse: (text) => parseWith(script('outline.py'), install, text),
    assertionOf,
    expectsFirst: false,
    orderless: /^(?:sort|sorted|set|frozenset|Counter)$/,
    messageMember: 'exception',
    noise: /^(?:self|type|args|exception|join)$/,
    comment: '#',
    closesGroups: false,
    shadows: false,
    gap: 2,
  }),
})
