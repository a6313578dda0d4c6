// Times trackgen, and prints a Markdown table. See docs/performance.md.
import os from 'node:os'
import path from 'node:path'
import { format } from 'prettier'
import yargs from 'yargs'
import { messageOf } from '../src/support/problem.ts'
import { withScratch } from '../src/support/files/scratch.ts'
import { JOBS, MAX_MEMORY_BYTES, MAX_RATIO_TO_RELEASE } from './jobs.ts'
import { measure } from './measure.ts'
import { buildRelease, RELEASE, runByRelease } from './release.ts'

const options = yargs(process.argv.slice(2))
  .scriptName('npm run bench --')
  .options({
    only: {
      type: 'string',
      array: true,
      choices: Object.keys(JOBS),
      default: Object.keys(JOBS),
      describe: 'The jobs to run',
    },
    rounds: { type: 'number', describe: "Timed runs of each process (default: each job's own)" },
    track: { type: 'string', describe: 'A JavaScript or TypeScript track for the verify job' },
    release: {
      type: 'string',
      describe: `A built checkout of version ${RELEASE.version} (default: build it from git)`,
    },
    'extra-certs': {
      type: 'boolean',
      describe: 'Keep NODE_EXTRA_CA_CERTS, which slows the start of every Node process',
    },
  })
  .check(
    ({ rounds = 1 }) => (Number.isInteger(rounds) && rounds > 0) || '--rounds must be 1 or more.',
  )
  .version(false)
  .strict()
  .parseSync()

// A slower start of every process would bring all ratios closer to 1.
if (!options.extraCerts) delete process.env.NODE_EXTRA_CA_CERTS

const resolve = (given: string): string => path.resolve(process.env.INIT_CWD ?? '.', given)

const duration = (ms: number): string =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`

async function rowOf(name: string, release: string, scratch: string): Promise<string[]> {
  const job = JOBS[name]!
  const rounds = options.rounds ?? job.rounds
  console.error(`Timing "${name}"...`)
  const track = options.track && resolve(options.track)
  const { subject, baseline } = await job.prepare(path.join(scratch, name), track)
  const runs = [subject, runByRelease(subject, release), ...(baseline ? [baseline] : [])]
  const { times, peakBytes } = measure(runs, rounds, scratch)
  const [time, releaseTime, baselineTime] = times as [number, number, number]
  const failures = [
    time / releaseTime > MAX_RATIO_TO_RELEASE &&
      `it takes over ${MAX_RATIO_TO_RELEASE} times as long as version ${RELEASE.version}`,
    baseline &&
      time / baselineTime > (job.maxRatio ?? Infinity) &&
      `it takes over ${job.maxRatio} times as long as ${baseline.label}`,
    peakBytes > MAX_MEMORY_BYTES && `it uses over ${MAX_MEMORY_BYTES / 1e6} MB`,
  ].filter(Boolean)
  if (failures.length > 0) {
    console.error(`"${name}" fails: ${failures.join(', and ')}.`)
    process.exitCode ||= 1
  }
  const comparedWith = (other: number): string =>
    `${duration(other)} (${(time / other).toFixed(2)})`
  return [
    subject.label,
    duration(time),
    comparedWith(releaseTime),
    baseline ? `${baseline.label}: ${comparedWith(baselineTime)}` : '',
    `${Math.round(peakBytes / 1e6)} MB`,
  ]
}

function environment(): string {
  const certs = process.env.NODE_EXTRA_CA_CERTS ? 'set' : 'unset'
  return (
    `Node ${process.versions.node} on ${os.type()} ${os.arch()}, ${os.availableParallelism()} cores ` +
    `(${os.cpus()[0]?.model.trim()}), \`NODE_EXTRA_CA_CERTS\` ${certs}.`
  )
}

const rows = [
  ['Job', 'Median', `Version ${RELEASE.version} (ratio)`, 'Similar work (ratio)', 'Peak memory'],
  ['-', '-:', '-:', '-', '-:'],
]

async function reportingErrors(work: (scratch: string) => Promise<unknown>): Promise<void> {
  try {
    await withScratch(work)
  } catch (error) {
    console.error(messageOf(error))
    process.exitCode = 2
  }
}

await reportingErrors(async (folder) => {
  const release = options.release
    ? resolve(options.release)
    : buildRelease(path.join(folder, 'release'))
  for (const name of options.only)
    await reportingErrors(async (scratch) => rows.push(await rowOf(name, release, scratch)))
})
const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')
process.stdout.write(await format(`${table}\n\n${environment()}`, { parser: 'markdown' }))
