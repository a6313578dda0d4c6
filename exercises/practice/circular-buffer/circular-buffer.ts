export class BufferEmptyError extends Error {}

export class BufferFullError extends Error {}

export default class CircularBuffer<T> {
  constructor(capacity: number) {
    throw new Error('Replace this line with your solution.')
  }

  write(item: T): void {
    throw new Error('Replace this line with your solution.')
  }

  forceWrite(item: T): void {
    throw new Error('Replace this line with your solution.')
  }

  read(): T {
    throw new Error('Replace this line with your solution.')
  }

  clear(): void {
    throw new Error('Replace this line with your solution.')
  }
}
