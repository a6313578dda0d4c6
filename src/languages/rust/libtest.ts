// Reads what Rust's test harness prints. Its JSON and JUnit formats need a nightly compiler.
import type { TestOutcome, TestReport } from '../../engine/runner.ts'

const PROGRAM = /^running (\d+) tests?$(.*?)(?:^test result: \w+\. (\d+) passed|$(?![^]))/gms
/** A doctest is named like `src/lib.rs - Item (line 3)`. */
const NAME = /test (\S+ - .*?\(line \d+\)|\S+)(?: - (?:should panic|compile fail|compile))? \.\.\. /
const FAILURES = /\nfailures:\n((?: {4}.+\n)+)\s*$/

/** Combines the reports of all test programs: each test file, the unit tests and the doctests. */
export function readLibtest(stdout: string): TestReport {
  const reports = [...stdout.matchAll(PROGRAM)].map(([, planned, text = '', passed]) => {
    const tests = outcomesIn(text, passed !== undefined)
    const passes = tests.filter(({ status }) => status === 'passed')
    return {
      tests,
      isComplete: tests.length === Number(planned) && passes.length === Number(passed),
    }
  })
  return {
    tests: reports.flatMap(({ tests }) => tests),
    isComplete: reports.length > 0 && reports.every(({ isComplete }) => isComplete),
  }
}

/**
 * The harness captures only `print!` and similar macros. Other output can appear between a test's
 * name and its result. So if the program has finished, its final list of failures decides.
 */
function outcomesIn(text: string, hasFinished: boolean): TestOutcome[] {
  const failed = FAILURES.exec(text)?.[1]!
    .split('\n')
    .map((line) => line.trim())
  const [list = '', ...details] = text.replace(FAILURES, '').split(/^---- (.+) stdout ----$/m)
  const outputs = new Map(inPairs(details))
  // Tests run in threads, and are printed in the order in which they end.
  const results = inPairs(list.split(NAME).slice(1)).sort(([a], [b]) => (a < b ? -1 : 1))
  return results.flatMap(([path, result]): TestOutcome | TestOutcome[] => {
    const name = path.replaceAll('::', ' -> ')
    if (failed ? failed.includes(path) : result.startsWith('FAILED\n'))
      return { name, status: 'failed', message: panicOf(outputs.get(path)) }
    if (/^ignored(?:,|\n)/.test(result)) return { name, status: 'skipped' }
    return hasFinished || result.startsWith('ok\n') ? { name, status: 'passed' } : []
  })
}

function inPairs(items: readonly string[]): [string, string][] {
  return items.flatMap((item, index) => (index % 2 === 0 ? [[item, items[index + 1]!]] : []))
}

/**
 * The message of the last panic. Either side of `assert_eq!` may be the expected value, so both
 * stay in the message.
 */
function panicOf(output = ''): string {
  const panic = output.split(/^thread '.*panicked at .*\n/m).at(-1)!
  return panic.replace(/^note: run with `RUST_BACKTRACE.*/m, '').trim()
}
