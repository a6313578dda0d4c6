import { expect, test } from 'vitest'
import { init } from '../../../src/commands/init/init.ts'
import { run, runJson } from '../../helpers/cli.ts'
import { Folder } from '../../helpers/folder.ts'
import { exerciseFiles, makeCase } from '../../helpers/track.ts'

test('the starter generates and verifies as it is copied', async () => {
  const track = new Folder()
  expect((await run(track, 'trackgen init --target own')).stdout).toContain('Adapt the starter to')
  const cases = [
    makeCase(1, { input: { n: 2 }, expected: { twice: [4, "it's"] } }),
    makeCase(2, { input: { n: -1 }, expected: { error: 'negative' } }),
  ]
  const solution = (message) =>
    `export function double(n) { if (n < 0) throw new Error('${message}'); return { twice: [2 * n, "it's"] } }`
  const files = { 'sample.mjs': 'export function double() {}' }
  track.write(exerciseFiles('sample', { cases, files }))
  expect((await run(track, 'generate sample')).stderr).toBe('')

  const verdictOn = async (message) => {
    track.write({ 'exercises/practice/sample/.meta/example.mjs': solution(message) })
    return (await runJson(track, 'trackgen verify sample')).exercises
  }
  expect(await verdictOn('negative')).toMatchObject([{ status: 'passed', passed: 2 }])
  expect(await verdictOn('not negative')).toMatchObject([{ status: 'failed', passed: 1 }])
})

test('an example is copied by its name, and a changed copy is kept', async () => {
  const track = new Folder()
  const options = { trackDir: track.root, target: 'own', example: 'bash' }
  await init(options)
  expect(track.read('trackgen.toml')).toContain('target = "./trackgen-target/target.ts"')
  expect(JSON.parse(track.read('config.json')).language).toBe('Bash')
  const before = track.edit('trackgen-target/target.ts', (text) => `${text}// Ours\n`).snapshot()
  await init(options)
  expect(track.snapshot()).toEqual(before)
})

test.for([
  [{ target: 'own', example: '../src' }, 'There is no example "../src".'],
  [{ target: 'ruby', example: 'bash' }, '--example works only for a custom target.'],
])('%j is refused, and nothing is written', async ([options, message]) => {
  const track = new Folder()
  await expect(init({ trackDir: track.root, ...options })).rejects.toThrow(message)
  expect(track.snapshot()).toEqual({})
})
