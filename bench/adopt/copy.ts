// Adopts a copy of a checkout through the real executable.
import fs from 'node:fs'
import path from 'node:path'
import { execaSync } from 'execa'
import type { AdoptOutcome } from '../../src/commands/adopt/outcome.ts'
import { openWorkspace } from '../../src/commands/workspace.ts'
import type { Workspace } from '../../src/engine/plan/workspace.ts'
import { loadTypeReader } from '../../src/engine/types/read-solution.ts'
import { exerciseOf, filesOf } from '../../src/track/exercise.ts'
import { openTrack } from '../../src/track/track.ts'
import { withMemory } from '../measure.ts'

const EXECUTABLE = path.resolve(import.meta.dirname, '../../scripts/trackgen.js')

export interface AdoptedCopy {
  checkout: string
  workspace: Workspace
  outcomes: AdoptOutcome[]
  /** The outcomes of the exercises that were adopted. */
  adopted: AdoptOutcome[]
  /** Milliseconds, of `adopt` alone. */
  time: number
  initTime: number
  peakBytes: number
}

export interface CopyRequest {
  checkout: string
  /** Where the copy goes. It must not exist yet. */
  root: string
  /** A checkout of problem-specifications. */
  upstream: string
  scratch: string
  /** Slugs or globs. Default: every exercise. */
  exercises?: readonly string[]
  /** Files to write before adopting: the text for each path in the track. */
  files?: ReadonlyMap<string, string>
}

export async function adoptCopy(request: CopyRequest): Promise<AdoptedCopy> {
  const { checkout, root, upstream, scratch, exercises = ['--all'], files = [] } = request
  if (fs.existsSync(root))
    throw new Error(`${root} exists already. Delete it, or name another folder.`)
  // Without `verbatimSymlinks`, a link in the copy would lead back into the checkout.
  fs.cpSync(fs.realpathSync(checkout), root, { recursive: true, verbatimSymlinks: true })
  for (const [file, text] of files) fs.writeFileSync(path.join(root, file), text)

  const args = (...words: string[]): string[] => [EXECUTABLE, ...words, '--json', '-p', upstream]
  const init = withMemory(
    { label: 'init', args: args('init'), cwd: root, prints: /"target"/ },
    scratch,
  )
  const { stdout, ...cost } = withMemory(
    {
      label: 'adopt',
      args: args('adopt', ...exercises, '-u'),
      cwd: root,
      prints: /"slug"/,
      // One refused or unreadable exercise sets the exit code, but the others still count.
      exitCode: [0, 1, 2],
    },
    scratch,
  )
  const outcomes = (JSON.parse(stdout) as { exercises: AdoptOutcome[] }).exercises
  const workspace = openWorkspace(openTrack({ trackDir: root }))
  await loadTypeReader(workspace.target)
  const adopted = outcomes.filter(({ status }) => status === 'adopted')
  const peakBytes = Math.max(cost.peakBytes, init.peakBytes)
  return { checkout, workspace, outcomes, adopted, ...cost, peakBytes, initTime: init.time }
}

export function trackgen(
  root: string,
  words: readonly string[],
  upstream: string,
): { stdout: string; exitCode?: number } {
  return execaSync(process.execPath, [EXECUTABLE, ...words, '-p', upstream], {
    cwd: root,
    reject: false,
  })
}

export interface SuiteVersions {
  /** Its path in the track. */
  file: string
  /** The text in the checkout. */
  before: string
  /** The text in the copy. */
  after: string
}

export function suiteVersions({ checkout, workspace }: AdoptedCopy, slug: string): SuiteVersions {
  const { track, target } = workspace
  const [suite] = filesOf(track, exerciseOf(track, slug), target.files ?? {}).test
  const file = path.relative(track.root, suite)
  const read = (root: string): string =>
    fs.readFileSync(path.join(root, file), 'utf8').replaceAll('\r\n', '\n')
  return { file, before: read(checkout), after: read(track.root) }
}
