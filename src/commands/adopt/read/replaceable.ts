// Finds the existing tests that generated tests can replace without moving anything.
import { isUnused } from '../../../reader/constants.ts'
import {
  enclosingGroups,
  supportOf,
  testsOf,
  type ReadGroup,
  type ReadSuite,
  type ReadTest,
} from '../../../reader/model.ts'
import { termsIn, type CodeTerm } from '../../../reader/terms.ts'
import { hasPlaceholder, declarationOf } from './declaration.ts'

export interface ReplaceableTests {
  /** This group and its outer groups stay hand-written. Their hooks apply to every case. */
  group: ReadGroup
  /** The replaceable tests, each with the setup statements that must be generated with it. */
  tests: Map<ReadTest, CodeTerm[]>
}

/**
 * Chooses the innermost group that makes most of the `wanted` tests replaceable. In any other
 * group, a hook that contains literals may contain its cases' data. The tests of such a group are
 * replaceable only with `generatesSetups`, which generates those hooks too.
 */
export function findReplaceableTests(
  suite: ReadSuite,
  wanted: readonly ReadTest[],
  generatesSetups = false,
): ReplaceableTests {
  const usable = suite.tests.filter((test) => isUsable(suite, test))
  const optionsIn = (group: ReadGroup): ReplaceableTests[] => {
    const frame = [...enclosingGroups(group), group]
    const tests = usable.flatMap((test) => {
      const setup = setupOf(suite, test, frame, usable)
      return setup && (generatesSetups || setup.length === 0) ? [[test, setup] as const] : []
    })
    return [
      { group, tests: new Map(tests) },
      ...group.items.flatMap((item) => (item.kind === 'group' ? optionsIn(item) : [])),
    ]
  }
  const scoreOf = ({ tests }: ReplaceableTests): number =>
    wanted.filter((test) => tests.has(test)).length
  // On a tie, an inner group wins only if it contains all the replaceable tests.
  const containsAll = ({ group, tests }: ReplaceableTests): boolean =>
    wanted.every((test) => !tests.has(test) || enclosingGroups(test).includes(group))
  return optionsIn(suite.root).reduce((best, option) =>
    scoreOf(option) > scoreOf(best) ||
    (scoreOf(option) === scoreOf(best) && scoreOf(option) > 0 && containsAll(option))
      ? option
      : best,
  )
}

function isUsable(suite: ReadSuite, test: ReadTest): boolean {
  const { nameNode, titleNode, group } = test
  const declaration = declarationOf(suite, test)
  // If two methods have the same name, one of them never runs.
  const isHidden = group.items.some(
    (other) =>
      other !== test &&
      other.kind === 'test' &&
      nameNode &&
      other.nameNode?.text.toLowerCase() === nameNode.text.toLowerCase(),
  )
  const hasTitle = nameNode !== undefined || test.title !== titleNode.text
  return (
    declaration !== undefined &&
    !hasPlaceholder(suite, declaration) &&
    hasTitle &&
    !isHidden &&
    !test.obstacle
  )
}

/**
 * The setup to generate with a test, or `undefined` if its groups have code that cannot be
 * generated.
 */
function setupOf(
  suite: ReadSuite,
  test: ReadTest,
  frame: readonly ReadGroup[],
  usable: readonly ReadTest[],
): CodeTerm[] | undefined {
  const own = enclosingGroups(test).filter((group) => !frame.includes(group))
  if (own.some(({ conditions }) => conditions.length > 0)) return undefined
  const hasValues = (group: ReadGroup): boolean =>
    supportOf(group).some(
      (item) =>
        test.visibleSupport.has(item) &&
        !item.definesTests &&
        item.terms.flatMap(termsIn).some(({ value }) => value),
    )
  const [setupGroup, other] = own.filter(hasValues)
  if (!setupGroup) return []
  const statements = supportOf(setupGroup)
  const isWhole =
    setupGroup === test.group &&
    setupGroup.nameNode === undefined &&
    declarationOf(suite, setupGroup) !== undefined &&
    setupGroup.items.every(
      (item, index) =>
        index < statements.length === (item.kind === 'support') && item.kind !== 'group',
    ) &&
    testsOf(setupGroup).every((inner) => usable.includes(inner)) &&
    statements.every(
      (item) =>
        test.visibleSupport.has(item) &&
        !item.definesTests &&
        !isUnused(item, setupGroup, suite.text),
    )
  return isWhole && !other ? statements.flatMap(({ terms }) => terms) : undefined
}
