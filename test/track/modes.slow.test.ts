import fs from 'node:fs'
import { expect, test } from 'vitest'
import { run, runJson } from '../helpers/cli.ts'
import type { Folder } from '../helpers/folder.ts'
import { scriptTrack } from '../helpers/script-track.ts'
import { makeCase } from '../helpers/track.ts'
import { commitAll, git, makeUpstream } from './upstream/support.ts'

/** Commits some files as programs, and then does what a file system without modes does. */
function loseModes(track: Folder, names: string[]) {
  for (const name of names) fs.chmodSync(track.path(name), 0o755)
  commitAll(track)
  git(track, 'config', 'core.fileMode', 'false')
  for (const name of names) fs.chmodSync(track.path(name), 0o644)
}

test("a program stays executable in copies, if only git's index says that it is one", async () => {
  const files = { wrapper: '#!/bin/sh\nsh test.sh\n' }
  const script = 'cd "exercises/practice/$1" && ./wrapper'
  const track = await scriptTrack(script, { one: { files }, two: { files } })
  const wrapperOf = (slug: string) => `exercises/practice/${slug}/wrapper`
  loseModes(track, ['bin/check', wrapperOf('one'), wrapperOf('two')])
  expect(await run(track, 'trackgen verify one')).toMatchObject({ exitCode: 0 })

  const { env } = makeUpstream({ three: [makeCase(1)] })
  const { gaps } = await runJson(track, 'add-practice-exercise three', env)
  expect(fs.statSync(track.path(wrapperOf('three'))).mode & 0o100).toBe(0o100)
  expect(gaps).toContainEqual({
    file: wrapperOf('three'),
    todo: expect.stringContaining(`git add --chmod=+x "${wrapperOf('three')}"`),
  })
})
