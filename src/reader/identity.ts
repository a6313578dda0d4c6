// The equivalence check of `adopt`: decides whether two tests are the same test.
import { memoize } from '../support/collections.ts'
import type { CodeValue } from '../engine/suite-facts.ts'
import { enclosingGroups, supportOf, type ReadGroup, type ReadTest } from './model.ts'
import type { CodeTerm } from './terms.ts'
import { keyOfValue } from './values.ts'

/** Everything that a test's outcome can depend on. Each key describes a difference in it. */
const ASPECTS: Record<string, (test: ReadTest) => string> = {
  'its code differs': codeKeyOfTest,
  'it is optional in only one of the suites': ({ isOptional }) => String(isOptional),
  'its time limit differs': ({ timeout }) => String(timeout),
  'it is declared differently': ({ conditions }) => conditions.join('\n'),
  'it sees different imports, hooks or helpers': (test) =>
    enclosingGroups(test)
      .map((group) => groupContextOf(group, test))
      .filter(Boolean)
      .join('\n\n'),
}

/** A key that is equal for two tests only if they are the same test. */
export const identityOf = memoize((test: ReadTest): string =>
  Object.values(ASPECTS)
    .map((aspect) => aspect(test))
    .join('\0'),
)

/** A key that is equal for two tests with the same code, whatever surrounds them. */
export function codeKeyOfTest({ code, normal }: ReadTest): string {
  return code ?? keysOf(normal)
}

/** Describes the first difference between two tests. Returns `undefined` if they are the same. */
export function describeDifference(old: ReadTest, generated: ReadTest): string | undefined {
  return Object.keys(ASPECTS).find((name) => ASPECTS[name]!(old) !== ASPECTS[name]!(generated))
}

/** The conditions and support code that a group adds to a test. A group's title does not count. */
function groupContextOf(group: ReadGroup, { visibleSupport }: ReadTest): string {
  const support = supportOf(group).filter((item) => visibleSupport.has(item))
  return [...group.conditions, ...support.map(({ terms }) => keysOf(terms))].join('\n')
}

/** Whether two tests have the same literal values in the same order, ignoring all other code. */
export function hasSameValues(first: ReadTest, second: ReadTest): boolean {
  const valuesIn = ({ value, children }: CodeTerm): string[] =>
    value ? [keyOfValue(value)] : children.flatMap(valuesIn)
  const [some, others] = [first, second].map(({ written }) => written.flatMap(valuesIn).join('\n'))
  return some === others
}

/** Whether two tests differ only in the values of their literals, and not in their types. */
export function differsOnlyInLiterals(first: ReadTest, second: ReadTest): boolean {
  const kindsOf = (value: CodeValue): string[] => {
    if ('items' in value) return [value.kind, ...value.items.flatMap(kindsOf)]
    if ('entries' in value)
      return [value.kind, ...value.entries.flatMap(([, item]) => kindsOf(item))]
    return [value.kind.replace('float', 'integer').replace('false', 'true')]
  }
  const match = (some: readonly CodeTerm[], others: readonly CodeTerm[]): boolean =>
    some.length === others.length &&
    some.every(({ value, key, children }, index) => {
      const other = others[index]!
      if (!value || !other.value)
        return key === other.key || (children.length > 0 && match(children, other.children))
      const kinds = kindsOf(other.value)
      const [outer, ...inner] = kindsOf(value)
      // An empty collection does not show the type of its items.
      return (
        outer === kinds[0] && (kinds.length === 1 || inner.every((kind) => kinds.includes(kind)))
      )
    })
  return match(first.normal, second.normal)
}

function keysOf(terms: readonly CodeTerm[]): string {
  return terms.map(({ key }) => key).join('\n')
}
