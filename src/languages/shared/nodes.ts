import type { SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue } from '../../engine/suite-facts.ts'

/** A node's children, without keywords, signs and comments. */
export function namedIn(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.children.filter(({ named, type }) => named && !type.includes('comment')) ?? []
}

/** Strings as one, if all the values are strings. */
export function joined(
  values: readonly (CodeValue | undefined)[],
  glue = '',
): CodeValue | undefined {
  const texts = values.flatMap((value) => (value?.kind === 'string' ? value.text : []))
  return texts.length === values.length ? { kind: 'string', text: texts.join(glue) } : undefined
}

/** What joining a list with a string gives, if both are literals. */
export function joinedList(
  list: CodeValue | undefined,
  glue: CodeValue | undefined,
): CodeValue | undefined {
  return list?.kind === 'list' && glue?.kind === 'string'
    ? joined(list.items, glue.text)
    : undefined
}
