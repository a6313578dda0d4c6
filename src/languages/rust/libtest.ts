// Reads what Rust's test harness prints. Its JSON and JUnit formats need a nightly compiler.
import type { TestOutcome, TestReport } from '../../engine/runner.ts'

const STATUS = { ok: 'passed', FAILED: 'failed', ignored: 'skipped' } as const

/** `programs` is the number of test files, each of which is a program with a report of its own. */
export function readLibtest(stdout: string, programs: number): TestReport {
  const reports = [
    ...stdout.matchAll(/^running (\d+) tests?$(.*?)(^test result: .*?$|$(?![^]))/gms),
  ].map(([, planned, text = '', summary]) => {
    const tests = outcomesIn(text)
    return { tests, isComplete: summary !== '' && tests.length === Number(planned) }
  })
  return {
    tests: reports.flatMap(({ tests }) => tests),
    isComplete: reports.length === programs && reports.every(({ isComplete }) => isComplete),
  }
}

function outcomesIn(text: string): TestOutcome[] {
  // What a failed test printed comes after the list, and so is never taken for a result.
  const [list = '', ...details] = text
    .replace(/\nfailures:\n(?: {4}\S+\n)*\s*$/, '')
    .split(/^---- (\S+) stdout ----$/m)
  const results = list.matchAll(
    /test (\S+)(?: - should panic)? \.\.\. .*?(ok|FAILED|ignored(?=,|$))(?:, .*)?$/gm,
  )
  return [...results].map(([, name = '', word]) => {
    const status = STATUS[word as keyof typeof STATUS]
    const test = { name: name.replaceAll('::', ' -> '), status }
    return status === 'failed'
      ? { ...test, ...failureOf(details[details.indexOf(name) + 1]) }
      : test
  })
}

/** Which side of `assert_eq!` is the expected one is a habit, so both stay in the message. */
function failureOf(output = ''): Pick<TestOutcome, 'message'> {
  const panic = output.split(/^thread '.*panicked at .*\n/m).at(-1)!
  return { message: panic.replace(/^note: run with `RUST_BACKTRACE.*/m, '').trim() }
}
