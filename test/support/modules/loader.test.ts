import { describe, expect, test } from 'vitest'
import { run } from '../../helpers/cli.ts'
import { testRefusals } from '../../helpers/refusals.ts'
import { CLOSING, OPENING, suitePath, withSuite } from '../../helpers/shared-run.ts'
import { makeTrack, uuid } from '../../helpers/track.ts'

const MODULE = 'generators/slug.ts'
const TYPES = "import type { Generator } from 'trackgen'\ninterface Long {\n  a: string\n}\n"

describe('a generator', () => {
  testRefusals([
    {
      name: 'a syntax error',
      generator: `${TYPES}export default { a: , }`,
      says: 'Unexpected token',
      at: `${MODULE}:5:21`,
      detail: '{ a: , }',
    },
    {
      name: 'a throw on loading',
      generator: `${TYPES}missing()\nexport default {}`,
      says: 'missing is not defined',
      at: `${MODULE}:5`,
    },
    {
      name: 'a throw on one case',
      generator: `${TYPES}export default {\n  test({ input }) {\n    if (input.number === 2) throw new Error('no twos')\n  },\n} satisfies Generator`,
      files: withSuite(`${OPENING}old\n${CLOSING}`),
      says: `the case "case 2" (${uuid(2)}): no twos`,
      at: `${MODULE}:7`,
    },
    {
      name: 'a throw of a string',
      generator: "{ test() { throw 'plain' } }",
      says: '"case 1"',
      at: MODULE,
    },
    {
      name: 'a throw in an imported file',
      generator: null,
      files: {
        '.meta/spec_generator.ts': "import { test } from './shared'\nexport default { test }",
        '.meta/shared.ts': '\nexport const test = ({ input }) => input.a.b',
      },
      says: '"case 1"',
      at: '.meta/shared.ts:2',
    },
    {
      name: 'an import of no file',
      generator: "\nimport x from './nowhere.ts'\nexport default x",
      says: '"./nowhere.ts" matches no file',
      at: `${MODULE}:2`,
    },
    {
      name: 'an import of no package',
      generator: "import x from 'not-installed'\nexport default x",
      says: '"not-installed" is not installed',
      at: `${MODULE}:1`,
    },
    {
      name: 'a value from trackgen',
      generator: "import { code } from 'trackgen'\nexport default { helpers: code }",
      says: 'only types',
      at: `${MODULE}:1`,
    },
    {
      name: 'a top-level await',
      generator: '\nawait 1\nexport default {}',
      says: 'top-level "await"',
      at: `${MODULE}:2`,
    },
    {
      name: 'a top-level await that could be a call, after one in a function',
      generator: 'const f = async () => await 1\nconst a = await (f())\nexport default { a }',
      says: 'top-level "await"',
      at: `${MODULE}:2:11`,
    },
    ...['.\\\\a\\\\b.eta', '.\\new.eta', 'a\\suite.eta'].map((name) => ({
      name: `the template ${name}`,
      generator: `export default {\n  template: '${name}',\n}`,
      says: 'has a backslash',
      detail: name,
      at: `${MODULE}:2:3`,
    })),
    {
      name: 'an import with a backslash',
      generator: "import x from '..\\\\lib\\\\x.ts'\nexport default x",
      says: 'has a backslash',
      at: `${MODULE}:1`,
    },
    {
      name: 'a bad field whose name stands earlier in a comment, a word and a string',
      generator:
        "// a class as\nexport default {\n  call: 'as(number)',\n  properties: { double: { as: {} } },\n  as: 3,\n}",
      says: '"as" must be',
      at: `${MODULE}:5:3`,
    },
    {
      name: 'a bad field deep in a constant',
      generator:
        "const double = {\n  tolerance: 'x' }\nexport default { tolerance: 1, properties: { double } } satisfies object",
      says: 'must be a number',
      at: `${MODULE}:2:3`,
    },
    {
      name: 'no default export',
      generator: '// export default\nexport const names = {}',
      says: 'default export must be an object',
      at: MODULE,
    },
    {
      name: 'a misspelt field',
      generator: '{\n  nmaes: {} }',
      says: '"nmaes" is unknown',
      at: `${MODULE}:2:3`,
      hint: 'Did you mean "names"?',
    },
    {
      name: 'a field of the wrong type',
      generator: "{ tolerance: '1' }",
      says: '"tolerance" must be a number',
      at: `${MODULE}:1`,
    },
    {
      name: 'a test that is no function',
      generator: "{ test: 'x' }",
      says: 'must be a function',
      at: `${MODULE}:1`,
    },
    {
      name: 'a test that gives a number',
      generator: '{ test: () => 1 }',
      says: 'Expected code, but got a value of type number',
      at: MODULE,
    },
    {
      name: 'an async test',
      generator: "{ test: async () => 'x' }",
      says: 'a promise',
      at: MODULE,
    },
    {
      name: 'an empty body',
      generator: "{ test: () => '' }",
      says: "The test's body is empty",
      at: MODULE,
    },
    {
      name: 'a function as data',
      generator: '{ test: (_, { code }) =>\n code`f(${() => 1})` }',
      says: 'type function cannot be written',
      at: `${MODULE}:2`,
    },
    {
      name: 'unrecognised pseudo-code',
      generator: "{ test: (_, { pick }) =>\n pick({ a: 'x' }, 'constructor') }",
      says: '"constructor" is not in the generator',
      at: `${MODULE}:2`,
    },
    {
      name: 'a malformed pattern',
      generator: "{ call: 'f(number' }",
      says: 'Cannot parse the pattern "f(number": expected',
      at: MODULE,
    },
    {
      name: 'a misspelt input in a pattern',
      generator: "{ call: 'f(numbr)' }",
      says: '"numbr"',
      at: MODULE,
      hint: 'Did you mean "number"?',
    },
    {
      name: 'a misspelt conversion',
      generator: "{ as: { number: 'bigInt' } }",
      says: '"bigInt"',
      at: MODULE,
      hint: 'Did you mean "bigint"?',
    },
    {
      name: 'helpers that throw',
      generator: "{ helpers() {\n throw new Error('oh') } }",
      says: 'its helpers: oh',
      at: `${MODULE}:2`,
    },
  ])
})

test('a module imports its own files, JSON, Node and installed packages', async () => {
  const generator = `
    import { readFileSync } from 'node:fs'
    import installed from 'installed'
    import { Generator } from 'trackgen'
    import { a } from '../lib/a.ts'
    import { b } from '../lib/b.js'
    import c from '../lib'
    import data from '../lib/data.json' with { type: 'json' }
    enum Kind { Enum = 'enum' }
    const { dirname } = import.meta
    const text = readFileSync(dirname + '/../lib/text.txt', 'utf8')
    export default {
      helpers: \`const here = import.meta.dirname // \${[a, b, c, data.d, installed, Kind.Enum, text]}\`,
    } satisfies Generator`
  const track = makeTrack({ twice: { generator } }).write({
    'lib/a.ts': "export const a: string = 'a'",
    'lib/b.ts': "import { a } from './a'\nexport const b = a + 'b'",
    'lib/index.ts': "export default 'c'",
    'lib/data.json': { d: 'd' },
    'lib/text.txt': 'text',
    'node_modules/installed/index.js': "module.exports = 'package'",
  })
  expect((await run(track, 'generate --all')).stderr).toBe('')
  expect(track.read(suitePath('twice'))).toContain(
    'const here = import.meta.dirname // a,ab,c,d,package,enum,text\n',
  )
})
