import type { Body, Generator } from 'trackgen'

type Cell = {
  name: string
  type: string
  initial_value: number
  inputs: string[]
  compute_function: string
}
type Step = {
  type: string
  cell: string
  name: string
  value: number
  expect_callbacks?: Record<string, number>
  expect_callbacks_not_to_be_called?: string[]
}

/** Each expectation becomes its own step, with all the values that a callback has received so far. */
function stepsOf(operations: Step[]): object[] {
  const reported: Record<string, number[]> = {}
  const report = (name: string, ...values: number[]) => {
    reported[name] = [...(reported[name] ?? []), ...values]
    return { type: 'reported', calls: `${name} calls`, expected: reported[name] }
  }
  return operations.flatMap(
    ({ expect_callbacks = {}, expect_callbacks_not_to_be_called = [], ...step }) => [
      step.type === 'add_callback' ? { ...step, calls: `${step.name} calls` } : step,
      ...Object.entries(expect_callbacks).map(([name, value]) => report(name, value)),
      ...expect_callbacks_not_to_be_called.map((name) => report(name)),
    ],
  )
}

const steps = {
  list: 'steps',
  kind: 'type',
  calls: {
    input: '#name = new InputCell(initial_value)',
    compute: '#name = new ComputeCell(#inputs, (values) => @code(compute_function))',
    set_value: '#cell.setValue(value)',
    expect_cell_value: 'assert #cell.value == value',
    add_callback: ['#calls = @log()', '#name = @callback(#calls)', '#cell.addCallback(#name)'],
    remove_callback: '#cell.removeCallback(#name)',
    reported: '@logged(#calls)',
  },
}

export default {
  choose: ({ input }) => ({ values: { steps: [...input.cells, ...stepsOf(input.operations)] } }),
  words: { 'inputs[0]': 'values[0]', 'inputs[1]': 'values[1]' },
  steps,
  languages: {
    // RuboCop refuses a method whose name starts with set_.
    ruby: { steps: { ...steps, calls: { ...steps.calls, set_value: '#cell.update(value)' } } },
    // One class serves for both kinds of cell, so that a list can hold either.
    java: {
      steps: {
        ...steps,
        calls: {
          ...steps.calls,
          input: '#name = Cell.input(initial_value)',
          compute: '#name = Cell.compute(#inputs, (values) => @code(compute_function))',
        },
      },
    },
    // In this language, a cell is a pair of functions that find their dependencies as they run.
    javascript: {
      imports: ['createCallback', 'createComputed', 'createInput'],
      helpers: {
        watch: `
      // Adds a callback to a cell. newValues() gives what it has reported since the
      // last time you asked.
      function watch(cell: () => number): { newValues(): number[]; remove(): void } {
        const values: number[] = []
        const remove = createCallback(() => values.push(cell()))
        values.length = 0 // A callback also runs once when it is added.
        return { newValues: () => values.splice(0), remove }
      }`,
      },
      test({ input: { cells, operations } }, { code, raw, args, camel, pick, translate, check }) {
        const id = (name: string) => raw(camel(name))
        const isSet = (name: string) =>
          operations.some((step) => step.type === 'set_value' && step.cell === name)
        // With true as its third argument, a computed cell reports only a value that differs.
        const mayStaySilent = operations.some((step) => step.expect_callbacks_not_to_be_called)
        const declare = ({ name, type, initial_value, inputs, compute_function }: Cell) =>
          pick(
            {
              input() {
                const names = isSet(name) ? [name, `set ${name}`] : [name]
                return code`const ${names.map(id)} = createInput(${initial_value})`
              },
              compute() {
                const words = inputs.map((cell, index) => [`inputs[${index}]`, code`${id(cell)}()`])
                const compute = code`() => ${translate(compute_function, Object.fromEntries(words))}`
                const given = mayStaySilent ? [compute, undefined, true] : [compute]
                return code`const ${id(name)} = createComputed(${args(given)})`
              },
            },
            type,
          )()
        const reports = (name: string, ...values: number[]) =>
          check(code`${id(name)}.newValues()`, values)
        const perform = ({ type, cell, name, value, ...step }: Step) =>
          pick<() => Body>(
            {
              expect_cell_value: () => check(code`${id(cell)}()`, value),
              add_callback: () => code`const ${id(name)} = watch(${id(cell)})`,
              remove_callback: () => code`${id(name)}.remove()`,
              set_value: () => [
                code`${id(`set ${cell}`)}(${value})`,
                ...Object.entries(step.expect_callbacks ?? {}).map((report) => reports(...report)),
                ...(step.expect_callbacks_not_to_be_called ?? []).map((silent) => reports(silent)),
              ],
            },
            type,
          )()
        return [cells.map(declare), operations.map(perform)]
      },
    },
  },
} satisfies Generator<{ cells: Cell[]; operations: Step[] }>
