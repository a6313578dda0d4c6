// Rewrites a workflow without losing the maintainers' changes.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import { packagePath } from '../../support/package.ts'
import { isNewer } from '../../track/version.ts'

const HEADER = '# Written by "trackgen init --github". Checksum: '
const CHECKSUM = new RegExp(`^${HEADER}(\\w+)`, 'm')
const OWN_STEPS = /(?<=# Your own steps start here.*\n)[^]*?(?=^ *# Your own steps end here)/m
const PACKAGE =
  /^ *PACKAGE: (?:("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4})+")|'((?:[^'\n]|'')+)'|([^'"\n].*))$/mu
const ACTION = /(?<=uses: )(\S+)@\S+(?: # v?(\S+))?/g

/**
 * The `latest` workflow with a checksum. It keeps the maintainers' own steps from `old`, and any
 * newer versions of actions.
 */
export function upgradeWorkflow(latest: string, old = ''): string {
  const oldActions = [...old.replace(OWN_STEPS, '').matchAll(ACTION)]
  const text = latest
    .replace(ACTION, (action: string, name: string, version = '') => {
      const newer = oldActions.find(
        ([, other, tag = '']) => other === name && isNewer(tag, version as string),
      )
      return newer?.[0] ?? action
    })
    .replace(OWN_STEPS, (steps) => OWN_STEPS.exec(old)?.[0] ?? steps)
  return `${HEADER}${checksumOf(latest)}\n${text}`
}

/** Whether `old` has changes that `upgradeWorkflow` would lose. */
export function hasOtherEdits(latest: string, old: string): boolean {
  // A track's custom template may have no section for those steps.
  if (OWN_STEPS.exec(old)?.[0].trim() && !OWN_STEPS.test(latest)) return true
  const checksum = CHECKSUM.exec(old)?.[1]
  if (checksum !== undefined) return checksum !== checksumOf(old)
  // Version 0.2.0 wrote no checksum. This file lists the lines that only its workflows had.
  const earlier = fs.readFileSync(packagePath('templates', 'workflow', 'earlier-lines.txt'), 'utf8')
  const known = new Set(significantLines(`${latest}\n${earlier}`))
  return !significantLines(old).every((line) => known.has(line))
}

/** The package that an existing workflow installs trackgen from. */
export function packageIn(workflow: string): string | undefined {
  // trackgen writes the value as JSON, but a formatter may change it to YAML's single quotes.
  const [, double, single, plain] = PACKAGE.exec(workflow) ?? []
  if (double !== undefined) return JSON.parse(double) as string
  return single?.replaceAll("''", "'") ?? plain
}

function checksumOf(text: string): string {
  return createHash('sha256').update(significantLines(text).join('\n')).digest('hex').slice(0, 12)
}

/**
 * The lines for the checksum, without what an upgrade keeps, or a formatter or Dependabot may
 * change.
 */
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
