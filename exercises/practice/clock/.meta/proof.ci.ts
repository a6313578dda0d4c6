const DAY = 24 * 60

export class Clock {
  readonly #minutes: number

  constructor(hour: number, minute: number) {
    this.#minutes = (((hour * 60 + minute) % DAY) + DAY) % DAY
  }

  toString(): string {
    return [Math.floor(this.#minutes / 60), this.#minutes % 60]
      .map((part) => String(part).padStart(2, '0'))
      .join(':')
  }

  plus(minutes: number): Clock {
    return new Clock(0, this.#minutes + minutes)
  }

  minus(minutes: number): Clock {
    return this.plus(-minutes)
  }

  equals(other: Clock): boolean {
    return this.#minutes === other.#minutes
  }
}
