import { Parser, type Result } from 'tap-parser'
import type { TestOutcome, TestReport } from '../engine/runner.ts'

/** Matches comments about the whole run, which are not part of the last failure's message. */
const TOTALS = /^(?:warning: .*|failed \d+ (?:of \d+ )?tests?|skip: \d+|todo: \d+|test count\(.*)$/

/** Reads a runner's TAP. A failure is explained by its YAML block, or by the comments after it. */
export function readTap(output: string): TestReport {
  // The parser invents a plan for output that has none, so the plan is read here.
  const plan = /^1\.\.(\d+)/m.exec(output)?.[1]
  const tests: TestOutcome[] = []
  for (const [event, value] of Parser.parse(output) as [string, unknown][]) {
    const last = tests.at(-1)
    if (event === 'assert') tests.push(outcomeOf(value as Result))
    else if (event === 'comment' && last?.status === 'failed') {
      const line = String(value).replace(/^# ?/, '').trimEnd()
      if (!TOTALS.test(line)) last.message = `${last.message ?? ''}\n${line}`.trim()
    }
  }
  const caveat = /^# warning: (.+)/m.exec(output)?.[1]
  return { tests, isComplete: Number(plan) === tests.length, caveat }
}

function outcomeOf({ ok, name, skip, todo, diag }: Result): TestOutcome {
  const details = (diag ?? {}) as Record<string, unknown>
  const text = (key: string): string | undefined => {
    const value = details[key]
    return value === undefined || typeof value === 'string' ? value : JSON.stringify(value)
  }
  const number = (key: string): number | undefined =>
    typeof details[key] === 'number' ? details[key] : undefined
  const test = { name, line: number('defined_at'), seconds: number('seconds') }
  if (skip || todo) return { ...test, status: 'skipped' }
  if (ok) return { ...test, status: 'passed' }
  return {
    ...test,
    status: 'failed',
    message: text('message'),
    expected: text('expected'),
    actual: text('actual'),
  }
}
