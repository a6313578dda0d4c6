import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { repository } from '../../helpers/cli.ts'
import { saying, trackOf, verdictsOf, type Row } from './support.ts'

const RIGHT = 'export const double = (n) => 2 * n\n'
const STUB = "export function double() { throw new Error('Write me') }\n"

function exercises(rows: Record<string, Row & { example?; stub?; suite? }>) {
  const entries = Object.entries(rows).map(
    ([slug, { example = RIGHT, stub = STUB, suite, ...row }]) => {
      const files = {
        [`${slug}.js`]: stub,
        '.meta/proof.ci.js': example,
        ...(suite && { [`${slug}.spec.js`]: suite.replaceAll('SLUG', slug) }),
        ...row.files,
      }
      return [slug, { ...row, ...(suite && { generator: null }), files }]
    },
  )
  return trackOf(Object.fromEntries(entries), 'target = "jest-javascript"')
}

const IMPORT = "import { double } from './SLUG'\n"
const DOUBLES = "test('doubles', () => expect(double(2)).toBe(4))\n"
const COMMON_JS = {
  example: 'exports.double = (n) => 2 * n',
  stub: 'exports.double = () => null',
  suite: `const { double } = jest.requireActual('./SLUG')\n${DOUBLES}`,
}

it("gives Jest's verdicts with Vitest standing in", async () => {
  const track = await exercises({
    mocks: {
      suite: `${IMPORT}import { factor } from './helper'\njest.mock('./helper')
        test('doubles', () => { factor.mockReturnValue(5); expect(double(2)).toBe(10) })`,
      example: "import { factor } from '../helper'\nexport const double = (n) => factor() * n",
      files: { 'helper.js': 'export const factor = () => 2' },
    },
    requires: { suite: `${IMPORT}const { test, expect } = require('@jest/globals')\n${DOUBLES}` },
    errors: {
      suite: `${IMPORT}test('throws', () => {
        expect(double).toThrow(new Error('no'))
        expect(double).toThrow('')
        expect(double).not.toThrow(new Error('other'))
      })`,
      example:
        "export function double() { throw Object.assign(new RangeError('no'), { code: 1 }) }",
    },
    skips: { suite: `${IMPORT}${DOUBLES}test.skip('slow', () => expect(double(1)).toBe(3))` },
    registry: COMMON_JS,
    needy: {
      suite: `import 'left-out'\n${IMPORT}${DOUBLES}`,
      files: { 'package.json': { devDependencies: { 'left-out': '1' } } },
    },
    typed: {
      files: {
        '.meta/config.json': { files: { test: ['typed.spec.js', 'typed.tst.ts'] } },
        'typed.tst.ts': "import 'tstyche'",
      },
    },
    broken: { stub: '\nexport const double = 1 1\n' },
    hidden: { edit: (suite) => suite.replace(/xtest\((.case 2)/, 'test.skip($1') },
  })
  const verdicts = await verdictsOf(track)
  expect(verdicts).toMatchObject({
    mocks: saying('passed', ''),
    requires: saying('passed', ''),
    errors: saying('passed', ''),
    skips: { ...saying('passed', /^warning: .* optional test "slow"/), passed: 1 },
    registry: saying('not-run', /The suite needs Jest.*\nThe suite uses jest.requireActual/),
    needy: saying(
      'not-run',
      /The suite needs left-out.*needy = "the reason" under \[verify.skip]/s,
    ),
    typed: saying('passed', /^warning: trackgen does not run type tests/),
    broken: saying('failed', /^error: The stub does not compile/),
    hidden: saying('failed', /1 generated test did not run/),
  })
  expect(verdicts.broken.problems[0]).toMatchObject({ line: 2 })
})

it("uses the track's own Jest, with its configuration", async () => {
  const track = await exercises({
    registry: {
      ...COMMON_JS,
      suite: `${COMMON_JS.suite}xtest('is set up', () => expect(double(HALF)).toBe(1))`,
    },
    wrong: { ...COMMON_JS, example: 'exports.double = (n) => n', stub: 'exports.double = (' },
  })
  track.write({
    'jest.config.json': { roots: ['<rootDir>/exercises'], setupFiles: ['<rootDir>/setup.js'] },
    'setup.js': 'globalThis.HALF = 0.5',
  })
  fs.symlinkSync(path.join(repository, 'node_modules'), track.path('node_modules'), 'junction')
  expect(await verdictsOf(track)).toMatchObject({
    registry: { ...saying('passed', ''), passed: 2 },
    wrong: saying('failed', /fails "doubles"[^]*Received: 2[^]*The stub does not compile/),
  })
})
