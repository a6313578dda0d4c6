import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { repository } from '../../helpers/cli.ts'
import { makeCase } from '../../helpers/track.ts'
import { generated } from '../languages.ts'
import { SUITE } from './support.ts'

test('each pattern in the manual writes what the manual says', async () => {
  const page = fs.readFileSync(path.join(repository, 'docs/targets/php.md'), 'utf8')
  const table = page.split('## Calls')[1].split('##')[0]
  const rows = [...table.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm)]
  expect(rows.length).toBeGreaterThan(5)
  const calls = Object.fromEntries(rows.map(([, pattern], n) => [`row${n}`, pattern]))
  const cases = rows.map((_, n) =>
    makeCase(n, { property: `row${n}`, input: { n: 3, atMinute: 3 }, expected: 'x' }),
  )
  const generator = JSON.stringify({ call: calls, ignore: ['n', 'atMinute'] })
  const suite = (await generated('php', { sample: { cases, generator } })).read(SUITE)
  for (const [, , code] of rows) expect(suite).toContain(`$this->assertSame('x', ${code});`)
})

test('names are legal, and differ in more than their case', async () => {
  const cases = [
    makeCase(1, { description: 'a b', property: 'list' }),
    makeCase(2, { description: 'ab', property: 'wordWrap' }),
  ]
  const track = await generated('php', { '2048': { cases } })
  expect(
    track
      .read('exercises/practice/2048/2048Test.php')
      .match(/(?:class |function test)\w+|\w+Of(?=\()/g),
  ).toEqual([
    'class Exercise2048Test',
    'function testAB',
    'listOf',
    'function testAb00000002',
    'wordWrapOf',
  ])
})
