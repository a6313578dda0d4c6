import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

/** One Node process. */
export interface Run {
  label: string
  args: string[]
  cwd: string
  /** Its output must match this, so that a run that fails early is never timed as a fast one. */
  prints: RegExp
  /** The expected exit code, or a list of acceptable ones. Default: 0. */
  exitCode?: number | number[]
  /** For a run that is too slow to repeat in every round. */
  isTimedOnce?: boolean
}

/** Times are medians, in milliseconds. */
export interface Measurement {
  times: number[]
  /** The largest resident size of any Node process of the first run. */
  peakBytes: number
}

/** Takes turns among the runs, so that a change in the machine's load affects them all. */
export function measure(runs: readonly Run[], rounds: number, scratch: string): Measurement {
  // An untimed run finds the peak memory, and warms the caches.
  const { peakBytes } = withMemory(runs[0]!, scratch)
  const times = new Map(runs.map((run) => [run, [] as number[]]))
  for (let round = 0; round < rounds; round++) {
    for (const run of round % 2 === 0 ? runs : runs.toReversed()) {
      if (round === 0 || !run.isTimedOnce) times.get(run)!.push(execute(run))
    }
  }
  return { times: [...times.values()].map(median), peakBytes }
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
  throw new Error(`${run.label} did not give the expected result (exit code ${status}):\n${output}`)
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
