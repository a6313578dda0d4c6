// Writes a workflow again without losing what the maintainers have changed in it.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { packagePath } from '../../support/package.ts'
import { isNewer } from '../../track/version.ts'

const HEADER = '# Written by "trackgen init --github". Checksum: '
const CHECKSUM = new RegExp(`^${HEADER}(\\w+)`, 'm')
const OWN_STEPS = /(?<=# Your own steps start here.*\n)[^]*?(?=^ *# Your own steps end here)/m
const ACTION = /(?<=uses: )(\S+)@\S+(?: # v?(\S+))?/g

/** A workflow's present text, with its checksum, and with the own steps and newer actions of `old`. */
export function upgradeWorkflow(present: string, old = ''): string {
  const oldActions = [...old.replace(OWN_STEPS, '').matchAll(ACTION)]
  const text = present
    .replace(ACTION, (action: string, name: string, version = '') => {
      const newer = oldActions.find(
        ([, other, tag = '']) => other === name && isNewer(tag, version as string),
      )
      return newer?.[0] ?? action
    })
    .replace(OWN_STEPS, (steps) => OWN_STEPS.exec(old)?.[0] ?? steps)
  return `${HEADER}${checksumOf(present)}\n${text}`
}

/** Whether `old` has changes that `upgradeWorkflow` would lose. */
export function hasOtherEdits(present: string, old: string): boolean {
  // A track's own template may have no place for the steps.
  if (OWN_STEPS.exec(old)?.[0].trim() && !OWN_STEPS.test(present)) return true
  const checksum = CHECKSUM.exec(old)?.[1]
  if (checksum !== undefined) return checksum !== checksumOf(old)
  // Version 0.2.0 wrote no checksum. This file has the lines of its workflows that are no longer written.
  const earlier = fs.readFileSync(packagePath('templates', 'workflow', 'earlier-lines.txt'), 'utf8')
  const known = new Set(significantLines(`${present}\n${earlier}`))
  return !significantLines(old).every((line) => known.has(line))
}

/** What an existing workflow installs trackgen from. */
export function packageIn(workflow: string): string | undefined {
  return /^ *PACKAGE: (['"]?)([^'"\\\n]+)\1$/m.exec(workflow)?.[2]
}

function checksumOf(text: string): string {
  return createHash('sha256').update(significantLines(text).join('\n')).digest('hex').slice(0, 12)
}

/** Leaves out what is carried over, and what a formatter or Dependabot may change. */
function significantLines(text: string): string[] {
  return text
    .replace(CHECKSUM, '')
    .replace(OWN_STEPS, '')
    .replace(ACTION, '$1')
    .replace(/^ *PACKAGE: .*/m, '')
    .split('\n')
    .map((line) => line.replace(/[\s'"]/g, ''))
    .filter(Boolean)
}
