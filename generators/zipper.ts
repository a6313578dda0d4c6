import type { Code, Generator } from 'trackgen'

type Step = { operation: string; item?: unknown }
type Walk = { initialTree: unknown; operations: Step[] }

const moves = ['left', 'right', 'up']
const methods = {
  left: 'left',
  right: 'right',
  up: 'up',
  value: 'value',
  to_tree: 'toTree',
  set_value: 'setValue',
  set_left: 'setLeft',
  set_right: 'setRight',
}

export default {
  imports: ['Zipper'],
  test({ input, expected }, { code, raw, args, pick, check }) {
    // A move gives null where there is no node, so the type says that it may.
    const walk = (tree: Code, steps: Step[]) =>
      steps.reduce(
        (zipper, step, index) => {
          const sure = raw(moves.includes(steps[index - 1]?.operation ?? '') ? '!' : '')
          const method = raw(pick(methods, step.operation))
          return code`${zipper}${sure}.${method}(${args('item' in step ? [step.item] : [])})`
        },
        code`Zipper.fromTree(${tree})`,
      )
    const start = code`
      const tree = ${input.initialTree}
      const result = ${walk(code`tree`, input.operations)}`
    pick({ tree: true, int: true, zipper: true }, expected.type)
    if (expected.type === 'tree')
      return [start, code`const expected = ${expected.value}`, check(code`result`, code`expected`)]
    if ('value' in expected) return [start, check(code`result`, expected.value)]
    return code`
      ${start}
      const otherTree = ${expected.initialTree}
      const other = ${walk(code`otherTree`, expected.operations)}
      expect(result!.value()).toEqual(other!.value())
      expect(result!.toTree()).toEqual(other!.toTree())`
  },
} satisfies Generator<Walk>
