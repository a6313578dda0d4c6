import type { Generator } from 'trackgen'

export default {
  names: { equilateral: 'isEquilateral', isosceles: 'isIsosceles', scalene: 'isScalene' },
  call: 'new Triangle(...sides).$',
} satisfies Generator
