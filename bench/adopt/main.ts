// Adopts copies of real tracks, and prints the manual's table about adopting.
import fs from 'node:fs'
import path from 'node:path'
import { format } from 'prettier'
import { isInside } from '../../src/support/files/paths.ts'
import { withScratch } from '../../src/support/files/scratch.ts'
import { messageOf } from '../../src/support/problem.ts'
import { commandLine, resolve } from './command-line.ts'
import { adoptCopy, suiteVersions } from './copy.ts'
import { holdOut } from './hold-out.ts'
import { tryChanges } from './missed-changes.ts'
import { detailsOf, summaryOf, type TrackResult } from './report.ts'
import { diffSuite } from './suite-diff.ts'

const options = commandLine('bench:adopt')
  .options({
    exercise: { alias: 'e', type: 'string', array: true, describe: 'Only these slugs or globs' },
    'hold-out': {
      type: 'boolean',
      default: true,
      describe: 'Adopt a second copy without every fifth test; --no-hold-out halves the time',
    },
    verbose: {
      type: 'boolean',
      describe:
        'List the tests that did not come back, and the changes that were missed or ignored',
    },
  })
  .parseSync()

const [folder, ...named] = options._.map(String) as [string, ...string[]]
const checkoutOf = (name: string): string => path.join(resolve(folder), name)
const isTrack = (name: string): boolean =>
  fs.existsSync(path.join(checkoutOf(name), 'exercises/practice'))

async function measureTrack(name: string, scratch: string): Promise<TrackResult> {
  const checkout = checkoutOf(name)
  if (!isTrack(name)) throw new Error(`${checkout} is not a track: it has no exercises/practice.`)
  const root = path.join(options.keep === undefined ? scratch : resolve(options.keep), name)
  if (isInside(checkout, root)) throw new Error('--keep must name a folder outside the checkouts.')
  const request = { checkout, root, scratch, upstream: resolve(options.probSpecsDir) }

  console.error(`${name}: adopting...`)
  const copy = await adoptCopy({ ...request, exercises: options.exercise })
  const { workspace, outcomes, adopted, time, peakBytes } = copy
  const suites = adopted.map((outcome) => ({
    ...outcome,
    ...diffSuite(suiteVersions(copy, outcome.slug), workspace.target.comment),
  }))
  const failed = outcomes.filter(({ status }) => status === 'failed')
  // A missing interpreter or upstream fails every exercise, so there is nothing to measure.
  if (failed[0] && adopted.length === 0) throw new Error(`adopt failed: ${failed[0].reason}`)
  for (const { slug, reason } of failed) console.error(`${name}/${slug} failed: ${reason}`)

  console.error(`${name}: changing cases...`)
  const changes = adopted.flatMap(({ slug }) => tryChanges(workspace, slug))

  if (options.holdOut) console.error(`${name}: adopting without every fifth test...`)
  const second = { ...request, root: `${root}-hold-out` }
  const removedTests = options.holdOut ? await holdOut(copy, second) : []
  return { name, outcomes, suites, removedTests, changes, time, peakBytes }
}

function trackNames(): string[] {
  if (named.length > 0) return named
  return fs.existsSync(resolve(folder)) ? fs.readdirSync(resolve(folder)).filter(isTrack) : []
}

const names = trackNames()
if (names.length === 0) {
  console.error(`${resolve(folder)} contains no track checkout.`)
  process.exitCode = 2
}
const results: TrackResult[] = []
for (const name of names) {
  try {
    const result = await withScratch((scratch) => measureTrack(name, scratch))
    if (options.verbose) console.log(`${detailsOf(result).join('\n')}\n`)
    results.push(result)
  } catch (error) {
    console.error(`${name}: ${messageOf(error)}`)
    process.exitCode = 2
  }
}
if (results.length > 0)
  process.stdout.write(await format(summaryOf(results), { parser: 'markdown' }))
