// --- generated below: edit generators/circular-buffer.ts, then run generate-spec circular-buffer ---
import { describe, expect, it } from 'vitest'
import CircularBuffer, {
  BufferEmptyError,
  BufferFullError,
} from './circular-buffer'

describe('Circular Buffer', () => {
  it('a new buffer has nothing to read', () => {
    const buffer = new CircularBuffer(3)
    expect(() => buffer.read()).toThrow(BufferEmptyError)
  })

  it.skip('the oldest item comes out first', () => {
    const buffer = new CircularBuffer(3)
    buffer.write(10)
    buffer.write(20)
    expect(buffer.read()).toEqual(10)
    expect(buffer.read()).toEqual(20)
  })

  it.skip('a full buffer refuses an item', () => {
    const buffer = new CircularBuffer(2)
    buffer.write(10)
    buffer.write(20)
    expect(() => buffer.write(30)).toThrow(BufferFullError)
  })

  it.skip('forcing an item in drops the oldest', () => {
    const buffer = new CircularBuffer(2)
    buffer.write(10)
    buffer.write(20)
    buffer.forceWrite(30)
    expect(buffer.read()).toEqual(20)
    expect(buffer.read()).toEqual(30)
  })

  it.skip('clearing leaves nothing to read', () => {
    const buffer = new CircularBuffer(2)
    buffer.write(10)
    buffer.clear()
    expect(() => buffer.read()).toThrow(BufferEmptyError)
  })
})
// --- generated above ---
