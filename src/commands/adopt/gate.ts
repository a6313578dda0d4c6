// The one rule of adopting: a generated test replaces an old one only if it is the same test.
import type { SuiteFacts } from '../../engine/suite-facts.ts'
import { groupsOf, type ReadGroup, type ReadSuite, type ReadTest } from './read/suite.ts'
import { termsIn, type Term } from './read/terms.ts'

/** All that a test's outcome can depend on, by what a difference in it is called. */
const ASPECTS: Record<string, (test: ReadTest) => string> = {
  'its code differs': ({ normal }) => keysOf(normal),
  'it is optional in only one of the suites': ({ isOptional }) => String(isOptional),
  'its time limit differs': ({ timeout }) => String(timeout),
  'it is declared in another way': ({ conditions }) => conditions.join('\n'),
  'it has other imports, hooks or helpers in reach': (test) =>
    groupsOf(test).map(settingOf).filter(Boolean).join('\n\n'),
}

const identities = new WeakMap<ReadTest, string>()

/** Text that is equal for two tests only if they are the same test. */
export function identityOf(test: ReadTest): string {
  if (!identities.has(test))
    identities.set(
      test,
      Object.values(ASPECTS)
        .map((aspect) => aspect(test))
        .join('\0'),
    )
  return identities.get(test)!
}

/** In a few words, the first way in which two tests are not the same. */
export function differenceOf(old: ReadTest, made: ReadTest): string | undefined {
  return Object.keys(ASPECTS).find((name) => ASPECTS[name]!(old) !== ASPECTS[name]!(made))
}

/** The old suite's tests that the new one does not have. */
export function lostTests(old: ReadSuite, made: ReadSuite): ReadTest[] {
  const present = new Set(made.tests.map(identityOf))
  return old.tests.filter((test) => !present.has(identityOf(test)))
}

/** The order of tests is of no account, unless they share an object that one of them may change. */
export function orderNotes(old: ReadSuite, made: ReadSuite, { variables }: SuiteFacts): string[] {
  const isShared = (term: Term): boolean => {
    const value = variables?.declaration(term.node)?.value
    const isMade = termsIn(term).some(
      ({ type, start }) => start === value?.start && variables!.calls.includes(type),
    )
    return isMade && !/^(?:require|dofile|import)\b/.test(value!.text)
  }
  const sharing = old.tests.filter((test) =>
    groupsOf(test).some(({ items }) =>
      items.some((item) => item.kind === 'support' && item.terms.some(isShared)),
    ),
  )
  const before = [...new Set(sharing.map(identityOf))]
  const after = [...new Set(made.tests.map(identityOf))].filter((identity) =>
    before.includes(identity),
  )
  return before.join() === after.join()
    ? []
    : ['The old tests share an object, and now run in another order.']
}

/** What a group adds to the tests in it. It is empty for one that only gives them a title. */
export function settingOf({ conditions, items }: ReadGroup): string {
  const support = items.flatMap((item) => (item.kind === 'support' ? keysOf(item.terms) : []))
  return [...conditions, ...support].join('\n')
}

function keysOf(terms: readonly Term[]): string {
  return terms.map(({ key }) => key).join('\n')
}
