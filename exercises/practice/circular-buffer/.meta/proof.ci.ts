export class BufferEmptyError extends Error {}

export class BufferFullError extends Error {}

export default class CircularBuffer<T> {
  readonly #capacity: number
  #items: T[] = []

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  write(item: T): void {
    if (this.#items.length === this.#capacity) throw new BufferFullError()
    this.#items.push(item)
  }

  forceWrite(item: T): void {
    this.#items = [...this.#items, item].slice(-this.#capacity)
  }

  read(): T {
    if (this.#items.length === 0) throw new BufferEmptyError()
    return this.#items.shift()!
  }

  clear(): void {
    this.#items = []
  }
}
