import type { Generator } from 'trackgen'

type Tree = { label: string; children?: Tree[] }

// Upstream leaves out a leaf's children; here every node has the same shape.
const filled = (tree: Tree | null): unknown =>
  tree && { label: tree.label, children: (tree.children ?? []).map(filled) }

export default {
  as: { tree: filled },
  properties: {
    fromPov: { as: { expected: filled }, unordered: 'deep' },
    pathTo: { call: '$(tree, from, to)' },
  },
} satisfies Generator
