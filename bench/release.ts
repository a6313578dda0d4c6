// The last release of trackgen, which every job is compared with.
import { execFileSync, execSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { packagePath } from '../src/support/package.ts'
import type { Run } from './measure.ts'

export const RELEASE = { version: '0.2.0', commit: '6611bab' }

/** Checks the release out of this repository's history into `folder`, and builds it there. */
export function buildRelease(folder: string): string {
  console.error(`Building version ${RELEASE.version}...`)
  execFileSync('git', ['clone', '--quiet', '--no-checkout', packagePath(), folder])
  execFileSync('git', ['checkout', '--quiet', RELEASE.commit], { cwd: folder })
  execSync('npm ci --prefer-offline', { cwd: folder, stdio: 'pipe' })
  return folder
}

/** The same command on the same track, run by the build in `folder`. */
export function runByRelease(run: Run, folder: string): Run {
  const [executable = '', ...args] = run.args
  const script = path.join(folder, 'scripts', path.basename(executable))
  if (!fs.existsSync(script)) throw new Error(`${folder} is not a checkout of trackgen.`)
  return { ...run, label: `${run.label} in version ${RELEASE.version}`, args: [script, ...args] }
}
