import type { OutlinedTest, SuiteOutline } from '../../engine/adoption.ts'

/** Where the new suite is stricter or laxer than the old, since students' solutions may differ there. */
export function strictnessNotes(old: SuiteOutline, made: SuiteOutline): string[] {
  const some = ({ tests }: SuiteOutline, has: (test: OutlinedTest) => unknown): boolean =>
    tests.some(has)
  const worded = ({ throws }: OutlinedTest): boolean => throws === 'message'
  const open = ({ throws }: OutlinedTest): boolean => throws === 'any'
  const unordered = ({ ignoresOrder }: OutlinedTest): unknown => ignoresOrder
  const tolerant = ({ tolerance }: OutlinedTest): boolean => tolerance !== undefined
  const lost = (has: (test: OutlinedTest) => unknown): boolean => some(old, has) && !some(made, has)

  return [
    some(made, worded) &&
      some(old, open) &&
      'Stricter: the old suite left the message of an error open, and the new one asserts it. To leave it open, set error: { message: false }.',
    some(made, ({ throws }) => throws) &&
      old.tests.length > 0 &&
      !some(old, ({ throws }) => throws) &&
      'Stricter: the old suite expected no error, and the new one does.',
    lost(unordered) &&
      'Stricter: the old suite left the order of a result open, and the new one asserts it. To leave it open, set unordered: true.',
    lost(tolerant) &&
      'Stricter: the old suite allowed a tolerance, and the new one compares exactly. To allow one, set tolerance.',
    some(made, open) &&
      "Like the old suite, the new one accepts an error with any message, where upstream's data gives one.",
  ].filter((note) => typeof note === 'string')
}
