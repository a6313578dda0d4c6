import fs from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { JOBS } from '../faults/jobs.ts'
import { run } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { makeCase } from '../helpers/track.ts'
import { commitAll, makeUpstream } from '../track/upstream/support.ts'

const COMMANDS = [
  'trackgen adopt one -u',
  'trackgen sync -u -y --docs --metadata --tests verify',
  'trackgen verify one',
  'add-practice-exercise two',
  'generate --all --check',
  'trackgen status',
]

/** The track, upstream, the cache and the temporary folder are all in a folder of this name. */
async function workIn(name: string, upstream: Folder) {
  const home = new Folder().copy(JOBS.adopt.makeTrack().root, path.join(name, 'track'))
  const at = (folder: string) => home.path(name, folder)
  fs.cpSync(upstream.root, at('upstream'), { recursive: true })
  fs.mkdirSync(at('tmp'))
  fs.writeFileSync(at('track/trackgen.toml'), '[upstream]\nurl = "../upstream"\n')
  const outputs = []
  for (const command of COMMANDS) {
    const env = { TMPDIR: at('tmp'), XDG_CACHE_HOME: at('cache') }
    const { exitCode, stdout, stderr } = await run(at('track'), command, env)
    expect(exitCode, `${command}: ${stderr}`).toBe(0)
    outputs.push(stdout)
  }
  return { outputs, files: new Folder().copy(at('track')).remove('config.json').snapshot() }
}

test('folders with spaces, accents and punctuation give the same results', async () => {
  const cases = [1, 2, 3].map((n) => makeCase(n))
  const { upstream } = makeUpstream({ one: cases, two: cases })
  commitAll(upstream)
  const plain = await workIn('plain', upstream)
  expect(plain.files['exercises/practice/one/one.test.ts']).toMatch(/double\(3\)[^]*double\(21\)/)
  expect(await workIn("Zoë's Donne\u0301es 文档 (1) [a] & 100%", upstream)).toEqual(plain)
})
