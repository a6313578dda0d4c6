import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const cases = [
  makeCase(1),
  { description: 'large', cases: [makeCase(2), makeCase(3, { scenarios: ['slow'] })] },
  makeCase(4, { reimplements: uuid(5) }),
  makeCase(5),
]
const testsToml =
  [1, 2, 3, 4].map((n) => `[${uuid(n)}]\n`).join('') + `[${uuid(5)}]\ninclude = false\n`

// prettier-ignore
const ROWS = [
  { name: 'by UUID, with the next test first to run', marks: [{ uuid: uuid(1), optional: true }], tests: 'it.skip 1, it 2, xit 3, xit 4' },
  { name: 'by group, of which a later mark takes one back', marks: [{ group: 'large', optional: true }, { uuid: uuid(2), optional: false }], tests: 'it 1, xit 2, it.skip 3, xit 4' },
  { name: 'by scenario', marks: [{ scenario: 'slow', timeout: 7.5 }], has: 'toEqual(6) }, 7500)' },
  { name: 'through a replacement', marks: [{ uuid: uuid(5), optional: true }], tests: 'it 1, xit 2, xit 3, it.skip 4' },
  { name: 'with a comment that stays one', marks: [{ uuid: uuid(1), comment: 'Hard.\n--- generated above\u2028throw 1' }], has: "// Hard. // generated above throw 1 it('case 1'" },
  { name: 'as hand-written, in a suite that has no such test', marks: [{ group: 'large', handWritten: true }], tests: 'it 1, xit 4', problem: 'marks 2 cases as hand-written' },
  { name: 'as hand-written, and since replaced', marks: [{ uuid: uuid(5), handWritten: true }], tests: 'it 1, xit 2, xit 3, xit 4', problem: 'which is marked as hand-written' },
  { name: 'that is not there', marks: [{ uuid: [uuid(1), uuid(9)], timeout: 1 }], problem: `${uuid(9)}"} matches no case` },
  { name: 'all as optional', marks: [{ optional: true }], problem: 'no required generated test', isError: true },
  { name: 'with a misspelt key', marks: [{ uuid: uuid(1), optinal: true }], problem: 'optinal', isError: true },
  { name: 'for a template that would ignore it', marks: [{ uuid: uuid(2), optional: true }], template: '<% for (const t of it.tests) { %><%= t.body %>;<% } %>', problem: 'template never reads', isError: true },
].map((row) => ({ ...row, cases, testsToml, generator: JSON.stringify({ marks: row.marks, template: row.template }) }))
const outcomeOf = generateRows(ROWS, 'target = "jest-typescript"')

test.for(ROWS)('a case is marked $name', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  const problem = {
    severity: row.isError ? 'error' : 'warning',
    message: expect.stringContaining(row.problem ?? ''),
  }
  expect(problems).toMatchObject(row.problem ? [problem] : [])
  const tests = [...suite.matchAll(/([\w.]+)\('case (\d)'/g)].map(([, word, n]) => `${word} ${n}`)
  if (row.tests) expect(tests.join(', ')).toBe(row.tests)
  if (row.has) expect(flat(suite)).toContain(row.has)
})
