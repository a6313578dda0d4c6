import { testRefusals } from '../../helpers/refusals.ts'
import { makeCase, uuid } from '../../helpers/track.ts'

const DATA = 'canonical-data/slug.json'
const TOML = '.meta/tests.toml'
const table = `[${uuid(1)}]`

testRefusals([
  {
    name: 'a missing comma',
    cases: '{\n  "exercise": "x"\n  "cases": []\n}',
    says: 'a comma is missing',
    at: `${DATA}:3:3`,
  },
  {
    name: 'a trailing comma',
    cases: '{\n  "cases": [],\n}',
    says: 'trailing comma',
    at: `${DATA}:2:14`,
  },
  {
    name: 'a comment in JSON',
    cases: '{\r\n  // x\r\n}',
    says: 'comments are not allowed',
    at: `${DATA}:2:3`,
  },
  { name: 'an empty file', cases: '', says: 'the file is empty', at: `${DATA}:1:1` },
  {
    name: 'a file that is cut short',
    cases: '{"cases": [',
    says: 'Invalid JSON',
    at: `${DATA}:1:12`,
  },
  {
    name: 'a key that appears twice',
    cases: '{"a": 1,\n"a": 2}',
    says: '"a" appears twice',
    at: `${DATA}:2:1`,
  },
  {
    name: 'an unfinished merge',
    cases: '{\n<<<<<<< HEAD\n}',
    says: 'merge-conflict',
    at: `${DATA}:2:1`,
  },
  {
    name: 'nesting beyond the limit',
    cases: '['.repeat(100_000),
    says: 'limit of 64',
    at: `${DATA}:1:65`,
  },
  {
    name: 'a file beyond the limit',
    cases: ' '.repeat(8 * 2 ** 20 + 1),
    says: 'limit of 8 MiB',
    at: DATA,
  },
  { name: 'a number beyond a double', cases: '[1e999]', says: 'out of range', at: `${DATA}:1:2` },
  { name: 'data that is no object', cases: '[]', says: 'must be an object', at: `${DATA}:1:1` },

  {
    name: 'a case with no expectation',
    cases: [makeCase(1, { expected: undefined })],
    says: 'In case "case 1", the key "expected" is missing.',
    at: `${DATA}:4:5`,
  },
  {
    name: 'a misspelt key',
    cases: [makeCase(1, { input: undefined, inptu: {} })],
    says: 'In case "case 1", the key "inptu" is unknown.',
    at: `${DATA}:9:7`,
    hint: 'Did you mean "input"?',
  },
  {
    name: 'an input that is a list',
    cases: [{ description: 'g', cases: [makeCase(1, { input: [1] })] }],
    says: 'In case "case 1", "input" must be an object, not [1].',
    at: `${DATA}:11`,
  },
  {
    name: 'a group with no description',
    cases: [{ cases: [makeCase(1)] }],
    says: 'In group 1, the key "description" is missing.',
    at: `${DATA}:4:5`,
  },
  {
    name: 'a malformed UUID',
    cases: [makeCase(1, { uuid: 'abc' })],
    says: '"uuid" must be',
    at: `${DATA}:5:15`,
  },
  {
    name: 'a property that is code',
    cases: [makeCase(1, { property: 'f(); g' })],
    says: '"property" must be',
    at: `${DATA}:7`,
  },
  {
    name: 'a UUID that two cases have',
    cases: [makeCase(1), makeCase(2, { uuid: uuid(1) })],
    testsToml: table,
    says: 'is used twice',
    at: `${DATA}:14`,
  },
  {
    name: 'a malformed additional case',
    files: { '.meta/additional_tests.json': [{ description: 'own', property: 'f', input: {} }] },
    says: 'In case "own", the key "expected" is missing.',
    at: 'additional_tests.json:2:3',
  },

  {
    name: 'a description without quotes',
    testsToml: `${table}\ndescription = no quotes`,
    says: 'Invalid TOML',
    at: `${TOML}:2:15`,
    detail: 'description = no quotes',
  },
  {
    name: 'a table that appears twice',
    testsToml: `${table}\n${table}`,
    says: `${table} appears twice`,
    at: `${TOML}:2`,
  },
  {
    name: 'an include in quotes',
    testsToml: `${table}\ninclude = "false"`,
    says: 'must be true or false',
    at: `${TOML}:2:1`,
  },
  {
    name: 'a misspelt include',
    testsToml: `${table}\nincluded = false`,
    says: '"included" would have no effect',
    at: `${TOML}:2:1`,
  },
  {
    name: 'a string in the old table of tests.toml',
    testsToml: `[canonical-tests]\n"${uuid(1)}" = "false"`,
    says: 'must be true or false, not "false"',
    at: `${TOML}:2:1`,
  },
  {
    name: 'a key that is no UUID in the old table of tests.toml',
    testsToml: `[canonical-tests]\ninclude = false`,
    says: '"include" is not a UUID',
    at: `${TOML}:2:1`,
  },
  {
    name: 'a legacy code page',
    files: { [TOML]: Buffer.from(`${table}\n# caf\xe9`, 'latin1') },
    says: 'not valid UTF-8',
    at: `${TOML}:2:6`,
  },
  {
    name: 'a tests.toml that includes nothing',
    testsToml: '# only a header\n',
    says: 'No case is included',
    at: TOML,
  },

  {
    name: "an exercise's invalid config",
    files: { '.meta/config.json': '{\n  "custom": {}\n  "source": "x"\n}' },
    says: 'a comma is missing',
    at: '.meta/config.json:3:3',
  },
  ...['../other/x.test.ts', '/x.test.ts', 'a/../..', '.'].map((name) => ({
    name: `${name} as files.test`,
    files: { '.meta/config.json': { files: { test: [name] } } },
    says: "outside the exercise's folder",
    at: '.meta/config.json:3:13',
  })),
])
