import type { Generator } from 'trackgen'

type Node = { id?: number; recordId?: number; parentId?: number; children?: Node[] }

// Upstream's nodes come in several shapes; here each is { id, children }.
function uniform(
  { recordId, id = recordId, parentId, children = [] }: Node,
  parent?: number,
): unknown {
  if ((parentId ?? parent) !== parent) throw new Error(`Node ${id} is not under its parent.`)
  return { id, children: children.map((child) => uniform(child, id)) }
}

export default { as: { expected: ({ node }) => (node ? uniform(node) : null) } } satisfies Generator
