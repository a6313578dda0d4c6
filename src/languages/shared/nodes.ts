import type { SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue } from '../../engine/suite-facts.ts'

/** A node's children, without keywords, punctuation and comments. */
export function namedIn(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.children.filter(({ named, type }) => named && !type.includes('comment')) ?? []
}

/** Concatenates string literals. Returns `undefined` if any value is not a string. */
export function joined(
  values: readonly (CodeValue | undefined)[],
  glue = '',
): CodeValue | undefined {
  const texts = values.flatMap((value) => (value?.kind === 'string' ? value.text : []))
  return texts.length === values.length ? { kind: 'string', text: texts.join(glue) } : undefined
}

/** Evaluates a call such as `['a', 'b'].join('\n')`, if the list and the glue are literals. */
export function joinedList(
  list: CodeValue | undefined,
  glue: CodeValue | undefined,
): CodeValue | undefined {
  return list?.kind === 'list' && glue?.kind === 'string'
    ? joined(list.items, glue.text)
    : undefined
}
