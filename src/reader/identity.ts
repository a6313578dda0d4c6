// Decides whether two tests are the same test. This is the gate of `adopt`.
import type { CodeValue } from '../engine/suite-facts.ts'
import { groupsOf, supportOf, type ReadGroup, type ReadTest } from './model.ts'
import type { Term } from './terms.ts'
import { keyOf } from './values.ts'

/** All that a test's outcome can depend on, by what a difference in it is called. */
const ASPECTS: Record<string, (test: ReadTest) => string> = {
  'its code differs': codeOf,
  'it is optional in only one of the suites': ({ isOptional }) => String(isOptional),
  'its time limit differs': ({ timeout }) => String(timeout),
  'it is declared in another way': ({ conditions }) => conditions.join('\n'),
  'it has other imports, hooks or helpers in reach': (test) =>
    groupsOf(test)
      .map((group) => settingOf(group, test))
      .filter(Boolean)
      .join('\n\n'),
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

/** Text that is equal for two tests whose code is the same, whatever stands around them. */
export function codeOf({ code, normal }: ReadTest): string {
  return code ?? keysOf(normal)
}

/** In a few words, the first way in which two tests are not the same. */
export function differenceOf(old: ReadTest, made: ReadTest): string | undefined {
  return Object.keys(ASPECTS).find((name) => ASPECTS[name]!(old) !== ASPECTS[name]!(made))
}

/** What a group adds to a test in it. It is empty for one that only gives it a title. */
function settingOf(group: ReadGroup, { reach }: ReadTest): string {
  const support = supportOf(group).filter((item) => reach.has(item))
  return [...group.conditions, ...support.map(({ terms }) => keysOf(terms))].join('\n')
}

/** Whether two tests have the same values in the same order, however those and the code around them are spelled. */
export function hasSameValues(first: ReadTest, second: ReadTest): boolean {
  const valuesIn = ({ value, children }: Term): string[] =>
    value ? [keyOf(value)] : children.flatMap(valuesIn)
  const [some, others] = [first, second].map(({ written }) => written.flatMap(valuesIn).join('\n'))
  return some === others
}

/** Whether two tests differ only in the values of their literals, and not in the kinds of them. */
export function isLike(first: ReadTest, second: ReadTest): boolean {
  const kindsOf = (value: CodeValue): string[] => {
    if ('items' in value) return [value.kind, ...value.items.flatMap(kindsOf)]
    if ('entries' in value)
      return [value.kind, ...value.entries.flatMap(([, item]) => kindsOf(item))]
    return [value.kind.replace('float', 'integer').replace('false', 'true')]
  }
  const match = (some: readonly Term[], others: readonly Term[]): boolean =>
    some.length === others.length &&
    some.every(({ value, key, children }, index) => {
      const other = others[index]!
      if (!value || !other.value)
        return key === other.key || (children.length > 0 && match(children, other.children))
      const kinds = kindsOf(other.value)
      const [outer, ...inner] = kindsOf(value)
      // An empty collection does not say what it would hold.
      return (
        outer === kinds[0] && (kinds.length === 1 || inner.every((kind) => kinds.includes(kind)))
      )
    })
  return match(first.normal, second.normal)
}

function keysOf(terms: readonly Term[]): string {
  return terms.map(({ key }) => key).join('\n')
}
