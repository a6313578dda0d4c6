import type { Code, Generator } from 'trackgen'

const binary = 'new ComplexNumber(...z1).$(new ComplexNumber(...z2))'
const unary = 'new ComplexNumber(...z).$'

export default {
  names: { imaginary: 'imag', conjugate: 'conj' },
  properties: { div: { tolerance: 5e-7 }, exp: { tolerance: 5e-7 } },
  test({ input, expected }, { code, translate, fallback }) {
    const words = { pi: code`Math.PI`, e: code`Math.E`, ln: (x: Code) => code`Math.log(${x})` }
    const part = (x: unknown) => (typeof x === 'string' ? translate(x, words) : x)
    const parts = (z: unknown) => (Array.isArray(z) ? z : [z, 0]).map(part)
    const isComplex = Array.isArray(expected)
    return fallback({
      call: 'z' in input ? unary : binary,
      as: { z: parts, z1: parts, z2: parts, expected: isComplex ? parts : part },
      fields: isComplex && { real: 'expected[0]', imag: 'expected[1]' },
    })
  },
} satisfies Generator
