import type { Generator } from 'trackgen'

type Tree = { data: string; left: Tree; right: Tree } | null

const grown = ['tree = new BinarySearchTree(root)', 'for (value of others) tree.insert(value)']

/** An assertion for each node and each missing branch. `data` collects the values that they use. */
function claims(tree: Tree, path: string, data: string[]): string[] {
  if (tree === null) return [`assert ${path} == undefined`]
  const node = path === 'tree' ? path : `@sure(${path})`
  return [
    `assert ${node}.data == data[${data.push(tree.data) - 1}]`,
    ...claims(tree.left, `${node}.left`, data),
    ...claims(tree.right, `${node}.right`, data),
  ]
}

export default {
  as: { root: 'number', others: 'number', data: 'number', expected: 'number' },
  choose({ property, input, expected }, { pick }) {
    const [root, ...others] = input.treeData
    const data: string[] = []
    const checks = {
      data: () => claims(expected, 'tree', data),
      sortedData: () => ['values = @log()', 'tree.each(@callback(values))', '@logged(values)'],
    }
    return { call: [...grown, ...pick(checks, property)()], values: { root, others, data } }
  },
} satisfies Generator
