import fs from 'node:fs'
import path from 'node:path'
import { readJson } from '../../support/files/json.ts'
import { isFolder, relativePath } from '../../support/files/paths.ts'
import { isObject } from '../../support/values.ts'
import type { CommandRunner, StagedJob, TestReport } from '../../engine/runner.ts'
import { installHints } from '../shared/runner.ts'
import { readLibtest } from './libtest.ts'
import { declaresTests, hasLocalPackages } from './manifest.ts'

/** Matches a unit test, or a doctest: a fenced or indented code block in a comment. */
const INNER_TEST = /#\[(?:cfg\()?test\b|```|^\s*\/\/[/!] {5}/m

const missing = installHints(
  [
    /^error: (?:no matching package|failed to (?:download|get|select a version))/m,
    'The exercise needs a crate that cargo has not fetched. Run the command with CARGO_NET_OFFLINE=false.',
  ],
  [
    /feature `edition20\d\d` is required|is older than the `20\d\d` edition|^error: rustc \S+ is not supported/m,
    'The exercise needs a newer Rust. Run "rustup update", or on Debian "apt install cargo-web rustfmt-web".',
  ],
  [/^error: linker `.*` not found/m, 'Rust needs a C linker. Install one with "apt install gcc".'],
  [
    /^error: rustup could not choose a version/m,
    'Install a toolchain with "rustup default stable".',
  ],
)

export const runner: CommandRunner = {
  build: (job) => [...cargoTest(job), '--no-run', '--quiet', '--message-format=short'],
  command: (job) => [
    ...cargoTest(job),
    '--no-fail-fast',
    '--',
    '--include-ignored',
    '--color=never',
  ],
  env: {
    CARGO_NET_OFFLINE: process.env.CARGO_NET_OFFLINE ?? 'true',
    CARGO_TERM_COLOR: 'never',
    CARGO_TERM_QUIET: 'false',
    // A build is used only once, and never with a debugger.
    CARGO_INCREMENTAL: '0',
    CARGO_PROFILE_DEV_DEBUG: '0',
    CARGO_PROFILE_DEV_STRIP: 'true',
    RUST_BACKTRACE: '0',
    RUST_TEST_NOCAPTURE: '0',
    // Warnings would push the first error out of a report, and the site ignores them.
    RUSTFLAGS: '--allow=warnings',
  },
  report,
  compileErrors: /^(?<file>.+?):(?<line>\d+):\d+: (?<message>error(?:\[\w+\])?: .+)$/m,
  missing,
}

/** The site runs every test of the package, whether or not the exercise lists its file. */
function cargoTest(job: StagedJob): string[] {
  const cache = hasLocalPackages(job.folder) ? path.join(job.folder, 'target') : '{cache}'
  return [
    ...['cargo', 'test', '--target-dir', cache],
    ...(mayHaveInnerTests(job) ? [] : ['--test', '*']),
    ...(isTestedInRelease(job) ? ['--release'] : []),
    ...(job.withOptional ? ['--all-features'] : []),
  ]
}

/** Running unit tests and doctests takes two more builds, so they are skipped if there are none. */
function mayHaveInnerTests({ folder }: StagedJob): boolean {
  const sources = path.join(folder, 'src')
  if (!isFolder(sources) || !isFolder(path.join(folder, 'tests')) || declaresTests(folder))
    return true
  return fs
    .readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.rs'))
    .some((name) => INNER_TEST.test(fs.readFileSync(path.join(sources, name), 'utf8')))
}

/**
 * Leaves out the solution's doctests that passed. They can fail the run, but they are not tests of
 * the suite.
 */
function report(stdout: string, { folder, solution }: StagedJob): TestReport {
  const { tests, isComplete } = readLibtest(stdout)
  const isExample = (name: string): boolean =>
    solution.some((file) => name.startsWith(`${relativePath(folder, file)} - `))
  return {
    tests: tests.filter(({ name, status }) => status !== 'passed' || !isExample(name)),
    isComplete,
  }
}

/** The site only checks that the key exists, and ignores its value. */
function isTestedInRelease({ folder }: StagedJob): boolean {
  const config = readJson(path.join(folder, '.meta', 'config.json'))?.value
  return isObject(config) && isObject(config.custom) && 'test-in-release-mode' in config.custom
}
