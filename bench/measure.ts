import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

/** One Node process. */
export interface Run {
  label: string
  args: string[]
  cwd: string
  /** What its output must have, so that a run that fails early is never timed as a fast one. */
  prints: RegExp
  /** The exit code that it must have, or several that will do. Default: 0. */
  exitCode?: number | number[]
}

export interface Comparison {
  subject: Run
  baseline: Run
}

/** Times are in milliseconds, in the order of the rounds. */
export interface Measurement {
  subject: number[]
  baseline: number[]
  /** The largest resident size of any of the subject's Node processes. */
  peakBytes: number
}

/** Runs the two by turns, so that a change in the machine's load falls on both. */
export function measure(runs: Comparison, rounds: number, scratch: string): Measurement {
  // An untimed run warms the caches and finds the peak. A long job needs no warming, nor notices the hook.
  const first = withMemory(runs.subject, scratch)
  if (rounds === 1)
    return { subject: [first.time], baseline: [execute(runs.baseline)], peakBytes: first.peakBytes }
  const times = { subject: [] as number[], baseline: [] as number[] }
  const sides = ['subject', 'baseline'] as const
  for (let round = 0; round < rounds; round++) {
    for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
      times[side].push(execute(runs[side]))
    }
  }
  return { ...times, peakBytes: first.peakBytes }
}

/** Returns the time from the start of the process to its end. */
export function execute(run: Run, env: NodeJS.ProcessEnv = {}): number {
  return capture(run, env).time
}

function capture(run: Run, env: NodeJS.ProcessEnv): { time: number; stdout: string } {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, run.args, {
    cwd: run.cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  const time = performance.now() - start
  const isExpected = [run.exitCode ?? 0].flat().some((code) => code === status)
  if (isExpected && run.prints.test(stdout)) return { time, stdout }
  const output = `${stdout.slice(-1000)}\n${stderr.slice(-1000)}`
  throw new Error(`${run.label} did not do its job (exit code ${status}):\n${output}`)
}

/** Runs it once. `scratch` is a folder for the hook that reports each process's memory. */
export function withMemory(
  run: Run,
  scratch: string,
): { time: number; peakBytes: number; stdout: string } {
  const [hook, log] = [path.join(scratch, 'memory.cjs'), path.join(scratch, 'memory.log')]
  fs.writeFileSync(log, '')
  fs.writeFileSync(
    hook,
    `process.on('exit', () =>
      require('fs').appendFileSync(process.env.MEMORY_LOG, process.resourceUsage().maxRSS + '\\n'))`,
  )
  const result = capture(run, {
    NODE_OPTIONS: `--require ${JSON.stringify(hook)}`,
    MEMORY_LOG: log,
  })
  const kilobytes = fs.readFileSync(log, 'utf8').trim().split('\n').map(Number)
  return { ...result, peakBytes: Math.max(...kilobytes) * 1024 }
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2
}
