type Tree = { label: string; children: Tree[] }

function descent(tree: Tree, label: string): Tree[] | null {
  if (tree.label === label) return [tree]
  const below = tree.children.map((child) => descent(child, label)).find(Boolean)
  return below ? [tree, ...below] : null
}

export function fromPov(tree: Tree, from: string) {
  const path = descent(tree, from) ?? []
  // The old parent comes first, unlike in upstream's data: the suite must accept any order.
  return path.reduce<Tree | null>(
    (parent, { label, children }) => ({
      label,
      children: [...(parent ? [parent] : []), ...children.filter((child) => !path.includes(child))],
    }),
    null,
  )
}

export function pathTo(tree: Tree, from: string, to: string) {
  const turned = fromPov(tree, from)
  return (turned && descent(turned, to))?.map(({ label }) => label) ?? null
}
