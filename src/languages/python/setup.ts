import { startGroup } from '../../support/process.ts'
import { findProgram } from '../../support/programs/find.ts'
import type { WorkflowSetup } from '../../engine/target.ts'

/** black's style changes every year, so CI installs the same version as this machine has. */
export async function workflowSetup(): Promise<WorkflowSetup> {
  if (findProgram('black') === undefined) return {}
  const options = { stdin: 'ignore', timeout: 30_000 } as const
  const { stdout = '' } = await startGroup(['black', '--version'], options).subprocess
  const version = /^black, (?:version )?(\d+\.\d+\.\d+)\s/.exec(`${stdout}\n`)?.[1]
  if (version === undefined) return {}
  return { steps: [{ name: 'Install black', run: `pipx install black==${version}` }] }
}
