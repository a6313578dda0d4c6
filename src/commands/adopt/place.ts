// Chooses the group that the markers go in.
import { isUnused } from '../../reader/constants.ts'
import {
  groupsOf,
  supportOf,
  type ReadGroup,
  type ReadSuite,
  type ReadTest,
} from '../../reader/model.ts'
import type { Term } from '../../reader/terms.ts'

export interface Place {
  group: ReadGroup
  /** The tests that can be generated there, each with the statements of inner groups that it needs. */
  tests: Map<ReadTest, Term[]>
}

/** An inner group is worth this share of the tests, since its title then stays. */
const MOST = 0.8

/**
 * The innermost group from which most of these tests can be generated. With `isWide` it takes all that
 * it can, also where an inner group's hooks and objects must be generated too.
 */
export function choosePlace(
  { root, text }: ReadSuite,
  wanted: readonly ReadTest[],
  isWide = false,
): Place {
  const placesIn = (group: ReadGroup): Place[] => {
    const tests = movableIn(group, text).flatMap((test) => {
      const setup = setupOf(test, group)
      return setup && (isWide || setup.length === 0) ? [[test, setup] as const] : []
    })
    return [
      { group, tests: new Map(tests) },
      ...group.items.flatMap((item) => (item.kind === 'group' ? placesIn(item) : [])),
    ]
  }
  const worthOf = ({ group, tests }: Place): number =>
    wanted.filter((test) => tests.has(test)).length * (group === root && !isWide ? MOST : 1)
  return placesIn(root).reduce((best, place) =>
    worthOf(place) >= Math.max(worthOf(best), 1) ? place : best,
  )
}

/** It is `undefined` if they stand in several groups, or make tests themselves. */
function setupOf(test: ReadTest, place: ReadGroup): Term[] | undefined {
  const groups = groupsOf(test)
  const [statements = [], more] = groups
    .slice(groups.indexOf(place) + 1)
    .map((group) => supportOf(group).filter((item) => test.reach.has(item)))
    .filter(({ length }) => length > 0)
  return more || statements.some(({ makesTests }) => makesTests)
    ? undefined
    : statements.flatMap(({ terms }) => terms)
}

function movableIn({ items }: ReadGroup, text: string): ReadTest[] {
  // The tests will follow all that is declared among them, so a name must mean the same there.
  const declared = items.map((item) =>
    item.kind === 'support' ? declaredBy(item.terms.at(-1)!.node.text) : undefined,
  )
  const redeclared = declared.findLastIndex(
    (name, index) => name !== undefined && declared.indexOf(name) < index,
  )
  return items.slice(redeclared + 1).flatMap((item) => {
    if (item.kind !== 'group') return item.kind === 'test' ? item : []
    // A constant that nothing names is there for what its value does, and would go with its group.
    const hasEffect = supportOf(item).some((other) => isUnused(other, item, text))
    return item.conditions.length > 0 || hasEffect ? [] : movableIn(item, text)
  })
}

/** The words before the `=` or the parameters of a statement that seems to declare something. */
function declaredBy(statement: string): string | undefined {
  return /^(?:(?:\w+ )+(\w+) *[=(]|(\w+) *=)/.exec(statement)?.slice(1).join('')
}
