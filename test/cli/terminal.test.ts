import { expect, test } from 'vitest'
import { table } from '../../src/cli/terminal.ts'

test('a table aligns numbers to the right, and has no empty column', () => {
  const rows = [
    ['a', '', 0],
    ['bc', '', 12],
  ]
  expect(table(['name', 'none', 'size'], rows)).toBe('name  size\na        0\nbc      12')
})
