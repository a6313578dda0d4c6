import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TrackgenError } from '../../src/support/problem.ts'
import { findRegions, hasMarker, splice, splitAtBonus } from '../../src/engine/markers.ts'
import { anyText } from '../helpers/arbitrary.ts'
import { fileOf, fuzz, many, oneOf, row } from './fuzz.ts'

const blank = oneOf('', ' ', '\t', '  ')
const end = oneOf('\n', '\r\n')

const suites = oneOf('//', '#', '--').chain((comment) => {
  const marker = (words: string) =>
    row(blank, comment, blank, `--- ${words}`, oneOf('', ' ---', ': --- generated above'), end)
  const [opening, closing] = [marker('generated below'), marker('generated above')]
  const noise = many(
    fc.oneof(
      { arbitrary: row(anyText(), end), weight: 3 },
      { arbitrary: row(oneOf('f() ', '"', `${comment} `), opening), weight: 3 },
      { arbitrary: fc.oneof(opening, closing, marker('bonus:')), weight: 1 },
    ),
    3,
  )
  const text = fc.oneof(noise, row(noise, opening, noise, closing, noise))
  return fc.record({
    comment: fc.constant(comment),
    text: fc.oneof(
      text,
      text.map((whole) => whole.trimEnd()),
    ),
    generated: row(anyText(), '\n'),
  })
})

/** The rule as the manual has it, line by line. */
function read(text: string, comment: string) {
  const lines = text.split(/(?<=\n)/)
  const where = (word: string) =>
    lines.flatMap((line, index) =>
      new RegExp(`^\\s*${comment}\\s*--- generated ${word}`).test(line) ? index : [],
    )
  return { lines, openings: where('below'), closings: where('above') }
}

test('only what lies between one pair of markers is ever replaced', () => {
  const seen = new Set()
  fuzz(
    suites,
    ({ comment, text, generated }) => {
      const { lines, openings, closings } = read(text, comment)
      const find = (source = text) => findRegions(fileOf(source), comment)
      expect(splitAtBonus(text, comment).join('')).toBe(text)
      expect(hasMarker(text, comment)).toBe(openings.length + closings.length > 0)
      if (openings.length + closings.length === 0) {
        seen.add('none')
        return expect(find()).toBeUndefined()
      }
      if (openings.length !== 1 || closings.length !== 1 || closings[0] < openings[0]) {
        seen.add('broken')
        return expect(find).toThrow(TrackgenError)
      }
      if (hasMarker(generated, comment)) return
      seen.add('sound')
      const lineEnd = lines[openings[0]].endsWith('\r\n') ? '\r\n' : '\n'
      const after = splice(find()!, [generated])
      expect(after).toBe(
        [
          ...lines.slice(0, openings[0] + 1),
          generated.split(/\r?\n/).join(lineEnd),
          ...lines.slice(closings[0]),
        ].join(''),
      )
      expect(splice(find(after)!, [generated])).toBe(after)
    },
    1000,
  )
  expect(seen.size).toBe(3)
})
