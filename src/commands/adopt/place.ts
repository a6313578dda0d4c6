// Chooses the old tests that generated ones may replace. Each is replaced where it stands.
import { isUnused } from '../../reader/constants.ts'
import {
  groupsOf,
  supportOf,
  testsOf,
  type ReadGroup,
  type ReadSuite,
  type ReadTest,
} from '../../reader/model.ts'
import { termsIn, type Term } from '../../reader/terms.ts'
import { hasPlaceholder, shellOf } from './shell.ts'

export interface Place {
  /** It stays hand-written, like the groups around it, and its hooks and helpers serve every case. */
  group: ReadGroup
  /** The tests that can be generated, each with the statements of its group that must be generated too. */
  tests: Map<ReadTest, Term[]>
}

/**
 * The innermost group with which most of these tests can be generated. Any other group whose hooks hold
 * values may have its cases' data there, so its tests count only with `isWide`, which generates those hooks.
 */
export function choosePlace(suite: ReadSuite, wanted: readonly ReadTest[], isWide = false): Place {
  const usable = suite.tests.filter((test) => isUsable(suite, test))
  const placesIn = (group: ReadGroup): Place[] => {
    const frame = [...groupsOf(group), group]
    const tests = usable.flatMap((test) => {
      const setup = setupOf(suite, test, frame, usable)
      return setup && (isWide || setup.length === 0) ? [[test, setup] as const] : []
    })
    return [
      { group, tests: new Map(tests) },
      ...group.items.flatMap((item) => (item.kind === 'group' ? placesIn(item) : [])),
    ]
  }
  const worthOf = ({ tests }: Place): number => wanted.filter((test) => tests.has(test)).length
  // Of two that do as well, an inner one is better only if it holds all those tests.
  const holdsAll = ({ group, tests }: Place): boolean =>
    wanted.every((test) => !tests.has(test) || groupsOf(test).includes(group))
  return placesIn(suite.root).reduce((best, place) =>
    worthOf(place) > worthOf(best) ||
    (worthOf(place) === worthOf(best) && worthOf(place) > 0 && holdsAll(place))
      ? place
      : best,
  )
}

function isUsable(suite: ReadSuite, test: ReadTest): boolean {
  const { nameNode, titleNode, group } = test
  const shell = shellOf(suite, test)
  // Of two methods with one name, one never runs.
  const isHidden = group.items.some(
    (other) =>
      other !== test &&
      other.kind === 'test' &&
      nameNode &&
      other.nameNode?.text.toLowerCase() === nameNode.text.toLowerCase(),
  )
  const hasTitle = nameNode !== undefined || test.title !== titleNode.text
  return (
    shell !== undefined && !hasPlaceholder(suite, shell) && hasTitle && !isHidden && !test.obstacle
  )
}

/** It is `undefined` if the test's own groups do more than can be generated with it. */
function setupOf(
  suite: ReadSuite,
  test: ReadTest,
  frame: readonly ReadGroup[],
  usable: readonly ReadTest[],
): Term[] | undefined {
  const own = groupsOf(test).filter((group) => !frame.includes(group))
  if (own.some(({ conditions }) => conditions.length > 0)) return undefined
  const hasValues = (group: ReadGroup): boolean =>
    supportOf(group).some(
      (item) =>
        test.reach.has(item) &&
        !item.makesTests &&
        item.terms.flatMap(termsIn).some(({ value }) => value),
    )
  const [holder, other] = own.filter(hasValues)
  if (!holder) return []
  const statements = supportOf(holder)
  const isWhole =
    holder === test.group &&
    holder.nameNode === undefined &&
    shellOf(suite, holder) !== undefined &&
    holder.items.every(
      (item, index) =>
        index < statements.length === (item.kind === 'support') && item.kind !== 'group',
    ) &&
    testsOf(holder).every((inner) => usable.includes(inner)) &&
    statements.every(
      (item) => test.reach.has(item) && !item.makesTests && !isUnused(item, holder, suite.text),
    )
  return isWhole && !other ? statements.flatMap(({ terms }) => terms) : undefined
}
