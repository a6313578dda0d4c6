// Whether a learned tree can write a test for a case that the old suite lacked.
import { isError, stringify } from '../support/values.ts'
import { withoutLayout } from '../engine/code/marked.ts'
import { styled } from './leaves.ts'
import { isPlain, pathsRead, unreadIn, varies } from './reads.ts'
import { NOTHING, type Scope } from './sources.ts'
import { routeOf, sourcesOf, type Hole, type Template, type Tree } from './template.ts'

/** Whether the tree can write a test for other data, and reads all of it that could matter. */
export function serves(
  tree: Tree,
  scope: Scope,
  variables: readonly string[],
  text: string,
): boolean {
  const { template } = routeOf(tree, scope)
  if (!template?.holes.every((hole) => canFill(hole, scope, template, text))) return false
  if (template.assumptions?.some(({ holds }) => !holds(scope))) return false
  const read = template.holes.flatMap(pathsRead)
  const seen = unreadIn(template, variables, read)
  return [...unreadIn({ examples: [{ scope }] }, variables, read)].every(([name, [value]]) => {
    const values = seen.get(name) ?? []
    if (isError(value)) return values.some(isError)
    const isIgnored = name.includes('.') && !values.every(isPlain) && varies(template, name)
    return isIgnored || values.some((other) => stringify(other) === stringify(value))
  })
}

function canFill(hole: Hole, scope: Scope, { examples }: Template, text: string): boolean {
  const isUsable = sourcesOf(hole).every((source) => {
    const value = withoutLayout(source.get(scope))
    const isOdd = value === undefined || isError(value)
    const isLike = (other: unknown): boolean =>
      value === undefined ? other === undefined : isError(other)
    return (
      value !== NOTHING && (!isOdd || examples.some((example) => isLike(source.get(example.scope))))
    )
  })
  if (!isUsable || hole.kind === 'value' || hole.kind === 'text') return isUsable
  const value = hole.source.get(scope)
  // A step that the old suite never takes is one that students were not asked for.
  if (hole.kind === 'name')
    return typeof value === 'string' && (!('step' in scope) || text.includes(styled(hole, value)))
  if (hole.kind === 'table') return hole.entries.has(String(value)) || isRewording(hole)
  const { tree, variable } = hole
  return (
    Array.isArray(value) &&
    value.every((item) => serves(tree, { ...scope, [variable]: item }, [variable], text))
  )
}

/** Whether a table leaves some of upstream's words as they are, and so may leave new ones too. */
export function isRewording({ entries }: Extract<Hole, { kind: 'table' }>): boolean {
  const values = [...entries].map(([word, { value }]) =>
    value?.kind === 'string' ? value.text === word : undefined,
  )
  return !values.includes(undefined) && values.includes(true)
}
