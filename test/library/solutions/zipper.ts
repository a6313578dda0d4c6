type Tree = { value: number; left: Tree | null; right: Tree | null }
type Side = 'left' | 'right'

export class Zipper {
  readonly #focus: Tree
  readonly #above?: [parent: Zipper, side: Side]

  constructor(focus: Tree, above?: [Zipper, Side]) {
    this.#focus = focus
    this.#above = above
  }

  static fromTree = (tree: Tree) => new Zipper(tree)
  toTree = (): Tree => this.up()?.toTree() ?? this.#focus
  value = () => this.#focus.value
  left = () => this.#down('left')
  right = () => this.#down('right')
  up = (): Zipper | null =>
    this.#above ? this.#above[0].#with({ [this.#above[1]]: this.#focus }) : null
  setValue = (value: number) => this.#with({ value })
  setLeft = (left: Tree | null) => this.#with({ left })
  setRight = (right: Tree | null) => this.#with({ right })

  #down(side: Side): Zipper | null {
    const child = this.#focus[side]
    return child && new Zipper(child, [this, side])
  }

  #with(change: Partial<Tree>): Zipper {
    return new Zipper({ ...this.#focus, ...change }, this.#above)
  }
}
