import fs from 'node:fs'
import path from 'node:path'
import { execa } from 'execa'
import { describe, expect, it } from 'vitest'
import { pascal } from '../../src/support/words.ts'
import { draftSuite } from '../../src/engine/plan/draft.ts'
import { readTap } from '../../src/runner/tap.ts'
import { renderStub } from '../../src/commands/add/stub.ts'
import { runJson } from '../helpers/cli.ts'
import { Folder } from '../helpers/folder.ts'
import { lacksUpstream } from '../helpers/needs.ts'
import { makeTrack, upstreamExercises } from '../helpers/track.ts'
import { jobOf, lacks, LANGUAGES, workspaceOf } from './languages.ts'

describe.skipIf(lacksUpstream()).each(LANGUAGES)("upstream's exercises in %s", (language) => {
  it.skipIf(lacks(language))('have one test for each case, which fails on the stub', async () => {
    const exercises = upstreamExercises()
    const track = makeTrack(exercises, `target = "${language}"\n`)
    const { problems } = await runJson(track, 'generate --all')
    const errors = problems.filter(({ severity }) => severity === 'error')
    const tooBig = language === 'lua' ? ['armstrong-numbers', 'grains'] : []
    expect(errors).toMatchObject(
      tooBig.map((exercise) => ({
        exercise,
        message: expect.stringContaining('Lua cannot represent the integer'),
      })),
    )
    if (language === 'python') await execa('black', ['--check', 'exercises'], { cwd: track.root })

    // All suites go into one folder, so that the runner starts once.
    track.edit('trackgen.toml', (text) => `${text}formatter = "none"\n`)
    const workspace = workspaceOf(track)
    const { runner } = workspace.target
    const slugs = Object.keys(exercises).filter((slug) => !tooBig.includes(slug))
    const folder = new Folder()
    const suites = []
    for (const slug of slugs) {
      const { exercise, files } = jobOf(track, slug)
      const draft = draftSuite(workspace, { exercise }, [])
      const [suite, solution] = [files.test[0], files.solution[0]].map((file) =>
        path.basename(file),
      )
      folder.write({
        [suite]: fs.readFileSync(files.test[0], 'utf8'),
        [solution]: await renderStub(workspace, exercise, files.solution[0], draft),
      })
      suites.push(suite)
    }
    const command = typeof runner.command === 'function' ? runner.command() : runner.command
    const [program, ...args] = command.slice(0, -1)
    const { stdout, stderr } = await execa(program, [...args, ...suites], {
      cwd: folder.root,
      reject: false,
    })
    expect(stderr).toBe('')

    const { tests } = readTap(`${stdout}\n`)
    const found = (slug: string) => {
      const title = language === 'lua' ? slug : `${pascal(slug)}Test`
      return tests.filter(({ name }) => name.startsWith(`${title} -> `)).length
    }
    expect(slugs.map((slug) => [slug, found(slug)])).toEqual(
      slugs.map((slug) => [slug, exercises[slug].live]),
    )
    const isUnfinished = ({ message = '' }) => message.includes('Remove this line')
    expect(tests.filter((test) => !isUnfinished(test))).toEqual([])
  })
})
