import path from 'node:path'
import { exists, relativePath } from '../../support/files/paths.ts'
import { writeScratch } from '../../support/files/scratch.ts'
import type {
  CommandRunner,
  Runner,
  RunResult,
  StagedJob,
  TestOutcome,
} from '../../engine/runner.ts'
import { installHints, runtimePath } from '../shared/runner.ts'

export const INSTALL = 'Install it with "apt install php-cli php-mbstring phpunit".'

const CONFIGURATION = 'trackgen-phpunit.xml'
const REPORT = 'trackgen-junit.xml'

const missing = installHints(
  [/^PHPUnit requires the .* extension|env: .?php.?: No such file/m, INSTALL],
  [
    /^PHPUnit \d\.[^]*(?:Too few arguments to function \w+Test::|undefined method \w+Test::(?:assert|expect))/m,
    'Install PHPUnit 10 or later in the track with "composer install".',
  ],
)

/** Runs the track's PHPUnit if Composer has installed it, and otherwise the system's. */
export const runner: Runner = async (context, jobs) => {
  const own = path.join(context.root, 'vendor', 'bin', 'phpunit')
  jobs.forEach(configure)
  const results = await context.run(phpunit(exists(own) ? own : 'phpunit'), jobs)
  return results.map(cleanResult)
}

/**
 * Writes a configuration file, because no command line works for every version. PHPUnit 9 runs only
 * the first test file that it is given. PHPUnit 13 renamed the option that lets a test without
 * assertions pass, as it does on the site.
 */
function configure({ folder, tests }: StagedJob): void {
  const escapeXml = (text: string): string => text.replace(/[&<>]/g, (c) => `&#${c.charCodeAt(0)};`)
  // The other files are helpers, which PHPUnit would refuse because they have no test class.
  const suites = tests.filter((file, index) => index === 0 || file.endsWith('Test.php'))
  const files = suites.map((file) => `<file>${escapeXml(relativePath(folder, file))}</file>`)
  writeScratch(
    path.join(folder, CONFIGURATION),
    `<phpunit beStrictAboutTestsThatDoNotTestAnything="false">
      <testsuites><testsuite name="exercise">${files.join('')}</testsuite></testsuites>
    </phpunit>`,
  )
}

function phpunit(program: string): CommandRunner {
  return {
    command: [
      program,
      ...['--configuration', CONFIGURATION],
      ...['-d', 'memory_limit=300M', '-d', 'display_errors=stderr', '-d', 'log_errors=0'],
      ...['--bootstrap', runtimePath('php', 'bootstrap.php'), '--log-junit', REPORT],
    ],
    report: { junit: REPORT },
    compileErrors:
      /^(?:PHP )?(?:Parse|Fatal) error: +(?!Uncaught|Allowed memory|Maximum)(?<message>.+) in (?<file>.+) on line (?<line>\d+)$/m,
    missing,
  }
}

function cleanResult(result: RunResult): RunResult {
  // PHPUnit 9 reports a class that has no test as a test of this name.
  const tests = result.tests.filter(({ name }) => !/(?:^| -> )Warning$/.test(name))
  return { ...result, tests: tests.map(withPlainMessage) }
}

/** Removes the test's name and the stack trace from a failure's message. */
function withPlainMessage(test: TestOutcome): TestOutcome {
  const message = test.message?.replace(/^\w+::\w+.*\n/, '').replace(/\n+(?:\/.*:\d+\n*)+$/, '')
  return message === undefined ? test : { ...test, message }
}
