// A suite in a form that belongs to no language. Python, Ruby and Lua each parse into it, and
// then share one reader and one cutter.

/**
 * - `value`: a scalar, in `value`. `list`: its children are the items.
 * - `object`: its children are `field`s. `field`: a key or a keyword argument, in `name`, and its value.
 * - `name`: a variable or a constant. `member`: `name` of its child.
 * - `call`: `name`, called on `receiver` with the children as arguments.
 * - `assign`: gives the variable `name` its child's value; with no child, it is a parameter.
 */
export interface Node {
  kind: 'value' | 'list' | 'object' | 'field' | 'name' | 'member' | 'call' | 'assign' | 'other'
  name?: string
  value?: null | boolean | number | string
  receiver?: Node
  children: Node[]
}

export interface Statement {
  /** A `group` is a class or a `describe`; a `helper` defines `name`. */
  kind: 'test' | 'group' | 'helper' | 'import' | 'other'
  /** A test's or a group's title, or the name that a helper defines. */
  name?: string
  /** Its first and last lines, from 1. */
  start: number
  end: number
  /** For a group, only what stands in its first line. */
  code: Node
  body?: Statement[]
  /** A test that is made in a loop. */
  isDynamic?: boolean
  /** A group that declares its name, so that two of one name would be one. */
  isClass?: boolean
  /** An import as one statement for each name that it brings; `local` is absent if that is unknown. */
  imports?: { local?: string; source: string }[]
}

export function descendantsOf(node: Node): Node[] {
  return [node, ...[node.receiver ?? [], node.children].flat().flatMap(descendantsOf)]
}

export function statementsIn(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...statementsIn(statement.body ?? [])])
}

export function wordsIn(node: Node): string[] {
  return descendantsOf(node).flatMap(({ name }) => name ?? [])
}
