// Derives a target for copies of real tracks, adopts them, and prints the manual's tables about
// derived targets.
import fs from 'node:fs'
import path from 'node:path'
import { format } from 'prettier'
import { withScratch } from '../../src/support/files/scratch.ts'
import { commandLine, resolve } from './command-line.ts'
import { adoptCopy, suiteVersions, trackgen, type AdoptedCopy } from './copy.ts'
import { tryChanges } from './missed-changes.ts'
import { syncHoldOut } from './sync-hold-out.ts'

const options = commandLine('bench:derived')
  .options({
    scripts: {
      type: 'string',
      describe:
        'Measure instead which removed tests sync restores. In this folder, <track>.script has the value of verify.script',
    },
  })
  .parseSync()

const [folder, ...named] = options._.map(String) as [string, ...string[]]
const upstream = resolve(options.probSpecsDir)

/** Whether only marker lines and blank lines changed. This does not use the reader, on purpose. */
function isUnchanged(copy: AdoptedCopy, slug: string): boolean {
  const { before, after } = suiteVersions(copy, slug)
  const linesOf = (text: string): string[] =>
    text
      .split('\n')
      .flatMap((line) => (/--- generated (?:below|above)/.test(line) ? [] : line.trimEnd() || []))
  return linesOf(before).join('\n') === linesOf(after).join('\n')
}

function adoptionRow(copy: AdoptedCopy): (string | number)[] {
  const { workspace, outcomes, adopted, time, initTime, peakBytes } = copy
  const { root } = workspace.track
  const withCases = outcomes.filter(({ status }) => status !== 'no-data')
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0)
  const generated = sum(adopted.map(({ tests = 0 }) => tests))
  const left = sum(adopted.map(({ handWritten = [] }) => handWritten.length))
  const changes = adopted.flatMap(({ slug }) => tryChanges(workspace, slug))
  const missed = changes.filter(({ verdict }) => verdict === 'missed')
  for (const change of missed) console.error(`missed: ${JSON.stringify(change)}`)
  const check = trackgen(root, ['generate', '--all', '--check'], upstream)
  return [
    withCases.length,
    adopted.length,
    `${Math.round((100 * generated) / (generated + left))}%`,
    adopted.filter(({ slug }) => !isUnchanged(copy, slug)).length,
    check.exitCode === 0 ? 'passes' : 'fails',
    `${missed.length} of ${changes.length.toLocaleString('en')}`,
    `${Math.round((initTime + time) / 1000)} s`,
    `${Math.round(peakBytes / 2 ** 20)} MB`,
  ]
}

const HEADINGS = options.scripts
  ? ['Removed', 'Recovered', 'Identical', 'Held back', 'Exercises that pass `verify`']
  : [
      'With cases',
      'Adopted',
      'Cases generated',
      'Suites changed',
      '`--check`',
      'Changes missed',
      'Time',
      'Peak memory',
    ]
const rows: (string | number)[][] = []
for (const name of named.length > 0 ? named : fs.readdirSync(resolve(folder))) {
  const row = await withScratch(async (scratch) => {
    const root = path.join(options.keep === undefined ? scratch : resolve(options.keep), name)
    const request = { checkout: path.join(resolve(folder), name), root, scratch, upstream }
    if (options.scripts === undefined) return adoptionRow(await adoptCopy(request))
    const script = fs.readFileSync(path.join(resolve(options.scripts), `${name}.script`), 'utf8')
    return syncHoldOut(request, script.trim())
  })
  console.error(`${name}: ${row.join(', ')}`)
  rows.push([name, ...row])
}
const lines = [['Track', ...HEADINGS], ['-', ...HEADINGS.map(() => '-:')], ...rows]
const table = lines.map((cells) => `| ${cells.join(' | ')} |\n`).join('')
process.stdout.write(await format(table, { parser: 'markdown' }))
