import path from 'node:path'
import { watch as watchFiles } from 'chokidar'
import { toFatalProblem } from '../../support/problem.ts'
import { isInside, relativePath } from '../../support/files/paths.ts'
import { ModuleLoader } from '../../support/modules/loader.ts'
import { findTrackRoot } from '../../track/root.ts'
import { openTrack } from '../../track/track.ts'
import { generateIn, type GenerateOptions, type GenerateResult } from './generate.ts'
import type { Workspace } from '../../engine/plan/workspace.ts'
import { openWorkspace } from '../workspace.ts'

export interface Watcher {
  close(): Promise<void>
}

/** The wait after a change: editors save in several steps, and git changes many files at once. */
const DEBOUNCE_MS = 100

/** Matches the files that any suite may depend on, and their parent folders. */
const INPUTS =
  /^(?:$|(?:generators|templates|canonical-data)(?:\/|$)|exercises(?:\/practice(?:\/[^/]+(?:\/\.meta(?:\/.*)?)?)?)?$|(?:config|package)\.json$|trackgen\.toml$|\.editorconfig$|\.?(?:prettier|oxfmt)[^/]*$)/

/**
 * Generates now, and again whenever an input changes. Errors go to `onResult` and do not stop it.
 */
export async function watch(
  options: GenerateOptions,
  onResult: (result: GenerateResult) => void,
): Promise<Watcher> {
  const root = findTrackRoot(options.trackDir)
  // The files that generators and templates import may be anywhere, and may not exist yet.
  const imported = new Set<string>()
  const isWatched = (file: string): boolean =>
    INPUTS.test(relativePath(root, file)) || [...imported].some((other) => isInside(file, other))
  const watcher = watchFiles(root, {
    ignoreInitial: true,
    ignored: (file) => !isWatched(path.resolve(file)),
  })
  const report = (error: unknown): void =>
    onResult({ root, exercises: [], problems: [toFatalProblem(error)] })

  const run = async (): Promise<void> => {
    const loader = new ModuleLoader()
    let workspace: Workspace | undefined
    let result: GenerateResult
    try {
      workspace = openWorkspace(openTrack({ trackDir: root }), loader)
      result = await generateIn(workspace, options)
    } catch (error) {
      result = { root, exercises: [], problems: [toFatalProblem(error)] }
    }
    const unseen = [...loader.files, ...(workspace?.templates.files ?? [])].filter(
      (file) => !isWatched(file),
    )
    for (const file of unseen) imported.add(file)
    if (unseen.length === 0) return onResult(result)
    // chokidar does not report when it starts to watch new paths, so wait a moment.
    watcher.add(unseen)
    await new Promise((resolve) => setTimeout(resolve, DEBOUNCE_MS))
    onResult(result)
  }

  let running = new Promise<void>((resolve) => watcher.once('ready', () => resolve())).then(run)
  let timer: NodeJS.Timeout | undefined
  watcher.on('error', report).on('all', () => {
    clearTimeout(timer)
    timer = setTimeout(() => (running = running.then(run)), DEBOUNCE_MS)
  })
  await running
  return {
    async close() {
      clearTimeout(timer)
      await Promise.all([watcher.close(), running])
    },
  }
}
