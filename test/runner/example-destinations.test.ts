import { expect, it } from 'vitest'
import { exampleDestinations } from '../../src/runner/example-destinations.ts'

it.each([
  ['x.cpp x.h', 'example.h', 'x.h'],
  ['x.c x.h', 'example.h example.c', 'x.h x.c'],
  ['a.c b.c', 'one.c two.c', 'a.c b.c'],
  ['x.h a.c b.c', 'example.h b.c example.c', 'x.h b.c a.c'],
  ['x.ml', 'example.mli example.ml', 'example.mli x.ml'],
  ['x.ts', 'proof.txt', 'x.ts'],
  ['src/x.kt', 'Helper.kt x.kt', 'src/Helper.kt src/x.kt'],
])('with the solution %s, the example %s goes to %s', (solution, example, places) => {
  const found = exampleDestinations({
    solution: solution.split(' ') as [string],
    example: example.split(' ').map((name) => `.meta/${name}`),
    test: ['test'],
  })
  expect([...found.values()].join(' ')).toBe(places)
})
