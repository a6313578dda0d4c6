import { expect, test } from 'vitest'
import { table, wrap } from '../../src/cli/terminal.ts'

test('a table aligns numbers to the right, and has no empty column', () => {
  const rows = [
    ['a', '', 0],
    ['bc', '', 12],
  ]
  expect(table(['name', 'none', 'size'], rows)).toBe('name  size\na        0\nbc      12')
})

test('a row that is wider than 80 columns has its last cell below it', () => {
  const rows = [
    ['a', 'short'],
    ['b', 'word '.repeat(20).trim()],
  ]
  expect(table(['name', 'note'], rows).split('\n')).toEqual([
    'name  note',
    'a     short',
    'b',
    `  ${'word '.repeat(15).trim()}`,
    `  ${'word '.repeat(5).trim()}`,
  ])
})

test('a note stays below its own row, even after a row that takes two lines', () => {
  const long = 'x'.repeat(78)
  const text = table(
    ['name', 'kind'],
    [
      ['a', long],
      ['b', 'short'],
    ],
    ['About a.', 'About b.'],
  )
  expect(text.split('\n').slice(1)).toEqual([
    'a',
    `  ${long}`,
    '  About a.',
    'b     short',
    '  About b.',
  ])
})

test('wrapping never splits a quoted command', () => {
  const start = 'x'.repeat(70)
  expect(wrap(`${start} "trackgen sync -u".`)).toEqual([start, '"trackgen sync -u".'])
})
