import type { Generator } from 'trackgen'

type Step = { operation: string; item?: unknown }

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
  choose({ input, expected }, { pick }) {
    const values: Record<string, unknown> = { tree: input.initialTree }
    // A move returns null if there is no node, so a call that follows a move unwraps its result.
    const walk = (tree: string, steps: Step[]) =>
      steps.reduce((zipper, step, index) => {
        const from = moves.includes(steps[index - 1]?.operation ?? '') ? `@sure(${zipper})` : zipper
        const item = typeof step.item === 'number' ? 'value' : 'branch'
        const name = !('item' in step)
          ? ''
          : item in values
            ? `${item}${Object.keys(values).length}`
            : item
        if (name) values[name] = step.item
        return `${from}:${pick(methods, step.operation)}(${name})`
      }, `Zipper.fromTree(${tree})`)

    const result = `result = ${walk('tree', input.operations)}`
    pick({ tree: true, int: true, zipper: true }, expected.type)
    if ('value' in expected) return { values, call: [result, 'result'], expected: 'expected.value' }
    values.otherTree = expected.initialTree
    const same = (name: string) => `assert @sure(result):${name}() == @sure(other):${name}()`
    const other = `other = ${walk('otherTree', expected.operations)}`
    return { values, call: [result, other, same('value'), same('toTree')] }
  },
} satisfies Generator
