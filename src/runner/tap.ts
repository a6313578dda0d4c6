import { Parser, type Result } from 'tap-parser'
import type { TestOutcome } from '../engine/runner.ts'

export interface TapReport {
  tests: TestOutcome[]
  /** The number of tests that the runner announced. */
  planned?: number
}

/** Reads a runner's TAP. A failure is explained by its YAML block, or by the comments after it. */
export function readTap(output: string): TapReport {
  // The parser makes a plan up for output that has none.
  const plan = /^1\.\.(\d+)/m.exec(output)?.[1]
  const report: TapReport = { tests: [], planned: plan === undefined ? undefined : Number(plan) }
  for (const [event, value] of Parser.parse(output) as [string, unknown][]) {
    const last = report.tests.at(-1)
    if (event === 'assert') report.tests.push(outcomeOf(value as Result))
    else if (event === 'comment' && last?.status === 'failed') {
      const line = String(value).replace(/^# ?/, '').trimEnd()
      if (!/^(?:failed \d+ (?:of \d+ )?tests?|skip: \d+|todo: \d+|test count\(.*)$/.test(line))
        last.message = `${last.message ?? ''}\n${line}`.trim()
    }
  }
  return report
}

function outcomeOf({ ok, name, skip, todo, diag }: Result): TestOutcome {
  if (skip || todo) return { name, status: 'skipped' }
  if (ok) return { name, status: 'passed' }
  const field = (key: string): string | undefined => {
    const value = (diag as Record<string, unknown> | null)?.[key]
    return value === undefined || typeof value === 'string' ? value : JSON.stringify(value)
  }
  return {
    name,
    status: 'failed',
    message: field('message'),
    expected: field('expected'),
    actual: field('actual'),
  }
}
