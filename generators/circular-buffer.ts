import type { Generator } from 'trackgen'

export default {
  steps: {
    list: 'operations',
    kind: 'operation',
    start: 'buffer = new CircularBuffer(capacity)',
    calls: {
      read: 'buffer.read()',
      write: 'buffer.write(item)',
      overwrite: 'buffer.forceWrite(item)',
      clear: 'buffer.clear()',
    },
    fails: { should_succeed: false },
  },
  error: { type: { read: 'BufferEmptyError', write: 'BufferFullError' } },
  languages: {
    java: { error: { type: { read: 'BufferEmptyException', write: 'BufferFullException' } } },
    javascript: { imports: ['default as CircularBuffer'] },
  },
} satisfies Generator
