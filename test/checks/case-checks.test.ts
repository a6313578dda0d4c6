import { expect, test } from 'vitest'
import { checkAgainstCases } from '../../src/checks/case-checks.ts'
import { openWorkspace } from '../../src/commands/workspace.ts'
import { draftSuite } from '../../src/engine/plan/draft.ts'
import { exerciseOf } from '../../src/track/exercise.ts'
import { openTrack } from '../../src/track/track.ts'
import { makeCase, makeTrack } from '../helpers/track.ts'

type Data = [input: object, expected: unknown, property?: string]

/** The findings for the last case. */
function findingsFor(generator: string, data: Data[]) {
  const cases = data.map(([input, expected, property = 'f'], index) =>
    makeCase(index + 1, { input, expected, property }),
  )
  const workspace = openWorkspace(
    openTrack({ trackDir: makeTrack({ one: { cases, generator } }).root }),
  )
  const draft = draftSuite(workspace, { exercise: exerciseOf(workspace.track, 'one') }, [])
  const item = draft.selection.included.at(-1)!
  return checkAgainstCases(draft, [item])
    .get(item)!
    .map(({ message }) => message)
}

const writing = (body: string, more = '') =>
  `{ test: ({ input, expected }, { code, lines, isError, raw, snake }) => ${body}, ${more} }`
const CELLS = writing('code`expect(f(${input.xs[0]}, ${input.xs[1]})).toBe(${expected})`')
const NAMED = writing('code`expect(f(Unit.${raw(snake(input.of))})).toBe(${expected})`')
const EACH =
  'code`const got = f(${input.n})\n${lines(expected.map((x) => code`expect(got).toContain(${x})`))}`'
const THROWS = 'isError(expected) && code`expect(() => f(${input.n})).toThrow()` || undefined'
const HELPED = writing(
  'code`same(f(${input.n}), ${expected})`',
  "helpers: 'function same(a, b) {\\n  expect(a).toBe(b)\\n}'",
)

// prettier-ignore
test.for<[string, string, Data[], string[]]>([
  ['an ordinary case', '{}', [[{ n: 1 }, 2], [{ n: 3 }, 4]], []],
  ['a longer list that is written whole', '{}', [[{ xs: [1] }, 2], [{ xs: [1, 2, 3] }, 4]], []],
  ['a new key of a map', '{}', [[{ n: 1 }, { a: 1 }], [{ n: 2 }, { b: 1 }], [{ n: 3 }, { c: 2 }]], []],
  ['a deeper tree', '{}', [[{ t: { v: 1, sub: [{ v: 2 }] } }, 1], [{ t: { v: 1, sub: [{ v: 2, sub: [{ v: 3 }] }] } }, 1]], []],
  ['a new property', '{}', [[{ n: 1 }, 2], [{ n: 3 }, 4, 'g']], ['its property "g" is new']],
  ['a first error', '{}', [[{ n: 1 }, 2], [{ n: 3 }, { error: 'no' }]], ['its expected value is the error "no"']],
  ['a first error that is declared', "{ accepts: { f: '{ n: integer } -> integer | error' } }", [[{ n: 1 }, 2], [{ n: 3 }, { error: 'no' }]], []],
  ['a shorter list that is indexed', CELLS, [[{ xs: [1, 2] }, 3], [{ xs: [1] }, 1]], ['a list of 1 item']],
  ['a longer list that is indexed', CELLS, [[{ xs: [1, 2] }, 3], [{ xs: [1, 2, 3] }, 6]], ['a list of 3 items', 'input.xs[2] (3) is changed']],
  ['a value that is always dropped', "{ call: '$(at.x)' }", [[{ at: { x: 1, y: 1 } }, 3], [{ at: { x: 2, y: 5 } }, 3]], ['input.at.y (5) is changed']],
  ['a value that is ignored', "{ call: '$(at.x)', ignore: ['at.y'] }", [[{ at: { x: 1, y: 1 } }, 3], [{ at: { x: 2, y: 5 } }, 3]], []],
  ['a text that is cut short', "{ as: { day: (day) => day.slice(0, 4) } }", [[{ day: '2031-01' }, 3], [{ day: '2032-02' }, 3]], ['input.day']],
  ['a new word that becomes a name', NAMED, [[{ of: 'pi' }, 3], [{ of: 'tau' }, 6]], []],
  ['a sign that the name loses', NAMED, [[{ of: 'pi' }, 3], [{ of: '-pi' }, -3]], ['"-pi", but only lowercase is supported']],
  ['a new message that the test lacks', writing(THROWS), [[{ n: 1 }, { error: 'a' }], [{ n: 2 }, { error: 'b' }]], ['expected.error ("b") is changed']],
  ['the same, if it is ignored', writing(THROWS, "ignore: ['expected.error']"), [[{ n: 1 }, { error: 'a' }], [{ n: 2 }, { error: 'b' }]], []],
  ['a known message that the test lacks', writing(THROWS), [[{ n: 1 }, { error: 'a' }], [{ n: 2 }, { error: 'a' }]], []],
  ['no assertion', writing(EACH), [[{ n: 1 }, [1]], [{ n: 2 }, []]], ['a list of 0 items', 'asserts nothing']],
  ['an assertion in a helper', HELPED, [[{ n: 1 }, 2], [{ n: 3 }, 4]], []],
  ['a helper whose name comes from the data', writing('code`same_${raw(snake(input.as))}(f(), ${expected})`', "helpers: 'function same_text(a, b) {\\n  expect(a).toBe(b)\\n}'"), [[{ as: 'text' }, 2], [{ as: 'text' }, 4]], []],
  ['an assertion that is only a word of the data', writing('code`f(${input.n}, ${expected})`'), [[{ n: 'assert' }, 2], [{ n: 'expect' }, 4]], ['asserts nothing']],
])('%s', ([, generator, data, messages]) => {
  expect(findingsFor(generator, data)).toEqual(messages.map((part) => expect.stringContaining(part)))
})
