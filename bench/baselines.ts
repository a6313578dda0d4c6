// Runs prettier and Vitest without trackgen, on the same work that trackgen gives them.
import os from 'node:os'
import path from 'node:path'
import fs from 'node:fs'
import { packagePath } from '../src/support/package.ts'
import { runtimePath } from '../src/languages/shared/runner.ts'
import { writeScratch } from '../src/support/files/scratch.ts'
import { draftSuite } from '../src/engine/plan/draft.ts'
import type { StagedJob } from '../src/engine/runner.ts'
import { openWorkspace } from '../src/commands/workspace.ts'
import { stageJob } from '../src/runner/stage.ts'
import { exerciseOf, filesOf } from '../src/track/exercise.ts'
import { openTrack, slugsOf } from '../src/track/track.ts'
import type { Run } from './measure.ts'

/**
 * One process that gives prettier the texts that trackgen gives it. It has every advantage: the
 * texts are in one file, the options are known, and the parser is the quicker one for TypeScript.
 */
export function prettierAlone(trackDir: string, folder: string): Run {
  const workspace = openWorkspace(openTrack({ trackDir }))
  const { track } = workspace
  const texts = slugsOf(track).map(
    (slug) => draftSuite(workspace, { exercise: exerciseOf(track, slug) }, []).texts[0]!,
  )
  const options = JSON.parse(fs.readFileSync(path.join(trackDir, '.prettierrc'), 'utf8')) as object
  linkPackages(folder)
  writeScratch(path.join(folder, 'input.json'), JSON.stringify({ texts, options }))
  writeScratch(
    path.join(folder, 'format.mjs'),
    `import fs from 'node:fs'
    import { format } from 'prettier'
    const { texts, options } = JSON.parse(fs.readFileSync('input.json', 'utf8'))
    for (const text of texts) await format(text, { ...options, parser: 'babel-ts' })
    console.log(texts.length)`,
  )
  const prints = new RegExp(`^${texts.length}\n`)
  return { label: 'prettier alone', args: ['format.mjs'], cwd: folder, prints }
}

/**
 * One Vitest run of the exercises' suites against their examples and their stubs, which are copied
 * and un-skipped beforehand. It has Vitest's defaults, but a worker for every core, and it prints
 * nothing about the stubs' failures.
 */
export function vitestAlone(trackDir: string, slugs: readonly string[], folder: string): Run {
  const tests = stageRuns(trackDir, slugs, folder).flatMap((job) => {
    fs.rmSync(path.join(job.folder, 'tsconfig.json'), { force: true })
    return job.tests
  })
  const test = {
    include: tests.map((file) => path.relative(folder, file).replaceAll(path.sep, '/')),
    alias: { '@jest/globals': runtimePath('javascript', 'vitest', 'jest-globals.js') },
    globals: true,
    maxWorkers: os.availableParallelism(),
    testTimeout: 0,
    cache: false,
    silent: true,
  }
  linkPackages(folder)
  writeScratch(
    path.join(folder, 'vitest.config.mjs'),
    `const onTestRunEnd = (files) =>
      console.log(files.length, 'files,', files.filter((file) => file.ok()).length, 'passed')
    export default { test: { ...${JSON.stringify(test)}, reporters: [{ onTestRunEnd }] } }`,
  )
  return {
    label: 'Vitest alone',
    args: [packagePath('node_modules', 'vitest', 'vitest.mjs'), 'run', '--configLoader', 'native'],
    cwd: folder,
    prints: new RegExp(`^${tests.length} files, [1-9]\\d* passed$`, 'm'),
    exitCode: 1,
  }
}

/** Copies each exercise twice, un-skipped: with its example, and with its stub. */
export function stageRuns(trackDir: string, slugs: readonly string[], folder: string): StagedJob[] {
  const { track, target } = openWorkspace(openTrack({ trackDir }))
  const concepts = slugsOf(track, 'concept')
  return slugs.flatMap((slug) => {
    const exercise = exerciseOf(track, slug, concepts.includes(slug) ? 'concept' : 'practice')
    const files = filesOf(track, exercise, target.files ?? {})
    return (['example', 'stub'] as const).map((against) =>
      stageJob({ exercise, files, against }, target, path.join(folder, against, slug)),
    )
  })
}

function linkPackages(folder: string): void {
  fs.mkdirSync(folder, { recursive: true })
  fs.symlinkSync(packagePath('node_modules'), path.join(folder, 'node_modules'), 'junction')
}
