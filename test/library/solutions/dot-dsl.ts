type Attributes = Record<string, string | number | boolean>

function attributesOf(text?: string): Attributes {
  if (text === undefined) return {}
  const [, key, value] = /^(\w+)=(\w+|".*")$/.exec(text) ?? []
  if (!key) throw new Error('invalid attribute')
  return { [key]: /^(\d+|true|false|".*")$/.test(value) ? JSON.parse(value) : value }
}

export function parse(text: string) {
  const body = /^graph \{(.*)\}\s*$/s.exec(text)?.[1]
  if (body === undefined) throw new Error('invalid graph')
  const nodes: Record<string, Attributes> = {}
  const edges: Record<string, Attributes> = {}
  const attrs: Attributes = {}
  for (const statement of body.replace(/^\s*(\/\/|#).*/gm, '').split(';')) {
    const [, head, inside] = /^(.*?)\s*(?:\[(.*)\])?$/.exec(statement.trim())!
    const given = attributesOf(inside)
    const names = head === '' ? [] : head.split('--').map((name) => name.trim())
    if (names.some((name) => !/^\S+$/.test(name))) throw new Error('invalid edge')
    if (names.some((name) => /\W/.test(name))) throw new Error('node name must be alphanumeric')
    if (names.length === 0) Object.assign(attrs, given)
    for (const [index, name] of names.entries()) {
      nodes[name] = { ...nodes[name], ...(names.length === 1 && given) }
      const edge = `{${[names[index - 1], name].sort().join(' ')}}`
      if (index > 0) edges[edge] = { ...edges[edge], ...given }
    }
  }
  return { nodes, edges, attrs }
}
