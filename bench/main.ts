// Times trackgen, and prints a Markdown table. See docs/performance.md.
import os from 'node:os'
import path from 'node:path'
import { format } from 'prettier'
import yargs from 'yargs'
import { messageOf } from '../src/support/problem.ts'
import { withScratch } from '../src/support/files/scratch.ts'
import { JOBS, MEMORY_BAR_BYTES } from './jobs.ts'
import { measure, median } from './measure.ts'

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

// A slower `node -e 0` would flatter the ratios.
if (!options.extraCerts) delete process.env.NODE_EXTRA_CA_CERTS

const duration = (ms: number): string =>
  ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`

async function rowOf(name: string, scratch: string): Promise<string[]> {
  const job = JOBS[name]!
  const rounds = options.rounds ?? job.rounds
  console.error(`Timing "${name}"...`)
  const track = options.track && path.resolve(process.env.INIT_CWD ?? '.', options.track)
  const runs = await job.prepare(path.join(scratch, name), track)
  const { subject, baseline, peakBytes } = measure(runs, rounds, scratch)
  const ratio = median(subject) / median(baseline)
  const misses = [
    ratio > job.bar && `its ratio is over ${job.bar}`,
    median(subject) > (job.limit ?? Infinity) && `it takes over ${job.limit} ms`,
    peakBytes >= MEMORY_BAR_BYTES && `it takes over ${MEMORY_BAR_BYTES / 1e6} MB`,
  ].filter(Boolean)
  if (misses.length > 0) {
    console.error(`"${name}" is too costly: ${misses.join(', and ')}.`)
    process.exitCode = 1
  }
  return [
    runs.subject.label,
    duration(median(subject)),
    `${runs.baseline.label}: ${duration(median(baseline))}`,
    ratio.toFixed(2),
    `${Math.round(peakBytes / 1e6)} MB`,
    String(rounds),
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
  ['Job', 'Median', 'Compared with', 'Ratio', 'Peak memory', 'Rounds'],
  ['-', '-:', '-', '-:', '-:', '-:'],
]
for (const name of options.only) {
  try {
    rows.push(await withScratch((folder) => rowOf(name, folder)))
  } catch (error) {
    console.error(messageOf(error))
    process.exitCode = 2
  }
}
const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n')
process.stdout.write(await format(`${table}\n\n${environment()}`, { parser: 'markdown' }))
