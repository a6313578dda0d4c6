import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase } from '../../helpers/track.ts'

const failing = (input: object) => [
  makeCase(1, { property: 'f', input, expected: { error: 'no' } }),
]
const FILL = ['g = new G(w)', 'for (x of xs) g.put(x)']
const UNCLEAR = { error: 'it is unclear which earlier step throws', hint: 'error.call' }
const MAYBE = { warning: 'an earlier step might throw instead', hint: 'error.call' }
const steps = {
  list: 'xs',
  kind: 'do',
  calls: { pop: ['top = pop(w)', 'top'] },
  fails: { ok: false },
}

// prettier-ignore
const ROWS = [
  { name: 'a variable after several steps', call: [...FILL, 'g'], ...UNCLEAR },
  { name: 'a variable after a loop', call: ['for (x of xs) put(w, x)', 'w'], xs: [1, 2, 3, 4], ...UNCLEAR },
  { name: 'a builtin of a variable', call: [...FILL, '@length(g)'], ...UNCLEAR },
  { name: 'a look at the state after the property', call: ['g = new G(w)', 'g.$(xs)', 'g.state()'], ...UNCLEAR },
  { name: 'an error.call that cannot throw', call: '$()', options: { error: { call: [...FILL, '[g]'] } }, error: 'it is unclear', hint: 'End the list' },

  { name: 'only one step that can throw', call: [...FILL, 'g'], xs: [], has: "expect(() => new G(1)).toThrow('no')" },
  { name: "a field of the property's result", call: ['r = $(w, xs)', 'r.size'], has: '{ expect(() => f(1, [2, 3])).toThrow' },
  { name: 'a step of a list of steps', options: { steps }, xs: [{ do: 'pop', ok: false }], expected: {}, has: 'expect(() => pop(1)).toThrow()' },
  { name: 'error.call', call: [...FILL, 'g'], options: { error: { call: FILL } }, has: 'g.put(2) expect(() => g.put(3)).toThrow' },
  { name: 'the property last', call: [...FILL, 'g.$()'], has: 'g.put(3) expect(() => g.f()).toThrow' },
  { name: 'the property as a getter', call: [...FILL, 'g.$'], has: 'expect(() => g.f).toThrow' },
  { name: 'a last call with an input', call: ['g = new G(w)', 'g.put(xs)'], has: 'expect(() => g.put([2, 3])).toThrow' },
  { name: 'an error that is returned', call: [...FILL, 'g'], options: { error: { returns: null } }, has: 'expect(g).toBeNull()' },

  { name: 'a member that may be a getter', call: [...FILL, 'g.size'], has: 'expect(() => g.size)', ...MAYBE },
  { name: 'a result that may be lazy', call: ['r = $(w, xs)', 'r.toList()'], has: 'expect(() => r.toList())', ...MAYBE },
  { name: 'claims alone', call: [...FILL, 'assert g.size == expected.size'], warning: 'patterns do not check for one', hint: 'error.call' },
].map(({ call, options, xs = [2, 3], expected, ...row }) => ({
  ...row,
  cases: failing({ w: 1, xs }).map((item) => ({ ...item, ...(expected && { expected }) })),
  generator: JSON.stringify({ call, ignore: ['w', 'xs'], ...options }),
}))
const outcomeOf = generateRows(ROWS)

test.for(ROWS)('$name', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  const { error, warning, hint, has = '' } = row
  const message = error ?? warning
  const wanted = message && {
    severity: error ? 'error' : 'warning',
    message: expect.stringContaining(message),
    hint: expect.stringContaining(hint),
  }
  expect(problems).toMatchObject(wanted ? [wanted] : [])
  expect(flat(suite)).toContain(has)
})

const RUST = ['Result<u8, String>', 'u8'].map((type) => ({
  cases: failing({ w: 1 }),
  generator: "{ call: ['r = $(w)', 'r'] }",
  files: { 'src/lib.rs': `pub fn f(w: u8) -> ${type} { todo!() }` },
}))
const rustOutcomeOf = generateRows(RUST, 'target = "rust"\nformatter = "none"\n')

test('in Rust, a variable keeps a Result, but not a panic', async () => {
  expect(flat((await rustOutcomeOf(RUST[0])).suite)).toContain('let r = f(1); assert_eq!(r, Err(')
  expect(flat((await rustOutcomeOf(RUST[1])).suite)).toContain('{ assert_panics(|| f(1),')
})
