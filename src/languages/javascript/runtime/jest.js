// Runs test files with the track's own Jest and its configuration, and writes the outcomes as JSON.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import process from 'node:process'
import { stripVTControlCharacters } from 'node:util'

/** trackgen has its own time limit, and warns of a test that takes longer than Jest allows. */
const NO_LIMIT = 24 * 60 * 60 * 1000
const MAX_TEXT = 2000

const [main, home, cacheDirectory, report, ...files] = process.argv.slice(2)
const folder = process.cwd()
process.env.NODE_ENV ??= 'test'

/** Reads Jest's configuration in `home`. A folder that only configures Babel gets the defaults. */
async function readConfig() {
  const names = fs.readdirSync(home)
  if (!names.some((name) => /^(?:jest\.config\.\w+|package\.json)$/.test(name)))
    return { rootDir: home }
  // Resolve step by step, because a package may only be able to find its direct dependencies.
  const cli = createRequire(main).resolve('jest-cli')
  const { readInitialOptions } = createRequire(cli)('jest-config')
  return (await readInitialOptions(home, { skipMultipleConfigError: true })).config
}

function withoutStack(text) {
  const plain = stripVTControlCharacters(text).replaceAll(folder + path.sep, '')
  return plain
    .replace(/\n\s+at [^]*/, '')
    .trim()
    .slice(0, MAX_TEXT)
}

function outcomeOf({ ancestorTitles, title, status, failureMessages, duration }) {
  return {
    name: [...ancestorTitles, title].join(' -> '),
    status: ['passed', 'failed'].includes(status) ? status : 'skipped',
    message: failureMessages[0] && withoutStack(failureMessages[0]),
    seconds: (duration ?? 0) / 1000,
  }
}

// The copy is outside the track, so the settings that say where the tests are must be replaced.
const config = {
  ...(await readConfig()),
  roots: [folder],
  projects: undefined,
  testMatch: undefined,
  testRegex: '.',
  testPathIgnorePatterns: [],
  testTimeout: NO_LIMIT,
  bail: 0,
  collectCoverage: false,
  reporters: [],
  cacheDirectory,
}
const options = { runTestsByPath: true, runInBand: true, silent: true, watchman: false, ci: true }
const { results } = await createRequire(main)(main).runCLI(
  { ...options, _: files.map((file) => path.resolve(file)), config: JSON.stringify(config) },
  [folder],
)

const broken = results.testResults.find(({ testExecError }) => testExecError)
if (broken) fs.writeSync(2, `${withoutStack(broken.testExecError.message)}\n`)
const outcomes = results.testResults.flatMap(({ testResults }) => testResults.map(outcomeOf))
fs.writeFileSync(report, JSON.stringify(outcomes))
process.exit(results.success ? 0 : 1)
