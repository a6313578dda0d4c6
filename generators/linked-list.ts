import type { Generator } from 'trackgen'

export default {
  steps: {
    list: 'operations',
    kind: 'operation',
    start: 'list = new LinkedList()',
    calls: {
      push: 'list.push(value)',
      pop: 'list.pop()',
      unshift: 'list.unshift(value)',
      shift: 'list.shift()',
      delete: 'list.delete(value)',
      count: 'list.count()',
    },
  },
} satisfies Generator
