import { expect, test } from 'vitest'
import { makeCase } from '../../helpers/track.ts'
import { generated } from '../languages.ts'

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
