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

/** Editors save in several steps, and git changes many files at once. */
const SETTLE_MS = 100

/** The files of a track that any suite may depend on, and the folders on the way to them. */
const INPUTS =
  /^(?:$|(?:generators|templates|canonical-data)(?:\/|$)|exercises(?:\/practice(?:\/[^/]+(?:\/\.meta(?:\/.*)?)?)?)?$|(?:config|package)\.json$|trackgen\.toml$|\.editorconfig$|\.?(?:prettier|oxfmt)[^/]*$)/

/** Generates now, and again whenever an input changes. No fault ends it: each is a result. */
export async function watch(
  options: GenerateOptions,
  onResult: (result: GenerateResult) => void,
): Promise<Watcher> {
  const root = findTrackRoot(options.trackDir)
  // What modules and templates import may lie anywhere, and may not exist yet.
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
    // chokidar does not say when it has taken up new paths, so give it a moment before reporting.
    watcher.add(unseen)
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS))
    onResult(result)
  }

  let running = new Promise<void>((resolve) => watcher.once('ready', () => resolve())).then(run)
  let timer: NodeJS.Timeout | undefined
  watcher.on('error', report).on('all', () => {
    clearTimeout(timer)
    timer = setTimeout(() => (running = running.then(run)), SETTLE_MS)
  })
  await running
  return {
    async close() {
      clearTimeout(timer)
      await Promise.all([watcher.close(), running])
    },
  }
}
