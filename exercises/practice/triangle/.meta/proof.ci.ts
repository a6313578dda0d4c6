export class Triangle {
  /** The number of different lengths, or 0 if the sides make no triangle. */
  readonly #lengths: number

  constructor(...sides: number[]) {
    const [short, middle, long] = [...sides].sort((a, b) => a - b)
    this.#lengths =
      short > 0 && short + middle >= long ? new Set(sides).size : 0
  }

  get isEquilateral(): boolean {
    return this.#lengths === 1
  }

  get isIsosceles(): boolean {
    return this.#lengths === 1 || this.#lengths === 2
  }

  get isScalene(): boolean {
    return this.#lengths === 3
  }
}
