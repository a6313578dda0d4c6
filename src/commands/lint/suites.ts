import path from 'node:path'
import { unlessInvalid } from '../../support/problem.ts'
import { getOwn } from '../../support/values.ts'
import { orphanWarning, readSuites } from '../../engine/generator/orphans.ts'
import { missingFlag } from '../../engine/plan/site-checks.ts'
import { BUILT_IN_TARGETS, DEFAULT_TARGET } from '../../languages/registry.ts'
import { readSettings } from '../../track/settings.ts'
import type { Findings } from './findings.ts'

/** Checks the suites in the given exercise folders. */
export function checkSuites(findings: Findings, root: string, folders: readonly string[]): void {
  // A custom target is code, and lint does not run the track's code.
  const target = unlessInvalid(() =>
    getOwn(BUILT_IN_TARGETS, readSettings(root).target ?? DEFAULT_TARGET),
  )
  for (const folder of folders) {
    const isPractice = path.basename(path.dirname(folder)) === 'practice'
    const orphan = isPractice && orphanWarning(root, path.basename(folder))
    if (orphan) findings.addProblem('orphaned-suite', orphan, folder)
    if (!target?.site?.optionalKey) continue
    const text = readSuites(folder)
      .map((suite) => suite.text)
      .join('\n')
    const flag = unlessInvalid(() =>
      missingFlag(target, path.join(folder, '.meta', 'config.json'), text),
    )
    if (flag) findings.addProblem('optional-tests-flag', flag.problem, folder)
  }
}
