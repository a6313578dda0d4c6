import type { Generator } from 'trackgen'

export default {
  imports: ['BinarySearchTree'],
  helpers: {
    treeOf: `
      function treeOf(first: number, ...others: number[]): BinarySearchTree {
        const tree = new BinarySearchTree(first)
        for (const value of others) tree.insert(value)
        return tree
      }`,
    shapeOf: `
      function shapeOf(tree?: BinarySearchTree | null): unknown {
        if (!tree) return null
        return { data: tree.data, left: shapeOf(tree.left), right: shapeOf(tree.right) }
      }`,
    valuesOf: `
      function valuesOf(tree: BinarySearchTree): unknown[] {
        const values: unknown[] = []
        tree.each((value) => values.push(value))
        return values
      }`,
  },
  as: { expected: 'number' },
  test: ({ property, input }, { code, args, convert, pick, check }) => [
    code`const tree = treeOf(${args(convert(input.treeData, 'number'))})`,
    check(pick({ data: code`shapeOf(tree)`, sortedData: code`valuesOf(tree)` }, property)),
  ],
} satisfies Generator
