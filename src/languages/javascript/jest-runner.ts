import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { exists, listFolder } from '../../support/files/paths.ts'
import type { RunContext, RunResult, StagedJob, TestOutcome } from '../../engine/runner.ts'
import { hasPassed } from '../../runner/job.ts'
import { runtimePath } from '../shared/runner.ts'
import { INSTALL_PACKAGES, readPackageJson } from './runner.ts'
import { runWithVitest } from './vitest-runner.ts'

const CONFIG_FILE = /^(?:(?:jest|babel)\.config\.\w+|\.babelrc(?:\.\w+)?)$/
const REPORT = '.trackgen-report.json'

/**
 * Features that may not work on Vitest as they do on Jest, such as the module registry and
 * CommonJS.
 */
const JEST_ONLY =
  /\bjest\s*\.\s*(?!(?:fn|spyOn|setTimeout|retryTimes)\b)\w+|\brequire\(\s*['"]\.|\.failing\b|@jest-environment/

/** Runs Jest suites with the track's Jest if it is installed, and otherwise with Vitest. */
export async function runJestSuites(
  context: RunContext,
  jobs: readonly StagedJob[],
): Promise<RunResult[]> {
  const jest = path.join(context.root, 'node_modules', 'jest')
  const homeOf = (job: StagedJob): string | undefined => [job.folder, context.root].find(hasConfig)
  if (exists(jest) && jobs.some(homeOf)) {
    const main = createRequire(import.meta.url).resolve(jest)
    const script = runtimePath('javascript', 'jest.js')
    return context.run(
      {
        command: (job) => [
          ...[process.execPath, ...nodeFlags(homeOf(job) ?? job.folder), script],
          ...[main, homeOf(job) ?? job.folder, '{cache}', REPORT, '{tests}'],
        ],
        report(_stdout, { folder }) {
          const file = path.join(folder, REPORT)
          if (!exists(file)) return { tests: [], isComplete: false }
          return {
            tests: JSON.parse(fs.readFileSync(file, 'utf8')) as TestOutcome[],
            isComplete: true,
          }
        },
        compileErrors:
          /^(?:SyntaxError: )?(?<file>\S+\.\w+): (?<message>.*) \((?<line>\d+):\d+\)$/m,
      },
      jobs,
    )
  }
  const features = jobs.map(jestOnlyFeature)
  const results = await runWithVitest(context, jobs, { asJest: true })
  return results.map((result, index) => {
    const feature = features[index]
    if (!feature || hasPassed(result) || result.compileErrors || result.timedOut) return result
    return {
      tests: [],
      fault: `The suite uses ${feature}, and does not pass on Vitest, which trackgen ran instead of Jest.`,
      install: `The suite needs Jest. ${INSTALL_PACKAGES}`,
    }
  })
}

function hasConfig(folder: string): boolean {
  return (
    listFolder(folder).some((name) => CONFIG_FILE.test(name)) ||
    /"(?:jest|babel)"\s*:\s*\{/.test(readPackageJson(folder))
  )
}

/** This flag makes Jest load ES modules itself, so it is passed only if package.json uses it. */
function nodeFlags(folder: string): string[] {
  const flag = '--experimental-vm-modules'
  return readPackageJson(folder).includes(flag) ? [flag, '--no-warnings'] : []
}

function jestOnlyFeature({ tests }: StagedJob): string | undefined {
  const found = tests.flatMap((file) => JEST_ONLY.exec(fs.readFileSync(file, 'utf8')) ?? [])
  return found[0]?.replace(/\(.*/s, '')
}
