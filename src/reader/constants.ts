// Handles the constants that a group declares. A test that names a constant is read as if it had
// the constant's value, and a constant that the test never names does not affect it.
import type { SyntaxNode } from '../support/grammar.ts'
import { mentions } from '../engine/code/code.ts'
import type { VariableFacts } from '../engine/suite-facts.ts'
import { isUse, findOccurrences, replaceOccurrences, termAt } from './normal-form.ts'
import type { ReadGroup, SupportStatement } from './model.ts'
import type { SourceSpan, CodeTerm } from './terms.ts'

/** Numbers, strings and other values that nothing can change, by the name of their constant. */
export type Constants = ReadonlyMap<string, CodeTerm>

export function constantName(
  node: SyntaxNode,
  facts: VariableFacts | undefined,
): string | undefined {
  return facts?.isConstant?.(node) ? facts.declaration(node)?.name.text : undefined
}

/** The constants that a group's tests can use: those in `statements`, and those of outer groups. */
export function constantsIn(
  statements: readonly CodeTerm[],
  outer: Constants,
  facts: VariableFacts | undefined,
): Constants {
  const isKept = ([name]: [string, CodeTerm]): boolean =>
    findOccurrences(statements, name).every((path) => isUse(path, facts!))
  const constants = new Map([...outer].filter(isKept))
  for (const statement of statements) {
    const name = constantName(statement.node, facts)
    const value = name && termAt(statement, facts!.declaration(statement.node)!.value)
    if (value && value.value && 'text' in value.value) constants.set(name, value)
  }
  return constants
}

/** Replaces each constant's name with its value, unless the statements declare that name again. */
export function inlineConstants(
  statements: readonly CodeTerm[],
  constants: Constants,
  facts: VariableFacts | undefined,
): CodeTerm[] {
  let result = [...statements]
  for (const [name, value] of constants) {
    const uses = findOccurrences(result, name)
    if (uses.every((path) => isUse(path, facts!)))
      result = replaceOccurrences(result, uses, ({ node, start, end }) => ({
        ...value,
        node,
        start,
        end,
      }))
  }
  return result
}

/**
 * The support statements that can affect a test: all of them, except for the constants that neither
 * the test nor another of these statements names. `groups` starts with the outermost.
 */
export function visibleSupportOf(
  test: readonly CodeTerm[],
  groups: readonly SupportStatement[][],
): Set<SupportStatement> {
  const visible = new Set<SupportStatement>()
  const code = [...test]
  for (const statements of groups.toReversed()) {
    const isNext = (item: SupportStatement): boolean =>
      !visible.has(item) &&
      (item.constant === undefined || code.some(({ key }) => mentions(key, item.constant!)))
    for (let item; (item = statements.find(isNext)); visible.add(item)) code.push(...item.terms)
  }
  return visible
}

/** Whether a statement declares a constant that nothing else in its group names. */
export function isUnused(item: SupportStatement, { items }: ReadGroup, text: string): boolean {
  const names = (other: SourceSpan): boolean =>
    other !== item && mentions(text.slice(other.start, other.end), item.constant!)
  return item.constant !== undefined && !items.some(names)
}
