import fs from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'
import { verify } from '../../../src/index.ts'
import { repository } from '../../helpers/cli.ts'
import { saying, trackOf, verdictsOf } from './support.ts'

const STUB = "export function double(n: number): number { throw new Error('Write me') }\n"
const doubling = (code: string) => `export const double = (n: number): number => ${code}\n`
const NEWER = `\n${doubling("2 * Number(`${n}`.replaceAll(' ', ''))")}`

/** `packages` are linked from trackgen's own into the track. */
async function trackWith(packages: string[], rows: Record<string, Record<string, unknown>>) {
  const exercises = Object.entries(rows).map(([slug, { example = doubling('2 * n'), ...rest }]) => [
    slug,
    { files: { [`${slug}.ts`]: STUB, '.meta/proof.ci.ts': example, ...rest } },
  ])
  const track = await trackOf(Object.fromEntries(exercises), 'target = "jest-typescript"')
  fs.mkdirSync(track.path('node_modules/@types'), { recursive: true })
  for (const name of packages)
    fs.symlinkSync(path.join(repository, 'node_modules', name), track.path('node_modules', name))
  return track
}

it("compiles solutions with the site's settings", async () => {
  const track = await trackWith(['typescript', '@types/node'], {
    newer: { example: NEWER, 'tsconfig.json': { compilerOptions: { lib: ['esnext'] } } },
    loose: { example: 'export const double = (n) => 2 * n' },
    widens: {
      example: `declare global { interface String { replaceAll(a: string, b: string): string } }${NEWER}`,
    },
    helped: {
      example: `import assert from 'assert'\nimport { two } from '../two'\nassert(two)\n${doubling('two * [n].at(0)!')}`,
      'two.ts': 'export const two = 2',
      'package.json': { type: 'module' },
    },
    stub: { 'stub.ts': STUB.replace('n: number', 'n') },
    needy: { 'needy.ts': `import type { A } from 'left-out'\nimport 'lodash/fp'\n${STUB}` },
  })
  const verdicts = await verdictsOf(track)
  expect(verdicts).toMatchObject({
    newer: saying(
      'failed',
      /^error: The example solution does not compile.\nProperty 'replaceAll'/,
    ),
    loose: saying('failed', /implicitly has an 'any' type/),
    widens: saying('passed', ''),
    helped: saying('passed', ''),
    stub: saying('passed', /^warning: The stub does not compile on the site/),
    needy: saying('passed', /does not have the package lodash,/),
  })
  expect(verdicts.needy.said).not.toContain('package left-out')
  expect(verdicts.newer.problems).toMatchObject([
    { file: track.path('exercises/practice/newer/.meta/proof.ci.ts'), line: 2 },
  ])
})

it("does not blame a solution for Node's types, if the track lacks them", async () => {
  const track = await trackWith(['typescript'], {
    newer: { example: NEWER },
    node: { example: `import 'node:os'\n${doubling('2 * [n, process.pid].at(0)!')}` },
  })
  expect(await verdictsOf(track)).toMatchObject({
    newer: saying('failed', /replaceAll/),
    node: saying('passed', ''),
  })
})

it('says once that nothing was compiled, if the track has no compiler', async () => {
  const track = await trackWith([], { one: { example: NEWER }, two: {} })
  const { exercises, problems } = await verify({ trackDir: track.root, all: true })
  expect(exercises.map(({ status }) => status)).toEqual(['passed', 'passed'])
  expect(problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('no TypeScript compiler installed') },
  ])
})
