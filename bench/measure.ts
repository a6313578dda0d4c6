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
  /** Default: 0. */
  exitCode?: number
}

export interface Comparison {
  subject: Run
  baseline: Run
}

/** Times are in milliseconds, in the order of the rounds. */
export interface Measurement {
  subject: number[]
  baseline: number[]
  /** The largest resident size of any of the subject's processes. */
  peakBytes: number
}

/** Runs the two by turns, so that a change in the machine's load falls on both. */
export function measure(runs: Comparison, rounds: number, scratch: string): Measurement {
  // This run is not timed, so it also warms the file system's cache and the code cache.
  const peakBytes = peakMemory(runs.subject, scratch)
  const times = { subject: [] as number[], baseline: [] as number[] }
  const sides = ['subject', 'baseline'] as const
  for (let round = 0; round < rounds; round++) {
    for (const side of round % 2 === 0 ? sides : sides.toReversed()) {
      times[side].push(execute(runs[side]))
    }
  }
  return { ...times, peakBytes }
}

/** Returns the time from the start of the process to its end. */
export function execute(run: Run, env: NodeJS.ProcessEnv = {}): number {
  const start = performance.now()
  const { status, stdout, stderr } = spawnSync(process.execPath, run.args, {
    cwd: run.cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  const time = performance.now() - start
  if (status === (run.exitCode ?? 0) && run.prints.test(stdout)) return time
  const output = `${stdout.slice(-1000)}\n${stderr.slice(-1000)}`
  throw new Error(`${run.label} did not do its job (exit code ${status}):\n${output}`)
}

function peakMemory(run: Run, scratch: string): number {
  const [hook, log] = [path.join(scratch, 'memory.cjs'), path.join(scratch, 'memory.log')]
  fs.writeFileSync(log, '')
  fs.writeFileSync(
    hook,
    `process.on('exit', () =>
      require('fs').appendFileSync(process.env.MEMORY_LOG, process.resourceUsage().maxRSS + '\\n'))`,
  )
  execute(run, { NODE_OPTIONS: `--require ${JSON.stringify(hook)}`, MEMORY_LOG: log })
  return Math.max(...fs.readFileSync(log, 'utf8').trim().split('\n').map(Number)) * 1024
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2
}
