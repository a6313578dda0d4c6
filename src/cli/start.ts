// What the executables import. It loads the rest of the CLI, as one bundle, through the code cache.
import path from 'node:path'
import { requireCached } from '../support/modules/code-cache.ts'
import { optimiseLess } from '../support/tuning.ts'
import type * as Cli from './main.ts'

/** Runs the CLI. The executables that stand for one subcommand pass its name. */
export async function start(only?: string): Promise<void> {
  const args = process.argv.slice(2)
  if ((only ?? args[0]) === 'generate' && args.includes('--all')) optimiseLess()
  const bundle = path.join(import.meta.dirname, 'main.cjs')
  const { exports, save } = requireCached<typeof Cli>(bundle, only ?? `trackgen ${args[0]}`)
  // After help or an early error, the bytecode would lack most of what the command needs.
  if (await exports.main(only)) save()
}
