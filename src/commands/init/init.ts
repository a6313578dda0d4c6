import path from 'node:path'
import { TrackgenError } from '../../support/problem.ts'
import { findProgram } from '../../support/programs/find.ts'
import { quote } from '../../support/words.ts'
import { createAll, type NewFile } from '../../support/edit/create.ts'
import { isUnchanged, type FileChange } from '../../support/files/change.ts'
import { exists, isFolder, listFolder } from '../../support/files/paths.ts'
import { readManifest } from '../../support/package.ts'
import { ModuleLoader } from '../../support/modules/loader.ts'
import type { Gap } from '../../support/gap.ts'
import { DERIVED, derivedTarget, derivedTemplatePath } from '../../languages/derived/target.ts'
import { BUILT_IN_TARGETS, DEFAULT_TARGET, loadTarget } from '../../languages/registry.ts'
import { scriptAdvice } from '../../runner/script.ts'
import { isTrack, nearestTrack } from '../../track/root.ts'
import { readSettings, settingsPath } from '../../track/settings.ts'
import { openTrack, slugsOf } from '../../track/track.ts'
import { openUpstream, type UpstreamOptions } from '../../track/upstream/upstream.ts'
import { expectedVersion, isNewer } from '../../track/version.ts'
import { deriveTarget, type Derivation } from './derive/derive.ts'
import { languageText, scriptText } from './derive/settings-text.ts'
import { detectTarget } from './detect.ts'
import { trackFormatter } from './formatter.ts'
import { planNewTrack } from './new-track.ts'
import { OWN, planCustomTarget } from './custom-target.ts'
import { planSettings } from './settings.ts'
import { writeTarball } from './tarball.ts'
import { planBinaryAttribute, planGitignore, planTooling } from './tooling.ts'
import { planWorkflows } from './workflows.ts'

export interface InitOptions extends UpstreamOptions {
  /**
   * A built-in target's name, `derived`, the path of a custom target, or `own` to start a custom
   * target. Default: detected from the track.
   */
  target?: string
  /** With the target `own`: the folder of `examples/` to copy. Default: `starter`. */
  example?: string
  /** Also write or upgrade two GitHub workflows, and the tarball that they install. */
  github?: boolean
  /** What the workflows install trackgen from. */
  package?: string
  /**
   * Create a track in a folder that has other files, replace edited workflows, or go back to an
   * older version.
   */
  force?: boolean
}

type FileStatus = 'created' | 'updated' | 'kept'

export interface InitResult {
  root: string
  target: string
  isNewTrack: boolean
  files: { file: string; status: FileStatus }[]
  /** What is left for the maintainer to do. */
  gaps: Gap[]
}

/** Files that a fresh repository, an install of trackgen or an interrupted `init` may have left. */
const HARMLESS =
  /^(?:\.|node_modules$|package(?:-lock)?\.json$|(?:pnpm-lock\.yaml|yarn\.lock)$|readme|licen[cs]e|exercises$|trackgen)|\.tgz$/i

/**
 * Sets up or upgrades an existing track, or creates a track in an empty folder. It never overwrites
 * the track's own content.
 */
