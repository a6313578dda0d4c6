// A group's constants: which of them a test can tell from their values, and which it cannot see at all.
import type { SyntaxNode } from '../support/grammar.ts'
import { mentions } from '../engine/code/code.ts'
import type { VariableFacts } from '../engine/suite-facts.ts'
import { isUse, occurrences, replaced, termAt } from './normal-form.ts'
import type { ReadGroup, Support } from './model.ts'
import type { Span, Term } from './terms.ts'

/** Numbers, strings and the like, by name. Nothing can change them, so each counts as its value. */
export type Constants = ReadonlyMap<string, Term>

export function constantName(
  node: SyntaxNode,
  facts: VariableFacts | undefined,
): string | undefined {
  return facts?.isConstant?.(node) ? facts.declaration(node)?.name.text : undefined
}

/** The constants that a group's tests see, from its other statements and the constants around it. */
export function constantsIn(
  statements: readonly Term[],
  outer: Constants,
  facts: VariableFacts | undefined,
): Constants {
  const isKept = ([name]: [string, Term]): boolean =>
    occurrences(statements, name).every((path) => isUse(path, facts!))
  const constants = new Map([...outer].filter(isKept))
  for (const statement of statements) {
    const name = constantName(statement.node, facts)
    const value = name && termAt(statement, facts!.declaration(statement.node)!.value)
    if (value && value.value && 'text' in value.value) constants.set(name, value)
  }
  return constants
}

/** The statements with each constant's value in the place of its name, unless they declare that anew. */
export function withConstants(
  statements: readonly Term[],
  constants: Constants,
  facts: VariableFacts | undefined,
): Term[] {
  let result = [...statements]
  for (const [name, value] of constants) {
    const uses = occurrences(result, name)
    if (uses.every((path) => isUse(path, facts!)))
      result = replaced(result, uses, ({ node, start, end }) => ({ ...value, node, start, end }))
  }
  return result
}

/**
 * Of the statements of a test's groups, outermost first, all but the constants that neither the
 * test nor the rest of them name.
 */
export function inReach(test: readonly Term[], groups: readonly Support[][]): Set<Support> {
  const reach = new Set<Support>()
  const code = [...test]
  for (const statements of groups.toReversed()) {
    const isNext = (item: Support): boolean =>
      !reach.has(item) &&
      (item.constant === undefined || code.some(({ key }) => mentions(key, item.constant!)))
    for (let item; (item = statements.find(isNext)); reach.add(item)) code.push(...item.terms)
  }
  return reach
}

/** Whether a statement declares a constant that nothing else in its group names. */
export function isUnused(item: Support, { items }: ReadGroup, text: string): boolean {
  const names = (other: Span): boolean =>
    other !== item && mentions(text.slice(other.start, other.end), item.constant!)
  return item.constant !== undefined && !items.some(names)
}
