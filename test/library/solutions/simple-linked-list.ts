export class SimpleLinkedList<T> {
  readonly #values: T[]

  constructor(values: T[] = []) {
    this.#values = [...values]
  }

  push = (value: T) => void this.#values.push(value)
  count = () => this.#values.length
  reverse = () => void this.#values.reverse()
  toReversedArray = () => [...this.#values]
  toArray = () => [...this.#values].reverse()

  peek() {
    if (this.count() === 0) throw new Error('list is empty')
    return this.#values.at(-1)
  }

  pop() {
    this.peek()
    return this.#values.pop()
  }
}
