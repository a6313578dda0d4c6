type Node = { properties: Record<string, string[]>; children: Node[] }

const unescape = (value: string) =>
  value.replace(/\\(.)/gs, (_, char) => (char === '\n' ? '' : char)).replaceAll('\t', ' ')

export function parse(encoded: string) {
  const tokens: string[] = encoded.match(/\[(?:\\.|[^\]\\])*\]|\w+|./gs) ?? []
  const take = (token: string) => tokens[0] === token && tokens.shift()

  function node(): Node {
    const { properties, children }: Node = { properties: {}, children: [] }
    while (/^\w/.test(tokens[0] ?? '')) {
      const key = tokens.shift()!
      if (key !== key.toUpperCase()) throw new Error('property must be in uppercase')
      properties[key] = []
      while (tokens[0]?.startsWith('['))
        properties[key].push(unescape(tokens.shift()!.slice(1, -1)))
      if (properties[key].length === 0) throw new Error('properties without delimiter')
    }
    if (take(';')) children.push(node())
    while (tokens[0] === '(') children.push(tree())
    return { properties, children }
  }

  function tree(): Node {
    if (!take('(')) throw new Error('tree missing')
    if (!take(';')) throw new Error('tree with no nodes')
    const root = node()
    take(')')
    return root
  }
  return tree()
}
