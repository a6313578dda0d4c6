import path from 'node:path'
import { readJson } from '../../support/files/json.ts'
import { isObject } from '../../support/values.ts'
import type { CommandRunner, StagedJob } from '../../engine/runner.ts'
import { readLibtest } from './libtest.ts'
import { hasLocalPackages } from './manifest.ts'

export const runner: CommandRunner = {
  build: (job) => [...cargoTest(job), '--no-run', '--quiet'],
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
    // A build is used once, and never by a debugger.
    CARGO_INCREMENTAL: '0',
    CARGO_PROFILE_DEV_DEBUG: '0',
    CARGO_PROFILE_DEV_STRIP: 'true',
    RUST_BACKTRACE: '0',
    RUST_TEST_NOCAPTURE: '0',
    // Warnings would push the first error out of a report, and the site does not mind them.
    RUSTFLAGS: '--allow=warnings',
  },
  report: (stdout, job) => readLibtest(stdout, programsOf(job).length),
  compileErrors: /^(?<message>error(?:\[\w+\])?: .+)\n *--> (?<file>.+?):(?<line>\d+):\d+$/m,
  missing,
}

/** Only the suite is built: not the solution's own unit tests, nor its examples in comments. */
function cargoTest(job: StagedJob): string[] {
  const cache = hasLocalPackages(job.folder) ? path.join(job.folder, 'target') : '{cache}'
  return [
    ...['cargo', 'test', '--target-dir', cache],
    ...programsOf(job).flatMap((name) => ['--test', name]),
    ...(isTestedInRelease(job) ? ['--release'] : []),
    ...(job.withOptional ? ['--all-features'] : []),
  ]
}

/** Cargo makes a program of each file in `tests/`. A file further down is a module of one. */
function programsOf({ folder, tests }: StagedJob): string[] {
  return tests
    .filter((file) => path.dirname(file) === path.join(folder, 'tests') && file.endsWith('.rs'))
    .map((file) => path.basename(file, '.rs'))
}

/** The site looks only for the key, whatever its value. */
function isTestedInRelease({ folder }: StagedJob): boolean {
  const config = readJson(path.join(folder, '.meta', 'config.json'))?.value
  return isObject(config) && isObject(config.custom) && 'test-in-release-mode' in config.custom
}

function missing(output: string): string | undefined {
  if (/^error: (?:no matching package|failed to (?:download|get|select a version))/m.test(output))
    return 'It needs a crate that cargo has not fetched. Run the command with CARGO_NET_OFFLINE=false.'
  if (/feature `edition20\d\d` is required|is older than the `20\d\d` edition/.test(output))
    return 'It needs a newer Rust. Run "rustup update", or on Debian "apt install cargo-web rustfmt-web".'
  if (/^error: linker `.*` not found/m.test(output))
    return 'Rust needs a C linker. Install one with "apt install gcc".'
  return /^error: rustup could not choose a version/m.test(output)
    ? 'Install a toolchain with "rustup default stable".'
    : undefined
}
