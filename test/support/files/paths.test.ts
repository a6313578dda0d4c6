import path from 'node:path'
import { expect, test } from 'vitest'
import { isInside, relativePath } from '../../../src/support/files/paths.ts'

const track = path.resolve('track')

test.each([
  ['/a/b.ts', 'a/b.ts', true],
  ['/.meta/tests.toml', '.meta/tests.toml', true],
  ['/..a/b c', '..a/b c', true],
  ['/a/../b', 'b', true],
  ['/./a//b/', 'a/b', true],
  ['', '', true],
  ['/..', '..', false],
  ['/a/../../other', '../other', false],
  ['-copy/a', '../track-copy/a', false],
])('the path track%s is %j from the track', (ending, relative, inside) => {
  expect(relativePath(track, track + ending)).toBe(relative)
  expect(isInside(track, track + ending)).toBe(inside)
})