export async function init(options: InitOptions = {}): Promise<InitResult> {
  const { trackDir } = options
  const root = path.resolve(trackDir ?? nearestTrack(process.cwd()) ?? '.')
  const isNewTrack = isNew(root, options)
  if (!options.force) refuseDowngrade(root)
  if (options.example !== undefined && options.target !== OWN)
    throw new TrackgenError('--example works only for a custom target.', {
      hint: 'Add --target own.',
    })
  const own = options.target === OWN ? planCustomTarget(root, options.example) : undefined
  const name = own?.name ?? options.target ?? chooseTarget(root, isNewTrack)
  const derived = name === DERIVED ? await derive(root, isNewTrack, options) : undefined
  const target = derived
    ? derivedTarget(root, derived.language)
    : loadTarget(root, own?.module ?? name, new ModuleLoader())

  const newTrack = isNewTrack ? planNewTrack(root, target) : undefined
  const workflows = options.github ? await planWorkflows(root, target, options) : undefined
  const formatter = exists(settingsPath(root)) ? undefined : trackFormatter(root, target)
  const canFormat = formatter !== undefined && findProgram(formatter.command[0]!) !== undefined
  const settings = await planSettings(root, {
    name,
    target,
    isNewTrack,
    withWorkflows: workflows !== undefined,
    formatter: canFormat ? formatter.setting : undefined,
    suite: derived?.suite,
    tables: derived ? `\n${languageText(derived.language)}${scriptText(root)}` : '',
  })
  // Write the target and the settings first, so that after a killed run the next run uses the same
  // target.
  const wanted: NewFile[] = [
    ...(own?.files ?? []),
    ...(derived ? [{ path: derivedTemplatePath(root), content: derived.template }] : []),
    { path: settings.path, content: settings.after },
    ...(newTrack?.files ?? []),
  ]
  const missing = wanted.filter((file) => !exists(file.path))
  const module =
    Object.hasOwn(BUILT_IN_TARGETS, name) || name === DERIVED ? undefined : path.resolve(root, name)
  const { tarball } = workflows ?? {}
  const changes = [
    ...(workflows?.changes ?? []),
    ...(tarball ? [planBinaryAttribute(tarball)] : []),
    ...planTooling(root, target, module),
  ]
  const written = [...wanted, ...changes].map((file) => file.path)
  changes.push(...(await planGitignore(root, tarball ? [...written, tarball] : written)))
  await createAll(root, missing, settings.before ? [settings, ...changes] : changes)

  const statusOfNew = (file: NewFile): FileStatus =>
    file.path === settings.path
      ? statusAfter(settings)
      : missing.includes(file)
        ? 'created'
        : 'kept'
  const files = [
    ...wanted.map((file) => ({ file: file.path, status: statusOfNew(file) })),
    ...changes.map((change) => ({ file: change.path, status: statusAfter(change) })),
    ...(tarball ? [{ file: tarball, status: await writeTarball(root, tarball) }] : []),
  ]
  const canAdopt = (target.reader ?? target.suiteFacts ?? target.adoption) !== undefined
  const adopt = { todo: 'Run "trackgen adopt --all" to find generators for the suites.' }
  const gaps = [
    ...(own?.files.some((file) => missing.includes(file)) ? own.gaps : []),
    ...(derived?.todos ?? []).map((todo) => ({ file: settings.path, todo })),
    ...(derived && !readSettings(root).verify.script
      ? [{ todo: `No suite is run until the track's script is set. ${scriptAdvice(root)}` }]
      : []),
    ...(formatter && !canFormat ? [{ todo: formatter.advice }] : []),
    ...(!isNewTrack && !settings.before && canAdopt ? [adopt] : []),
    ...(newTrack?.files.some((file) => missing.includes(file)) ? newTrack.gaps : []),
    ...(workflows?.gaps ?? []),
  ]
  return { root, target: name, isNewTrack, files, gaps }
}

function refuseDowngrade(root: string): void {
  const [expected, running] = [expectedVersion(root), readManifest().version]
  if (expected === undefined || !isNewer(expected, running)) return
  throw new TrackgenError(
    `This would downgrade the track from trackgen ${expected} to ${running}.`,
    {
      file: settingsPath(root),
      hint: 'Install the newer version, or use --force to downgrade.',
    },
  )
}

function statusAfter(change: FileChange): FileStatus {
  return isUnchanged(change) ? 'kept' : change.before ? 'updated' : 'created'
}

function isNew(root: string, { force }: InitOptions): boolean {
  if (exists(root) && !isFolder(root))
    throw new TrackgenError(`${root} is not a folder.`, { hint: 'Check --track-dir.' })
  const config = path.join(root, 'config.json')
  if (isFolder(path.join(root, 'exercises', 'practice')) || (exists(config) && isTrack(root)))
    return false
  if (exists(config)) {
    const hint = 'Run the command in a track, or in an empty folder.'
    throw new TrackgenError('This is not a track\'s config: it has no "exercises".', {
      file: config,
      hint,
    })
  }
  const other = listFolder(root).find((name) => !HARMLESS.test(name))
  if (other === undefined || force || exists(settingsPath(root))) return true
  throw new TrackgenError(`${root} is neither a track nor empty: it has ${quote(other)}.`, {
    hint: 'Name another folder with --track-dir, or use --force to create a track here.',
  })
}

function chooseTarget(root: string, isNewTrack: boolean): string {
  if (isNewTrack || exists(settingsPath(root))) return readSettings(root).target ?? DEFAULT_TARGET
  return detectTarget(openTrack({ trackDir: root }))?.name ?? DERIVED
}

/**
 * Derives a target, unless the track has `[language]` settings, which the maintainer may have
 * edited.
 */
async function derive(
  root: string,
  isNewTrack: boolean,
  options: InitOptions,
): Promise<Derivation | undefined> {
  if (readSettings(root).language) return undefined
  const track = isNewTrack ? undefined : openTrack({ trackDir: root })
  if (!track || slugsOf(track).length === 0)
    throw new TrackgenError('The track has no exercises to derive a target from.', {
      hint: 'Write a few exercises by hand first, or set --target to a built-in target or to "own".',
    })
  return deriveTarget(track, await openUpstream(track.settings.upstream, options))
}
