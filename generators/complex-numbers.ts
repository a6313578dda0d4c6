import type { Generator } from 'trackgen'

// A real operand is treated as a complex number with no imaginary part.
const complex = (z: unknown) => (Array.isArray(z) ? z : [z, 0])

export default {
  names: { imaginary: 'imag', conjugate: 'conj' },
  call: 'new ComplexNumber(...@code(z1)).$(new ComplexNumber(...@code(z2)))',
  expected: '@code(expected)',
  as: { z1: complex, z2: complex },
  words: { pi: '@pi()', e: '@e()', ln: '(x) => @ln(x)' },
  properties: { div: { tolerance: 5e-7 }, exp: { tolerance: 5e-7 } },
  choose: ({ input, expected }) => ({
    ...('z' in input && { call: 'new ComplexNumber(...@code(z)).$' }),
    fields: Array.isArray(expected) && { real: '@code(expected[0])', imag: '@code(expected[1])' },
  }),
  languages: {
    rust: { types: { expected: 'f64' } },
    php: { types: { z: 'float', z1: 'float', z2: 'float', expected: 'float' } },
    java: {
      properties: {
        abs: { types: { expected: 'double' } },
        div: { tolerance: 5e-7 },
        exp: { tolerance: 5e-7 },
      },
    },
  },
} satisfies Generator
