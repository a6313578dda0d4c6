function build([v, ...rest]: string[], inorder: string[]): object {
  if (v === undefined) return {}
  const at = inorder.indexOf(v)
  return {
    v,
    l: build(rest.slice(0, at), inorder.slice(0, at)),
    r: build(rest.slice(at), inorder.slice(at + 1)),
  }
}

export function treeFromTraversals(preorder: string[], inorder: string[]) {
  if (preorder.length !== inorder.length) throw new Error('traversals must have the same length')
  if (preorder.some((item) => !inorder.includes(item)))
    throw new Error('traversals must have the same elements')
  if (new Set(preorder).size < preorder.length)
    throw new Error('traversals must contain unique items')
  return build(preorder, inorder)
}
