export class Clock {
  constructor(hour: number, minute: number) {
    throw new Error('Replace this line with your solution.')
  }

  toString(): string {
    throw new Error('Replace this line with your solution.')
  }

  plus(minutes: number): Clock {
    throw new Error('Replace this line with your solution.')
  }

  minus(minutes: number): Clock {
    throw new Error('Replace this line with your solution.')
  }

  equals(other: Clock): boolean {
    throw new Error('Replace this line with your solution.')
  }
}
