import type { Generator } from 'trackgen'

export default {
  names: { row: 'rows', column: 'columns' },
  call: 'new Matrix(string).$[index - 1]',
} satisfies Generator
