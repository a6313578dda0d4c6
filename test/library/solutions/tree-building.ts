type Row = { recordId: number; parentId: number }
type Node = { id: number; children: Node[] }

export function buildTree(records: Row[]) {
  const sorted = [...records].sort((a, b) => a.recordId - b.recordId)
  const nodes = sorted.map(({ recordId, parentId }, id): Node => {
    if (id === 0 && recordId === 0 && parentId !== 0)
      throw new Error('node parent_id should be smaller than its record_id')
    if (recordId !== id || (id > 0 && parentId >= id))
      throw new Error('record id is invalid or out of order')
    return { id, children: [] }
  })
  for (const { recordId, parentId } of sorted.slice(1))
    nodes[parentId].children.push(nodes[recordId])
  return nodes[0] ?? null
}
