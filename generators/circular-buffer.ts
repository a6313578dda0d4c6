import type { Generator } from 'trackgen'

type Step = { operation: string; item?: number; should_succeed?: boolean; expected?: number }
const methods = { read: 'read', write: 'write', overwrite: 'forceWrite', clear: 'clear' }

export default {
  imports: ['default as CircularBuffer', 'BufferEmptyError', 'BufferFullError'],
  test: ({ input }, { code, raw, args, check, pick }) => [
    code`const buffer = new CircularBuffer<number>(${input.capacity})`,
    input.operations.map(({ operation, item, should_succeed, expected }: Step) => {
      const step = code`buffer.${raw(pick(methods, operation))}(${args(item === undefined ? [] : [item])})`
      const error = operation === 'read' ? code`BufferEmptyError` : code`BufferFullError`
      if (should_succeed === false) return code`expect(() => ${step}).toThrow(${error})`
      return expected === undefined ? step : check(step, expected)
    }),
  ],
} satisfies Generator
