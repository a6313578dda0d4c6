import type { Generator } from 'trackgen'

const folding = { types: { expected: 'int|float' } }

export default {
  call: {
    filter: '$(list, @code(function))',
    map: '$(list, @code(function))',
    foldl: '$(list, initial, @code(function))',
    foldr: '$(list, initial, @code(function))',
  },
  languages: {
    // Each fold has a case that divides and keeps the fraction.
    rust: {
      choose: ({ property }) =>
        property.startsWith('fold') && {
          types: {
            list: '&[f64]',
            initial: 'f64',
            function: 'impl Fn(f64, f64) -> f64',
            expected: 'f64',
          },
        },
    },
    // A fold that divides gives a float.
    php: { properties: { foldl: folding, foldr: folding } },
    // Each fold has a case that divides and keeps the fraction.
    java: {
      choose: ({ property }) =>
        property.startsWith('fold') && {
          types: {
            list: 'List<Double>',
            initial: 'double',
            function: 'BinaryOperator<Double>',
            expected: 'double',
          },
        },
    },
    // The language's own arrays have all these methods, so the solution is a class.
    javascript: {
      imports: ['List'],
      names: { concat: 'concatenate' },
      helpers: {
        valuesOf: `
      // Your list needs a forEach method, through which the tests read it.
      function valuesOf(list: { forEach(visit: (value: unknown) => void): void }): unknown[] {
        const values: unknown[] = []
        list.forEach((value) => values.push(value))
        return values
      }`,
      },
      test({ property, input, expected }, { code, args, translate, call, check }) {
        const create = (values: unknown[]) =>
          values.length > 0 ? code`List.create(${args(values)})` : code`List.create<number>()`
        const [first = [], ...others] = input.lists ?? [input.list ?? input.list1]
        const operands =
          property === 'concat'
            ? [
                code`List.create(${args(others.map((list: unknown[]) => code`List.create(${args(list)})`))})`,
              ]
            : property === 'append'
              ? [create(input.list2)]
              : [input.function && translate(input.function), input.initial]
        const result = call('list.$(...operands)', { list: code`list`, operands })
        return [
          code`const list = ${create(first)}`,
          Array.isArray(expected)
            ? [code`const result = ${result}`, check(code`valuesOf(result)`)]
            : check(result),
        ]
      },
    },
  },
} satisfies Generator
