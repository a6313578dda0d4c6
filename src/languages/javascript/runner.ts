import path from 'node:path'
import { readText } from '../../support/files/text.ts'
import { quote } from '../../support/words.ts'
import type { RunContext, Runner, RunResult, StagedJob } from '../../engine/runner.ts'

/** TSTyche's files, which only a compiler can run. */
const TYPE_TEST = /\.tst\.tsx?$/
const MISSING_PACKAGE = /Cannot find (?:package|module) '((?:@[^/']+\/)?[^./'][^/']*)/

export const INSTALL_PACKAGES =
  'Install the track\'s packages into node_modules, as "npm install" does.'

/** What Jest's and Vitest's runners share: tests of types are set aside, and a lack is named. */
export async function runScripts(
  runner: Runner,
  context: RunContext,
  jobs: readonly StagedJob[],
): Promise<RunResult[]> {
  const runnable = jobs.map((job) => {
    const tests = job.tests.filter((file) => !TYPE_TEST.test(file))
    return tests.length > 0 ? { ...job, tests } : job
  })
  return (await runner(context, runnable)).map((result, index) => {
    const job = jobs[index]!
    const typeTests = job.tests.filter((file) => TYPE_TEST.test(file))
    if (typeTests.length === job.tests.length)
      return { tests: [], fault: 'It has only tests of types.', install: 'Run it with TSTyche.' }
    const name = MISSING_PACKAGE.exec(result.fault ?? '')?.[1]
    const manifests = [job.folder, context.root].map(manifestIn)
    if (name && manifests.some((text) => text.includes(`${quote(name)}:`)))
      return { ...result, install: `It needs ${name}. ${INSTALL_PACKAGES}` }
    const names = typeTests.map((file) => path.basename(file)).join(', ')
    return names
      ? { ...result, caveat: `Tests of types are not run: use TSTyche for ${names}.` }
      : result
  })
}

export function manifestIn(folder: string): string {
  return readText(path.join(folder, 'package.json'))?.text ?? ''
}
