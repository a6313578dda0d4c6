import type { Generator } from 'trackgen'

type Node = { id?: number; recordId?: number; children?: Node[] }

// Upstream's nodes come in several shapes; here each is { id, children }.
const uniform = ({ id, recordId, children = [] }: Node): unknown => ({
  id: id ?? recordId,
  children: children.map(uniform),
})

export default { as: { expected: ({ node }) => (node ? uniform(node) : null) } } satisfies Generator
