import type { Generator } from 'trackgen'

type Step = { operation: string; value?: number }

// A case that only pushes would check nothing, so it peeks at what it pushed.
const checked = (steps: Step[]) =>
  steps.every(({ operation }) => operation === 'push')
    ? [...steps, { operation: 'peek', expected: steps.at(-1)?.value }]
    : steps

// Upstream has two alternative orders for toList, which differ only in their groups.
const orders = { 'toList LIFO': 'list.toArray()', 'toList FIFO': 'list.toReversedArray()' }

export default {
  as: { initialValues: 'omitEmpty', operations: checked },
  choose: ({ groups }, { pick }) => ({
    steps: {
      list: 'operations',
      kind: 'operation',
      start: 'list = new SimpleLinkedList(initialValues)',
      calls: {
        push: 'list.push(value)',
        pop: 'list.pop()',
        peek: 'list.peek()',
        count: 'list.count()',
        reverse: 'list.reverse()',
        toList: pick(orders, groups.find((name) => name.startsWith('toList')) ?? 'toList LIFO'),
      },
    },
  }),
} satisfies Generator
