import path from 'node:path'
import { readText } from '../../support/files/text.ts'
import { quote } from '../../support/words.ts'
import type { RunContext, Runner, RunResult, StagedJob } from '../../engine/runner.ts'

/** Type tests, which need TSTyche and a compiler to run. */
const TYPE_TEST = /\.tst\.tsx?$/
const MISSING_PACKAGE = /Cannot find (?:package|module) '((?:@[^/']+\/)?[^./'][^/']*)/

export const INSTALL_PACKAGES =
  'Install the track\'s packages into node_modules, for example with "npm install".'

/**
 * Wraps the Jest or Vitest runner. It leaves out type tests, and says which package to install if
 * one is missing.
 */
export async function runWithoutTypeTests(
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
      return { tests: [], fault: 'The suite has only type tests.', install: 'Run it with TSTyche.' }
    const name = MISSING_PACKAGE.exec(result.fault ?? '')?.[1]
    const manifests = [job.folder, context.root].map(readPackageJson)
    if (name && manifests.some((text) => text.includes(`${quote(name)}:`)))
      return { ...result, install: `The suite needs ${name}. ${INSTALL_PACKAGES}` }
    const names = typeTests.map((file) => path.basename(file)).join(', ')
    return names
      ? { ...result, caveat: `trackgen does not run type tests. Use TSTyche for ${names}.` }
      : result
  })
}

export function readPackageJson(folder: string): string {
  return readText(path.join(folder, 'package.json'))?.text ?? ''
}
