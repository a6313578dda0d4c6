import { expect, test } from 'vitest'
import { flat, generateRows } from '../../helpers/shared-run.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const cases = [
  makeCase(1),
  makeCase(2),
  { description: 'g', cases: [3, 4, 5].map((n) => makeCase(n)) },
]
const testsToml = [1, 2, 3, 4, 5].map((n) => `[${uuid(n)}]\n`).join('')
const ordered = (...entries: string[]) => JSON.stringify({ order: entries })
const sharing = (key: string, more = '') =>
  `{ ${more} test({ input }, { code, setup, fallback }) {
    const [n] = Object.values(input)
    if (${key}) setup(code\`const shared = \${${key}}\`)
    return fallback()
  } }`

// prettier-ignore
const ROWS = [
  { name: 'a listed case brings those after it', generator: ordered(uuid(3), uuid(1)), outline: 'g, it 3, xit 4, xit 5, xit 1, xit 2' },
  { name: 'the cases before any listed one stay first', generator: ordered(uuid(5), uuid(2)), outline: 'it 1, g, xit 5, xit 2, g, xit 3, xit 4' },
  { name: 'an excluded case holds its place', generator: ordered(uuid(3), uuid(1)), testsToml: testsToml.replace(`${uuid(3)}]`, '$&\ninclude = false'), outline: 'g, it 4, xit 5, xit 1, xit 2' },
  { name: 'an entry for no case is a warning', generator: ordered(uuid(9)), outline: 'it 1, xit 2, g, xit 3, xit 4, xit 5', problem: 'matches no case' },
  { name: 'a setup stands once in its group', generator: sharing('n > 2 && 7'), outline: 'it 1, xit 2, g, shared 7, xit 3, xit 4, xit 5' },
  { name: 'a test is never in reach of another setup', generator: sharing('n > 2 && (n % 2) + 1'), outline: 'it 1, xit 2, g, shared 2, xit 3, xit 5, g (2), shared 1, xit 4' },
  { name: 'a test with a setup and no group gets one', generator: sharing('n === 2 && 7'), outline: 'it 1, case 2, shared 7, xit 2, g, xit 3, xit 4, xit 5' },
  { name: 'a template that would drop a setup is an error', generator: sharing('7', "template: '<% for (const t of it.tests) { %><%= t.body %>;<% } %>',"), problem: "does not write the setup of a group" },
].map((row) => ({ cases, testsToml, ...row }))
const outcomeOf = generateRows(ROWS, 'target = "jest-typescript"')

test.for(ROWS)('$name', async (row) => {
  const { suite, problems } = await outcomeOf(row)
  expect(problems).toMatchObject(
    row.problem ? [{ message: expect.stringContaining(row.problem) }] : [],
  )
  const lines = flat(suite).matchAll(/(x?it)\('case (\d)'|describe\('(.*?)'|const (shared) = (\d)/g)
  const outline = [...lines].slice(1).map((parts) => parts.slice(1).filter(Boolean).join(' '))
  expect(outline.join(', ')).toBe(row.outline ?? '')
})
