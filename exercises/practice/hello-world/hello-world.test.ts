// --- generated below: edit generators/hello-world.ts, then run generate-spec hello-world ---
import { describe, expect, it } from 'vitest'
import { hello } from './hello-world'

describe('Hello World', () => {
  it('greets the world', () => {
    expect(hello()).toEqual('Hello, World!')
  })
})
// --- generated above ---
