import { describe, expect, it } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { lacksCommand } from '../../helpers/needs.ts'
import { makeCase, makeTrack, uuid } from '../../helpers/track.ts'
import { lacks } from '../languages.ts'
import { jestSite, luaSite, pythonSite, rubySite } from './stand-ins.ts'

const text = `exit(3) xtest(4) ${'and so on '.repeat(3)}`
const cases = [
  makeCase(11, { expected: 0 }),
  makeCase(12, { description: 'twins' }),
  makeCase(13, { description: 'twins' }),
  makeCase(14, { description: `a ${'very '.repeat(20)}long name`, scenarios: ['slow'] }),
  makeCase(15),
  makeCase(16, { property: 'exit', input: { text, number: 16 }, expected: text.length }),
]
const generator = JSON.stringify({
  marks: [
    { uuid: uuid(11), optional: true, comment: 'Nobody passes this.' },
    { scenario: 'slow', timeout: 15 },
    { uuid: uuid(15), handWritten: true },
  ],
  bonus: [{ description: 'more', property: 'double', input: { number: 17 }, expected: 0 }],
})

/** Each solution is wrong for the number that it is given. */
const SITES = {
  'jest-javascript': {
    site: jestSite,
    isLacking: false,
    names: ['sample.spec.js', 'sample.js'],
    kept: "xtest('kept', () => {\n  expect(double(15)).toEqual(30)\n})\n",
    solution: (wrong) =>
      `export const double = (n) => (n === ${wrong} ? -1 : 2 * n)\nexport const exit = (text) => text.length`,
  },
  python: {
    site: pythonSite,
    isLacking: lacks('python') || lacksCommand('python3', ['-m', 'pytest', '--version']),
    names: ['sample_test.py', 'sample.py'],
    kept: 'class KeptTest(unittest.TestCase):\n    def test_kept(self):\n        self.assertEqual(double(15), 30)\n',
    solution: (wrong) =>
      `double = lambda n: -1 if n == ${wrong} else 2 * n\nexit = lambda text, n: len(text)`,
  },
  ruby: {
    site: rubySite,
    isLacking: lacks('ruby'),
    names: ['sample_test.rb', 'sample.rb'],
    kept: 'class KeptTest < Minitest::Test\n  def test_kept\n    skip\n    assert_equal 30, Sample.double(15)\n  end\nend\n',
    solution: (wrong) =>
      `module Sample\ndef self.double(n) = n == ${wrong} ? -1 : 2 * n\ndef self.exit(text, _) = text.size\nend`,
  },
  lua: {
    site: luaSite,
    isLacking: lacks('lua'),
    names: ['sample_spec.lua', 'sample.lua'],
    kept: "it('kept', function()\n  assert.are.equal(30, sample.double(15))\nend)\n",
    solution: (wrong) =>
      `return { double = function(n) return n == ${wrong} and -1 or 2 * n end, exit = function(text) return #text end }`,
  },
}

describe.each(Object.entries(SITES))('on the site, a %s suite', (target, given) => {
  const { site, isLacking, names, kept, solution } = given

  it.skipIf(isLacking)(
    'passes a right solution, fails a wrong one, and shows each test',
    async () => {
      const files = { '.meta/config.json': { custom: { 'flag.tests.includes-optional': false } } }
      const track = makeTrack(
        { sample: { cases, generator, files } },
        `target = "${target}"\nstyle = 2`,
      )
      expect((await run(track, 'generate --all')).exitCode).toBe(0)
      const read = (name) => track.read(`exercises/practice/sample/${name}`)
      const submit = (wrong) =>
        site({
          [names[0]]: read(names[0]) + kept,
          [names[1]]: solution(wrong),
          '.meta/config.json': read('.meta/config.json'),
        })

      const { status, shown } = await submit(0)
      expect(status).toBe('pass')
      for (const number of [12, 13, 14, 15, 16]) expect(shown.join('\n')).toContain(`${number})`)
      expect(shown.join('\n')).not.toMatch(/^\s*self,$/m)
      expect((await submit(14)).status).toBe('fail')
    },
  )
})
