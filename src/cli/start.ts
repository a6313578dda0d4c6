// The entry point of the executables. It loads the rest of the CLI, one bundle, via the code cache.
import path from 'node:path'
import { requireCached } from '../support/modules/code-cache.ts'
import { optimiseLess } from '../support/tuning.ts'
import type * as Cli from './main.ts'

/** Runs the CLI. An executable for a single subcommand passes that subcommand's name. */
export async function start(only?: string): Promise<void> {
  const args = process.argv.slice(2)
  const command = only ?? args[0]
  if (command === 'generate' && args.includes('--all')) optimiseLess()
  // tools/build-cli.ts leaves every other command out of generate.cjs.
  const generates = command === 'generate' || command === 'generate-spec'
  const bundle = path.join(import.meta.dirname, generates ? 'generate.cjs' : 'main.cjs')
  const { exports, save } = requireCached<typeof Cli>(bundle, only ?? `trackgen ${args[0]}`)
  // Do not cache after help or an early error, when most of the command's code was not compiled.
  if (await exports.main(only)) save()
}
